package org.fieldplan.core.engine.search;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;

/**
 * Picks the cores whose mean is nearest to the mean of some ground: it lowers the variance of the
 * difference between the two. Cores are added greedily, as in kernel herding (Chen, Welling and
 * Smola, 2010), and then exchanged one at a time until none gains.
 */
public final class Herding {
  private static final int MOST_PASSES = 12;

  private final List<Point> pool;
  private final double spacing;
  private final double[][] among;

  /** Each place's covariance with the ground's mean. */
  private final double[] typical;

  /** Each place's covariances with the chosen ones, summed. */
  private final double[] overlap;

  /** How many chosen places rule each one out. */
  private final int[] barred;

  private final List<Integer> chosen = new ArrayList<>();

  private Herding(
      List<GaussianProcess> models, List<Point> pool, PredictionPoints ground, double spacing) {
    this.pool = pool;
    this.spacing = spacing;
    among = new double[pool.size()][pool.size()];
    typical = new double[pool.size()];
    overlap = new double[pool.size()];
    barred = new int[pool.size()];
    double[] weights = ground.weights();
    for (GaussianProcess model : models) {
      Batch offered = model.at(pool, 0, 0);
      Batch all = model.at(ground.places(), 0, model.prior().lift(ground.cell()));
      for (int i = 0; i < among.length; i++) {
        Vectors.add(among[i], 1, offered.covariances(i, offered));
        typical[i] += Vectors.dot(weights, offered.covariances(i, all));
      }
    }
  }

  /**
   * At most so many places of a pool, at least some metres apart. The variance is summed over the
   * models, each of one output.
   */
  public static List<Point> of(
      List<GaussianProcess> models,
      List<Point> pool,
      PredictionPoints ground,
      int count,
      double spacing,
      Progress progress) {
    Herding herding = new Herding(models, pool, ground, spacing);
    for (int best = herding.best(1, -1);
        best >= 0 && herding.chosen.size() < count;
        best = herding.best(herding.chosen.size() + 1, -1)) {
      herding.chosen.add(best);
      herding.count(best, 1);
    }
    boolean moved = true;
    for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
      progress.check();
      moved = herding.exchange();
    }
    return herding.chosen.stream().map(pool::get).toList();
  }

  private boolean exchange() {
    boolean moved = false;
    for (int i = 0; i < chosen.size(); i++) {
      int old = chosen.get(i);
      count(old, -1);
      chosen.set(i, best(chosen.size(), old));
      count(chosen.get(i), 1);
      moved |= chosen.get(i) != old;
    }
    return moved;
  }

  /**
   * The best place to complete a bag of some size. The one given wins a tie; −1 stands for none.
   */
  private int best(int size, int given) {
    int best = given;
    double least = given < 0 ? Double.POSITIVE_INFINITY : loss(given, size) - 1e-12;
    for (int i = 0; i < typical.length; i++) {
      if (barred[i] == 0 && loss(i, size) < least) {
        least = loss(i, size);
        best = i;
      }
    }
    return best;
  }

  private double loss(int place, int size) {
    return among[place][place] + 2 * overlap[place] - 2 * size * typical[place];
  }

  private void count(int place, int sign) {
    Vectors.add(overlap, sign, among[place]);
    for (int i = 0; i < barred.length; i++) {
      barred[i] += i == place || pool.get(i).distance(pool.get(place)) < spacing ? sign : 0;
    }
  }
}
