package org.fieldplan.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;

/**
 * A surveyed field: a table with x and y, some results, and layers in all its other columns.
 *
 * @param outputs each result's values, by name
 */
record RealField(
    String name, List<Point> places, Map<String, double[]> outputs, Map<String, double[]> layers) {
  private static final Set<String> RESULTS = Set.of("SOC", "pH", "Clay", "Carbon");

  /** An earlier survey is neither a result to map nor a layer that a farm would have. */
  private static final Set<String> NO_LAYERS = Set.of("x", "y", "Carbon1998");

  /** Every table in a folder that has coordinates and any of the results. */
  static List<RealField> in(Path folder) throws IOException {
    List<RealField> fields = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().filter(each -> each.toString().endsWith(".csv")).toList()) {
        List<String[]> rows =
            Files.readAllLines(file).stream().map(line -> line.split(",")).toList();
        List<String> titles = List.of(rows.get(0));
        if (titles.contains("x") && titles.stream().anyMatch(RESULTS::contains)) {
          fields.add(
              of(InputFile.stem(InputFile.name(file)), titles, rows.subList(1, rows.size())));
        }
      }
    }
    return fields;
  }

  private static RealField of(String name, List<String> titles, List<String[]> rows) {
    Function<String, double[]> column =
        title ->
            rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[titles.indexOf(title)]))
                .toArray();
    Map<String, double[]> outputs = new LinkedHashMap<>();
    Map<String, double[]> layers = new LinkedHashMap<>();
    titles.stream()
        .filter(title -> !NO_LAYERS.contains(title))
        .forEach(
            title -> (RESULTS.contains(title) ? outputs : layers).put(title, column.apply(title)));
    double[] xs = column.apply("x");
    double[] ys = column.apply("y");
    return new RealField(
        name,
        IntStream.range(0, xs.length).mapToObj(i -> new Point(xs[i], ys[i])).toList(),
        outputs,
        layers);
  }

  /** With as many layers of pure noise. */
  RealField withNoise() {
    Random random = new Random(1);
    Map<String, double[]> noise = new LinkedHashMap<>();
    layers
        .keySet()
        .forEach(
            title ->
                noise.put(
                    title,
                    DoubleStream.generate(random::nextGaussian).limit(places.size()).toArray()));
    return new RealField(name, places, outputs, noise);
  }

  RealField withoutLayers() {
    return new RealField(name, places, outputs, Map.of());
  }

  /** With every row as a prediction point. */
  Site site() {
    double[] xs = places.stream().mapToDouble(Point::x).toArray();
    double[] ys = places.stream().mapToDouble(Point::y).toArray();
    return Site.EMPTY
        .withPoints(places)
        .withLayers(
            layers.entrySet().stream()
                .map(
                    each ->
                        new Layer(
                            each.getKey(),
                            List.of(),
                            new Scatter(xs, ys, each.getValue(), 60),
                            true))
                .toList());
  }

  Stream<RealField> withEachLayer() {
    return layers.entrySet().stream()
        .map(each -> new RealField(name, places, outputs, Map.ofEntries(each)));
  }
}
