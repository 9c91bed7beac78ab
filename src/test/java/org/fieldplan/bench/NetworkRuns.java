package org.fieldplan.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.app.network.NetworkImport;
import org.fieldplan.app.network.NetworkSummary;
import org.fieldplan.cli.Cli;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.network.Log;
import org.fieldplan.core.network.Network;
import org.fieldplan.core.network.RebuildErrors;
import org.fieldplan.core.network.SelectionRequest;
import org.fieldplan.core.network.SensorSelection;
import org.fieldplan.core.select.Goal;
import org.fieldplan.io.Names;
import org.fieldplan.io.format.Formats;
import org.fieldplan.io.logger.LogChoices;

/**
 * Judges a network's choice on alternate blocks of 30 days that it was not given, and times a large
 * one.
 */
final class NetworkRuns {
  private NetworkRuns() {}

  static void print(Path file) {
    Log log =
        NetworkImport.log(Formats.read(file), List.of(), LogChoices.NONE, System.out::println)
            .log();

    for (Goal goal : Goal.values()) {
      for (int split = 0; split < 6; split++) {
        int trained = split % 2;
        int shift = split / 2 * 10;
        IntUnaryOperator block =
            row -> (int) (((log.times()[row] - log.times()[0]) / 86_400 + shift) / 30) % 2;
        SensorSelection found =
            SensorSelection.of(
                new Network(
                    log.where(row -> block.applyAsInt(row) == trained), List.of(), Progress.NONE),
                SelectionRequest.keeping(8).withGoal(goal),
                Progress.NONE);
        RebuildErrors misses = found.triedOn(log.where(row -> block.applyAsInt(row) != trained));
        System.out.printf(
            Locale.ROOT,
            "%s, from the %s blocks shifted by %d days: %.4f, worst %.4f (foretold %.4f, %.4f), shrinkage %s%n",
            Names.key(goal),
            trained == 0 ? "odd" : "even",
            shift,
            misses.typical(),
            misses.worst(),
            found.overall().typical(),
            found.overall().worst(),
            found.shrinkage());
      }
      SensorSelection all =
          SensorSelection.of(
              new Network(log, List.of(), Progress.NONE),
              SelectionRequest.keeping(8).withGoal(goal),
              Progress.NONE);
      System.out.printf(
          Locale.ROOT,
          "%s, whole log: shrinkage %s, %s %s%n",
          Names.key(goal),
          all.shrinkage(),
          NetworkSummary.errors(all, ""),
          NetworkSummary.warnings(all.network()));
    }
  }

  /**
   * The whole command, in this JVM, on a file of 500 synthetic sites by 10,000 hours with a fifth
   * missing.
   */
  static void time() throws IOException {
    Random random = new Random(1);
    double[][] loadings =
        Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(15).toArray())
            .limit(500)
            .toArray(double[][]::new);
    StringBuilder text =
        new StringBuilder(
            IntStream.range(0, 500)
                .mapToObj(site -> "S" + site)
                .collect(Collectors.joining(",", "time,", "\n")));
    for (int hour = 0; hour < 10_000; hour++) {
      double[] causes = DoubleStream.generate(random::nextGaussian).limit(15).toArray();
      text.append(LocalDateTime.of(2023, 1, 1, 0, 0).plusHours(hour));
      Arrays.stream(loadings)
          .forEach(
              own ->
                  text.append(',')
                      .append(
                          random.nextInt(5) == 0
                              ? ""
                              : Math.round(
                                      100 * (30 + Vectors.dot(own, causes) + random.nextGaussian()))
                                  / 100.0));
      text.append('\n');
    }
    Path file = Files.writeString(Files.createTempFile("fieldplan-log", ".csv"), text);
    long start = System.nanoTime();
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    Cli.run(out, out, "plan", "--readings", file.toString(), "--keep", "30");
    System.out.printf(
        Locale.ROOT,
        "500 sites by 10,000 times, 30 kept: %.1f s%n",
        (System.nanoTime() - start) / 1e9);
    Files.delete(file);
  }
}
