package org.fieldplan.ui.map;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javafx.scene.canvas.GraphicsContext;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.ColourScale;
import org.fieldplan.ui.state.Job;

/** The error over the part of the field in view: coarse while things move, and then sharp. */
final class HeatLayer implements MapLayer {
  private final Job job;
  private final Runnable repaint;
  private Optional<Order> ordered = Optional.empty();
  private Optional<Heat> heat = Optional.empty();

  /** All that the picture depends on. */
  private record Order(
      Model model, Site site, List<Point> samples, ColourScale colours, Viewport viewport) {}

  private record Heat(Surface surface, Picture picture, Region field) {}

  HeatLayer(Runnable repaint) {
    this.repaint = repaint;
    // The planner reports what is wrong with a field; here it only means that there is no picture.
    job = new Job("heatmap", message -> show(Optional.empty()));
  }

  static ColourScale colours(MapScene scene) {
    return ColourScale.ofError(scene.project(), scene.shows(Switch.VARIANCE));
  }

  Job job() {
    return job;
  }

  /** The variance at a place in the field. */
  OptionalDouble varianceAt(Point place) {
    return heat.filter(found -> found.field.contains(place))
        .map(found -> found.surface.at(place))
        .orElse(OptionalDouble.empty());
  }

  /** Starts on a new picture if the scene or the view calls for one. */
  void update(MapScene scene, Viewport viewport) {
    Site site = scene.project().site();
    List<Point> samples =
        Stream.concat(
                site.existing().stream(),
                scene.shows(Switch.BEFORE)
                    ? Stream.empty()
                    : Sample.places(scene.samples()).stream())
            .toList();
    Order order = new Order(scene.project().model(), site, samples, colours(scene), viewport);
    if (ordered.equals(Optional.of(order))) {
      return;
    }
    boolean onlyMoved =
        heat.isPresent()
            && ordered.equals(
                ordered.map(
                    old -> new Order(order.model, site, samples, order.colours, old.viewport)));
    ordered = Optional.of(order);
    Runnable sharpen =
        () ->
            job.start(
                "",
                run -> {
                  pause(run);
                  return draw(order, Surface.SHARP, run.progress());
                },
                this::show);
    if (onlyMoved) {
      sharpen.run();
    } else {
      job.follow(
          run -> draw(order, Surface.COARSE, run.progress()),
          coarse -> {
            show(coarse);
            if (ordered.equals(Optional.of(order))) {
              sharpen.run();
            }
          });
    }
  }

  /** Waits to see whether the movement goes on, in which case the run is cancelled. */
  static void pause(Job.Run run) {
    for (int i = 0; i < 10; i++) {
      LockSupport.parkNanos(5_000_000);
      run.progress().check();
    }
  }

  private void show(Optional<Heat> found) {
    heat = found;
    repaint.run();
  }

  private static Optional<Heat> draw(Order order, int cells, Progress progress) {
    Region region = Region.of(order.site.boundedField());
    Box view = order.viewport.box();
    // Some ground beyond the view is drawn too, so that a pan does not uncover a blank at once.
    Optional<Box> overlap = region.box().overlap(view.grown(view.width() / 5, view.height() / 5));
    return overlap.map(
        box -> {
          Surface surface = Surface.ofVariance(order.model, order.samples, box, cells, progress);
          return new Heat(surface, clipped(surface, order, region), region);
        });
  }

  private static Picture clipped(Surface surface, Order order, Region region) {
    Box box = surface.box();
    int width = (int) Math.ceil(box.width() * order.viewport.scale());
    int height = (int) Math.ceil(box.height() * order.viewport.scale());
    BufferedImage cells =
        new BufferedImage(surface.columns(), surface.rows(), BufferedImage.TYPE_INT_RGB);
    cells.setRGB(
        0,
        0,
        surface.columns(),
        surface.rows(),
        order.colours.pixels(surface),
        0,
        surface.columns());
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
    return Picture.of(image.getRGB(0, 0, width, height, null, 0, width), width, height, box);
  }

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    if (scene.shows(Switch.HEATMAP)) {
      heat.ifPresent(found -> found.picture.paint(graphics, viewport));
    }
  }
}
