package org.fieldplan.app.online;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.layer.LayerImport;
import org.fieldplan.io.write.LayerTiff;

/** The free layers of some fields, ready to go into their farm or into a GeoTIFF. */
public final class FetchedLayers {
  private static final int MOST_CELLS = 4_000_000;

  private final List<OfField> fields;
  private final Years years;
  private final long bytes;

  record OfField(int key, FieldPixels pixels, List<FreeBand> bands) {}

  FetchedLayers(List<OfField> fields, Years years, long bytes) {
    this.fields = fields;
    this.years = years;
    this.bytes = bytes;
  }

  /** How much came over the network for them. */
  public long bytes() {
    return bytes;
  }

  /** Those of one field. */
  public List<Layer> of(FarmField field) {
    return fields.stream()
        .filter(each -> each.key == field.key())
        .flatMap(
            each ->
                each.bands.stream()
                    .map(
                        band ->
                            new Layer(
                                    band.kind().key(),
                                    List.of(),
                                    each.pixels.scatter(band.values()),
                                    true)
                                .from(band.origin(years))))
        .toList();
  }

  /**
   * They replace a field's earlier free layers of the same kinds. One that tells no places apart is
   * left out, with a note.
   */
  public Fields into(Fields start, Function<FarmField, Consumer<String>> notes, Progress progress) {
    return start.each(
        field -> {
          List<Layer> fetched = of(field);
          Site site = field.project().site();
          List<Layer> others =
              site.layers().stream()
                  .filter(
                      old ->
                          fetched.stream().map(FreeLayer::of).noneMatch(FreeLayer.of(old)::equals))
                  .toList();
          return field.withProject(
              LayerImport.with(
                  field.project().withSite(site.withLayers(others)),
                  fetched,
                  notes.apply(field),
                  progress));
        });
  }

  /** A line for each layer, with the days of its pictures. */
  public static String describe(Layer layer) {
    List<LocalDate> days = layer.origin().days();
    return FreeLayer.of(layer).map(FreeLayer::title).orElse(layer.name())
        + (days.isEmpty()
            ? ", from Copernicus GLO-30"
            : days.stream()
                .map(LocalDate::toString)
                .collect(Collectors.joining(", ", ", from Sentinel-2 on ", "")));
  }

  /** One GeoTIFF for all the fields, in UTM, with a band for each layer that any of them has. */
  public byte[] tiff() {
    int side = fields.stream().mapToInt(each -> each.pixels.side).min().orElseThrow();
    Box box =
        Box.around(
            fields.stream()
                .flatMap(
                    each ->
                        each.pixels.cells().keySet().stream()
                            .flatMap(
                                cell ->
                                    Stream.of(0, 1)
                                        .map(
                                            end ->
                                                new Point(
                                                    (cell.column() + end) * each.pixels.side,
                                                    (cell.row() + end) * each.pixels.side))))
                .toList());
    int columns = (int) Math.ceil(box.width() / side);
    int rows = (int) Math.ceil(box.height() / side);
    CommandHint.require(
        (double) columns * rows <= MOST_CELLS,
        "These fields lie too far apart for one GeoTIFF. Pick some that lie together",
        "--field NAME");
    Map<FreeLayer, double[]> grids = new EnumMap<>(FreeLayer.class);
    // A field's own cells count before another's margin.
    for (boolean margins : List.of(true, false)) {
      for (OfField field : fields) {
        field.pixels.cells().entrySet().stream()
            .skip(margins ? field.pixels.size() : 0)
            .limit(margins ? Long.MAX_VALUE : field.pixels.size())
            .forEach(
                cell -> {
                  int span = (field.pixels.side + side - 1) / side;
                  int left =
                      (int) ((cell.getKey().column() * field.pixels.side - box.west()) / side);
                  int top =
                      (int) ((box.north() - (cell.getKey().row() + 1) * field.pixels.side) / side);
                  for (FreeBand band : field.bands) {
                    double[] grid =
                        grids.computeIfAbsent(
                            band.kind(), kind -> Vectors.filled(columns * rows, Double.NaN));
                    IntStream.range(0, span * span)
                        .forEach(
                            i ->
                                grid[(top + i / span) * columns + left + i % span] =
                                    band.values()[cell.getValue()]);
                  }
                });
      }
    }
    return LayerTiff.bytes(
        fields.get(0).pixels.system,
        new Point(box.west(), box.north()),
        side,
        columns,
        grids.entrySet().stream()
            .map(
                each ->
                    new LayerTiff.Grid(each.getKey().key(), each.getKey().unit(), each.getValue()))
            .toList(),
        fields.stream()
            .flatMap(each -> each.bands.stream())
            .map(band -> band.origin(years).credit())
            .distinct()
            .collect(Collectors.joining(". ")));
  }
}
