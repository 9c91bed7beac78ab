package org.fieldplan.core.composite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.math.Vectors;

/** Where one bag's cores may go, and which of them would gain by going there. */
final class CoreRoom {
  /** How many places of the pool are looked at in one step. */
  static final int OFFERED = 32;

  private final List<Point> pool;
  private final Optional<PredictionPoints> ground;
  private final double spacing;

  /** One core of a bag goes to a place, which lowers the loss by about the gain. */
  record Move(int bag, int core, Point place, double gain) {}

  /**
   * A loss that is quadratic in a bag of some cores, at those cores and then at other places.
   *
   * @param towards as {@link Exposure.Pull#towards}
   * @param among the places' covariances, times the stiffness
   */
  record Bowl(int cores, double[] towards, double[][] among) {
    Bowl(int cores, int places) {
      this(cores, new double[places], new double[places][places]);
    }

    void add(double factor, double[] pull, double stiffness, Batch places) {
      Vectors.add(towards, factor, pull);
      for (int i = 0; i < among.length; i++) {
        Vectors.add(among[i], factor * stiffness, places.covariances(i, places));
      }
    }

    double gain(int from, int to) {
      double apart = among[from][from] + among[to][to] - 2 * among[from][to];
      return (2 * (towards[to] - towards[from]) - apart / cores) / cores;
    }

    void move(int from, int to) {
      Vectors.add(towards, 1.0 / cores, among[from]);
      Vectors.add(towards, -1.0 / cores, among[to]);
    }
  }

  /**
   * The ground is what the bag stands for, which a ring has none of. Cores keep the spacing, in
   * metres.
   */
  CoreRoom(List<Point> pool, Optional<PredictionPoints> ground, double spacing) {
    this.pool = pool;
    this.ground = ground;
    this.spacing = spacing;
  }

  double spacing() {
    return spacing;
  }

  /** The cores, and then some places that are clear of all the others' cores. */
  List<Point> offer(List<Point> cores, List<Point> others, SplittableRandom random) {
    List<Point> drawn =
        pool.size() <= OFFERED
            ? pool
            : random.ints(0, pool.size()).distinct().limit(OFFERED).mapToObj(pool::get).toList();
    return Stream.concat(cores.stream(), CorePlacer.clear(drawn, others, spacing).stream())
        .toList();
  }

  /** The variance of a bag's result as an estimate of its ground's mean. */
  double error(GaussianProcess process, Measurement bag) {
    Batch own = process.batch(List.of(bag));
    Batch all = whole(process, bag.output());
    double[] weights = ground.orElseThrow().weights();
    double variance = own.measured()[0][0] - 2 * Vectors.dot(weights, own.covariances(0, all));
    for (int j = 0; j < weights.length; j++) {
      variance += weights[j] * Vectors.dot(weights, all.covariances(j, all));
    }
    return variance;
  }

  /** How {@link #error} changes, at the places of an {@link #offer}. */
  Bowl errors(GaussianProcess process, int output, int cores, List<Point> places) {
    Batch offered = process.at(places, output, 0);
    Batch all = whole(process, output);
    double[] weights = ground.orElseThrow().weights();
    Bowl bowl = new Bowl(cores, places.size());
    bowl.add(
        1,
        IntStream.range(0, places.size())
            .mapToDouble(x -> Vectors.dot(weights, offered.covariances(x, all)))
            .toArray(),
        1,
        offered);
    for (int core = 0; core < cores; core++) {
      Vectors.add(bowl.towards, -1.0 / cores, bowl.among[core]);
    }
    return bowl;
  }

  private Batch whole(GaussianProcess process, int output) {
    return process.at(ground.orElseThrow().places(), output, 0);
  }

  /**
   * Moves that gain, one after the other, none with a larger gain than the one before.
   *
   * @param errors what the bag's own {@link #error} does, which may rise by the slack
   */
  List<Move> moves(int bag, List<Point> places, Bowl loss, Bowl errors, double slack) {
    List<Move> moves = new ArrayList<>();
    boolean[] moved = new boolean[places.size()];
    double left = slack;
    double last = Double.POSITIVE_INFINITY;
    while (true) {
      int[] best = best(places, moved, loss, errors, left);
      if (best.length == 0) {
        return moves;
      }
      last = Math.min(last, loss.gain(best[0], best[1]));
      left += errors.gain(best[0], best[1]);
      moves.add(new Move(bag, best[0], places.get(best[1]), last));
      loss.move(best[0], best[1]);
      errors.move(best[0], best[1]);
      moved[best[0]] = true;
      moved[best[1]] = true;
    }
  }

  /** The indices of a core and of its new place; none if nothing gains. */
  private int[] best(List<Point> places, boolean[] moved, Bowl loss, Bowl errors, double slack) {
    int[] best = {};
    double most = 1e-12;
    for (int to = loss.cores; to < moved.length; to++) {
      for (int from = 0; !moved[to] && from < loss.cores; from++) {
        if (!moved[from]
            && loss.gain(from, to) > most
            && errors.gain(from, to) >= -slack
            && fits(places, moved, loss.cores, from, to)) {
          most = loss.gain(from, to);
          best = new int[] {from, to};
        }
      }
    }
    return best;
  }

  private boolean fits(List<Point> places, boolean[] moved, int cores, int from, int to) {
    for (int i = 0; i < moved.length; i++) {
      if (i != from
          && (i < cores || moved[i])
          && places.get(i).distance(places.get(to)) < spacing) {
        return false;
      }
    }
    return true;
  }
}
