package org.fieldplan.ui.map;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.canvas.GraphicsContext;
import org.fieldplan.app.results.Maps;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Replay;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.ColourScale;
import org.fieldplan.io.Names;
import org.fieldplan.ui.state.Job;

/** The error over the part of the field in view: coarse while things move, and then sharp. */
final class HeatLayer implements MapLayer {
  /** How long the view must be still before a sharp picture is begun. */
  static final int STILL_MILLIS = 50;

  /** The property lets a slow machine, or a run of tests, do with a coarser picture. */
  private static final int SHARP_CELLS =
      Integer.getInteger("fieldplan.heatmapCells", Surface.SHARP);

  private final Maps maps;
  private final Job job;
  private final Runnable repaint;
  private final ReadOnlyObjectWrapper<ColourScale> colours =
      new ReadOnlyObjectWrapper<>(new ColourScale("Error", 0, 1, true));
  private Optional<Order> ordered = Optional.empty();
  private Optional<Heat> heat = Optional.empty();

  /** The widest picture of what is on show, in the same colours. */
  private Optional<Picture> wide = Optional.empty();

  /** All that the picture depends on. */
  private record Order(
      Project subject,
      List<Spot> samples,
      Scaling scaling,
      Optional<Kriging.Quantity> quantity,
      Optional<Layer> layer,
      Viewport viewport) {
    /** Whether the two have the same values, whatever their colours and views. */
    boolean mapsTheSameAs(Order other) {
      return subject.equals(other.subject)
          && samples.equals(other.samples)
          && quantity.equals(other.quantity)
          && layer.equals(other.layer);
    }

    Order seenFrom(Viewport other) {
      return new Order(subject, samples, scaling, quantity, layer, other);
    }
  }

  /**
   * What the scale of a plan's errors depends on.
   *
   * @param draft whether the samples are still settling, so that they set no lasting scale
   * @param held whether something is being dragged, during which the scale stays as it is
   */
  private record Scaling(
      Comparison comparison, boolean draft, boolean held, Optional<Score> quoted) {}

  /**
   * Plans that differ only in method, goal or samples share a scale, which widens to take in each.
   *
   * @param replay a playback has a scale of its own, from no error to that of its first step
   */
  private record Comparison(
      Project question, boolean asVariance, boolean before, Optional<Replay> replay) {}

  /** A scale is settled once it is that of finished samples. */
  private record Heat(
      Order order,
      ColourScale colours,
      boolean settled,
      Surface surface,
      Picture picture,
      Region field) {}

  HeatLayer(Maps maps, Runnable repaint) {
    this.maps = maps;
    this.repaint = repaint;
    // The planner reports what is wrong with a field; here it only means that there is no picture.
    job = new Job("heatmap", message -> show(Optional.empty()));
  }

  /** The scale of the picture on show. */
  ReadOnlyObjectProperty<ColourScale> colours() {
    return colours.getReadOnlyProperty();
  }

  /** Drops the picture, which is of other ground or another quantity. */
  void forget() {
    job.cancel();
    ordered = Optional.empty();
    show(Optional.empty());
  }

  Job job() {
    return job;
  }

  /** What the picture says of a place; empty outside the field. */
  String describe(Point place) {
    return heat.filter(found -> found.field.contains(place))
        .flatMap(
            found ->
                found.surface.at(place).stream()
                    .mapToObj(value -> describe(found.order, value))
                    .findAny())
        .orElse("");
  }

  private static String describe(Order order, double value) {
    if (order.layer.isPresent()) {
      Layer layer = order.layer.get();
      return layer.name()
          + " here "
          + (Double.isNaN(value)
              ? "unknown"
              : layer.hasClasses() ? layer.classes().get((int) value) : Figures.rough(value));
    }
    Output output = order.subject.output();
    return order
        .quantity
        .map(
            quantity ->
                switch (quantity) {
                  case VALUE ->
                      output.name() + " here " + Figures.rough(value) + " " + output.unit();
                  case ERROR -> "error here ±" + Figures.rough(value) + " " + output.unit();
                  case CHANCE -> "chance here " + Figures.fixed(100 * value, 0) + "%";
                })
        .orElseGet(() -> "error here " + Names.error(Math.sqrt(value), order.subject))
        .strip();
  }

