package org.fieldplan.core.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Covariance;

/**
 * Fits the sill, L and noise by maximum likelihood, from several starts, for each covariance given.
 */
public final class Fitter {
  private static final int FEWEST = 6;

  /** A farm's zones are often this few. With fewer, the results do not bound their own variance. */
  private static final int FEWEST_BAGS = 4;

  private Fitter() {}

  /** Whether a model can be fitted to some results. */
  @Internal
  public static boolean accepts(Lab lab) {
    try {
      check(lab);
      return true;
    } catch (InputException refused) {
      return false;
    }
  }

  /** Refuses results that no model can be fitted to. */
  public static void check(Lab lab) {
    List<Point> places = Reading.places(lab.readings()).stream().distinct().toList();
    InputException.require(
        places.size()
            >= (lab.readings().stream()
                    .allMatch(each -> each.bag().spread() && each.bag().count() > 1)
                ? FEWEST_BAGS
                : FEWEST),
        "There are too few results to fit a model: "
            + lab.readings().size()
            + ", at "
            + places.size()
            + " places. It takes at least "
            + FEWEST
            + " places, and "
            + MaximumLikelihood.ENOUGH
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
    check(lab);
    return new MaximumLikelihood(List.of(lab), covariances, false, progress).alone();
  }
}
