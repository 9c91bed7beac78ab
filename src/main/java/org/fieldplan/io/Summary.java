package org.fieldplan.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fieldplan.core.Figures;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.fit.CrossCheck;
import org.fieldplan.core.fit.Fit;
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

  /** The leave-one-out check in plain words. */
  public static String of(CrossCheck check, Project project) {
    String size =
        check.errorRatio() > 1.25
            ? "too small: real errors are "
                + Figures.fixed(check.errorRatio(), 1)
                + " times as large."
            : check.errorRatio() < 0.8
                ? "too large: real errors are "
                    + Figures.fixed(check.errorRatio(), 1)
                    + " times as large."
                : "the right size.";
    return "Foretelling each result from the others misses by "
        + Names.error(check.rmse(), project)
        + ", against "
        + Names.error(check.plainRmse(), project)
        + " for the plain average. The model's predicted errors are "
        + size;
  }

  public static String ofRange(Fit fit, Units units) {
    return "L is plausibly between "
        + units.length(fit.shortestLength())
        + " and "
        + units.length(fit.longestLength())
        + ".";
  }
}
