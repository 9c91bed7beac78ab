package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Json;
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
  ObjectNode figures(String method, Plan plan, Optional<Proof> proof) {
    plan.warnings().forEach(this::warn);
    return Json.object()
        .put("method", method)
        .put("samples", plan.samples().size())
        .put("cost", plan.cost())
        .put("areaHectares", plan.squareMetres() / 10_000)
        .put("predictionPoints", plan.predictionPoints())
        .put("meanVariance", plan.score().meanVariance())
        .put("maxVariance", plan.score().maxVariance())
        .put("meanVarianceFloor", proof.map(Proof::meanVarianceFloor).orElse(null))
        .put("maxVarianceFloor", proof.map(Proof::maxVarianceFloor).orElse(null))
        .put("approximationRatio", proof.map(Proof::ratio).orElse(null));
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
