package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.ExpectedError;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Stress;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.plan.Verdict;
import org.fieldplan.io.Findings;
import org.fieldplan.io.Json;
import org.fieldplan.io.Summary;
import org.fieldplan.io.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Collects a command's warnings, and prints its result for people or for scripts. */
final class Report {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(names = "--json", description = "Print one JSON object in place of the summary.")
  private boolean json;

  @Option(
      names = "--units",
      paramLabel = "metric|us",
      description = "The units of the summary, PDF and PNG. Options stay in metres.")
  private Units units = Units.METRIC;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // picocli reads it.
  private boolean help;

  private final Set<String> warnings = new LinkedHashSet<>();

  /** Warnings wait for the result, so that a command that fails prints its one message alone. */
  void warn(String warning) {
    warnings.add(warning);
  }

  Units units() {
    return units;
  }

  /** Names each stage on standard error, if a person is watching. */
  @SuppressWarnings("SystemConsoleNull")
  Progress progress() {
    AtomicReference<String> last = new AtomicReference<>("");
    return System.console() == null
        ? Progress.NONE
        : new Progress(
            () -> false,
            (stage, share) -> {
              if (!stage.isEmpty() && !stage.equals(last.getAndSet(stage))) {
                line().getErr().println(stage + "...");
              }
            });
  }

  /** The keys that {@code plan} and {@code evaluate} share. */
  ObjectNode figures(String method, Plan plan, Verdict verdict) {
    plan.warnings().forEach(this::warn);
    Optional<Proof> proof = verdict.proof();
    ObjectNode figures =
        Json.object()
            .put("method", method)
            .put("samples", plan.samples().size())
            .put("cost", plan.cost())
            .put("areaHectares", plan.squareMetres() / 10_000)
            .put("predictionPoints", plan.predictionPoints())
            .put("meanVariance", plan.score().meanVariance())
            .put("maxVariance", plan.score().maxVariance())
            .put("meanVarianceFloor", proof.map(Proof::meanVarianceFloor).orElse(null))
            .put("maxVarianceFloor", proof.map(Proof::maxVarianceFloor).orElse(null))
            .put("approximationRatio", proof.map(Proof::ratio).orElse(null))
            .put("stops", plan.stops());
    Suite suite = plan.project().suite();
    ArrayNode outputs = figures.putArray("outputs");
    for (int i = 0; i < suite.size(); i++) {
      ObjectNode output =
          outputs
              .addObject()
              .put("name", suite.get(i).name())
              .put("target", suite.get(i).isTarget())
              .put("samples", plan.count(i))
              .put("cost", suite.withStopPrice(0).cost(plan.of(i)));
      if (suite.get(i).isTarget()) {
        Score score = plan.scores().get(suite.targets().indexOf(i));
        output.put("meanVariance", score.meanVariance()).put("maxVariance", score.maxVariance());
      }
    }
    verdict
        .withoutHelpers()
        .ifPresent(plain -> figures.put("meanVarianceTargetsAlone", plain.score().meanVariance()));
    verdict.alpha().ifPresent(alpha -> figures.put("saturateAlpha", alpha));
    verdict
        .guarantee()
        .ifPresent(
            found ->
                figures
                    .putObject("theorem2")
                    .put("holds", found.holds())
                    .put("epsilon", found.epsilon())
                    .put("information", found.information())
                    .put("share", found.holds() ? Double.valueOf(found.share()) : null)
                    .put("leastNoise", found.leastNoise())
                    .put(
                        "lemma2Spacing",
                        found.spacing() > 0 ? Double.valueOf(found.spacing()) : null));
    addStress(figures, plan, verdict.stress());
    ExpectedError.of(plan)
        .ifPresent(
            range ->
                figures
                    .put("expectedErrorLow", range.low())
                    .put("expectedErrorHigh", range.high()));
    addLayers(figures, plan.project(), verdict.helpfulLayers());
    return figures;
  }

  /** Whether each helped is null until there are results. */
  static void addLayers(ObjectNode figures, Project project, Optional<List<Layer>> helpful) {
    figures.put("averaged", project.model().averaged());
    project.site().layers().stream()
        .filter(Layer::isOn)
        .forEach(
            layer ->
                figures
                    .withArrayProperty("layers")
                    .addObject()
                    .put("name", layer.name())
                    .put("helped", helpful.map(found -> found.contains(layer)).orElse(null)));
  }

  private static void addStress(ObjectNode figures, Plan plan, Stress stress) {
    stress.critical().ifPresent(loss -> addLoss(figures.putObject("criticalSample"), plan, loss));
    stress.afterLoss().ifPresent(loss -> addLoss(figures.putObject("worstLoss"), plan, loss));
    stress
        .regrets()
        .forEach(
            each ->
                figures
                    .withArrayProperty("lengthScales")
                    .addObject()
                    .put("lengthScale", each.lengthScale())
                    .put("variance", each.variance())
                    .put("varianceAlone", each.alone()));
    stress
        .requirements()
        .forEach(
            each ->
                figures
                    .withArrayProperty("requiredZones")
                    .addObject()
                    .put("zone", each.zone() + 1)
                    .put("worstError", each.error())
                    .put("requiredError", each.limit()));
  }

  private static void addLoss(ObjectNode into, Plan plan, Stress.Loss loss) {
    int[] numbers = Sample.numbers(plan.samples());
    ArrayNode ids =
        into.put("meanVariance", loss.score().meanVariance())
            .put("maxVariance", loss.score().maxVariance())
            .putArray("ids");
    loss.samples().stream()
        .map(index -> plan.project().outing().id(numbers[index]))
        .distinct()
        .forEach(ids::add);
  }

  List<String> summary(Plan plan, Verdict verdict) {
    List<String> lines = new ArrayList<>(Summary.lines(plan, verdict.proof(), units));
    verdict.helpfulLayers().ifPresent(found -> lines.add(Findings.ofLayers(plan.project(), found)));
    Findings.ofHelpers(plan, verdict).ifPresent(lines::add);
    Findings.ofCritical(plan, verdict.stress()).ifPresent(lines::add);
    lines.addAll(Findings.ofSafeguards(plan, verdict.stress(), units));
    lines.addAll(Findings.ofTheorems(plan, verdict, units));
    return lines;
  }

  void print(ObjectNode figures, List<String> summary) {
    warnings.forEach(warning -> line().getErr().println("Warning: " + warning));
    warnings.forEach(figures.putArray("warnings")::add);
    if (json) {
      line().getOut().print(Json.text(figures));
    } else {
      summary.forEach(line().getOut()::println);
    }
  }

  private CommandLine line() {
    return Objects.requireNonNull(command).commandLine();
  }
}
