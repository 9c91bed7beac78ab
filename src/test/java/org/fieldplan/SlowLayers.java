package org.fieldplan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;

/**
 * Kriging with layers, from the equations in docs/methods.md. It shares no code with the engine.
 */
public final class SlowLayers {
  private SlowLayers() {}

  /**
   * A layer of numbers with a node every few metres over a square, where the function is not NaN.
   */
  public static Layer layer(String name, double side, ToDoubleFunction<Point> value) {
    List<Point> nodes =
        IntStream.range(0, 30 * 30)
            .mapToObj(i -> new Point(side / 29 * (i % 30), side / 29 * (i / 30)))
            .filter(node -> !Double.isNaN(value.applyAsDouble(node)))
            .toList();
    return new Layer(
        name,
        List.of(),
        new Scatter(
            nodes.stream().mapToDouble(Point::x).toArray(),
            nodes.stream().mapToDouble(Point::y).toArray(),
            nodes.stream().mapToDouble(value).toArray(),
            side / 30),
        true);
  }

  /** For a project whose layers are numbers without gaps, and that has no results. */
  public static double[] variances(
      Project project, List<Spot> samples, int target, List<Point> points) {
    Suite suite = project.suite();
    if (!project.site().usesLayers()) {
      return SlowCokriging.variances(suite, samples, target, points);
    }
    List<ToDoubleFunction<Point>> layers =
        project.site().layers().stream().map(layer -> standardised(layer, project.site())).toList();
    List<ToDoubleFunction<Spot>> trend = new ArrayList<>();
    for (int output : samples.stream().mapToInt(Spot::output).distinct().toArray()) {
      trend.add(spot -> spot.output() == output ? 1 : 0);
      if (!project.model().averaged()) {
        layers.forEach(
            layer ->
                trend.add(spot -> spot.output() == output ? layer.applyAsDouble(spot.place()) : 0));
      }
    }
    double share = new double[] {0.2, 0.275, 0.35, 0.425, 0.5}[layers.size() - 1];
    ToDoubleBiFunction<Spot, Spot> covariance =
        (a, b) -> {
          double space = SlowCokriging.covariance(suite, a, b);
          double h =
              Math.sqrt(
                      3
                          * layers.stream()
                              .mapToDouble(
                                  layer ->
                                      Math.pow(
                                          layer.applyAsDouble(a.place())
                                              - layer.applyAsDouble(b.place()),
                                          2))
                              .average()
                              .orElseThrow())
                  / 1.5;
          double scale = SlowCokriging.covariance(suite, a, new Spot(a.place(), b.output()));
          return project.model().averaged()
              ? (1 - share) * space + share * scale * (1 + h) * Math.exp(-h)
              : space;
        };
    return Arrays.stream(SlowCokriging.krige(suite, samples, target, points, covariance, trend))
        .mapToDouble(row -> row[samples.size()])
        .toArray();
  }

  private static ToDoubleFunction<Point> standardised(Layer layer, Site site) {
    Region field = Region.of(site.boundedField());
    double[] values =
        IntStream.range(0, layer.scatter().size())
            .filter(i -> field.contains(layer.scatter().place(i)))
            .mapToDouble(layer.scatter()::value)
            .toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double deviation =
        Math.sqrt(
            Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
    Map<Point, Double> known = new HashMap<>();
    return place -> known.computeIfAbsent(place, each -> (layer.at(each) - mean) / deviation);
  }
}
