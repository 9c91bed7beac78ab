package org.fieldplan.cli;

import java.util.List;
import org.fieldplan.core.InputException;
import org.fieldplan.core.model.Span;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Safeguards;
import org.fieldplan.core.select.Goal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a plan must withstand and keep to. */
final class SafeguardOptions {
  @Option(
      names = "--unsure",
      description = "Plan for a range of L: the fitted one, or else from half of L to twice L.")
  private boolean unsure;

  @Option(
      names = "--length-range",
      paramLabel = "LOW,HIGH",
      split = ",",
      description = "Plan for this range of L, in metres.")
  private @Nullable List<Double> lengths;

  @Option(
      names = "--lost",
      paramLabel = "N",
      description = "Plan for the worst loss of 1 or 2 samples.")
  private @Nullable Integer lost;

  @Option(
      names = "--max-typical-error",
      paramLabel = "E",
      description = "With --goal worst: keep the typical error within this.")
  private @Nullable Double typical;

  @Option(
      names = "--max-walk",
      paramLabel = "M",
      description = "The longest round trip from the gate, in metres.")
  private @Nullable Double walk;

  Project apply(Project project) {
    InputException.require(
        typical == null || project.request().goal() == Goal.WORST,
        "--max-typical-error goes with --goal worst.");
    return project.withSafeguards(
        start ->
            new Overrides<>(start.withUnsure(unsure || start.unsure()))
                .with(
                    "--length-range",
                    lengths,
                    (old, pair) -> {
                      InputException.require(pair.size() == 2, "Give two lengths, as LOW,HIGH.");
                      return old.withLengths(new Span(pair.get(0), pair.get(1)));
                    })
                .with("--lost", lost, Safeguards::withLost)
                .with("--max-typical-error", typical, Safeguards::withTypicalLimit)
                .with("--max-walk", walk, Safeguards::withWalkLimit)
                .get());
  }
}
