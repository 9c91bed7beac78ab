package org.fieldplan.io.layer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.raster.Band;
import org.fieldplan.io.raster.GeoTiffImage;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.union.UnaryUnionOp;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** The classes of a raster as outlines, which follow the edges of its pixels. */
public final class RasterZones {
  private static final int MOST_CELLS = 1_000_000;

  /** Of pixels of one class, side by side in a row. */
  private static final int MOST_RUNS = 20_000;

  private static final GeometryFactory SHAPES = new GeometryFactory();

  private RasterZones() {}

  /**
   * A part for each band, to choose from. They are empty, as only the pixels over a field are
   * traced.
   */
  public static Dataset bands(Path file) {
    return new Dataset(
        file,
        LayerFile.ofRaster(file).names().stream()
            .map(name -> new Part.Builder().build(name, null))
            .toList());
  }

  /**
   * An outline for each class over a site, with its number and name, from the one band among those
   * chosen.
   */
  public static Dataset traced(
      Dataset bands, List<String> chosen, Site site, LayerFile.Reading given) {
    Path file = bands.file();
    List<Part> open = bands.among(chosen);
    if (open.size() > 1) {
      throw bands.whichSheet(open, "It has several bands");
    }
    Consumer<String> notes = note -> given.notes().accept(InputFile.name(file) + ": " + note);
    return InputFile.about(
        file,
        () -> {
          InputException.require(
              site.extent().isPresent(), "Zones need a field to lie on. Give its boundary first.");
          try (GeoTiffImage image = GeoTiffImage.open(file)) {
            // What there is to say about the system is said when the outlines are placed.
            RasterWindow window =
                new RasterWindow(
                    file,
                    image,
                    site,
                    new LayerFile.Reading(given.system(), note -> {}, given.progress()));
            int index = bands.parts().indexOf(open.get(0));
            GeoTiffImage.Cells cells = window.read(index, MOST_CELLS, given.progress());
            if (cells.side() > 1) {
              notes.accept(
                  "One pixel was taken from each square of "
                      + cells.side()
                      + " by "
                      + cells.side()
                      + ".");
            }
            Band band = image.bands().get(index);
            Part.Builder part = new Part.Builder();
            runs(classes(cells, notes), cells.columns())
                .forEach(
                    (value, runs) -> {
                      given.progress().check();
                      part.add(
                          outline(runs, corner -> window.corner(cells, corner.x, corner.y)),
                          attributes(band, value));
                    });
            return new Dataset(file, List.of(part.build(open.get(0).name(), window.system())));
          }
        });
  }

  private static double[] classes(GeoTiffImage.Cells cells, Consumer<String> notes) {
    double[] values = RasterClasses.distinct(cells.firsts());
    InputException.require(
        values.length > 0,
        "It misses the field: it has no value there. Check that it is this field's, and its coordinate system.");
    CommandHint.require(
        values.length <= (RasterClasses.areWhole(values) ? RasterClasses.MOST : RasterClasses.FEW),
        "It has "
            + Figures.grouped(values.length)
            + " different values over the field, so it holds measurements and not zones. Add it as a layer, and let FieldPlan make zones from that",
        "--layer FILE --zones N");
    return WildPixels.amongClasses(cells.firsts(), cells.columns(), notes);
  }

  /** Each class's rectangles, one cell high, counted in cells. */
  private static SortedMap<Double, List<Geometry>> runs(double[] values, int columns) {
    SortedMap<Double, List<Geometry>> runs = new TreeMap<>();
    int count = 0;
    for (int start = 0, end = 1; end <= values.length; end++) {
      if (end % columns != 0 && values[end] == values[start]) {
        continue;
      }
      if (!Double.isNaN(values[start])) {
        CommandHint.require(
            ++count <= MOST_RUNS,
            "Its classes are too speckled to be zones. Add it as a layer, and let FieldPlan make zones from that",
            "--layer FILE --zones N");
        int row = start / columns;
        runs.computeIfAbsent(values[start] + 0.0, any -> new ArrayList<>())
            .add(
                SHAPES.toGeometry(
                    new Envelope(start - row * columns, end - row * columns, row, row + 1)));
      }
      start = end;
    }
    return runs;
  }

  private static Feature.Builder outline(List<Geometry> runs, Function<Coordinate, Point> place) {
    Geometry joined = DouglasPeuckerSimplifier.simplify(UnaryUnionOp.union(runs), 0);
    Feature.Builder shape = new Feature.Builder();
    for (int i = 0; i < joined.getNumGeometries(); i++) {
      Polygon patch = (Polygon) joined.getGeometryN(i);
      shape.polygon(
          Stream.concat(
                  Stream.of(patch.getExteriorRing()),
                  IntStream.range(0, patch.getNumInteriorRing()).mapToObj(patch::getInteriorRingN))
              .map(ring -> Arrays.stream(ring.getCoordinates()).map(place).toList())
              .toList());
    }
    return shape;
  }

  private static Map<String, Object> attributes(Band band, double value) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    attributes.put("zone", value == Math.rint(value) ? value : Figures.rounded(value, 7));
    attributes.put(
        "name", value == Math.rint(value) ? band.names().getOrDefault((long) value, "") : "");
    return attributes;
  }
}