  /** Starts on a new picture if the scene or the view calls for one. */
  void update(MapScene scene, Viewport viewport, boolean dragging) {
    Project project = scene.project();
    List<Sample> planned =
        scene.shows(Switch.BEFORE) || scene.quantity().isPresent() || scene.layer().isPresent()
            ? List.of()
            : scene.samples();
    Project subject = project.withLayout(Layout.NONE).viewing(scene.output());
    Comparison comparison =
        new Comparison(
            subject.withRequest(subject.request().withMethod(Method.AUTO).withGoal(Goal.AVERAGE)),
            scene.shows(Switch.VARIANCE),
            scene.shows(Switch.BEFORE),
            scene.replay());
    Order order =
        new Order(
            subject,
            project.takenWith(planned),
            new Scaling(
                comparison,
                dragging || scene.stale(),
                dragging,
                scene.quoted().filter(any -> !dragging && !planned.isEmpty())),
            scene.quantity(),
            scene.layer(),
            viewport);
    if (ordered.equals(Optional.of(order))) {
      return;
    }
    // The picture on show has the right values, so a coarse one would only be a step back.
    boolean onlyMoved =
        heat.filter(
                old ->
                    old.order.mapsTheSameAs(order)
                        && old.order.scaling.comparison.equals(comparison))
            .isPresent();
    boolean arrived = ordered.filter(old -> old.viewport.equals(viewport)).isEmpty();
    ordered = Optional.of(order);
    Runnable sharpen =
        () -> {
          Optional<Heat> last = heat;
          job.start(
              "",
              run -> {
                run.pause(onlyMoved && arrived ? 0 : STILL_MILLIS);
                return draw(order, last, SHARP_CELLS, run.progress());
              },
              this::show);
        };
    Optional<Heat> before = heat;
    if (onlyMoved) {
      sharpen.run();
    } else {
      job.follow(
          run -> draw(order, before, Surface.COARSE, run.progress()),
          coarse -> {
            show(coarse);
            if (ordered.equals(Optional.of(order))) {
              sharpen.run();
            }
          });
    }
  }

  private void show(Optional<Heat> found) {
    wide =
        found.map(
            now ->
                now.picture.widest(
                    wide.filter(
                        any ->
                            heat.filter(
                                    old ->
                                        old.order.mapsTheSameAs(now.order)
                                            && old.colours.equals(now.colours))
                                .isPresent())));
    heat = found;
    found.ifPresent(shown -> colours.set(shown.colours));
    repaint.run();
  }

  private Optional<Heat> draw(Order order, Optional<Heat> last, int cells, Progress progress) {
    Region region = Region.of(order.subject.site().boundedField());
    Box view = order.viewport.box();
    // Some ground beyond the view is drawn too, so that a pan does not uncover a blank at once.
    Optional<Box> overlap = region.box().overlap(view.grown(view.width() / 5, view.height() / 5));
    return overlap.map(
        box -> {
          if (order.layer.isPresent()) {
            Surface values = Surface.ofPlaces(box, cells, order.layer.get()::at);
            ColourScale range = ColourScale.of(order.layer.get(), region);
            return new Heat(
                order, range, false, values, clipped(values, range, order, region), region);
          }
          Project project = order.subject;
          Surface surface =
              order
                  .quantity
                  .map(quantity -> maps.surface(project, quantity, box, cells, progress))
                  .orElseGet(() -> maps.variance(project, order.samples, box, cells, progress));
          Optional<Heat> alike = last.filter(old -> sharesScale(old.order, order));
          ColourScale scale =
              order
                  .quantity
                  .map(quantity -> ColourScale.of(quantity, project))
                  .orElseGet(() -> errorScale(order, alike, progress));
          boolean settled = !order.scaling.draft || alike.filter(Heat::settled).isPresent();
          return new Heat(
              order, scale, settled, surface, clipped(surface, scale, order, region), region);
        });
  }

  /** A drag changes the question, but carries its scale along to the picture that follows it. */
  private static boolean sharesScale(Order old, Order order) {
    Comparison was = old.scaling.comparison;
    Comparison now = order.scaling.comparison;
    return old.quantity.isEmpty()
        && old.layer.isEmpty()
        && (was.equals(now)
            || ((old.scaling.held || order.scaling.held)
                && was.asVariance == now.asVariance
                && was.before == now.before));
  }

  /** The last picture is given if it shares its scale. */
  private ColourScale errorScale(Order order, Optional<Heat> alike, Progress progress) {
    Scaling scaling = order.scaling;
    if (alike.isPresent()
        && (scaling.draft || alike.get().order.seenFrom(order.viewport).equals(order))) {
      return alike.get().colours;
    }
    ColourScale own =
        maps.colours(order.subject, order.samples, scaling.comparison.asVariance, progress);
    ColourScale scale =
        alike
            .filter(Heat::settled)
            .map(old -> old.colours.covering(own.low(), own.high()))
            .orElse(own);
    scale = scaling.comparison.replay.isPresent() ? scale.covering(0, 0) : scale;
    return scaling.quoted.map(scale::covering).orElse(scale);
  }

  private static Picture clipped(Surface surface, ColourScale scale, Order order, Region region) {
    Box box = surface.box();
    int width = (int) Math.ceil(box.width() * order.viewport.scale());
    int height = (int) Math.ceil(box.height() * order.viewport.scale());
    BufferedImage cells =
        new BufferedImage(surface.columns(), surface.rows(), BufferedImage.TYPE_INT_RGB);
    cells.setRGB(
        0, 0, surface.columns(), surface.rows(), scale.pixels(surface), 0, surface.columns());
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.setClip(
        Shapes.of(
            region.areas().stream().flatMap(area -> area.rings().stream()).toList(),
            box,
            width,
            height));
    pen.drawImage(cells, 0, 0, width, height, null);
    pen.dispose();
    return Picture.of(
        ((DataBufferInt) image.getRaster().getDataBuffer()).getData(), width, height, box);
  }

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    if (scene.shows(Switch.HEATMAP) || scene.layer().isPresent()) {
      heat.ifPresent(
          found -> {
            wide.ifPresent(all -> all.paintAround(found.picture, graphics, viewport));
            found.picture.paint(graphics, viewport);
          });
    }
  }
}
