package org.fieldplan.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.raster.Band;
import org.fieldplan.io.raster.GeoTiffImage;
import org.fieldplan.io.table.LayerColumn;

/** The bands of a GeoTIFF as layers. Only the pixels over the field are read. */
final class RasterLayers implements LayerFile {
  private final Path file;
  private final List<String> names;

  RasterLayers(Path file) throws IOException {
    this.file = file;
    try (GeoTiffImage image = GeoTiffImage.open(file)) {
      List<String> bands = image.bands().stream().map(Band::description).toList();
      String stem = InputFile.stem(InputFile.name(file));
      names =
          IntStream.range(0, bands.size())
              .mapToObj(
                  i ->
                      !bands.get(i).isEmpty() && Collections.frequency(bands, bands.get(i)) == 1
                          ? bands.get(i)
                          : bands.size() == 1 ? stem : stem + " band " + (i + 1))
              .toList();
    }
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public List<String> usual(Site site, Reading reading) {
    return names.size() == 1 || Origin.BANDS.containsAll(names) ? names : List.of();
  }

  @Override
  public List<Layer> read(Site site, List<String> wanted, Reading reading) throws IOException {
    try (GeoTiffImage image = GeoTiffImage.open(file)) {
      RasterWindow window = new RasterWindow(file, image, site, reading);
      List<Layer> layers = new ArrayList<>();
      for (String name : wanted) {
        int index = names.indexOf(name);
        Band band = image.bands().get(index);
        GeoTiffImage.Cells cells = window.read(index, Layer.MOST_PLACES, reading.progress());
        Consumer<String> notes = note -> reading.notes().accept(name + ": " + note);
        boolean classes = RasterClasses.areIn(image, index, name, cells, notes);
        if (cells.side() > 1) {
          reading
              .notes()
              .accept(
                  (classes
                          ? "One pixel was taken from each square of "
                          : "Its pixels were averaged in squares of ")
                      + cells.side()
                      + " by "
                      + cells.side()
                      + ".");
        }
        LayerColumn column =
            classes
                ? LayerColumn.ofClasses(
                    Arrays.stream(cells.firsts())
                        .mapToObj(value -> Double.isNaN(value) ? "" : band.nameOf(value))
                        .toList())
                : numbers(band, cells, notes);
        layer(name, column, cells, window).ifPresent(layers::add);
      }
      return layers;
    }
  }

  private static LayerColumn numbers(Band band, GeoTiffImage.Cells cells, Consumer<String> notes) {
    LayerColumn column = LayerColumn.ofNumbers("", cells.values());
    if (column.blanks() > 0) {
      notes.accept(Names.count(column.blanks(), "cell") + " with a code for no data became gaps.");
    }
    return new LayerColumn(
        WildPixels.amongNumbers(column.values(), cells.columns(), band.unit(), notes),
        List.of(),
        column.blanks());
  }

  private static Optional<Layer> layer(
      String name, LayerColumn column, GeoTiffImage.Cells cells, RasterWindow window) {
    int[] kept =
        IntStream.range(0, column.values().length)
            .filter(i -> !Double.isNaN(column.values()[i]))
            .toArray();
    if (kept.length == 0) {
      return Optional.empty();
    }
    List<Point> places = Arrays.stream(kept).mapToObj(i -> window.centre(cells, i)).toList();
    return Optional.of(
        new Layer(
            name,
            column.classes(),
            new Scatter(
                places.stream().mapToDouble(Point::x).toArray(),
                places.stream().mapToDouble(Point::y).toArray(),
                Arrays.stream(kept)
                    .mapToDouble(i -> Figures.rounded(column.values()[i], 9))
                    .toArray(),
                0.95 * (cells.side() * window.pixelMetres())),
            true));
  }
}
