package org.fieldplan.core.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Posterior;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.model.Tiles;
import org.fieldplan.core.select.Casualties;
import org.fieldplan.core.select.Method;
import org.fieldplan.core.select.Problem;
import org.fieldplan.core.select.Selector;

/** Measures plans against a survey's safeguards, on the points that score them. */
final class StressTest {
  /** Of a guarded plan, existing samples included. Each step of its search holds every pair. */
  static final int MOST_SAMPLES = 500;

  static final int MODELS = 5;

  private final Survey survey;
  private final Project project;
  private final Safeguards safeguards;
  private final Progress progress;

  /** A plan made for one length scale alone, and its loss there in the output's unit squared. */
  record Alone(Model model, List<Point> places, double loss) {}

  StressTest(Survey survey, Progress progress) {
    this.survey = survey;
    this.progress = progress;
    project = survey.project();
    safeguards = project.request().safeguards();
  }

  /** For each length scale in doubt, a quick plan of this many samples. */
  List<Alone> alone(int count) {
    if (!safeguards.unsure()) {
      return List.of();
    }
    return survey.remembered(
        count,
        () -> {
          Problem base = survey.problem(count, List.of(), progress);
          return project.lengthsInDoubt().steps(MODELS).stream()
              .map(
                  metres -> {
                    Model model = project.model().withLengthScale(metres);
                    return new Selector(
                            base.withKernel(Kernel.of(model)), warning -> {}, draft -> {})
                        .select(Method.AUTO, 0, Planner.QUICK, progress.silent()).stream()
                            .map(
                                places ->
                                    new Alone(
                                        model,
                                        places,
                                        Math.max(
                                            1e-9 * model.sill(),
                                            score(Kernel.of(model), spots(places))
                                                .loss(project.request().goal()))))
                            .min(Comparator.comparingDouble(Alone::loss))
                            .orElseThrow();
                  })
              .toList();
        });
  }

  private List<Spot> spots(List<Point> places) {
    return Stream.concat(project.taken().stream(), Spot.of(places, 0).stream()).toList();
  }

  private Score score(Kernel kernel, List<Spot> spots) {
    return Score.of(
        Posterior.after(kernel, spots, progress),
        project.model().sill(),
        survey.scoring(),
        new Tiles(kernel, survey.scoring().places()),
        progress);
  }

  /** Empty if the plan has too few samples to lose so many. */
  private Optional<Stress.Loss> worstLoss(Plan plan, Kernel kernel, int count) {
    List<Spot> spots = project.takenWith(plan.samples());
    if (count == 0
        || plan.samples().size() < count
        || spots.stream().filter(spot -> spot.output() == kernel.output()).count() <= count) {
      return Optional.empty();
    }
    int safe = project.taken().size();
    List<Integer> lost =
        Casualties.worst(
            kernel, spots, safe, count, survey.scoring(), project.request().goal(), progress);
    return Optional.of(
        new Stress.Loss(
            lost.stream().map(index -> index - safe).toList(),
            score(
                kernel,
                IntStream.range(0, spots.size())
                    .filter(i -> !lost.contains(i))
                    .mapToObj(spots::get)
                    .toList())));
  }

  private double loss(Plan plan, Model model) {
    Kernel kernel = Kernel.of(model);
    return worstLoss(plan, kernel, safeguards.lost())
        .map(Stress.Loss::score)
        .orElseGet(() -> score(kernel, project.takenWith(plan.samples())))
        .loss(project.request().goal());
  }

  /**
   * What a guarded plan makes small, where the plans for single length scales have {@code count}
   * samples.
   */
  double criterion(Plan plan, int count) {
    return safeguards.unsure()
        ? alone(count).stream()
            .mapToDouble(alone -> loss(plan, alone.model) / alone.loss)
            .max()
            .orElseThrow()
        : loss(plan, project.model());
  }

