package org.fieldplan.io.tiles;

import java.awt.image.BufferedImage;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.Web;

/**
 * Tells whether a server has pictures of a place. Abroad, some refuse, and others send a tile of
 * one colour.
 */
@Internal
public final class TileProbe {
  private static final int ZOOM = 15;
  private static final int MOST_BYTES = 2 << 20;

  /** Compression leaves the colours of a blank tile this far apart, of 255. */
  private static final int BLANK = 6;

  private TileProbe() {}

  /** A yes is remembered for a year, so that the tiles in the cache still show with no network. */
  public static boolean has(
      Connection connection, TileServer server, Point degrees, Progress progress) {
    URI address = server.uri(Tile.at(degrees, ZOOM));
    String covered = "covered " + address;
    String bare = "bare " + address;
    if (connection.downloads().find(covered, Duration.ofDays(365)).isPresent()) {
      return true;
    }
    if (connection.downloads().find(bare, Duration.ofDays(1)).isPresent()) {
      return false;
    }
    Web.Reply reply = connection.web().send(HttpRequest.newBuilder(address), MOST_BYTES, progress);
    boolean has =
        reply.isOk()
            && TileFetcher.decode(reply.bytes()).filter(TileProbe::showsGround).isPresent();
    connection.downloads().keep(has ? covered : bare, new byte[0]);
    return has;
  }

  private static boolean showsGround(BufferedImage image) {
    IntSummaryStatistics green =
        Arrays.stream(
                image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
            .map(pixel -> (pixel >> 8) & 0xFF)
            .summaryStatistics();
    return green.getMax() - green.getMin() > BLANK;
  }
}
