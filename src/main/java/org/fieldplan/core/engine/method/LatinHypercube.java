package org.fieldplan.core.engine.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.search.Placement;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Covariates;

/**
 * Conditioned Latin hypercube sampling (Minasny and McBratney, 2006). By simulated annealing among
 * the places on offer, it seeks one sample in each of n equally likely strata of every layer, each
 * class in proportion, and the layers' own correlations. With no layers, it stratifies x and y.
 */
public final class LatinHypercube extends PlacingStrategy {
  private static final int STEPS = 20_000;

  public LatinHypercube() {
    super("Latin hypercube (cLHS)", Option.LAYERS, Option.SAMPLES_THERE);
  }

  @Override
  protected List<Point> places(DesignProblem problem, SearchContext context) {
    List<Point> spread =
        problem.ground().isContinuous()
            ? FieldGrid.of(
                    problem.ground().region(),
                    Math.max(3_000, 8 * problem.total()),
                    0,
                    false,
                    List.of(),
                    context.progress())
                .places()
                .stream()
                .map(problem.ground()::nearest)
                .distinct()
                .toList()
            : problem.ground().candidates();
    Covariates layers = problem.process().prior().covariates();
    Predicate<Point> known =
        place ->
            IntStream.range(0, layers.size())
                .allMatch(k -> Double.isFinite(layers.get(k).at(place)));
    List<Point> offered = spread.stream().filter(known).toList();
    List<Point> fixed = Measurement.places(problem.fixed()).stream().filter(known).toList();
    List<Point> chosen =
        offered.size() <= problem.count()
            ? offered
            : anneal(problem, offered, fixed, context.progress());
    return Placement.conform(problem, chosen, problem.count(), spread, context.progress());
  }

  private static List<Point> anneal(
      DesignProblem problem, List<Point> offered, List<Point> fixed, Progress progress) {
    Hypercube cube =
        new Hypercube(
            problem.process().prior().covariates(), offered, fixed, problem.count() + fixed.size());
    Random random = new Random(1);
    List<Integer> order =
        IntStream.range(0, offered.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(order, random);
    int count = problem.count();
    IntStream.range(0, fixed.size()).forEach(i -> cube.change(offered.size() + i, 1));
    order.subList(0, count).forEach(place -> cube.change(place, 1));
    double misfit = cube.misfit();
    double least = misfit;
    List<Integer> best = List.copyOf(order.subList(0, count));
    for (int step = 0; step < STEPS; step++) {
      progress.report((double) step / STEPS);
      // Half the time, the sample to go is from the most crowded strata.
      int out =
          random
              .ints(random.nextBoolean() ? 1 : 8, 0, count)
              .boxed()
              .max(Comparator.comparingInt(i -> cube.crowding(order.get(i))))
              .orElseThrow();
      int in = count + random.nextInt(order.size() - count);
      cube.swap(order.get(out), order.get(in));
      if (cube.misfit()
          < misfit - Math.pow(1e-3, (double) step / STEPS) * Math.log(1 - random.nextDouble())) {
        Collections.swap(order, out, in);
        misfit = cube.misfit();
      } else {
        cube.swap(order.get(in), order.get(out));
      }
      if (misfit < least) {
        least = misfit;
        best = List.copyOf(order.subList(0, count));
      }
    }
    return best.stream().map(offered::get).toList();
  }
}