  Stress of(Plan plan) {
    List<Stress.Regret> regrets =
        plan.samples().isEmpty()
            ? List.of()
            : alone(plan.size()).stream()
                .map(
                    alone ->
                        new Stress.Regret(
                            alone.model.lengthScale(), loss(plan, alone.model), alone.loss))
                .toList();
    return new Stress(
        worstLoss(plan, survey.kernel(), 1),
        worstLoss(plan, survey.kernel(), safeguards.lost()),
        regrets,
        requirements(plan));
  }

  private List<Stress.Requirement> requirements(Plan plan) {
    List<PriorityZone> zones = project.site().zones();
    return IntStream.range(0, zones.size())
        .filter(z -> zones.get(z).requiredError() > 0)
        .boxed()
        .flatMap(
            z -> {
              List<Point> places = survey.pointsIn(zones.get(z));
              return places.isEmpty()
                  ? Stream.empty()
                  : Stream.of(
                      new Stress.Requirement(
                          z,
                          Math.sqrt(
                              project.model().sill()
                                  * Vectors.max(
                                      Posterior.after(
                                              survey.kernel(),
                                              project.takenWith(plan.samples()),
                                              progress)
                                          .variances(
                                              new Tiles(survey.kernel(), places), progress))),
                          zones.get(z).requiredError()));
            })
        .toList();
  }

  /**
   * The prediction points in zones with a required error, each with one over the most variance
   * allowed there as its priority.
   */
  Optional<PredictionPoints> required() {
    Map<Point, Double> priorities = new LinkedHashMap<>();
    project.site().zones().stream()
        .filter(zone -> zone.requiredError() > 0)
        .forEach(
            zone ->
                survey
                    .pointsIn(zone)
                    .forEach(
                        place ->
                            priorities.merge(
                                place,
                                Math.min(
                                    1e12,
                                    project.model().sill() / Math.pow(zone.requiredError(), 2)),
                                Math::max)));
    return Optional.of(priorities)
        .filter(found -> !found.isEmpty())
        .map(
            found ->
                PredictionPoints.of(List.copyOf(found.keySet()), List.of())
                    .prioritised(found.values().stream().mapToDouble(value -> value).toArray()));
  }

  private double walk(Plan plan) {
    return safeguards.walkLimit() == 0 ? 0 : plan.routed(progress).route().metres();
  }

  /** By how many metres the walk is too long. */
  double walkExcess(Plan plan) {
    return Math.max(0, walk(plan) - safeguards.walkLimit());
  }

  /** The largest error as a multiple of its limit, or 1 if all limits on errors are met. */
  double errorExcess(Plan plan) {
    return DoubleStream.concat(
            DoubleStream.of(
                1,
                project.typicalLimit() > 0
                    ? plan.score().typicalError() / project.typicalLimit()
                    : 1),
            requirements(plan).stream().mapToDouble(each -> each.error() / each.limit()))
        .max()
        .orElseThrow();
  }

  /** The limits that a plan breaks, each with a value that it would meet. */
  List<String> broken(Plan plan) {
    List<String> broken = new ArrayList<>();
    if (walkExcess(plan) > 0) {
      broken.add(
          "the walk needs a limit of "
              + both(Math.ceil(walk(plan)))
              + ", not "
              + both(safeguards.walkLimit()));
    }
    requirements(plan).stream()
        .filter(each -> each.error() > each.limit())
        .forEach(
            each ->
                broken.add(
                    "zone "
                        + (each.zone() + 1)
                        + " can have a required error of "
                        + within(each.error())
                        + ", not "
                        + Figures.plain(each.limit())));
    if (project.typicalLimit() > 0 && plan.score().typicalError() > project.typicalLimit()) {
      broken.add(
          "the typical error can be held to "
              + within(plan.score().typicalError())
              + ", not "
              + Figures.plain(project.typicalLimit()));
    }
    return broken;
  }

  private static String both(double metres) {
    return Figures.fixed(metres, 0)
        + " m ("
        + Figures.fixed(Math.ceil(metres / 0.3048), 0)
        + " ft)";
  }

  /** A little above an error that was reached, so that a search for it succeeds. */
  private static String within(double error) {
    return Figures.plain(
        BigDecimal.valueOf(1.01 * error)
            .round(new MathContext(3, RoundingMode.CEILING))
            .doubleValue());
  }
}
