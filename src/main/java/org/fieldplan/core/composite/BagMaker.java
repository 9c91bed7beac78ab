package org.fieldplan.core.composite;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Method;

/** Makes the plans whose bags come from cells, zones or strata. */
public final class BagMaker {

  private final PreparedProject prepared;
  private final Project project;
  private final Suite suite;
  private final Sampling sampling;
  private final Division division;
  private final List<Sample> pinned;
  private final List<GaussianProcess> models;
  private final Progress progress;

  /** Each is a sample with no output yet, by the number that was asked for. */
  private final Map<Integer, List<Sample>> laid = new HashMap<>();

  private double reach = 1;

  public BagMaker(PreparedProject prepared, Progress progress) {
    this(prepared, prepared.doubted(), progress);
  }

  /** For one plan, under some multiples of the length scale; with none, under the project's own. */
  public BagMaker(PreparedProject prepared, List<Double> stretches, Progress progress) {
    this.prepared = prepared;
    this.progress = progress;
    project = prepared.project();
    suite = project.suite();
    sampling = project.sampling();
    division = Division.of(sampling);
    pinned = project.layout().pinned();
    models =
        (stretches.isEmpty() ? List.of(1.0) : stretches)
            .stream()
                .map(
                    each -> prepared.processes(progress).process(each, 0).marginal(suite.primary()))
                .toList();
  }

  /** The methods that give plans of their own. Any other gives that of {@code auto}. */
  public static Set<Method> methods(Sampling sampling) {
    return Division.of(sampling).methods();
  }

  /** Pinned bags are a whole round, since their ground leaves none for more. */
  public Plan plan(Method method, double money, boolean withHelpers) {
    if (pinned.stream().anyMatch(each -> !each.bag().isPlain())) {
      return prepared.plan(pinned, progress);
    }
    Plan plan = best(method, money, withHelpers);
    double limit = project.request().safeguards().walkLimit();
    for (double nearer : division.reaches()) {
      if (limit == 0 || plan.routed(progress).route().metres() <= limit) {
        break;
      }
      reach = nearer;
      laid.clear();
      plan = best(method, money, withHelpers);
    }
    return plan;
  }

  private Plan best(Method method, double money, boolean withHelpers) {
    int bought = (int) Math.min(1e9, (money - suite.cost(pinned)) / suite.unitPrice() + 1e-9);
    InputException.require(
        bought >= sampling.fewest(),
        "The budget buys "
            + Math.max(0, bought)
            + " of the "
            + sampling.fewest()
            + " bags that "
            + division.need()
            + ". Raise it to "
            + Figures.plain(project.costOf(sampling.fewest()) + suite.cost(pinned))
            + (sampling.fixedZones() > 1 ? ", or have fewer zones." : "."));
    int most = sampling.isChosen(Sampling.Kind.FIELD) ? 1 : bought;
    Limits.check(most, Sampling.MOST_ZONES, "bags from cells or zones, which the budget buys,");
    Limits.check((double) most * sampling.cores(), Sampling.MOST_CORES, "cores");
    List<List<Sample>> options = new ArrayList<>();
    affordable(count -> samples(method, count), most, money).ifPresent(options::add);
    InputException.require(
        !options.isEmpty(),
        "The budget does not pay for every zone, since some ground costs more. Raise it.");
    for (List<Integer> helpers : withHelpers ? helperSets() : List.<List<Integer>>of()) {
      options.addAll(helped(method, helpers, most, money));
    }
    return options.stream()
        .map(samples -> prepared.plan(samples, progress))
        .min(Comparator.comparingDouble(plan -> plan.loss(project.request().goal())))
        .orElseThrow();
  }

  /** Every target in each of so many bags. */
  public List<Sample> samples(Method method, int count) {
    return analyses(bags(method, Math.max(count, sampling.fewest())), count, List.of());
  }

