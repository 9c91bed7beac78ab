package org.fieldplan.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.fit.CrossCheck;
import org.fieldplan.core.fit.Fit;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.ExpectedError;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;

/** A plan in a few plain lines, for the command line and the field sheet. */
public final class Summary {
  private Summary() {}

  public static List<String> lines(Plan plan, Optional<Proof> proof, Units units) {
    Project project = plan.project();
    List<String> lines = new ArrayList<>();
    lines.add(
        Names.size(plan)
            + (Names.whose(project).isEmpty()
                ? (Bags.size(plan).isPresent() ? " for " : " of ") + project.output().name()
                : "")
            + " on "
            + units.area(plan.squareMetres())
            + ", cost "
            + Figures.plain(plan.cost())
            + (plan.route().stops().isEmpty()
                ? ""
                : ", walk " + units.length(plan.route().metres())));
    if (!costs(plan).isEmpty()) {
      lines.add(String.join("; ", costs(plan)));
    }
    List<Integer> targets = project.suite().targets();
    for (int t = 0; t < targets.size(); t++) {
      Project own = project.viewing(targets.get(t));
      lines.add(
          "Typical error"
              + Names.whose(own)
              + " "
              + Names.error(plan.scores().get(t).typicalError(), own)
              + ", worst error "
              + Names.error(plan.scores().get(t).worstError(), own)
              + " (before sampling "
              + Names.error(plan.befores().get(t).typicalError(), own)
              + ")");
    }
    ExpectedError.of(plan)
        .ifPresent(
            range ->
                lines.add(
                    "Expected error "
                        + Findings.of(range, project)
                        + ", "
                        + Findings.basis(project)));
    lines.add(
        proof
            .map(
                found ->
                    "Proven: at least "
                        + Figures.percentAtLeast(found.ratio())
                        + " of the best possible gain; no such plan has a typical error below "
                        + Names.floor(found.meanVarianceFloor(), project)
                        + ". "
                        + Findings.ofReach(found, project, units))
            .orElse("Proven ratio: not computed"));
    lines.addAll(models(project.suite(), units));
    if (project.site().usesLayers()) {
      lines.add(
          project.site().layers().stream()
              .filter(Layer::isOn)
              .map(Layer::name)
              .collect(Collectors.joining(", ", "Layers: ", "")));
    }
    return lines;
  }

  /**
   * Where the money goes, an item for each output and one for the stops; empty if there is only
   * one.
   */
  public static List<String> costs(Plan plan) {
    Suite suite = plan.project().suite();
    List<String> items = new ArrayList<>();
    for (int i = 0; i < suite.size(); i++) {
      double price = suite.get(i).output().price();
      List<Sample> own = plan.of(i);
      items.add(
          own.stream()
                  .allMatch(
                      sample -> Math.abs(sample.cost() / suite.bags() - price) <= 1e-12 * price)
              ? item(suite.get(i).name(), own.size() * suite.bags(), price)
              : suite.get(i).name()
                  + ": "
                  + own.size() * suite.bags()
                  + " for "
                  + Figures.grouped(Suite.labCost(own)));
    }
    if (suite.stopPrice() > 0) {
      items.add(item("Stops", plan.stops(), suite.stopPrice()));
    }
    if (suite.sampling().corePrice() > 0) {
      items.add(item("Cores", Sample.cores(plan.samples()), suite.sampling().corePrice()));
    }
    return items.size() > 1 ? items : List.of();
  }

  private static String item(String name, int count, double price) {
    return name
        + ": "
        + count
        + " × "
        + Figures.grouped(price)
        + " = "
        + Figures.grouped(count * price);
  }

  /** A line for each output's model, and one for their correlations. */
  public static List<String> models(Suite suite, Units units) {
    Stream<String> models =
        suite.analyses().stream()
            .map(
                each ->
                    "Model"
                        + Names.whose(suite, each.name())
                        + ", "
                        + Names.of(each.model(), units));
    return Stream.concat(
            models,
            Stream.of(suite.describe(suite.correlations(), " with ", " "))
                .filter(pairs -> !pairs.isEmpty())
                .map(pairs -> "Correlations: " + pairs))
        .toList();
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
    return "Predicting each result from the others misses by "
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
