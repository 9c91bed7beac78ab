package org.fieldplan.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;

/**
 * Fits the sill, L and noise by maximum likelihood, from several starts, for each covariance given.
 */
public final class Fitter {
  private static final int FEWEST = 6;
  static final int ENOUGH = 50;
  private static final int MOST = 1_000;

  /** The starts are sought on at most this many readings, and only the best climbs on all. */
  private static final int MOST_SCANNED = 400;

  private static final int STARTS = 4;

  /** Half the 95% point of χ² with two degrees of freedom. */
  private static final double PATTERN_EVIDENCE = 3.0;

  private final Lab lab;
  private final double shortest;
  private final double longest;
  private final List<String> warnings = new ArrayList<>();

  private record Entry(Covariance covariance, Likelihood likelihood, Likelihood.Peak peak) {}

  private Fitter(Lab given) {
    check(given);
    List<Reading> distinct = given.readings().stream().distinct().toList();
    if (distinct.size() < given.readings().size()) {
      warnings.add(
          "Results that repeat both a place and its value count once in the fit, or they would suggest that there is no noise: "
              + (given.readings().size() - distinct.size())
              + ".");
    }
    if (distinct.size() > MOST) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The fit was thinned to %,d of the %,d results.",
              MOST,
              distinct.size()));
    }
    lab = given.withReadings(Reading.thinned(distinct, MOST));
    Box box = Box.around(Reading.places(lab.readings()));
    double across = Math.hypot(box.width(), box.height());
    shortest = Math.max(1e-3, across / lab.readings().size() / 2);
    longest = Math.min(Limits.METRES, 3 * across);
  }

  /** Refuses results that no model can be fitted to. */
  public static void check(Lab lab) {
    List<Point> places = Reading.places(lab.readings()).stream().distinct().toList();
    InputException.require(
        places.size() >= FEWEST,
        "There are too few results to fit a model: "
            + lab.readings().size()
            + ", at "
            + places.size()
            + " places. It takes at least "
            + FEWEST
            + " places, and "
            + ENOUGH
            + " or more for a sound fit.");
    DoubleSummaryStatistics values = Arrays.stream(lab.values()).summaryStatistics();
    InputException.require(
        values.getMax() - values.getMin() > 1e-12 * Math.max(1, Math.abs(values.getMax())),
        "The values are constant: all are "
            + Figures.plain(lab.readings().get(0).value())
            + ", so there is no variation to fit.");
    Box box = Box.around(places);
    InputException.require(
        box.width() + box.height() > 0.01,
        "The results all lie within a centimetre. Their coordinates must be in metres, or name their system.");
  }

  /**
   * The fit with the highest likelihood. It has an unknown mean, and is alike in all directions.
   */
  public static Fit fit(Lab lab, List<Covariance> covariances, Progress progress) {
    return new Fitter(lab).best(covariances, progress.stage("Fitting", 0, 1));
  }

  private Fit best(List<Covariance> covariances, Progress progress) {
    Entry[] entries = new Entry[covariances.size()];
    AtomicInteger done = new AtomicInteger();
    // The spherical family is last and slowest, so it starts first.
    Parallel.forEach(
        entries.length,
        Double.MAX_VALUE,
        i -> {
          entries[i] = climb(covariances.get(entries.length - 1 - i), progress);
          progress.report(0.8 * done.incrementAndGet() / entries.length);
        });
    Entry best =
        Collections.max(List.of(entries), Comparator.comparingDouble(entry -> entry.peak.value()));
    Likelihood.Peak peak = best.peak;
    double[] range = new double[2];
    Parallel.forEach(
        2, Double.MAX_VALUE, i -> range[i] = best.likelihood.plausibleLength(peak, 2 * i - 1));
    int rows = lab.readings().size();
    if (rows < ENOUGH) {
      warnings.add(
          "With only "
              + rows
              + " results the fit is unsure. "
              + ENOUGH
              + " or more make it sound.");
    }
    if (peak.value() - best.likelihood.ofPureNoise() < PATTERN_EVIDENCE) {
      warnings.add(
          "The results show no spatial pattern: near samples are no more alike than far ones. The soil may change over shorter distances than they are apart; close pairs would tell.");
    } else if (range[1] > 0.99 * longest) {
      warnings.add(
          "The results set no upper limit on L: the soil may follow a trend across the whole field.");
    }
    if (lab.wantsLog()) {
      warnings.add(
          "The values are skewed, with a few very high ones. A log transform should suit them better.");
    }
    Model model =
        new Model(
            best.covariance,
            peak.sill(),
            Math.exp(peak.logLength()),
            peak.sill() * Math.exp(peak.logShare()),
            Mean.UNKNOWN,
            0,
            1,
            true);
    return new Fit(
        model, peak.mean(), peak.value(), rows, range[0], range[1], List.copyOf(warnings));
  }

  private Entry climb(Covariance covariance, Progress progress) {
    Likelihood all = new Likelihood(covariance, lab, shortest, longest, progress);
    boolean many = lab.readings().size() > MOST_SCANNED;
    Likelihood few =
        many
            ? new Likelihood(
                covariance,
                lab.withReadings(Reading.thinned(lab.readings(), MOST_SCANNED)),
                shortest,
                longest,
                progress)
            : all;
    Likelihood.Peak peak =
        few.scan().stream()
            .limit(STARTS)
            .map(start -> few.climb(start, 25))
            .max(Comparator.comparingDouble(Likelihood.Peak::value))
            .orElseThrow();
    return new Entry(covariance, all, all.climb(peak, many ? 22 : 60));
  }
}
