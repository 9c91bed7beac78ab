package org.fieldplan.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.Surveys;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Posterior;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Tiles;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.plan.SuiteFit;
import org.fieldplan.core.select.EntropySelector;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.core.select.MixedProblem;
import org.fieldplan.core.select.MixedSelector;
import org.fieldplan.core.select.Problem;
import org.fieldplan.core.select.Tariff;

/**
 * The Jura and Gilgai experiments of Zhang et al. In each split the targets are withheld at 100
 * random places. A method picks among all other measurements, and the exact model, fitted once to
 * all the data, predicts the withheld ones. Errors are in standard deviations, averaged over the
 * targets.
 */
public final class Experiments {
  private static final int SPLITS = 50;
  private static final int WITHHELD = 100;
  private static final List<Method> METHODS =
      List.of(Method.S_VAR, Method.S_MI, Method.M_VAR, Method.M_GREEDY, Method.AUTO);

  private final Suite suite;
  private final List<Point> places;
  private final double[] weights;

  /** The suite must be fitted, with every output measured at the same places. */
  public Experiments(Suite fitted, int... targets) {
    suite = fitted.with(0, first -> first.withModel(first.model().withMean(Mean.KNOWN)));
    places = suite.get(0).existing();
    weights = new double[suite.size()];
    Arrays.stream(targets).forEach(target -> weights[target] = 1.0 / targets.length);
  }

  static void run() {
    long start = System.nanoTime();
    SuiteFit all = SuiteFit.of(Surveys.jura(), List.of(Covariance.values()), false, Progress.NONE);
    System.out.printf(
        Locale.ROOT,
        "%nJura, all five covariances: log-likelihood %.1f in %.1f s%n",
        all.joint().logLikelihood(),
        (System.nanoTime() - start) / 1e9);
    start = System.nanoTime();
    SuiteFit fit = SuiteFit.of(Surveys.jura(), List.of(Covariance.GAUSSIAN), false, Progress.NONE);
    System.out.printf(
        Locale.ROOT,
        "Jura, Gaussian: log-likelihood %.1f in %.1f s%n",
        fit.joint().logLikelihood(),
        (System.nanoTime() - start) / 1e9);
    Suite jura = fit.applyTo(Surveys.jura());
    System.out.printf(
        "%n| Jura, Cd at 5, helpers at 1 | auto | Cd alone | Lower by |%n|---|---|---|---|%n");
    for (int budget : new int[] {100, 200, 300}) {
      double mixed =
          new Experiments(jura, 0).meanError(Method.AUTO, 0, priced(budget, 2_000), SPLITS);
      double alone = new Experiments(jura, 0).meanError(Method.AUTO, 0, priced(budget, 0), SPLITS);
      System.out.printf(
          Locale.ROOT,
          "| Budget %d | %.3f | %.3f | %.1f%% |%n",
          budget,
          mixed,
          alone,
          100 * (1 - mixed / alone));
    }
    System.out.printf(
        "%n| Survey, target | Samples | s-Var | s-MI | m-Var | m-Greedy | auto |%n|---|---|---|---|---|---|---|%n");
    new Experiments(jura, 0).print("Jura, ln Cd", 50, 100, 200);
    new Experiments(jura, 1).print("Jura, Ni", 50, 100, 200);
    new Experiments(Surveys.fitted(Surveys.gilgai()), 0, 1).print("Gilgai, ln Cl", 100);
  }

  /** For Jura, with a cap on each helper. */
  public static Tariff priced(double budget, int helpers) {
    return new Tariff(budget, new double[] {5, 1, 1}, 0, new int[] {2_000, helpers, helpers});
  }

  private void print(String title, int... inducing) {
    for (int samples : new int[] {100, 200, 300}) {
      Tariff tariff =
          new Tariff(
              samples,
              Vectors.filled(suite.size(), 1),
              0,
              IntStream.generate(() -> samples).limit(suite.size()).toArray());
      System.out.println(
          "| "
              + title
              + " | "
              + samples
              + " | "
              + METHODS.stream()
                  .map(
                      method ->
                          Arrays.stream(inducing)
                              .limit(
                                  method == Method.M_VAR || method == Method.M_GREEDY
                                      ? inducing.length
                                      : 1)
                              .mapToObj(
                                  count ->
                                      Figures.fixed(meanError(method, count, tariff, SPLITS), 3))
                              .collect(Collectors.joining(" / ")))
                  .collect(Collectors.joining(" | "))
              + " |");
    }
  }

