package org.fieldplan.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.fit.CrossCheck;
import org.fieldplan.core.fit.Fit;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.ExpectedError;
import org.fieldplan.core.plan.LabOrder;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;

/** A plan in a few plain lines, for the command line. */
public final class Summary {
  private Summary() {}

  public static List<String> lines(Plan plan, Optional<Proof> proof, Units units) {
    List<String> lines = new ArrayList<>(withoutModel(plan, proof, units));
    lines.addAll(models(plan.project().suite(), units));
    return lines;
  }

  private static List<String> withoutModel(Plan plan, Optional<Proof> proof, Units units) {
    Project project = plan.project();
    List<String> lines = new ArrayList<>();
    lines.add(size(plan, units));
    if (!costs(plan).isEmpty()) {
      lines.add(String.join("; ", costs(plan)));
    }
    IntStream.range(0, plan.scores().size()).forEach(t -> lines.add(errors(plan, t)));
    ExpectedError.of(plan).ifPresent(range -> lines.add(Findings.ofExpected(range, project)));
    lines.add(
        proof
            .map(found -> RatioWords.line(plan, found))
            .orElse("How close this is to the best possible was not computed."));
    Findings.ofLayersInUse(project).ifPresent(lines::add);
    return lines;
  }

  private static String size(Plan plan, Units units) {
    Project project = plan.project();
    return Names.size(plan)
        + (Names.whose(project).isEmpty()
            ? (Bags.size(plan).isPresent() ? " for " : " of ") + project.output().name()
            : "")
        + " on "
        + units.area(plan.squareMetres())
        + ", cost "
        + (project.outing().order().currency().isEmpty()
            ? Figures.plain(plan.cost())
            : project.outing().order().money(plan.cost()))
        + (plan.route().stops().isEmpty() ? "" : ", walk " + units.length(plan.route().metres()));
  }

  /**
   * With no samples an unknown mean counts as known. That flatters the error before sampling, so it
   * is left out where it would look better than the plan's.
   */
  private static String errors(Plan plan, int target) {
    Project own = plan.project().viewing(plan.project().suite().targets().get(target));
    Score score = plan.scores().get(target);
    double before = plan.befores().get(target).typicalError();
    boolean flattered =
        own.model().mean() == Mean.UNKNOWN
            && own.taken().stream().noneMatch(spot -> spot.output() == own.suite().primary())
            && score.worstError() > before;
    return "Typical error"
        + Names.whose(own)
        + " "
        + Names.error(score.typicalError(), own)
        + (flattered ? "" : " (before sampling " + Names.error(before, own) + ")")
        + ", worst error "
        + Names.error(score.worstError(), own);
  }

  /**
   * Where the money goes, an item for each output and one for the stops; empty if there is only
   * one.
   */
  public static List<String> costs(Plan plan) {
    Suite suite = plan.project().suite();
    LabOrder order = plan.project().outing().order();
    List<String> items = new ArrayList<>();
    for (int i = 0; i < suite.size(); i++) {
      double price = suite.get(i).output().price();
      List<Sample> own = plan.of(i);
      items.add(
          own.stream()
                  .allMatch(
                      sample -> Math.abs(sample.cost() / suite.bags() - price) <= 1e-12 * price)
              ? item(order, suite.get(i).name(), own.size() * suite.bags(), price)
              : suite.get(i).name()
                  + ": "
                  + own.size() * suite.bags()
                  + " for "
                  + order.money(Suite.labCost(own)));
    }
    if (suite.stopPrice() > 0) {
      items.add(item(order, "Stops", plan.stops(), suite.stopPrice()));
    }
    if (suite.sampling().corePrice() > 0) {
      items.add(item(order, "Cores", Sample.cores(plan.samples()), suite.sampling().corePrice()));
    }
    return items.size() > 1 ? items : List.of();
  }

  private static String item(LabOrder order, String name, int count, double price) {
    return name + ": " + count + " × " + order.money(price) + " = " + order.money(count * price);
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
    return "The patch size (L) is probably between "
        + units.length(fit.shortestLength())
        + " and "
        + units.length(fit.longestLength())
        + ".";
  }
}
