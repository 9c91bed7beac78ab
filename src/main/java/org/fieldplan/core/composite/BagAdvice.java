package org.fieldplan.core.composite;

import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.field.Tiling;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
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
    if (project.request().goal() == Goal.WORST
        || !project.request().tactics().equals(Tactics.NONE)) {
      warnings.add(
          "Cells and zones cover the whole field, so the worst-case goal, a threshold, close pairs and sites to keep do not move their cores.");
    }
    if (project.request().safeguards().lost() > 0) {
      warnings.add(
          "No bag can stand in for another's ground, so the cores do not move for lost samples. The figures say what a loss costs.");
    }
    return warnings;
  }
}
