package org.fieldplan.app.online;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.Places;
import org.fieldplan.io.online.RemotePixels;
import org.fieldplan.io.online.Scene;
import org.fieldplan.io.online.SceneCatalogue;
import org.fieldplan.io.tiles.Tile;
import org.fieldplan.io.tiles.TileStore;

/**
 * Map tiles that are cut from the true-colour picture of a clear Sentinel-2 scene.
 *
 * @param scenes the clear one, and then the others of its day, which fill in beyond its edge
 */
record SatellitePictures(Connection connection, List<Scene> scenes) implements Pictures {
  /** At this level a tile's pixels are no larger than the satellite's 10 m. */
  private static final int ZOOM = 14;

  private static final int SIDE = 256;

  /**
   * In metres. A wider view shows only its middle, since every 10 km square is megabytes to fetch.
   */
  private static final double REACH = 4_000;

  private static final int MOST_TRIED = 6;
  private static final double CLEAR_ENOUGH = 0.97;

  /**
   * The classes of a scene's own map that show the ground: dark ground, plants, soil, water and the
   * unclassified.
   */
  private static final Set<Integer> CLEAR = Set.of(2, 4, 5, 6, 7);

  /**
   * Looks for a scene that is clear around a place in the last four months, and then in the year
   * before those.
   */
  static SatellitePictures at(
      Point degrees, SceneCatalogue catalogue, LocalDate today, Progress progress) {
    Frame frame = new Frame(new Georeference(Crs.WGS84.code(), degrees.x(), degrees.y()));
    Places around =
        new Places(
            IntStream.range(0, 121)
                .mapToObj(
                    i ->
                        frame.toLongitudeLatitude(
                            new Point(150 * (i % 11 - 5), 150 * (Math.floorDiv(i, 11) - 5))))
                .toList());
    List<Scene> best = List.of();
    double clearest = 0;
    for (int span = 0; span < 2 && clearest < CLEAR_ENOUGH; span++) {
      List<Scene> found =
          catalogue
              .search(
                  around.degrees(),
                  today.minusMonths(4 + 12L * span),
                  today.minusMonths(4L * span),
                  progress)
              .stream()
              .filter(scene -> scene.assets().keySet().containsAll(List.of("visual", "scl")))
              .sorted(Comparator.comparingDouble(Scene::cloud))
              .toList();
      for (int i = 0; i < Math.min(MOST_TRIED, found.size()) && clearest < CLEAR_ENOUGH; i++) {
        Scene scene = found.get(i);
        double clear =
            Arrays.stream(values(catalogue.connection(), scene, "scl", 0, around, progress))
                    .filter(kind -> CLEAR.contains((int) kind))
                    .count()
                / (double) around.degrees().size();
        if (clear > clearest) {
          clearest = clear;
          best =
              Stream.concat(
                      Stream.of(scene),
                      found.stream().filter(other -> other.day().equals(scene.day())))
                  .distinct()
                  .toList();
        }
      }
    }
    InputException.require(
        !best.isEmpty(),
        "No clear satellite picture of this place was found in the last 16 months.");
    return new SatellitePictures(catalogue.connection(), best);
  }

  /** NaN where the scene shows nothing. */
  private static double[] values(
      Connection connection, Scene scene, String name, int band, Places places, Progress progress) {
    Scene.Asset asset = Objects.requireNonNull(scene.assets().get(name));
    return RemotePixels.read(connection, asset.address(), band, places, progress)
        .map(pixels -> pixels.nearest(asset))
        .orElseGet(() -> places.degrees().stream().mapToDouble(place -> Double.NaN).toArray());
  }

  @Override
  public String credit() {
    LocalDate day = scenes.get(0).day();
    return "Satellite picture of "
        + day
        + ". Contains modified Copernicus Sentinel data "
        + day.getYear();
  }

  @Override
  public List<Tile> covering(Frame frame, Box view, double metresPerPixel) {
    double east = Math.min(REACH, view.width() / 2);
    double north = Math.min(REACH, view.height() / 2);
    return Tile.covering(
        frame.toLongitudeLatitude(view.centre().plus(-east, north)),
        frame.toLongitudeLatitude(view.centre().plus(east, -north)),
        metresPerPixel,
        ZOOM,
        ZOOM);
  }

  @Override
  public TileStore open(Path cache, BiConsumer<Tile, Optional<BufferedImage>> arrivals) {
    Object turn = new Object();
    // Neighbouring tiles are cut from the same bytes, which only the first should fetch.
    return new TileStore(
        (tile, progress) -> {
          synchronized (turn) {
            return cut(tile, progress);
          }
        },
        arrivals);
  }

  /** It is transparent where no scene shows the ground. */
  BufferedImage cut(Tile tile, Progress progress) {
    Places places =
        new Places(
            IntStream.range(0, SIDE * SIDE)
                .mapToObj(
                    i ->
                        tile.corner((i % SIDE + 0.5) / SIDE, (Math.floorDiv(i, SIDE) + 0.5) / SIDE))
                .toList());
    int[] pixels = new int[SIDE * SIDE];
    for (Scene scene : scenes) {
      if (IntStream.range(0, pixels.length)
          .anyMatch(i -> pixels[i] == 0 && scene.mayShow(places.degrees().get(i)))) {
        double[][] bands =
            IntStream.range(0, 3)
                .mapToObj(band -> values(connection, scene, "visual", band, places, progress))
                .toArray(double[][]::new);
        Arrays.setAll(
            pixels,
            i -> pixels[i] != 0 ? pixels[i] : colour(bands[0][i], bands[1][i], bands[2][i]));
      }
    }
    BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, SIDE, SIDE, pixels, 0, SIDE);
    return image;
  }

  private static int colour(double red, double green, double blue) {
    return Double.isNaN(red) && Double.isNaN(green) && Double.isNaN(blue)
        ? 0
        : 0xFF000000
            | (((int) red & 0xFF) << 16)
            | (((int) green & 0xFF) << 8)
            | ((int) blue & 0xFF);
  }
}
