package org.fieldplan.app.online;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.SceneCatalogue;
import org.fieldplan.io.tiles.Tile;
import org.fieldplan.io.tiles.TileProbe;
import org.fieldplan.io.tiles.TileServer;
import org.fieldplan.io.tiles.TileStore;

/**
 * Pictures of the ground to put under a field. Only a front that has the user's consent may open
 * them.
 */
public interface Pictures {
  /** What the map must show with them. */
  String credit();

  /** The tiles for a view, which is in a frame's metres. */
  List<Tile> covering(Frame frame, Box view, double metresPerPixel);

  /** The arrivals are told, on another thread, of each tile or of the failure to get it. */
  TileStore open(Path cache, BiConsumer<Tile, Optional<BufferedImage>> arrivals);

  /** From an address that the user has given. */
  static Pictures of(TileServer server) {
    return new ServedPictures(server, 19);
  }

  /**
   * The aerial pictures of a mapping agency that covers a longitude and latitude, or else a
   * satellite's.
   *
   * @throws InputException if there are none, or no service can be reached
   */
  static Pictures at(
      Point degrees, Connection connection, Services services, LocalDate today, Progress progress) {
    for (Agency agency : Agency.around(degrees)) {
      try {
        TileServer server = agency.server(services);
        if (TileProbe.has(connection, server, degrees, progress)) {
          return new ServedPictures(server, agency.deepest());
        }
      } catch (InputException outOfOrder) {
        // The satellite's picture stands in, and says so if the network is down.
        progress.check();
      }
    }
    return SatellitePictures.at(
        degrees, new SceneCatalogue(connection, services.uri(Service.CATALOGUE)), today, progress);
  }
}
