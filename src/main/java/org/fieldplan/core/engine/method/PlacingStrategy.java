package org.fieldplan.core.engine.method;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.Point;

/** A method that chooses places for the first target, and measures every target at each. */
public abstract class PlacingStrategy implements Strategy {
  private final String title;
  private final Set<Option> heeded;

  protected PlacingStrategy(String title, Option... heeded) {
    this.title = title;
    this.heeded = Set.of(heeded);
  }

  /** For a problem of {@link DesignProblem#placesOnly places only}, with room for at least one. */
  protected abstract List<Point> places(DesignProblem problem, SearchContext context);

  @Override
  public String title() {
    return title;
  }

  @Override
  public Set<Option> heeds(Set<Option> asked) {
    // Every stop buys the same, so the outputs' prices have nothing to decide.
    return Stream.concat(heeded.stream(), Stream.of(Option.PRICES)).collect(Collectors.toSet());
  }

  @Override
  public List<Measurement> plan(DesignProblem problem, SearchContext context) {
    DesignProblem alone = thinned(problem.placesOnly(), context);
    SearchContext showing =
        context.withDrafts(
            draft -> context.drafts().accept(problem.targetsAt(Measurement.places(draft))));
    return Strategy.affordable(
        problem,
        fewer ->
            fewer == alone.count()
                ? List.of()
                : problem.targetsAt(places(alone.lessStops(fewer), showing)));
  }

  /** Several arrays hold a number for each sample and point. */
  public static DesignProblem thinned(DesignProblem problem, SearchContext context) {
    int most = (int) Math.min(20_000, 2e7 / Math.max(1, problem.total()));
    if (problem.points().size() > most) {
      context
          .warnings()
          .accept(
              String.format(
                  Locale.ROOT,
                  "To save time and memory, the search was thinned to %,d of the %,d prediction points. The errors shown are for all points.",
                  most,
                  problem.points().size()));
    }
    return problem.withPoints(problem.points().thinned(most));
  }
}
