package org.fieldplan.core.composite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.field.Tiling;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.plan.Tactics;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;

/** What cells, zones and strata leave undone, in words for the user. */
public final class BagAdvice {
  private BagAdvice() {}

  public static List<String> on(Plan plan, Method method) {
    Project project = plan.project();
    Sampling sampling = project.sampling();
    List<String> warnings = new ArrayList<>();

    double covered =
        sampling.usesOwn()
            ? Tiling.on(Region.of(project.site().boundedField()), sampling.own()).stream()
                    .mapToDouble(Region::squareMetres)
                    .sum()
                / plan.squareMetres()
            : 1;
    if (covered < 0.99) {
      warnings.add(
          "The zones leave gaps: "
              + Figures.fixed(100 * (1 - covered), 0)
              + "% of the field is in none of them, and gets no cores.");
    }
    List<Sample> bags = Sample.bags(plan.samples());
    for (int i = 0; sampling.usesOwn() && i < sampling.own().size(); i++) {
      Zone zone = sampling.own().get(i);
      if (Sample.places(bags).stream().noneMatch(Region.of(zone.areas())::contains)) {
        warnings.add(
            "Zone "
                + zone.titleAt(i)
                + " gets no bag, since nearly all of it lies within the edge margin or a no-go area.");
      }
    }
    long thin =
        bags.stream()
            .filter(each -> each.bag().spread() && each.bag().count() < sampling.cores())
            .count();
    if (thin > 0 && !project.site().candidates().isEmpty()) {
      warnings.add(
          "The candidates leave room for fewer than "
              + sampling.cores()
              + " cores in "
              + thin
              + " of the "
              + bags.size()
              + " bags. Those take all that their ground has.");
    }
    Division.of(sampling).warning(project, method).ifPresent(warnings::add);
    if (!project.request().tactics().equals(Tactics.NONE)) {
      warnings.add(
          "Cells and zones cover the whole field, so a threshold, close pairs and sites to keep do not change where their bags come from.");
    }
    onGoal(plan, method).ifPresent(warnings::add);
    return warnings;
  }

  /** What the worst-case goal and lost bags do to the cores, or why they do nothing. */
  private static Optional<String> onGoal(Plan plan, Method method) {
    Request request = plan.project().request();
    Sampling sampling = plan.project().sampling();
    int lost = request.safeguards().lost();
    if (lost == 0 && request.goal() != Goal.WORST) {
      return Optional.empty();
    }
    if (sampling.isRandom()) {
      return Optional.of(
          "A stratified random draw stays random, so neither the goal nor lost samples move its cores. The figures say what the draw leaves.");
    }
    if (!BagGoals.moveCores(sampling, method)) {
      return Optional.of(
          "That method places the cores in its own way. Only the method Best (auto) moves them for the worst error or for lost samples.");
    }
    return Optional.of(
        lost > BagGoals.lost(plan)
            ? "Losing "
                + lost
                + " would leave no result, so the cores cannot guard against that. Buy more bags, or allow for fewer lost samples."
            : "The cores are placed for the map"
                + (lost > 0 ? " after a loss" : "'s worst error")
                + ", and not evenly over their ground. Read the results from the map, since one bag may not give the mean of its own ground.");
  }
}