  /** The root mean square error, averaged over the splits. */
  public double meanError(Method method, int inducing, Tariff tariff, int splits) {
    return Arrays.stream(
            IntStream.range(0, splits)
                .parallel()
                .mapToDouble(split -> error(method, inducing, tariff, split))
                .toArray())
        .average()
        .orElseThrow();
  }

  List<Point> withheld(int split) {
    List<Point> shuffled = new ArrayList<>(places);
    Collections.shuffle(shuffled, new Random(split));
    return shuffled.subList(0, WITHHELD);
  }

  /** In the order in which the method took them. */
  List<Spot> chosen(Method method, int inducing, Tariff tariff, int split) {
    List<Point> withheld = withheld(split);
    int[] targets =
        IntStream.range(0, weights.length).filter(output -> weights[output] > 0).toArray();
    // A tiny spacing keeps a measurement, of which the survey has one, from being taken twice.
    Problem base =
        new Problem(
            suite.kernel(),
            PredictionPoints.of(withheld, List.of()),
            Region.of(Site.EMPTY.withPoints(places).boundedField()),
            places,
            List.of(),
            tariff.most(),
            1e-4,
            Goal.AVERAGE);
    MixedProblem problem =
        new MixedProblem(
            base,
            weights,
            List.of(),
            List.of(),
            tariff,
            Arrays.stream(targets)
                .boxed()
                .flatMap(target -> Spot.of(withheld, target).stream())
                .collect(Collectors.toSet()));
    List<List<Spot>> layouts =
        method == Method.AUTO
            ? new MixedSelector(problem, 0.3, Progress.NONE, warning -> {}, draft -> {}).select()
            : List.of(
                new EntropySelector(problem, inducing, Progress.NONE, warning -> {})
                    .select(method));
    return layouts.get(layouts.size() - 1);
  }

  private double error(Method method, int inducing, Tariff tariff, int split) {
    Set<Spot> chosen = Set.copyOf(chosen(method, inducing, tariff, split));
    Suite seen =
        suite.withEach(
            i ->
                suite
                    .get(i)
                    .withLab(
                        suite
                            .get(i)
                            .lab()
                            .withReadings(
                                suite.get(i).lab().readings().stream()
                                    .filter(
                                        reading -> chosen.contains(new Spot(reading.place(), i)))
                                    .toList())));
    return IntStream.range(0, weights.length)
        .filter(output -> weights[output] > 0)
        .mapToDouble(target -> error(seen, target, withheld(split)))
        .average()
        .orElseThrow();
  }

  private double error(Suite seen, int target, List<Point> withheld) {
    List<Spot> spots = seen.existing();
    double[] values =
        IntStream.range(0, seen.size())
            .boxed()
            .flatMapToDouble(
                i ->
                    Arrays.stream(seen.get(i).lab().values())
                        .map(
                            value ->
                                (value - suite.get(i).lab().knownMean())
                                    / Math.sqrt(suite.get(i).model().sill())))
            .toArray();
    Kernel kernel = suite.kernel().facing(target);
    double[] predicted =
        Posterior.after(kernel, spots, Progress.NONE)
            .predictionsAndVariances(new Tiles(kernel, withheld), values, true, Progress.NONE)[0];
    Lab lab = suite.get(target).lab();
    double[] truth = lab.values();
    double average = lab.average();
    double root = Math.sqrt(suite.get(target).model().sill());
    return Math.sqrt(
        IntStream.range(0, WITHHELD)
                .mapToDouble(
                    j ->
                        Math.pow(
                            lab.knownMean()
                                + root * predicted[j]
                                - truth[places.indexOf(withheld.get(j))],
                            2))
                .average()
                .orElseThrow()
            / Arrays.stream(truth)
                .map(value -> Math.pow(value - average, 2))
                .average()
                .orElseThrow());
  }
}
