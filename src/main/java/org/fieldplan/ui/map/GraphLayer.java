package org.fieldplan.ui.map;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.canvas.GraphicsContext;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.CliqueGraph;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.ui.state.Job;

/** The prediction points and their √2·L graph, which follows the points and L in the background. */
final class GraphLayer implements MapLayer {
  private static final int MOST_EDGES = 100_000;
  private static final int QUICK = 2_000;

  /** Dots that are enlarged more than this are blots, and worse than a bare edge. */
  private static final double MOST_ENLARGED = 2;

  private final Job job = new Job("graph", message -> {});
  private final Runnable repaint;
  private final ReadOnlyStringWrapper summary = new ReadOnlyStringWrapper("");
  private Optional<Order> ordered = Optional.empty();
  private Optional<Drawn> drawn = Optional.empty();

  /** The widest picture of the graph on show. */
  private Optional<Picture> wide = Optional.empty();

  private record Subject(List<Point> points, Model model) {}

  private record Order(
      Subject subject,
      List<Point> candidates,
      Set<Switch> switches,
      Viewport viewport,
      double density,
      boolean dragging) {
    /** Whether the two differ in no more than their subjects, or in being for a drag. */
    boolean looksLike(Order other) {
      return equals(
          new Order(
              subject, other.candidates, other.switches, other.viewport, other.density, dragging));
    }
  }

  /** A patched one follows a dragged point, and is right only near it. */
  private record Drawn(
      Order order,
      GraphPicture.Graph graph,
      BufferedImage pixels,
      Picture picture,
      boolean patched) {}

  GraphLayer(Runnable repaint) {
    this.repaint = repaint;
  }

  /** Drops the picture, which is of other ground. */
  void forget() {
    job.cancel();
    ordered = Optional.empty();
    show(Optional.empty());
  }

  Job job() {
    return job;
  }

  /** The graph's size in words; empty if there is none. */
  ReadOnlyStringProperty summary() {
    return summary.getReadOnlyProperty();
  }

  /** Whether so little is in sight that its picture is drawn fast enough to follow the view. */
  static boolean isQuick(MapScene scene, Viewport viewport) {
    return Stream.of(MapScene.ownPoints(scene.project()), scene.project().site().candidates())
            .mapToLong(places -> places.stream().filter(viewport::shows).count())
            .sum()
        <= QUICK;
  }

  void update(MapScene scene, Viewport viewport, double density, boolean dragging) {
    Site site = scene.project().site();
    Subject subject =
        new Subject(
            site.wholeField() || scene.quantity().isPresent() ? List.of() : site.points(),
            scene.project().model());
    Order order =
        new Order(subject, site.candidates(), scene.switches(), viewport, density, dragging);
    if (ordered.equals(Optional.of(order))) {
      return;
    }
    ordered = Optional.of(order);
    if (subject.points.isEmpty() && order.candidates.isEmpty()) {
      job.cancel();
      show(Optional.empty());
      return;
    }
    Optional<Drawn> last = drawn;
    // A large graph that has to be found anew takes long, so that work must give way to the next.
    boolean cheap =
        subject.points.size() <= QUICK
            || last.filter(old -> !old.patched && old.order.subject.equals(subject)).isPresent();
    if (dragging || (cheap && isQuick(scene, viewport))) {
      job.follow(run -> Optional.of(draw(order, last, run.progress())), this::show);
    } else {
      job.start("", run -> Optional.of(draw(order, last, run.progress())), this::show);
    }
  }

  private static Drawn draw(Order order, Optional<Drawn> last, Progress progress) {
    Subject subject = order.subject;
    Optional<Drawn> known = last.filter(old -> !old.patched && old.order.subject.equals(subject));
    Optional<Drawn> near =
        last.filter(
            old ->
                order.dragging
                    && subject.points.size() > GraphPicture.FEW_POINTS
                    && order.looksLike(old.order)
                    && old.order.subject.model.equals(subject.model));
    return known
        .filter(old -> order.looksLike(old.order))
        .or(() -> near.flatMap(old -> patched(order, old, progress)))
        .orElseGet(() -> whole(order, known.map(Drawn::graph), progress));
  }

  private static Drawn whole(Order order, Optional<GraphPicture.Graph> known, Progress progress) {
    GraphPicture.Graph graph =
        known.orElseGet(
            () -> {
              CliqueGraph joined =
                  new CliqueGraph(order.subject.points, order.subject.model.metric());
              return new GraphPicture.Graph(
                  joined.edges(MOST_EDGES, progress), joined.cliques(progress));
            });
    BufferedImage pixels =
        new BufferedImage(
            (int) Math.ceil(order.viewport.width() * order.density),
            (int) Math.ceil(order.viewport.height() * order.density),
            BufferedImage.TYPE_INT_ARGB);
    return drawn(order, graph, pixels, Optional.empty(), progress);
  }

  private static Optional<Drawn> patched(Order order, Drawn old, Progress progress) {
    return GraphPatch.of(
            old.graph,
            old.order.subject.points,
            order.subject.points,
            order.subject.model,
            progress)
        .map(
            patch ->
                drawn(
                    order,
                    patch.graph(),
                    new BufferedImage(
                        old.pixels.getColorModel(), old.pixels.copyData(null), false, null),
                    Optional.of(patch.changed()),
                    progress));
  }

  /** Draws a part of the pixels anew, or else all. */
  private static Drawn drawn(
      Order order,
      GraphPicture.Graph graph,
      BufferedImage pixels,
      Optional<Box> part,
      Progress progress) {
    Picture picture =
        new GraphPicture(pixels, order.viewport, part, progress)
            .draw(order.subject.points, order.candidates, graph, order.switches);
    return new Drawn(order, graph, pixels, picture, part.isPresent());
  }

  private void show(Optional<Drawn> found) {
    wide =
        found.map(
            now ->
                now.picture.widest(
                    wide.filter(
                        any ->
                            drawn
                                .filter(
                                    old ->
                                        old.order.subject.equals(now.order.subject)
                                            && old.order.candidates.equals(now.order.candidates)
                                            && old.order.switches.equals(now.order.switches))
                                .isPresent())));
    drawn = found;
    summary.set(
        found
            .filter(each -> !each.order.subject.points.isEmpty())
            .map(Drawn::graph)
            .map(
                graph ->
                    graph
                            .edges()
                            .map(edges -> Names.count(edges.size(), "link"))
                            .orElse("Too many links to draw")
                        + ", "
                        + Names.count(graph.cliques().size(), "clique"))
            .orElse(""));
    repaint.run();
  }

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    drawn.ifPresent(
        found -> {
          wide.filter(
                  all -> all.box().width() * viewport.scale() <= MOST_ENLARGED * viewport.width())
              .ifPresent(all -> all.paintAround(found.picture, graphics, viewport));
          found.picture.paint(graphics, viewport);
        });
  }
}
