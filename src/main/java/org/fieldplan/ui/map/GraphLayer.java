package org.fieldplan.ui.map;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.canvas.GraphicsContext;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.CliqueGraph;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.ui.state.Job;

/** The prediction points and their √2·L graph, which follows the points and L in the background. */
final class GraphLayer implements MapLayer {
  private static final int MOST_EDGES = 100_000;

  private final Job job = new Job("graph", message -> {});
  private final Runnable repaint;
  private final ReadOnlyStringWrapper summary = new ReadOnlyStringWrapper("");
  private Optional<Order> ordered = Optional.empty();
  private Optional<Drawn> drawn = Optional.empty();

  private record Subject(List<Point> points, Model model) {}

  private record Order(
      Subject subject,
      List<Point> candidates,
      Set<Switch> switches,
      Viewport viewport,
      double density) {}

  private record Drawn(Subject subject, GraphPicture.Graph graph, Picture picture) {}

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

  void update(MapScene scene, Viewport viewport, double density) {
    Site site = scene.project().site();
    Subject subject =
        new Subject(
            site.wholeField() || scene.quantity().isPresent() ? List.of() : site.points(),
            scene.project().model());
    Order order = new Order(subject, site.candidates(), scene.switches(), viewport, density);
    if (ordered.equals(Optional.of(order))) {
      return;
    }
    ordered = Optional.of(order);
    if (subject.points.isEmpty() && order.candidates.isEmpty()) {
      job.cancel();
      show(Optional.empty());
      return;
    }
    Optional<GraphPicture.Graph> known =
        drawn.filter(old -> old.subject.equals(subject)).map(Drawn::graph);
    if (subject.points.size() + order.candidates.size() <= 2_000) {
      job.follow(run -> draw(order, known, run.progress()), this::show);
    } else {
      job.start(
          "",
          run -> {
            run.pause(HeatLayer.STILL_MILLIS);
            return draw(order, known, run.progress());
          },
          this::show);
    }
  }

  private static Optional<Drawn> draw(
      Order order, Optional<GraphPicture.Graph> known, Progress progress) {
    GraphPicture.Graph graph =
        known.orElseGet(
            () -> {
              CliqueGraph joined =
                  new CliqueGraph(order.subject.points, order.subject.model.metric());
              return new GraphPicture.Graph(
                  joined.edges(MOST_EDGES, progress), joined.cliques(progress));
            });
    return Optional.of(
        new Drawn(
            order.subject,
            graph,
            GraphPicture.of(
                order.subject.points,
                order.candidates,
                graph,
                order.switches,
                order.viewport,
                order.density,
                progress)));
  }

  private void show(Optional<Drawn> found) {
    drawn = found;
    summary.set(
        found
            .filter(each -> !each.subject.points.isEmpty())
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
    drawn.ifPresent(found -> found.picture.paint(graphics, viewport));
  }
}
