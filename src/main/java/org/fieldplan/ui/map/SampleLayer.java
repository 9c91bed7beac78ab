package org.fieldplan.ui.map;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.io.Marker;

/** The route, the gate, the existing samples and the numbered ones. */
final class SampleLayer implements MapLayer {
  static final Color PINNED = Color.web("#ffd33d");

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    boolean spread = scene.samples().stream().anyMatch(each -> each.bag().spread());
    Pen.edges(graphics, viewport, Patch.of(scene.samples()));
    if (scene.shows(Switch.ROUTE) && scene.shows(Switch.SAMPLES) && spread) {
      Pen.trace(graphics, viewport, List.of(scene.route().path()), false);
      Pen.stroke(graphics, Color.gray(1, 0.6), 1);
    } else if (scene.shows(Switch.ROUTE) && scene.shows(Switch.SAMPLES)) {
      Pen.trace(graphics, viewport, List.of(scene.route().path()), false);
      // Dashes tell the route from the graph's links.
      Pen.stroke(graphics, Color.gray(0.1, 0.45), 2);
      graphics.setLineDashes(4, 6);
      Pen.stroke(graphics, Color.WHITE, 1.4);
      graphics.setLineDashes();
    }
    List<Point> existing =
        scene.project().site().existing().stream().filter(viewport::shows).toList();
    double side = existing.size() > 500 ? 1.5 : existing.size() > 60 ? 3 : 6;
    existing.forEach(
        place ->
            Pen.chip(
                graphics, viewport.x(place), viewport.y(place), side, side, 0, Color.LIGHTGRAY));
    Point gate = scene.project().outing().gate();
    if (gate != null) {
      Pen.tag(graphics, "Gate", viewport.x(gate), viewport.y(gate), Color.web("#aceebb"));
    }
    if (scene.shows(Switch.SAMPLES)) {
      Pen.cores(
          graphics,
          viewport,
          Sample.bags(scene.samples()).stream()
              .flatMap(each -> each.bag().cores().stream())
              .toList());
      samples(graphics, viewport, scene);
    }
  }

  private static void samples(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    List<Sample> samples = scene.samples();
    Map<Point, List<Integer>> byPlace =
        IntStream.range(0, samples.size())
            .boxed()
            .filter(i -> viewport.shows(samples.get(i).place()))
            .collect(
                Collectors.groupingBy(
                    i -> samples.get(i).place(), LinkedHashMap::new, Collectors.toList()));
    if (byPlace.isEmpty()) {
      return;
    }
    // Markers shrink with the room that each has, and lose their numbers when those would overlap.
    double room = usualGap(List.copyOf(byPlace.keySet())) * viewport.scale();
    double size = byPlace.size() < 12 || room > 24 ? 19 : room > 17 ? 16 : room > 9 ? 8 : 5;
    graphics.setGlobalAlpha(scene.stale() ? 0.65 : 1);
    int[] bags = Sample.numbers(samples);
    // Where numbers and the outputs' markers do not both fit, the markers stay.
    boolean roomy =
        Marker.outputs(scene.project().suite(), samples).isEmpty()
            || room > 26
            || byPlace.size() < 12;
    byPlace.forEach(
        (place, here) ->
            stop(
                graphics,
                new Point(viewport.x(place), viewport.y(place)),
                scene,
                here,
                bags,
                roomy ? size : 0));
  }

  /**
   * The samples with the given indices, at one pixel. With a size of zero, only a pinned stop has a
   * number.
   */
  private static void stop(
      GraphicsContext graphics,
      Point pixel,
      MapScene scene,
      List<Integer> here,
      int[] bags,
      double usual) {
    List<Sample> samples = here.stream().map(scene.samples()::get).toList();
    boolean pinned = samples.stream().anyMatch(Sample::pinned);
    double size = pinned && usual == 0 ? 16 : usual;
    if (size > 0) {
      Pen.chip(
          graphics,
          pixel.x(),
          pixel.y(),
          size,
          size,
          pinned ? 3 : size,
          pinned ? PINNED : Color.WHITE);
    }
    int number = scene.project().outing().number(bags[here.get(0)]);
    if (size > 12 && (pinned || !scene.stale())) {
      Pen.text(
          graphics,
          String.valueOf(number),
          pixel.x(),
          pixel.y(),
          size * (number > 99 ? 0.48 : 0.6),
          Pen.INK);
    }
    Markers.paint(
        graphics,
        Marker.outputs(scene.project().suite(), samples),
        pixel.x(),
        pixel.y() + (size > 0 ? size / 2 + 4 : 0),
        4);
    long repeats = here.stream().map(i -> bags[i]).distinct().count();
    if (repeats > 1) {
      Pen.tag(
          graphics, "×" + repeats, pixel.x() + size / 2 + 9, pixel.y() - size / 2 - 3, Color.WHITE);
    }
  }

  /** The median distance to the nearest neighbour, over a few of the places. */
  private static double usualGap(List<Point> places) {
    double[] gaps =
        IntStream.range(0, 15)
            .mapToObj(i -> places.get(i * places.size() / 15))
            .mapToDouble(
                place ->
                    places.stream()
                        .filter(other -> !other.equals(place))
                        .mapToDouble(place::distance)
                        .min()
                        .orElse(0))
            .sorted()
            .toArray();
    return gaps[gaps.length / 2];
  }
}
