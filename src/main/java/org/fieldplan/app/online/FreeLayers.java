package org.fieldplan.app.online;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.layer.Imagery;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.online.ElevationTiles;
import org.fieldplan.io.online.Places;
import org.fieldplan.io.online.SceneCatalogue;

/**
 * Fetches terrain, bare soil and crop vigour for fields. Only a front that has the user's consent
 * may make one.
 */
public record FreeLayers(Connection connection, URI catalogue, URI elevation) {
  public static final URI USUAL_CATALOGUE = URI.create("https://earth-search.aws.element84.com/v1");
  public static final URI USUAL_ELEVATION =
      URI.create("https://copernicus-dem-30m.s3.amazonaws.com");

  /**
   * A slope is taken between the heights this far to either side, which is one pixel of the
   * terrain.
   */
  private static final double SLOPE_METRES = 15;

  private static final double METRES_A_DEGREE = 111_200;

  /** Refuses fields that could have no free layers, before anything is asked of a server. */
  public static void check(Fields fields) {
    for (FarmField field : fields.chosen()) {
      fields.about(
          field,
          () -> {
            Site site = field.project().site();
            InputException.require(
                site.extent().isPresent(),
                "Free layers need a field to lie on. Give its boundary first.");
            CommandHint.require(
                site.georeference() != null,
                "Free layers need to know where on the Earth the field is. Bring it in with its coordinate system",
                "--crs EPSG:N");
            return FieldPixels.sideFor(site);
          });
    }
  }

  /**
   * What could not be had is noted for its field. If a service fails, nothing is returned, but what
   * has come is cached.
   */
  public FetchedLayers fetch(
      Fields fields, Years years, Function<FarmField, Consumer<String>> notes, Progress progress) {
    check(fields);
    List<FarmField> chosen = fields.chosen();
    Crs system = FieldPixels.zoneOf(chosen.get(0).project().site());
    long before = connection.web().received();
    List<FetchedLayers.OfField> found = new ArrayList<>();
    for (FarmField field : chosen) {
      Progress own =
          progress.stage(
              "Fetching free layers",
              (double) found.size() / chosen.size(),
              (found.size() + 1.0) / chosen.size());
      Site site = field.project().site();
      FieldPixels pixels =
          fields.about(field, () -> new FieldPixels(site, system, FieldPixels.sideFor(site)));
      List<FreeBand> bands =
          new ArrayList<>(
              terrain(pixels, notes.apply(field), own.stage("Fetching the terrain", 0, 0.05)));
      bands.addAll(
          SatelliteLayers.of(
              new SceneCatalogue(connection, catalogue),
              pixels,
              years,
              notes.apply(field),
              own.stage("Fetching satellite pictures", 0.05, 1)));
      found.add(new FetchedLayers.OfField(field.key(), pixels, bands));
    }
    InputException.require(
        found.stream().anyMatch(each -> !each.bands().isEmpty()),
        "There is no terrain and no clear satellite scene from "
            + years
            + " for this place. Check where the field lies, or try other years.");
    return new FetchedLayers(found, years, connection.web().received() - before);
  }

  private List<FreeBand> terrain(FieldPixels pixels, Consumer<String> notes, Progress progress) {
    double north = SLOPE_METRES / METRES_A_DEGREE;
    double east = north / Math.cos(Math.toRadians(pixels.inside.degrees().get(0).y()));
    double[] heights =
        new ElevationTiles(connection, elevation)
            .at(
                new Places(
                    pixels.inside.degrees().stream()
                        .flatMap(
                            place ->
                                Stream.of(
                                    place,
                                    place.plus(east, 0),
                                    place.plus(-east, 0),
                                    place.plus(0, north),
                                    place.plus(0, -north)))
                        .toList()),
                progress);
    double[] own = IntStream.range(0, pixels.size()).mapToDouble(i -> heights[5 * i]).toArray();
    if (Imagery.share(own) == 0) {
      notes.accept(
          "The elevation service has no tile for this place, so the field gets no layers of terrain.");
      return List.of();
    }
    double[] slopes =
        IntStream.range(0, own.length)
            .mapToDouble(
                i ->
                    Math.toDegrees(
                        Math.atan(
                            Math.hypot(
                                    heights[5 * i + 1] - heights[5 * i + 2],
                                    heights[5 * i + 3] - heights[5 * i + 4])
                                / (2 * SLOPE_METRES))))
            .toArray();
    return Stream.of(
            new FreeBand(FreeLayer.ELEVATION, own, List.of()),
            new FreeBand(FreeLayer.SLOPE, slopes, List.of()))
        .filter(band -> Imagery.share(band.values()) > 0)
        .toList();
  }
}
