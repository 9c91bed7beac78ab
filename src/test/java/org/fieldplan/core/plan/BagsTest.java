package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowKriging;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.ResultSummary;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.FieldMean;
import org.fieldplan.core.fit.Fit;
import org.fieldplan.core.fit.Fitter;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bags of cores, held to kriging that treats every core on its own. */
class BagsTest {
  private static final List<Point> POINTS = Fixtures.scatter(25, 100, 1);
  private static final Model MODEL = Fixtures.model(Covariance.EXPONENTIAL, 30, Mean.UNKNOWN);

  private static Project project(Sampling.Kind kind, int bags, int cores) {
    return Fixtures.project(Fixtures.awkward().withPoints(POINTS), MODEL, Request.of(bags))
        .withSampling(old -> old.withKind(kind).withCores(cores));
  }

  /** The variances by the textbook equations, with each bag a row of weights on all the cores. */
  static double[] slowVariances(
      Model model, List<Sample> bags, double labNoise, List<Point> points) {
    int size = bags.size() + (model.mean() == Mean.UNKNOWN ? 1 : 0);
    ToDoubleBiFunction<List<Point>, List<Point>> between =
        (one, other) ->
            one.stream()
                .flatMapToDouble(
                    a -> other.stream().mapToDouble(b -> SlowKriging.covariance(model, a, b)))
                .average()
                .orElseThrow();
    List<List<Point>> cores = bags.stream().map(each -> each.bag().coresAt(each.place())).toList();
    DMatrixRMaj left = new DMatrixRMaj(size, size);
    for (int i = 0; i < size * size; i++) {
      int row = i / size;
      int column = i % size;
      left.set(
          row,
          column,
          Math.max(row, column) == bags.size()
              ? (row == column ? 0 : 1)
              : between.applyAsDouble(cores.get(row), cores.get(column))
                  + (row == column
                      ? labNoise + (model.noise() - labNoise) / cores.get(row).size()
                      : 0));
    }
    return points.stream()
        .mapToDouble(
            point -> {
              DMatrixRMaj right =
                  new DMatrixRMaj(
                      IntStream.range(0, size)
                          .mapToDouble(
                              i ->
                                  i == bags.size()
                                      ? 1
                                      : between.applyAsDouble(cores.get(i), List.of(point)))
                          .toArray());
              DMatrixRMaj weights = new DMatrixRMaj(size, 1);
              CommonOps_DDRM.solve(left, right, weights);
              return model.sill() - CommonOps_DDRM.dot(right, weights);
            })
        .toArray();
  }

