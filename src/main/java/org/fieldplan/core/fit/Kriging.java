package org.fieldplan.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Model;
import org.hipparchus.special.Erf;

/**
 * What the lab results say about any place. On the model's scale the true value there is normal;
 * after a log transform it is lognormal, and is reported by that distribution's mean and variance.
 */
public final class Kriging {
  private final Kernel kernel;
  private final Model model;
  private final double[] values;
  private final boolean knownMeans;
  private final Lab lab;
  private final Posterior posterior;

  /** What can be mapped. */
  public enum Quantity {
    VALUE,
    ERROR,
    CHANCE
  }

  /**
   * The normal distribution at one place, on the model's scale.
   *
   * @param floored whether the quantity cannot be negative, so that what the distribution puts
   *     below zero stands for zero
   */
  public record Estimate(double mean, double variance, boolean log, @Internal boolean floored) {
    @Internal
    public Estimate {}

    public Estimate(double mean, double variance, boolean log) {
      this(mean, variance, log, false);
    }

    /** In the user's unit. */
    public double value() {
      return log ? Math.exp(mean + variance / 2) : floored ? Math.max(0, mean) : mean;
    }

    /** In the user's unit, squared. */
    public double valueVariance() {
      return log ? Math.expm1(variance) * Math.exp(2 * mean + variance) : variance;
    }

    /** The probability, from 0 to 1, that the true value is on the threshold's side. */
    public double chance(Threshold threshold) {
      if (floored && threshold.value() < (threshold.above() ? 0 : Double.MIN_VALUE)) {
        return threshold.above() ? 1 : 0;
      }
      double limit = log ? Math.log(Math.max(0, threshold.value())) : threshold.value();
      return Erf.erfc(
              (threshold.above() ? limit - mean : mean - limit)
                  / Math.sqrt(2 * variance + Double.MIN_NORMAL))
          / 2;
    }
  }

  public Kriging(Model model, Lab lab, Progress progress) {
    this(Kernel.of(model), List.of(model), List.of(lab), progress);
  }

  /** For the output that the joint kernel faces, from the results of all. */
  public Kriging(Kernel kernel, List<Model> models, List<Lab> labs, Progress progress) {
    this.kernel = kernel;
    model = models.get(kernel.output());
    lab = labs.get(kernel.output());
    InputException.require(!lab.readings().isEmpty(), "There are no lab results to map.");
    knownMeans =
        !kernel.unknownMean()
            && labs.stream()
                .allMatch(each -> each.readings().isEmpty() || each.knownMean() != null);
    List<Measurement> spots = new ArrayList<>();
    DoubleStream.Builder standardised = DoubleStream.builder();
    for (int i = 0; i < labs.size(); i++) {
      spots.addAll(Measurement.at(Reading.places(labs.get(i).readings()), i));
      double centre = centre(labs.get(i));
      for (double value : labs.get(i).values()) {
        standardised.add((value - centre) / Math.sqrt(models.get(i).sill()));
      }
    }
    values = standardised.build().toArray();
    posterior = new Posterior(GaussianProcess.of(kernel), spots, progress);
  }

  private double centre(Lab of) {
    Double mean = of.knownMean();
    return knownMeans && mean != null ? mean : of.average();
  }

  public List<Estimate> at(List<Point> places, Progress progress) {
    return at(new Tiles(posterior.process(), places, kernel.output()), progress);
  }

  private List<Estimate> at(Tiles places, Progress progress) {
    double centre = centre(lab);
    boolean floored = lab.readings().stream().allMatch(reading -> reading.value() >= 0);
    Posterior.Estimates found = posterior.at(places, values, knownMeans, progress);
    return IntStream.range(0, found.means().length)
        .mapToObj(
            j ->
                new Estimate(
                    centre + Math.sqrt(model.sill()) * found.means()[j],
                    model.sill() * found.variances()[j],
                    lab.log(),
                    floored))
        .toList();
  }

  /**
   * One quantity over a box, in the user's unit. The chance is zero while there is no threshold.
   */
  public Surface surface(Quantity quantity, Box box, int cells, Progress progress) {
    Threshold threshold = lab.threshold();
    return Surface.over(
        posterior.process(),
        kernel.output(),
        values.length,
        box,
        cells,
        tiles ->
            at(tiles, progress).stream()
                .mapToDouble(
                    estimate ->
                        switch (quantity) {
                          case VALUE -> estimate.value();
                          case ERROR -> Math.sqrt(estimate.valueVariance());
                          case CHANCE -> threshold == null ? 0 : estimate.chance(threshold);
                        })
                .toArray());
  }
}
