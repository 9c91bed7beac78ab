package org.fieldplan.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Ids;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.planning.CoreTradeOff;
import org.fieldplan.core.select.Goal;

/** Bags of cores in words, which the window, the field sheet and the command line share. */
@Internal
public final class Bags {
  private Bags() {}

  /** Such as "5 bags of 15 cores"; empty if every sample is one core. */
  static Optional<String> size(Plan plan) {
    List<Sample> bags = Sample.bags(plan.samples());
    int cores = Sample.cores(plan.samples());
    int depths = plan.project().suite().bags();
    boolean alike = bags.stream().map(each -> each.bag().count()).distinct().count() == 1;
    return Optional.of(
            Names.count((long) bags.size() * depths, "bag")
                + (alike
                    ? " of " + cores / Math.max(1, bags.size()) + " cores"
                    : " from " + Figures.grouped(cores) + " cores"))
        .filter(any -> cores > bags.size());
  }

  /** What the person in the field, or an auditor, needs to know. */
  public static List<String> instructions(Plan plan, Units units) {
    List<String> lines = new ArrayList<>();
    List<Sample> bags = Sample.bags(plan.samples());
    bags.stream()
        .filter(each -> !each.bag().spread() && each.bag().count() > 1)
        .findFirst()
        .ifPresent(
            ring ->
                lines.add(
                    "At each point, take "
                        + ring.bag().count()
                        + " cores evenly round a ring of radius "
                        + units.length(ring.place().distance(ring.bag().cores().get(0)))
                        + ", and mix them."));
    if (bags.stream().anyMatch(each -> each.bag().spread())) {
      String first = plan.project().outing().id(0);
      lines.add(
          "Mix the cores "
              + Ids.ofCore(first, 0)
              + " and on into bag "
              + first
              + ". The walk finishes each bag before the next.");
    }
    if (bags.stream().anyMatch(each -> each.bag().isRandom())) {
      Sampling sampling = plan.project().sampling();
      lines.add(
          "Stratified random sample"
              + (sampling.isRandom() ? ", seed " + sampling.seed() : "")
              + ". Do not move its places.");
      IntStream.range(0, bags.size())
          .boxed()
          .filter(i -> bags.get(i).bag().isRandom())
          .collect(
              Collectors.groupingBy(
                  i -> bags.get(i).bag().stratum(), TreeMap::new, Collectors.toList()))
          .forEach(
              (stratum, own) -> {
                Composite bag = bags.get(own.get(0)).bag();
                lines.add(
                    "Stratum "
                        + stratum
                        + (bag.zoneName().isEmpty() ? "" : " (" + bag.zoneName() + ")")
                        + ": "
                        + Figures.fixed(100 * bag.share(), 2)
                        + "% of the ground"
                        + (bag.areas().isEmpty()
                            ? ""
                            : ", " + units.area(Region.of(bag.areas()).squareMetres()))
                        + own.stream()
                            .map(plan.project().outing()::id)
                            .collect(Collectors.joining(", ", "; bags ", ".")));
              });
    }
    return lines;
  }

  /** What the best of some plans of one budget is. */
  public static String advice(List<Plan> plans) {
    Plan best = CoreTradeOff.best(plans);
    return "Best for the budget: "
        + Names.size(best)
        + ", with a "
        + (best.project().request().goal() == Goal.WORST ? "worst" : "typical")
        + " error of "
        + Names.error(best.score().error(best.project().request().goal()), best.project())
        + ".";
  }
}
