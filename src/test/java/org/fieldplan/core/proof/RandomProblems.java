package org.fieldplan.core.proof;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.SlowKriging;
import org.fieldplan.SlowLayers;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.select.Goal;

/** Seeded projects on a square of 110 m, which mix all that a bound must allow for. */
final class RandomProblems {
  private static final Area WEST =
      Area.of(
          List.of(new Point(-1, -1), new Point(50, -1), new Point(50, 111), new Point(-1, 111)));

  private RandomProblems() {}

  /**
   * With no candidates, samples may go anywhere. Several outputs get fewer candidates and stops.
   */
  static Project of(long seed, Goal goal, int pointCount, int candidateCount, int stops) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Suite suite = suite(random);
    List<Point> points = Fixtures.scatter(pointCount, 100, random.nextLong());
    // Close pairs make clusters, and a candidate on a point has a part of the variance to itself.
    List<Point> candidates =
        candidateCount == 0
            ? List.of()
            : SlowKriging.plus(
                Fixtures.scatter(
                    Math.max(1, candidateCount / suite.size() - 2), 100, random.nextLong()),
                List.of(points.get(0), points.get(0).plus(2, 1)));
    List<PriorityZone> zones =
        List.of(
            new PriorityZone(WEST, 4),
            new PriorityZone(WEST, 0.3),
            new PriorityZone(WEST, 1, 0, 2),
            new PriorityZone(WEST, 2, 0, 1.5));
    int zone = random.nextInt(8);
    double wave = 5 + 20 * random.nextDouble();
    Site site =
        Fixtures.square(110)
            .withPoints(points)
            .withCandidates(candidates)
            .withZones(zone < zones.size() ? List.of(zones.get(zone)) : List.of())
            .withLayers(
                random.nextInt(4) == 0
                    ? List.of(
                        SlowLayers.layer(
                            "Waves", 110, place -> Math.sin(place.x() / wave) + place.y() / 50))
                    : List.of());
    int cores = random.nextInt(6) == 0 ? 4 : 1;
    double corePrice = random.nextInt(4) == 0 ? 0.25 : 0;
    Project project =
        Project.blank()
            .withSite(site)
            .withSuite(suite)
            .withSampling(old -> old.withCores(cores).withCorePrice(corePrice))
            .withBudgetFor(
                Math.max(2, stops - random.nextInt(2) - (suite.size() > 1 ? stops / 3 : 0)));
    return project.withRequest(
        project
            .request()
            .withGoal(goal)
            .withSpacing(random.nextInt(5) == 0 ? pick(random, 1, 15) : 0));
  }

  private static Suite suite(Random random) {
    boolean averaged = random.nextInt(5) == 0;
    Suite three =
        SlowCokriging.suite(
                Covariance.values()[random.nextInt(Covariance.values().length)],
                averaged || random.nextBoolean() ? Mean.UNKNOWN : Mean.KNOWN)
            .withStopPrice(pick(random, 0, 2));
    Suite suite = random.nextBoolean() ? three.without(2) : three.without(2).without(1);
    double noise = pick(random, 0, 0.001, 0.02, 0.1, 0.4, 3);
    double stretch = pick(random, 0.4, 1, 2, 4);
    double weight = pick(random, 0, 0, 1, 3);
    double helperPrice = pick(random, 2, 3.5);
    int cap = random.nextInt(5) == 0 ? 2 : suite.get(0).cap();
    return suite.withEach(
        i -> {
          Analysis old = suite.get(i);
          Model model =
              old.model()
                  .withNoise(noise * old.model().sill())
                  .withLengthScale(stretch * old.model().lengthScale())
                  .withAveraged(averaged);
          Analysis each =
              old.withModel(model)
                  .withExisting(
                      Fixtures.scatter((int) pick(random, 0, 0, 1, 3, 9), 100, random.nextLong()));
          return i == 0
              ? each
              : each.withWeight(weight)
                  .withCap(cap)
                  .withOutput(new Output(old.name(), "", helperPrice));
        });
  }

  private static double pick(Random random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
