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
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.model.Correlations;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;

/**
 * Fits the joint model of several outputs by maximum likelihood. They need not have been measured
 * at the same places.
 */
public final class JointFitter {
  private static final int MOST = 1_500;

  /** Starts are tried on this many results, and only the best climb on all. */
  private static final int MOST_SCANNED = 400;

  private static final int FINALISTS = 2;

  private JointFitter() {}

  private record Entry(Covariance covariance, double[] parameters, double value) {}

  /**
   * The likeliest fit among the covariances. Each lab must pass {@link Fitter#check}.
   *
   * @param oneLatent whether every r is 1 or −1, as in Zhang et al.
   */
  public static JointFit fit(
      List<Lab> labs, List<Covariance> covariances, boolean oneLatent, Progress whole) {
    Progress progress = whole.stage("Fitting", 0, 1);
    int latents = oneLatent ? 1 : labs.size();
    List<List<Reading>> distinct = labs.stream().map(JointFitter::standardised).toList();
    List<List<Reading>> all = Reading.thinnedTogether(distinct, MOST);
    List<List<Reading>> few = Reading.thinnedTogether(all, MOST_SCANNED);
    double[] shares = {0.015, 0.05, 0.15};
    Entry[] scanned = new Entry[covariances.size() * shares.length];
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        scanned.length,
        Double.MAX_VALUE,
        i -> {
          Covariance covariance = covariances.get(i / shares.length);
          JointLikelihood likelihood = new JointLikelihood(covariance, few, latents, progress);
          double[] found =
              likelihood
                  .climb(
                      likelihood.start(
                          shares[i % shares.length] * (covariance == Covariance.SPHERICAL ? 3 : 1)),
                      20,
                      0.05)
                  .parameters();
          scanned[i] =
              new Entry(
                  covariance,
                  found,
                  new JointLikelihood(covariance, all, latents, progress).at(found).value());
          progress.report(0.4 * done.incrementAndGet() / scanned.length);
        });
    Entry[] finalists = finalists(scanned);
    Parallel.forEach(
        finalists.length,
        Double.MAX_VALUE,
        i -> {
          JointLikelihood.Peak peak =
              new JointLikelihood(finalists[i].covariance, all, latents, progress)
                  .climb(finalists[i].parameters, 25, 0.003);
          finalists[i] = new Entry(finalists[i].covariance, peak.parameters(), peak.value());
          progress.report(0.9);
        });
    Entry best = Collections.max(List.of(finalists), Comparator.comparingDouble(Entry::value));
    JointLikelihood likelihood = new JointLikelihood(best.covariance, all, latents, progress);
    return unstandardised(
        labs, likelihood, likelihood.at(best.parameters), count(all), warnings(distinct, all));
  }

  /** The best starts, of different covariances where there are several. */
  private static Entry[] finalists(Entry[] scanned) {
    List<Entry> sorted =
        Arrays.stream(scanned).sorted(Comparator.comparingDouble(entry -> -entry.value)).toList();
    return Stream.concat(
            Stream.concat(
                Stream.of(sorted.get(0)),
                sorted.stream().filter(entry -> entry.covariance != sorted.get(0).covariance)),
            sorted.stream().skip(1))
        .limit(FINALISTS)
        .toArray(Entry[]::new);
  }

  private static int count(List<List<Reading>> results) {
    return results.stream().mapToInt(List::size).sum();
  }

  private static List<String> warnings(List<List<Reading>> given, List<List<Reading>> used) {
    List<String> warnings = new ArrayList<>();
    if (count(used) < count(given)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The fit was thinned to %,d of the %,d results.",
              count(used),
              count(given)));
    }
    int fewest = used.stream().mapToInt(List::size).min().orElseThrow();
    if (fewest < Fitter.ENOUGH) {
      warnings.add(
          "With only "
              + fewest
              + " results of one output the fit is unsure. "
              + Fitter.ENOUGH
              + " or more of each make it sound.");
    }
    return warnings;
  }

  private static List<Reading> standardised(Lab lab) {
    double[] values = lab.values();
    double average = lab.average();
    double deviation = deviation(lab);
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> new Reading(lab.readings().get(i).place(), (values[i] - average) / deviation))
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

  private static JointFit unstandardised(
      List<Lab> labs,
      JointLikelihood likelihood,
      JointLikelihood.Peak peak,
      int rows,
      List<String> warnings) {
    List<Model> models = new ArrayList<>();
    List<Double> means = new ArrayList<>();
    for (Model model : likelihood.models(peak.parameters())) {
      Lab lab = labs.get(models.size());
      double variance = Math.pow(deviation(lab), 2);
      means.add(lab.average() + deviation(lab) * peak.means()[models.size()]);
      models.add(
          new Model(
              model.covariance(),
              variance * model.sill(),
              model.lengthScale(),
              variance * model.noise(),
              Mean.UNKNOWN,
              0,
              1,
              true));
    }
    return new JointFit(
        models,
        means,
        Correlations.nearest(likelihood.correlations(peak.parameters())),
        peak.value(),
        rows,
        warnings);
  }
}
