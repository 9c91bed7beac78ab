package org.fieldplan.core.select;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Cholesky;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Spots;

/**
 * The selectors of Zhang, Hoang, Low and Kankanhalli. They work on entropies of standardised
 * measurements with known means, take each analysis at a candidate at most once, and know neither
 * prices nor prediction points: the budget only says when to stop.
 */
public final class EntropySelector {
  private static final int USUAL_PLACES = 400;
  private static final int MOST_TARGET_SPOTS = 2_400;

  private final MixedProblem problem;
  private final Kernel kernel;
  private final Progress progress;
  private final List<Point> places;
  private final int inducing;

  /** The candidates, and then the fixed samples that are not among them. */
  private final List<Spot> spots;

  private final int choices;

  public EntropySelector(
      MixedProblem problem, int inducing, Progress progress, Consumer<String> warnings) {
    this.problem = problem;
    this.progress = progress;
    this.inducing = inducing;
    Problem base = problem.base();
    kernel = base.kernel();
    int most =
        Math.min(
            MOST_TARGET_SPOTS / targets().length,
            Math.max(base.candidates().isEmpty() ? USUAL_PLACES : 1_000, 2 * problem.room()));
    List<Point> all =
        base.candidates().isEmpty()
            ? FieldGrid.of(base.ground(), most, 0, false, List.of(), progress).places().stream()
                .map(base.ground()::snap)
                .distinct()
                .toList()
            : base.candidates();
    places = Candidates.thinned(base, all, most, warnings);
    Set<Spot> fixed = new HashSet<>(problem.fixed());
    List<Spot> open =
        problem.spotsAt(places.stream()).stream().filter(spot -> !fixed.contains(spot)).toList();
    choices = open.size();
    spots = Stream.concat(open.stream(), problem.fixed().stream()).toList();
  }

  private int[] targets() {
    return IntStream.range(0, kernel.outputs())
        .filter(output -> problem.weights()[output] > 0)
        .toArray();
  }

  private boolean isTarget(int spot) {
    return problem.weights()[spots.get(spot).output()] > 0;
  }

  /** The samples in the order taken. */
  public List<Spot> select(Method method) {
    Tariff blind = new Tariff(0, Vectors.filled(kernel.outputs(), 1), 0, problem.tariff().caps());
    return Greedy.select(
            objective(method),
            new StopBudget(problem, spots.subList(0, choices), blind, true),
            progress)
        .stream()
        .map(spots::get)
        .toList();
  }

  List<Spot> candidates() {
    return spots.subList(0, choices);
  }

  Objective objective(Method method) {
    boolean joint = method == Method.M_GREEDY || method == Method.M_VAR;
    CandidateFactor chosen = withFixed(joint ? pitc().factor() : separate());
    if (method == Method.M_GREEDY) {
      // Equation 9: a helper counts only for what it tells of the targets that are still
      // unmeasured.
      CandidateFactor told = afterAllTargets();
      return rule(
          c -> entropy(chosen, c) - (isTarget(c) ? 0 : entropy(told, c)),
          c -> {
            chosen.add(c);
            if (!isTarget(c)) {
              told.add(c);
            }
          });
    }
    if (method == Method.S_MI) {
      return mutualInformation(chosen);
    }
    return rule(
        c -> joint || isTarget(c) ? entropy(chosen, c) : Double.NEGATIVE_INFINITY, chosen::add);
  }

  /**
   * H(x | chosen) − H(x | the other unmeasured targets), the latter from their precision matrix.
   */
  private Objective mutualInformation(CandidateFactor chosen) {
    int[] open = IntStream.range(0, choices).filter(this::isTarget).toArray();
    Spots own = Spots.of(kernel, Arrays.stream(open).mapToObj(spots::get).toList());
    double[][] precision =
        new Cholesky(kernel.withCorrelations(0).measurementCovariance(own), progress)
            .inverse(progress);
    return rule(
        c -> {
          int i = Arrays.binarySearch(open, c);
          return i < 0 || precision[i][i] <= 0
              ? Double.NEGATIVE_INFINITY
              : Math.log(chosen.measurementVariance(c) * precision[i][i]) / 2;
        },
        c -> {
          chosen.add(c);
          int i = Arrays.binarySearch(open, c);
          double[] row = precision[i].clone();
          IntStream.range(0, row.length)
              .forEach(j -> Vectors.add(precision[j], -row[j] / row[i], row));
        });
  }