  @Property(seed = "1", tries = 24, shrinking = ShrinkingMode.OFF)
  void everyKindOfBagKeepsToTheGroundAndReportsTheTrueVariances(@ForAll long seed) {
    Random random = new Random(seed);
    Sampling.Kind kind =
        List.of(
                Sampling.Kind.POINTS,
                Sampling.Kind.CELLS,
                Sampling.Kind.SQUARES,
                Sampling.Kind.FIELD)
            .get(random.nextInt(4));
    Model model =
        Fixtures.model(
                Covariance.values()[random.nextInt(5)],
                20 + random.nextInt(30),
                Mean.values()[random.nextInt(2)])
            .withAnisotropy(30, 0.6);
    Project project =
        project(kind, 1, 2 + random.nextInt(7))
            .withModel(model)
            .withSampling(
                old ->
                    old.withLabShare(0.4)
                        .withCorePrice(0.1)
                        .withSeed(random.nextInt(4) == 0 ? Long.valueOf(seed % 1000) : null));
    project =
        project.withRequest(
            Request.of(5 + random.nextInt(8))
                .withMethod(
                    List.of(Method.AUTO, Method.ZIGZAG, Method.COVERAGE, Method.RANDOM)
                        .get(random.nextInt(4))));
    Planner planner = new Planner(project, Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    double[] variances = slowVariances(model, plan.samples(), 0.04, POINTS);
    assertThat(plan.score().meanVariance())
        .isCloseTo(Vectors.sum(variances) / POINTS.size(), within(1e-9));
    assertThat(plan.score().maxVariance()).isCloseTo(Vectors.max(variances), within(1e-9));
    assertThat(plan.cost())
        .isCloseTo(plan.samples().size() * (1 + 0.1 * project.sampling().cores()), within(1e-9))
        .isLessThanOrEqualTo(project.request().budget());
    assertThat(plan.samples().stream().flatMap(each -> each.bag().cores().stream()))
        .hasSize(plan.samples().size() * project.sampling().cores())
        .allMatch(Region.of(project.site().field())::contains);
    assertThat(plan.route().stops())
        .isEqualTo(
            plan.samples().stream()
                .flatMap(each -> each.bag().stopsAt(each.place()).stream())
                .distinct()
                .toList());
    assertThat(Fixtures.plan(plan.kept().project()).samples())
        .as("the plan, once it is held")
        .isEqualTo(plan.samples());
  }

  @Property(seed = "2", tries = 12, shrinking = ShrinkingMode.OFF)
  void noTwoBagsOfTwoCoresBeatTheProvenFloor(@ForAll long seed) {
    List<Point> places = Fixtures.scatter(5, 40, seed);
    Model model =
        Fixtures.model(Covariance.values()[Math.floorMod(seed, 5)], 25, Mean.KNOWN).withNoise(0.6);
    Project project =
        Fixtures.project(Fixtures.square(40).withPoints(places), model, Request.of(2))
            .withSampling(old -> old.withKind(Sampling.Kind.CELLS).withCores(2).withLabShare(0));
    Planner planner = new Planner(project, Progress.NONE);
    double floor =
        planner.prove(planner.plan(Progress.NONE), Progress.NONE).orElseThrow().meanVarianceFloor();
    List<Sample> bags =
        SlowKriging.choices(places, 2)
            .map(cores -> new Sample(cores.get(0), "", 1, false, Composite.over(cores, 0)))
            .toList();
    double best =
        bags.stream()
            .flatMapToDouble(
                one ->
                    bags.stream()
                        .mapToDouble(
                            other ->
                                Vectors.sum(slowVariances(model, List.of(one, other), 0, places))
                                    / 5))
            .min()
            .orElseThrow();
    assertThat(floor).isBetween(0.5 * best, best + 1e-12);
  }

  /** The figures are those of tools/block-kriging.R, with gstat 2.1. */
  @ParameterizedTest
  @CsvSource({"EXPONENTIAL, 6.5268232725, 0.0358292889", "GAUSSIAN, 6.5499302335, 0.0145041869"})
  void theFieldsMeanIsThatOfGstatsBlockKriging(
      Covariance covariance, double value, double variance) {
    List<Point> places =
        Fixtures.points(
            12, 9, 85, 14, 40, 33, 63, 52, 22, 70, 95, 66, 55, 88, 8, 41, 71, 27, 33, 55);
    double[] values = {6.1, 6.9, 5.8, 6.4, 7.2, 6.6, 7.0, 5.9, 6.3, 6.8};
    Kriging kriging =
        new Kriging(
            Fixtures.model(covariance, 30, Mean.UNKNOWN).withSill(0.8),
            Lab.NONE.withReadings(
                IntStream.range(0, 10)
                    .mapToObj(i -> new Reading(places.get(i), values[i]))
                    .toList()),
            Progress.NONE);
    FieldMean same =
        kriging.mean(
            PredictionPoints.of(
                IntStream.range(0, 1_600)
                    .mapToObj(i -> new Point(1.25 + i % 40 * 2.5, 1.25 + i / 40 * 2.5))
                    .toList(),
                List.of()),
            Progress.NONE);
    assertThat(same.value()).isCloseTo(value, within(1e-6));
    assertThat(Math.pow((same.high() - same.value()) / 1.959963984540054, 2))
        .isCloseTo(variance, within(1e-6));
    FieldMean own =
        kriging.mean(
            ResultSummary.cells(Region.of(Fixtures.square(100).field()), Progress.NONE),
            Progress.NONE);
    assertThat(own.high() - own.low()).isCloseTo(same.high() - same.low(), withinPercentage(0.5));
  }

  @Test
  void aStratifiedMeanIsTheTextbooksAndItsIntervalsHold() {
    BiFunction<Integer, Double, Reading> bag =
        (stratum, value) ->
            new Reading(
                new Point(value, stratum),
                value,
                Composite.NONE.in(List.of(), stratum, stratum == 1 ? 0.25 : 0.75));
    FieldMean mean =
        FieldMean.stratified(
                List.of(
                    bag.apply(1, 10.0), bag.apply(1, 16.0), bag.apply(2, 20.0), bag.apply(2, 22.0)))
            .orElseThrow();
    // Each stratum adds 9/16 to the variance, which gives two degrees of freedom.
    assertThat(mean.value()).isEqualTo(19);
    assertThat(mean.high()).isCloseTo(19 + 4.302653 * Math.sqrt(9.0 / 8), within(1e-5));
    assertThat(
            FieldMean.stratified(
                List.of(bag.apply(1, 10.0), bag.apply(2, 20.0), bag.apply(2, 22.0))))
        .isEmpty();

    Project square =
        Fixtures.project(
            Fixtures.square(100).withPoints(POINTS.subList(0, 1)), MODEL, Request.of(12));
    long held =
        LongStream.range(0, 200)
            .mapToObj(
                seed -> Fixtures.plan(square.withSampling(old -> old.withZones(4).withSeed(seed))))
            .map(
                plan ->
                    FieldMean.stratified(
                            plan.samples().stream()
                                .map(
                                    each ->
                                        new Reading(
                                            each.place(),
                                            each.place().x() + each.place().y(),
                                            each.bag()))
                                .toList())
                        .orElseThrow())
            .filter(found -> found.low() < 100 && 100 < found.high())
            .count();
    assertThat(held).isBetween(182L, 198L);
  }

  @Test
  void chosenCoresStandForTheirCellBetterThanAZigzagDoes() {
    Project project = project(Sampling.Kind.FIELD, 1, 12).withSite(Fixtures.awkward());
    ToDoubleFunction<Method> margin =
        method -> {
          Sample bag =
              Fixtures.plan(project.withRequest(project.request().withMethod(method)))
                  .samples()
                  .get(0);
          return new Kriging(
                  MODEL,
                  Lab.NONE.withReadings(List.of(new Reading(bag.place(), 0, bag.bag()))),
                  Progress.NONE)
              .mean(
                  ResultSummary.cells(Region.of(project.site().field()), Progress.NONE),
                  Progress.NONE)
              .high();
        };
    assertThat(margin.applyAsDouble(Method.AUTO))
        .isLessThan(0.95 * margin.applyAsDouble(Method.ZIGZAG));
  }

  @Test
  void safeguardsWorkWithCells() {
    Project cells = project(Sampling.Kind.CELLS, 4, 6);
    double walk = Fixtures.plan(cells).route().metres();
    Project guarded =
        cells.withSafeguards(old -> old.withWalkLimit(0.7 * walk).withUnsure(true).withLost(1));
    Planner planner = new Planner(guarded, Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    assertThat(plan.route().metres()).isBetween(0.45 * walk, 0.7 * walk);
    Stress stress = planner.findings(plan, Optional::empty, Progress.NONE).stress();
    assertThat(stress.regrets()).hasSize(5);
    assertThat(stress.afterLoss().orElseThrow().score().meanVariance())
        .isCloseTo(
            plan.samples().stream()
                .mapToDouble(
                    lost ->
                        Vectors.sum(
                                slowVariances(
                                    MODEL,
                                    plan.samples().stream()
                                        .filter(each -> !each.equals(lost))
                                        .toList(),
                                    0.03,
                                    POINTS))
                            / POINTS.size())
                .max()
                .orElseThrow(),
            within(1e-9));
  }

  @Test
  void aCheapHelperGetsMoreCellsThanTheTarget() {
    Project cells = project(Sampling.Kind.CELLS, 4, 6);
    Project helped =
        cells.withSuite(
            cells
                .suite()
                .plus(Analysis.of(new Output("EC", "", 0.05), MODEL).withWeight(0))
                .withCorrelations(new double[][] {{1, 0.95}, {0.95, 1}}));
    Planner planner = new Planner(helped, Progress.NONE);
    Plan plan = planner.plan(Progress.NONE);
    assertThat(plan.count(1)).isGreaterThan(4);
    assertThat(plan.cost()).isLessThanOrEqualTo(4);
    assertThat(plan.score().meanVariance())
        .isLessThan(
            0.9
                * planner
                    .judge(plan, Progress.NONE)
                    .withoutHelpers()
                    .orElseThrow()
                    .score()
                    .meanVariance());
  }

  @Test
  void oneModelIsFittedToBagsWithTheNoiseOfOneCore() {
    Random random = new Random(1);
    List<Point> centres = Fixtures.scatter(120, 300, 3);
    double[] soil =
        SlowKriging.simulate(Fixtures.model(Covariance.GAUSSIAN, 60, Mean.KNOWN), centres, random);
    // Four cores with no lab noise leave a quarter of a core's 0.4.
    Fit fit =
        Fitter.fit(
            Lab.NONE.withReadings(
                IntStream.range(0, soil.length)
                    .mapToObj(
                        i ->
                            new Reading(
                                centres.get(i),
                                soil[i] + Math.sqrt(0.1) * random.nextGaussian(),
                                Composite.ring(centres.get(i), 4, 1, 0)))
                    .toList()),
            List.of(Covariance.GAUSSIAN),
            Progress.NONE);
    assertThat(fit.model().noise()).isBetween(0.27, 0.55);
  }
}
