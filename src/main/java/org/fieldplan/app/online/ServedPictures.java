package org.fieldplan.app.online;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.tiles.Tile;
import org.fieldplan.io.tiles.TileServer;
import org.fieldplan.io.tiles.TileStore;

/** The tiles of a server, which are enlarged beyond its deepest level of zoom. */
record ServedPictures(TileServer server, int deepest) implements Pictures {
  @Override
  public String credit() {
    return server.attribution();
  }

  @Override
  public List<Tile> covering(Frame frame, Box view, double metresPerPixel) {
    return Tile.covering(
        frame.toLongitudeLatitude(new Point(view.west(), view.north())),
        frame.toLongitudeLatitude(new Point(view.east(), view.south())),
        metresPerPixel,
        0,
        deepest);
  }

  @Override
  public TileStore open(Path cache, BiConsumer<Tile, Optional<BufferedImage>> arrivals) {
    return new TileStore(server, cache, arrivals);
  }
}