  Pitc pitc() {
    return new Pitc(
        kernel,
        spots,
        places.size() <= inducing ? places : Coverage.centres(places, inducing, progress),
        progress);
  }

  /** Each output with a model of its own. */
  private CandidateFactor separate() {
    return CandidateFactor.of(
        kernel.withCorrelations(0), Spots.of(kernel, spots), new double[kernel.outputs()]);
  }

  private CandidateFactor withFixed(CandidateFactor factor) {
    return with(factor, IntStream.range(choices, spots.size()));
  }

  private CandidateFactor afterAllTargets() {
    return with(withFixed(pitc().factor()), IntStream.range(0, choices).filter(this::isTarget));
  }

  private CandidateFactor with(CandidateFactor factor, IntStream taken) {
    taken.forEach(
        c -> {
          progress.check();
          factor.add(c);
        });
    return factor;
  }

  /** A measurement is standardised to a variance of one, noise included. */
  private double standardised(double variance, int output) {
    return variance / (1 + kernel.noise(output));
  }

  private double entropy(CandidateFactor factor, int spot) {
    return Math.log(
            2
                * Math.PI
                * Math.E
                * standardised(factor.measurementVariance(spot), spots.get(spot).output()))
        / 2;
  }

  /**
   * What is proven of samples that m-Greedy chose for this problem; nothing if they are not its
   * candidates.
   */
  public Optional<Guarantee> guarantee(List<Spot> samples) {
    List<Spot> candidates = candidates();
    if (samples.isEmpty() || !new HashSet<>(candidates).containsAll(samples)) {
      return Optional.empty();
    }
    Objective criterion = objective(Method.M_GREEDY);
    double information = 0;
    for (Spot sample : samples) {
      progress.check();
      information += criterion.gains()[candidates.indexOf(sample)];
      criterion.add(candidates.indexOf(sample));
    }
    CandidateFactor told = afterAllTargets();
    double left =
        IntStream.range(0, choices)
            .filter(c -> !isTarget(c))
            .mapToDouble(
                c ->
                    standardised(
                        told.measurementVariance(c) - kernel.noise(spots.get(c).output()),
                        spots.get(c).output()))
            .max()
            .orElse(0);
    double noise =
        IntStream.range(0, kernel.outputs())
            .mapToDouble(output -> standardised(kernel.noise(output), output))
            .min()
            .orElseThrow();
    boolean lemma = kernel.covariance() == Covariance.GAUSSIAN && information > 0 && left > 0;
    return Optional.of(
        new Guarantee(
            information,
            samples.size(),
            Math.log1p(left / noise) / 2,
            noise,
            lemma
                ? spacing(
                    samples.size(), noise * Math.expm1(0.2 * information / samples.size()), noise)
                : 0));
  }

  /** Lemma 2: the distance between candidates that keeps ε₁ at the given value. */
  private double spacing(int samples, double wanted, double noise) {
    double longest =
        IntStream.range(0, kernel.outputs())
            .mapToDouble(output -> kernel.facing(output).length())
            .max()
            .orElseThrow();
    double share = noise / samples;
    double tolerated =
        Math.min(share, (Math.sqrt(wanted * wanted + 4 * wanted * share) - wanted) / 2);
    return kernel.metric().longestLengthScale()
        * longest
        * Math.sqrt(Math.max(0, -2 * Math.log(tolerated / (2 * (1 - noise)))));
  }

  /** From each candidate's gain, and what taking one changes. */
  private Objective rule(IntToDoubleFunction gain, IntConsumer take) {
    return Objective.of(
        () -> IntStream.range(0, choices).mapToDouble(gain).toArray(), take, () -> false);
  }
}
