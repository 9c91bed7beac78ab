package org.fieldplan.core.engine.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Stops;
import org.fieldplan.core.engine.loss.PowerMean;
import org.fieldplan.core.engine.loss.SmoothLoss;
import org.fieldplan.core.engine.loss.VarianceGradient;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Vectors;

/**
 * Moves all free samples together by projected L-BFGS (Nocedal and Wright, algorithm 7.4). Each
 * trial step is brought back inside the constraints, and the slope loses the part that presses
 * against them, so a sample slides along an edge.
 */
final class Descent {
  private static final int MEMORY = 12;
  private static final int PATIENCE = 4;

  private final DesignProblem problem;
  private final SmoothLoss gradient;
  private final IntFunction<Region> grounds;
  private final Effort effort;

  /** No sample moves further in one step than a part of the usual gap between samples. */
  private final double stride;

  private final double firstStep;

  /** A layout and the logarithm of its criterion. */
  record Result(List<Point> places, double value) {}

  private record Position(List<Point> places, double value, double[] slopes) {}

  private record Curvature(double[] step, double[] change, double product) {}

  /** For a problem's plain loss. */
  Descent(
      DesignProblem problem,
      Stops stops,
      PowerMean criterion,
      List<Point> typical,
      int count,
      Effort effort) {
    this(
        problem,
        new VarianceGradient(problem, stops, criterion, typical, effort.inner()),
        criterion.power(),
        sample -> problem.ground().region(),
        count,
        effort);
  }

  /**
   * Each of about {@code count} stops stays on its own ground. The first step is shorter for a
   * criterion of a higher power.
   */
  Descent(
      DesignProblem problem,
      SmoothLoss gradient,
      int power,
      IntFunction<Region> grounds,
      int count,
      Effort effort) {
    this.problem = problem;
    this.gradient = gradient;
    this.grounds = grounds;
    this.effort = effort;
    stride = Math.min(problem.process().metric().meanLengthScale(), 0.5 * problem.gap(count));
    firstStep = 0.3 * stride / power;
  }

  /**
   * Descends until a few steps gain less than the tolerance, as a share of the criterion, or the
   * given share of the effort is used. The start must be allowed.
   */
  Result from(
      List<Point> start,
      int mostSteps,
      double tolerance,
      double untilShare,
      Consumer<List<Point>> drafts) {
    Position here = at(start);
    Deque<Curvature> memory = new ArrayDeque<>();
    double[] history = Vectors.filled(PATIENCE, Double.POSITIVE_INFINITY);
    for (int step = 0;
        step < mostSteps
            && effort.share() < untilShare
            && history[step % PATIENCE] - here.value > tolerance;
        step++) {
      history[step % PATIENCE] = here.value;
      Optional<Position> next = search(here, direction(here.slopes, memory));
      if (next.isPresent()) {
        remember(memory, here, next.get());
        here = next.get();
        drafts.accept(here.places);
      } else if (memory.isEmpty()) {
        break;
      } else {
        memory.clear();
      }
    }

    return new Result(here.places, here.value);
  }

  private Position at(List<Point> places) {
    double[] slopes = new double[2 * places.size()];
    double value = gradient.evaluate(places, slopes, effort.inner());
    effort.spend(gradient.work());
    double steepest = largest(slopes);
    if (steepest > 0) {
      double nudge = -0.02 * stride / steepest;
      Optional<List<Point>> nudged = moved(places, slopes, nudge);
      if (nudged.isPresent()) {
        double[] went = difference(nudged.get(), places);
        // A sample that was stopped keeps only the slope that it could follow.
        Arrays.setAll(
            slopes,
            i ->
                Math.abs(went[i] - nudge * slopes[i]) < 1e-6 * stride
                    ? slopes[i]
                    : went[i] / nudge);
      }
    }
    return new Position(places, value, slopes);
  }

  private Optional<Position> search(Position here, double[] direction) {
    double longest = largest(direction);
    if (!(longest > 1e-7 * stride)) {
      return Optional.empty();
    }
    double length = Math.min(1, stride / longest);
    for (int attempt = 0; attempt < 8; attempt++, length /= 4) {
      Optional<Position> trial = moved(here.places, direction, length).map(this::at);
      if (trial.isPresent() && trial.get().value < here.value) {
        return trial;
      }
    }
    return Optional.empty();
  }

  private double[] direction(double[] slopes, Deque<Curvature> memory) {
    double[] direction = slopes.clone();
    Vectors.scale(direction, -1);
    if (memory.isEmpty()) {
      Vectors.scale(direction, firstStep / Math.max(largest(slopes), 1e-200));
      return direction;
    }
    List<Curvature> newestFirst = List.copyOf(memory);
    double[] shares = new double[memory.size()];
    for (int i = 0; i < shares.length; i++) {
      Curvature each = newestFirst.get(i);
      shares[i] = Vectors.dot(each.step, direction) / each.product;
      Vectors.add(direction, -shares[i], each.change);
    }
    Curvature newest = newestFirst.get(0);
    Vectors.scale(direction, newest.product / Vectors.dot(newest.change, newest.change));
    for (int i = shares.length - 1; i >= 0; i--) {
      Curvature each = newestFirst.get(i);
      Vectors.add(
          direction, shares[i] - Vectors.dot(each.change, direction) / each.product, each.step);
    }
    return direction;
  }

  private static void remember(Deque<Curvature> memory, Position from, Position to) {
    double[] step = difference(to.places, from.places);
    double[] change = to.slopes.clone();
    Vectors.add(change, -1, from.slopes);
    double product = Vectors.dot(step, change);
    if (product
        > 1e-100 + 1e-8 * Math.sqrt(Vectors.dot(step, step) * Vectors.dot(change, change))) {
      memory.addFirst(new Curvature(step, change, product));
      if (memory.size() > MEMORY) {
        memory.removeLast();
      }
    }
  }

  private Optional<List<Point>> moved(List<Point> places, double[] direction, double length) {
    return Confinement.of(
        problem,
        grounds,
        IntStream.range(0, places.size())
            .mapToObj(
                i -> places.get(i).plus(length * direction[2 * i], length * direction[2 * i + 1]))
            .toList(),
        effort.inner());
  }

  private static double[] difference(List<Point> to, List<Point> from) {
    double[] difference = new double[2 * to.size()];
    for (int i = 0; i < to.size(); i++) {
      difference[2 * i] = to.get(i).x() - from.get(i).x();
      difference[2 * i + 1] = to.get(i).y() - from.get(i).y();
    }
    return difference;
  }

  private static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).max().orElse(0);
  }
}
