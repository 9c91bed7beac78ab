package org.fieldplan.ui.map;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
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
    double room = usualGap(List.copyOf(byPlace.keySet())) * viewport.scale();
    double size = byPlace.size() < 40 || room > 24 ? 19 : 16;
    int every = byPlace.size() < 80 ? 1 : every(room);
    graphics.setGlobalAlpha(scene.stale() ? 0.65 : 1);
    int[] bags = Sample.numbers(samples);
    List<List<Integer>> stops = List.copyOf(byPlace.values());
    List<Point> pixels =
        byPlace.keySet().stream()
            .map(place -> new Point(viewport.x(place), viewport.y(place)))
            .toList();
    IntPredicate pinned = i -> stops.get(i).stream().map(samples::get).anyMatch(Sample::pinned);
    IntUnaryOperator number = i -> scene.project().outing().number(bags[stops.get(i).get(0)]);
    List<Optional<Point>> places =
        NumberPlaces.of(
            pixels,
            i ->
                pinned.test(i)
                    || number.applyAsInt(i) % every == 0
                    || bags[stops.get(i).get(0)] == 0,
            size);
    for (int i = 0; i < stops.size(); i++) {
      stop(graphics, pixels.get(i), places.get(i), scene, stops.get(i), bags, size);
    }
    for (int i = 0; i < stops.size(); i++) {
      boolean held = pinned.test(i);
      String text = held || !scene.stale() ? String.valueOf(number.applyAsInt(i)) : "";
      places
          .get(i)
          .ifPresent(
              at -> {
                Pen.chip(
                    graphics,
                    at.x(),
                    at.y(),
                    size,
                    size,
                    held ? 3 : size,
                    held ? PINNED : Color.WHITE);
                Pen.text(
                    graphics,
                    text,
                    at.x(),
                    at.y(),
                    size * (text.length() > 2 ? 1.45 / text.length() : 0.6),
                    Pen.INK);
              });
    }
  }

  /**
   * All but the number of the samples with the given indices. If that is not on its place, a dot
   * is.
   */
  private static void stop(
      GraphicsContext graphics,
      Point pixel,
      Optional<Point> number,
      MapScene scene,
      List<Integer> here,
      int[] bags,
      double size) {
    boolean covered = number.equals(Optional.of(pixel));
    if (!covered) {
      number.ifPresent(
          at -> {
            graphics.beginPath();
            graphics.moveTo(pixel.x(), pixel.y());
            graphics.lineTo(at.x(), at.y());
            Pen.stroke(graphics, Pen.INK, 2.6);
            Pen.stroke(graphics, Color.WHITE, 1);
          });
      Pen.chip(graphics, pixel.x(), pixel.y(), 6, 6, 6, Color.WHITE);
    }
    Markers.paint(
        graphics,
        Marker.outputs(scene.project().suite(), here.stream().map(scene.samples()::get).toList()),
        pixel.x(),
        pixel.y() + (covered ? size / 2 + 4 : 0),
        4);
    long repeats = here.stream().map(i -> bags[i]).distinct().count();
    if (repeats > 1) {
      Point at = number.orElse(pixel);
      Pen.tag(graphics, "×" + repeats, at.x() + size / 2 + 11, at.y() - size / 2 - 3, Color.WHITE);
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

  /**
   * Where hundreds crowd together, so many pixels apart, every fifth number or so still shows the
   * way round.
   */
  private static int every(double room) {
    return room > 15 ? 1 : room > 8 ? 5 : room > 4 ? 20 : 100;
  }
}
