package org.fieldplan.bench;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.ui.FarmBenchmark;
import org.fieldplan.ui.HandBenchmark;
import org.fieldplan.ui.PanBenchmark;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * Runs the benchmarks behind docs/benchmarks.md: engine, large, safeguards, quality, all four,
 * experiments, published, proofs, floors, recorded, window, farm, edits, hand, bag-goals, layers,
 * logs, or fields or bags and a folder, or network and a log.
 */
public final class Benchmarks {
  private Benchmarks() {}

  @SuppressWarnings("checkstyle:CyclomaticComplexity")
  public static void main(String[] args) throws Exception {
    boolean all = args[0].equals("all");
    if (all || args[0].startsWith("engine")) {
      String only = args[0].replaceFirst("^(all|engine\\.?)", "");
      new Runner(new OptionsBuilder().include("EngineBenchmark." + only).build()).run();
    }
    if (all || args[0].equals("large")) {
      LargeField.run();
      LargeField.sensorLog();
      LargeField.threeOutputs();
    }

    if (all || args[0].equals("safeguards")) {
      Safeguarded.run();
    }
    switch (args[0]) {
      case "experiments" -> Experiments.run();
      case "fields" -> Withheld.print(Path.of(args[1]));
      case "bags" -> {
        BagRuns.time();
        BagRuns.print(Path.of(args[1]));
      }
      case "published" -> Published.run();
      case "free" -> FreeLayerSizes.run();
      case "proofs" -> Proofs.run();
      case "floors" -> Floors.run();
      case "network" -> {
        if (args.length > 1) {
          NetworkRuns.print(Path.of(args[1]));
        } else {
          NetworkRuns.time();
        }
      }
      case "layers" -> LayerSpeeds.run();
      case "logs" ->
          LongLogs.run(
              args.length > 1 ? Integer.parseInt(args[1]) : 1_000_000,
              Stream.of(args).skip(2).findFirst().map(Path::of));
      case "recorded" -> Recorded.compare();
      case "window" -> PanBenchmark.run(LargeField.project(Covariance.GAUSSIAN, 20));
      case "edits" -> Edits.run();
      case "hand" -> HandBenchmark.run();
      case "bag-goals" -> BagGoalRuns.print();
      case "farm" -> FarmBenchmark.run();
      default -> {}
    }
    if (all || args[0].equals("quality")) {
      Quality.regimes();
      Quality.wholeField();
    }
  }
}
