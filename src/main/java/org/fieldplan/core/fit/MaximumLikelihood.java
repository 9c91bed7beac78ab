package org.fieldplan.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.model.Correlations;
import org.fieldplan.core.model.Covariance;

/**
 * The likeliest model of one output or of several, which need not have been measured at the same
 * places. It has unknown means, and is alike in all directions.
 */
final class MaximumLikelihood {
  static final int ENOUGH = 50;
  private static final int MOST_EACH = 1_000;
  private static final int MOST = 1_500;

  /** Starts are sought on at most this many results, and only the best climb on all. */
  private static final int MOST_SCANNED = 400;

  private static final int STARTS = 3;

  /** Half the 95% point of χ² with two degrees of freedom. */
  private static final double PATTERN_EVIDENCE = 3.0;

  private final List<Lab> labs;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();
  private final int rows;
  private final Climbed best;

  private record Start(Likelihood likelihood, double[] parameters, double value) {}

  private record Climbed(Likelihood likelihood, Likelihood.Peak peak) {}

  /** Each lab must pass {@link Fitter#check}. */
  MaximumLikelihood(
      List<Lab> labs, List<Covariance> covariances, boolean oneLatent, Progress whole) {
    this.labs = labs;
    progress = whole.stage("Fitting", 0, 1);
    List<List<Reading>> distinct = labs.stream().map(MaximumLikelihood::standardised).toList();
    List<List<Reading>> all =
        Reading.thinnedTogether(distinct, Math.min(MOST, MOST_EACH * labs.size()));
    List<List<Reading>> few = Reading.thinnedTogether(all, MOST_SCANNED);
    rows = count(all);
    warn(count(labs.stream().map(Lab::readings).toList()), count(distinct), all);
    List<Start> starts = finalists(scan(covariances, few, all, oneLatent));
    Climbed[] finalists = new Climbed[starts.size()];
    Parallel.forEach(
        finalists.length,
        Double.MAX_VALUE,
        i -> {
          Likelihood likelihood = starts.get(i).likelihood;
          finalists[i] =
              new Climbed(
                  likelihood,
                  new Scoring(likelihood, progress).climb(starts.get(i).parameters, 2e-6 * rows));
          progress.report(0.85);
        });
    best =
        Collections.max(List.of(finalists), Comparator.comparingDouble(each -> each.peak.value()));
  }

  /** Climbs from each family's starts on few results, and tries what it finds on all. */
  private Start[] scan(
      List<Covariance> covariances,
      List<List<Reading>> few,
      List<List<Reading>> all,
      boolean oneLatent) {
    Start[] starts = new Start[covariances.size() * STARTS];
    Parallel.forEach(
        covariances.size(),
        Double.MAX_VALUE,
        family -> {
          Likelihood likelihood = new Likelihood(covariances.get(family), few, oneLatent, progress);
          List<double[]> found = new Scoring(likelihood, progress).starts(STARTS);
          for (int i = 0; i < STARTS; i++) {
            starts[family * STARTS + i] = new Start(likelihood, found.get(i), 0);
          }
        });
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        starts.length,
        Double.MAX_VALUE,
        i -> {
          double[] found =
              new Scoring(starts[i].likelihood, progress)
                  .climb(starts[i].parameters, 0.005 * starts[i].parameters.length)
                  .parameters();
          Likelihood whole =
              new Likelihood(starts[i].likelihood.covariance(), all, oneLatent, progress);
          double[] parameters = count(few) < rows ? whole.withNoise(found) : found;
          starts[i] = new Start(whole, parameters, whole.at(parameters).value());
          progress.report(0.6 * done.incrementAndGet() / starts.length);
        });
    return starts;
  }

  /** The best start, and the best that is on another peak. */
  private static List<Start> finalists(Start[] starts) {
    List<Start> sorted =
        Arrays.stream(starts).sorted(Comparator.comparingDouble(start -> -start.value)).toList();
    Start leader = sorted.get(0);
    int length = leader.likelihood.length();
    Stream<Start> others =
        sorted.stream()
            .filter(
                start ->
                    start.likelihood.covariance() != leader.likelihood.covariance()
                        || Math.abs(start.parameters[length] - leader.parameters[length]) > 0.1);
    return Stream.concat(Stream.of(leader), others.limit(1)).toList();
  }

  private static int count(List<List<Reading>> results) {
    return results.stream().mapToInt(List::size).sum();
  }

  private void warn(int given, int distinct, List<List<Reading>> used) {
    if (distinct < given) {
      warnings.add(
          "Results that repeat both a place and its value count once in the fit, or they would suggest that there is no noise: "
              + (given - distinct)
              + ".");
    }
    if (rows < distinct) {
      warnings.add(
          String.format(
              Locale.ROOT, "The fit was thinned to %,d of the %,d results.", rows, distinct));
    }
    int fewest = used.stream().mapToInt(List::size).min().orElseThrow();
    if (fewest < ENOUGH) {
      warnings.add(
          "With only "
              + fewest
              + " results"
              + (fewest < rows ? " of one output" : "")
              + " the fit is unsure. "
              + ENOUGH
              + " or more make it sound.");
    }
  }

  private static List<Reading> standardised(Lab lab) {
    double[] values = lab.values();
    double average = lab.average();
    double deviation = deviation(lab);
    return IntStream.range(0, values.length)
        .mapToObj(i -> lab.readings().get(i).withValue((values[i] - average) / deviation))
        .distinct()
        .toList();
  }

  private static double deviation(Lab lab) {
    double average = lab.average();
    return Math.sqrt(
        Arrays.stream(lab.values())
            .map(value -> Math.pow(value - average, 2))
            .average()
            .orElseThrow());
  }

  JointFit joint() {
    Likelihood.Peak peak = best.peak;
    return new JointFit(
        best.likelihood.models(
            peak.parameters(), i -> peak.scale() * Math.pow(deviation(labs.get(i)), 2)),
        IntStream.range(0, labs.size())
            .mapToObj(i -> labs.get(i).average() + deviation(labs.get(i)) * peak.means()[i])
            .toList(),
        Correlations.nearest(best.likelihood.correlations(peak.parameters())),
        peak.value(),
        rows,
        List.copyOf(warnings));
  }

  /** The fuller account that one output gets. The range for L takes a dozen more fits. */
  Fit alone() {
    double[] range = new double[2];
    Parallel.forEach(
        2,
        Double.MAX_VALUE,
        i ->
            range[i] =
                new Scoring(best.likelihood, progress).plausibleLength(best.peak, 2 * i - 1));
    List<String> all = new ArrayList<>(warnings);
    if (best.peak.value() - best.likelihood.ofPureNoise() < PATTERN_EVIDENCE) {
      all.add(
          "The results show no spatial pattern: near samples are no more alike than far ones. The soil may change over shorter distances than they are apart; close pairs would tell.");
    } else if (range[1] > 0.99 * Math.exp(best.likelihood.bound(best.likelihood.length(), 1))) {
      all.add(
          "The results set no upper limit on L: the soil may follow a trend across the whole field.");
    }
    if (labs.get(0).wantsLog()) {
      all.add(
          "The values are skewed, with a few very high ones. A log transform should suit them better.");
    }
    JointFit joint = joint();
    return new Fit(
        joint.models().get(0),
        joint.means().get(0),
        joint.logLikelihood() - rows * Math.log(deviation(labs.get(0))),
        rows,
        Math.max(1e-3, range[0]),
        Math.min(Limits.METRES, range[1]),
        List.copyOf(all));
  }
}
