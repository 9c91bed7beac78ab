package org.fieldplan.ui.map;

import java.util.HashMap;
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

/** The route, the gate, the existing samples, the numbered ones and the points over them. */
final class SampleLayer implements MapLayer {
  static final Color PINNED = Color.web("#ffd33d");

  /** The radius of a sample's ring, in pixels. A prediction point fits inside it. */
  private static final double RING = 7.5;

  /** Many samples that are fewer pixels apart would bury the heatmap under their numbers. */
  private static final double ROOMY = 32;

  /** The pixels of the numbers that were last drawn, and the places of their samples. */
  private final Map<Point, Point> numbered = new HashMap<>();

  /** The place of the sample whose number lies under a pixel. */
  Optional<Point> numberedAt(double x, double y) {
    return numbered.entrySet().stream()
        .filter(each -> each.getKey().distance(new Point(x, y)) < 9)
        .map(Map.Entry::getValue)
        .findFirst();
  }

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    boolean spread = scene.samples().stream().anyMatch(each -> each.bag().spread());
    Pen.edges(graphics, viewport, Patch.of(scene.samples()));
    if (scene.shows(Switch.ROUTE) && scene.shows(Switch.SAMPLES) && spread) {
      Pen.trace(graphics, viewport, List.of(scene.route().path()), false);
      Pen.stroke(graphics, Color.gray(1, 0.6), 1);
    } else if (scene.shows(Switch.ROUTE) && scene.shows(Switch.SAMPLES)) {
      route(graphics, viewport, scene.route().path());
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
    }
    samples(graphics, viewport, scene);
    if (scene.shows(Switch.SAMPLES) && !scene.stale()) {
      Patch.captions(scene.samples(), scene.project().outing())
          .forEach(
              (place, words) ->
                  Pen.tag(graphics, words, viewport.x(place), viewport.y(place) + 21, Color.WHITE));
    }
  }

  /** White dashes and arrowheads tell the route from the graph's solid orange links. */
  private static void route(GraphicsContext graphics, Viewport viewport, List<Point> path) {
    Pen.trace(graphics, viewport, List.of(path), false);
    Pen.stroke(graphics, Color.gray(0.1, 0.6), 2.6);
    graphics.setLineDashes(4, 6);
    Pen.stroke(graphics, Color.WHITE, 1.4);
    graphics.setLineDashes();
    graphics.beginPath();
    for (int i = 1; i < path.size(); i++) {
      Point from = pixel(viewport, path.get(i - 1));
      Point to = pixel(viewport, path.get(i));
      double length = from.distance(to);
      if (length > 45) {
        double dx = 4 * (to.x() - from.x()) / length;
        double dy = 4 * (to.y() - from.y()) / length;
        double x = (from.x() + to.x()) / 2;
        double y = (from.y() + to.y()) / 2;
        graphics.moveTo(x - dx - dy, y - dy + dx);
        graphics.lineTo(x + 1.5 * dx, y + 1.5 * dy);
        graphics.lineTo(x - dx + dy, y - dy - dx);
        graphics.closePath();
      }
    }
    graphics.setFill(Color.WHITE);
    graphics.fill();
    Pen.stroke(graphics, Pen.INK, 0.8);
  }

  private static Point pixel(Viewport viewport, Point place) {
    return new Point(viewport.x(place), viewport.y(place));
  }

  /** The pixels of the prediction points that are drawn here. */
  private static List<Point> fewPoints(Viewport viewport, MapScene scene) {
    return scene.points().size() > GraphPicture.FEW_POINTS
        ? List.of()
        : scene.points().stream()
            .filter(viewport::shows)
            .map(place -> pixel(viewport, place))
            .toList();
  }

  private static void points(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    List<Point> few = fewPoints(viewport, scene);
    double size = few.isEmpty() ? 0 : 2 * GraphPicture.radius(scene.points(), viewport);
    graphics.setGlobalAlpha(1);
    few.forEach(at -> Pen.chip(graphics, at.x(), at.y(), size, size, size, Pen.ACCENT));
  }

  private void samples(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    numbered.clear();
    List<Sample> samples = scene.shows(Switch.SAMPLES) ? scene.samples() : List.of();
    Map<Point, List<Integer>> byPlace =
        IntStream.range(0, samples.size())
            .boxed()
            .filter(i -> viewport.shows(samples.get(i).place()))
            .collect(
                Collectors.groupingBy(
                    i -> samples.get(i).place(), LinkedHashMap::new, Collectors.toList()));
    if (byPlace.isEmpty()) {
      points(graphics, viewport, scene);
      return;
    }
    double room = usualGap(List.copyOf(byPlace.keySet())) * viewport.scale();
    double size = byPlace.size() < 40 || room > 24 ? 19 : 16;
    int every = byPlace.size() < 80 ? 1 : every(room);
    graphics.setGlobalAlpha(scene.stale() ? 0.65 : 1);
    int[] bags = Sample.numbers(samples);
    List<List<Integer>> stops = List.copyOf(byPlace.values());
    List<Point> pixels = byPlace.keySet().stream().map(place -> pixel(viewport, place)).toList();
    IntPredicate pinned = i -> stops.get(i).stream().map(samples::get).anyMatch(Sample::pinned);
    IntUnaryOperator number = i -> number(scene, bags[stops.get(i).get(0)]);
    List<Optional<Point>> places =
        NumberPlaces.of(
            pixels,
            i ->
                pinned.test(i)
                    || number.applyAsInt(i) % every == 0
                    || bags[stops.get(i).get(0)] == 0,
            size,
            scene.points().isEmpty() ? Optional.empty() : Optional.of(fewPoints(viewport, scene)));
    for (int i = 0; i < stops.size(); i++) {

      stop(
          graphics,
          pixels.get(i),
          places.get(i),
          scene,
          stops.get(i),
          bags,
          size,
          ring(scene, every > 1));
    }
    points(graphics, viewport, scene);
    graphics.setGlobalAlpha(scene.stale() ? 0.65 : 1);
    for (int i = 0; i < stops.size(); i++) {
      boolean held = pinned.test(i);
      String text = held || !scene.stale() ? String.valueOf(number.applyAsInt(i)) : "";
      Point place = samples.get(stops.get(i).get(0)).place();
      places
          .get(i)
          .ifPresent(
              at -> {
                label(graphics, text, at, size, held);
                numbered.put(at, place);
              });
    }
  }

  /** In pixels; 0 where there is no prediction point to keep in sight. */
  private static double ring(MapScene scene, boolean crowded) {
    return scene.points().isEmpty() ? 0 : crowded ? 4 : RING;
  }

  private static void label(
      GraphicsContext graphics, String text, Point at, double size, boolean pinned) {
    Pen.chip(
        graphics, at.x(), at.y(), size, size, pinned ? 3 : size, pinned ? PINNED : Color.WHITE);
    Pen.text(
        graphics,
        text,
        at.x(),
        at.y(),
        size * (text.length() > 2 ? 1.45 / text.length() : 0.6),
        Pen.INK);
  }

  /** A playback counts in the order taken. */
  private static int number(MapScene scene, int bag) {
    return scene.replay().isPresent() ? bag + 1 : scene.project().outing().number(bag);
  }

  /**
   * All but the number of the samples with the given indices. If that is not on its place, a dot is
   * or, among prediction points, a ring of the given radius.
   */
  private static void stop(
      GraphicsContext graphics,
      Point pixel,
      Optional<Point> number,
      MapScene scene,
      List<Integer> here,
      int[] bags,
      double size,
      double ring) {
    boolean covered = number.equals(Optional.of(pixel));
    List<Integer> outputs =
        Marker.outputs(scene.project().suite(), here.stream().map(scene.samples()::get).toList());
    if (!covered) {
      boolean ringed = ring >= RING || (ring > 0 && outputs.isEmpty());
      graphics.beginPath();
      number.ifPresent(
          at -> {
            double share = ringed ? ring / pixel.distance(at) : 0;
            graphics.moveTo(
                pixel.x() + share * (at.x() - pixel.x()), pixel.y() + share * (at.y() - pixel.y()));
            graphics.lineTo(at.x(), at.y());
          });
      if (ringed) {
        graphics.moveTo(pixel.x() + ring, pixel.y());
        graphics.arc(pixel.x(), pixel.y(), ring, ring, 0, 360);
      }
      Pen.stroke(graphics, Pen.INK, ring >= RING ? 4.2 : 2.6);
      Pen.stroke(graphics, Color.WHITE, ring >= RING ? 2.4 : 1.2);
      if (!ringed && outputs.isEmpty()) {
        Pen.chip(graphics, pixel.x(), pixel.y(), 6, 6, 6, Color.WHITE);
      }
    }
    Markers.paint(
        graphics, outputs, pixel.x(), pixel.y() + (covered || ring >= RING ? size / 2 + 4 : 0), 4);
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
   * Where hundreds crowd together, so many pixels apart, every tenth number or so still shows the
   * way round.
   */
  private static int every(double room) {
    return room > ROOMY ? 1 : room > 8 ? 10 : room > 4 ? 20 : 100;
  }
}
