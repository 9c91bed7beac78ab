package org.fieldplan.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fieldplan.core.Figures;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;

/** A plan in a few plain lines, for the command line and the field sheet. */
public final class Summary {
  private Summary() {}

  public static List<String> lines(Plan plan, Optional<Proof> proof, Units units) {
    Project project = plan.project();
    List<String> lines = new ArrayList<>();
    lines.add(
        Names.count(plan.samples().size(), "sample")
            + " of "
            + project.output().name()
            + " on "
            + units.area(plan.squareMetres())
            + ", cost "
            + Figures.plain(plan.cost())
            + (plan.route().stops().isEmpty()
                ? ""
                : ", walk " + units.length(plan.route().metres())));
    lines.add(
        "Typical error "
            + Names.error(plan.score().typicalError(), project)
            + ", worst error "
            + Names.error(plan.score().worstError(), project)
            + " (before sampling "
            + Names.error(plan.before().typicalError(), project)
            + ")");
    lines.add(
        proof
            .map(
                found ->
                    "Proven: at least "
                        + Figures.percentAtLeast(found.ratio())
                        + " of the best possible gain; no such plan has a typical error below "
                        + Names.floor(found.meanVarianceFloor(), project))
            .orElse("Proven ratio: not computed"));
    lines.add("Model, " + Names.of(project.model(), units));
    return lines;
  }

  /** What Theorem 5 of Krause et al. says, and when. */
  public static String ofAlpha(double alpha) {
    return "SATURATE's α is "
        + Figures.fixed(alpha, 1)
        + ": with that many times the samples it would match the best worst case among its candidates, if gains were submodular whole numbers. That is not proven here.";
  }
}