  private Optional<List<Sample>> affordable(
      IntFunction<List<Sample>> maker, int most, double money) {
    return IntStream.iterate(most, count -> count >= sampling.fewest(), count -> count - 1)
        .mapToObj(maker)
        .filter(samples -> suite.cost(samples) <= money * (1 + 1e-12))
        .findFirst();
  }

  /** Each helper alone, and all together. */
  private List<List<Integer>> helperSets() {
    List<Integer> all =
        IntStream.range(0, suite.size())
            .filter(i -> !suite.get(i).isTarget() && suite.get(i).cap() > 0)
            .boxed()
            .toList();
    return Stream.concat(all.stream().map(List::of), Stream.of(all))
        .filter(each -> !each.isEmpty())
        .distinct()
        .toList();
  }

  /** Fewer bags with helpers in all; or, among cells, more bags with the targets in only some. */
  private List<List<Sample>> helped(Method method, List<Integer> helpers, int most, double money) {
    double left = money - suite.cost(pinned);
    double targets = suite.unitPrice() - suite.visitPrice();
    double each = suite.visitPrice() + helpers.stream().mapToDouble(suite::price).sum();
    List<List<Sample>> options = new ArrayList<>();
    affordable(
            count -> analyses(bags(method, count), count, helpers),
            (int) Math.min(most, left / (each + targets) + 1e-9),
            money)
        .ifPresent(options::add);
    boolean cells = sampling.isChosen(Sampling.Kind.CELLS, Sampling.Kind.SQUARES);
    for (int count : cells ? new int[] {most, 3 * most / 2, 2 * most, 3 * most} : new int[0]) {
      int measured = (int) Math.min(count, (left - count * each) / targets + 1e-9);
      if (2 * measured >= most
          && count <= prepared.mostStops()
          && (double) count * (helpers.size() + suite.targets().size()) <= prepared.mostSamples()) {
        try {
          affordable(some -> analyses(bags(method, count), some, helpers), measured, money)
              .ifPresent(options::add);
        } catch (InputException tooSmall) {
          break;
        }
      }
    }
    return options;
  }

  /**
   * The targets go to an even spread of so many bags, and the helpers to all, each up to its cap.
   */
  private List<Sample> analyses(List<Sample> bags, int measured, List<Integer> helpers) {
    List<Sample> samples = new ArrayList<>(pinned);
    for (int output : Stream.concat(suite.targets().stream(), helpers.stream()).toList()) {
      int most =
          Math.min(
              suite.get(output).cap(),
              helpers.contains(output) ? bags.size() : Math.max(measured, sampling.fewest()));
      Set<Point> places =
          most == 0 ? Set.of() : Set.copyOf(Partition.thinned(Sample.places(bags), most));
      bags.stream()
          .filter(bag -> places.contains(bag.place()))
          .forEach(
              bag ->
                  samples.add(
                      Sample.of(bag.place(), suite.get(output).output(), false)
                          .withBag(bag.bag())));
    }
    return project.priced(samples);
  }

  private List<Sample> bags(Method method, int count) {
    return laid.computeIfAbsent(count, any -> lay(method, count));
  }

  private List<Sample> lay(Method method, int count) {
    CorePlacer placer = new CorePlacer(prepared, models, progress);
    List<Region> zones = Strata.zones(prepared, division.zonesFor(count), progress);
    List<Sample> bags = new ArrayList<>();
    List<Integer> sampled = Strata.sampled(prepared, zones);
    for (Strata.Stratum piece :
        division.strata(sampled.stream().map(zones::get).toList(), count, progress)) {
      int zone = sampled.get(piece.number() - 1);
      Strata.Stratum stratum =
          sampling.usesOwn() ? piece.as(sampling.own().get(zone), zone) : piece;
      progress.report((double) bags.size() / count);
      for (int i = 0; i < stratum.bags(); i++) {
        bags.add(division.bag(stratum, placer, method, reach));
      }
    }
    return bags;
  }
}
