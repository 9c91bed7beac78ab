package org.fieldplan.core.plan;

import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Posterior;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Tiles;
import org.fieldplan.core.select.Method;
import org.fieldplan.core.select.Problem;
import org.fieldplan.core.select.Selector;

/** A greedy plan step by step, for the first target alone. Safe to use from several threads. */
public final class Playback {
  private static final int CELLS = 6_000;

  private final Problem problem;
  private final double sill;
  private final List<Point> order;

  /** With the project's method if that is grid greedy, and otherwise centroid greedy. */
  Playback(Survey survey, Progress progress) {
    Project project = survey.project();
    List<Sample> pinned = project.layout().pinned();
    int stops =
        project.request().targetError() > 0
            ? project.layout().samples().size()
            : (int) Math.min(project.stopsBought(), survey.mostStops());
    problem = survey.problem(Math.max(1, stops - pinned.size()), pinned, progress);
    sill = project.model().sill();
    Method method =
        project.request().method() == Method.GRID_GREEDY
            ? Method.GRID_GREEDY
            : Method.CENTROID_GREEDY;
    order =
        new Selector(problem, warning -> {}, draft -> {})
            .select(method, project.request().gridSide(), 1, progress)
            .get(0);
  }

  /** The new samples, in the order taken. */
  public List<Point> order() {
    return order;
  }

  public Region ground() {
    return problem.ground();
  }

  /** How much a further sample at each place would lower the mean variance, after so many steps. */
  public Surface gains(int steps, Progress progress) {
    return Surface.of(
        problem.kernel(),
        problem.fixed().size() + steps,
        problem.ground().box(),
        CELLS,
        tiles ->
            new Selector(problem, warning -> {}, draft -> {})
                .gains(order.subList(0, steps), tiles.places(), progress));
  }

  /** After so many steps, on the points that the plan was searched on. */
  public Score score(int steps, Progress progress) {
    List<Point> samples =
        Stream.concat(problem.fixed().stream(), order.subList(0, steps).stream()).toList();
    return Score.of(
        new Posterior(problem.kernel(), samples, progress),
        sill,
        problem.points(),
        new Tiles(problem.kernel(), problem.points().places()),
        progress);
  }
}
