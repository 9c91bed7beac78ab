package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows what a file was read as, by mapping it at the twelve places of the clean table. The model
 * is given and has next to no noise, so the map at a sampled place is the result there.
 */
record Maps(Console console) {
  static final String SHEETS = "src/test/resources/cases/sheets/";
  static final String PLACES = "src/test/resources/cases/places/";
  static final String JOIN = " --join " + SHEETS + "places.csv";
  static final double[] P = {24, 29, 37, 39, 31, 38, 41, 49, 39, 42, 50, 54};
  static final double[] PH = {6.0, 6.2, 6.6, 6.8, 6.1, 6.5, 6.7, 7.0, 6.0, 6.3, 6.5, 6.7};
  private static final String MODEL =
      " --covariance exponential --sill 1 --length-scale 100 --noise 0.000001 --out @map.csv";

  /** The map's predictions, how many results it came from, and all its warnings. */
  record Read(double[] values, int rows, String warnings) {
    Read is(double... expected) {
      assertThat(values).containsExactly(expected, within(0.02));
      return this;
    }

    Read warns(String... words) {
      assertThat(warnings).contains(words);
      return this;
    }

    Read from(int results) {
      assertThat(rows).isEqualTo(results);
      return this;
    }
  }

  /** The longitude and latitude of the clean table's places, each as "x,y". */
  static List<String> places() {
    return lines(Path.of(SHEETS + "places.csv")).map(line -> line.split(",", 2)[1]).toList();
  }

  private static Stream<String> lines(Path file) {
    try {
      return Files.readAllLines(file).stream().skip(1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String command(String options) {
    return "map"
        + MODEL
        + (options.contains("--points") ? "" : " --points " + SHEETS + "places.csv")
        + " --existing "
        + options;
  }

  /** The options start with the file of results. */
  Read of(String options) {
    JsonNode figures = console.json(command(options));
    return new Read(
        lines(console.folder().resolve("map.csv"))
            .mapToDouble(line -> Double.parseDouble(line.split(",")[2]))
            .toArray(),
        figures.get("rows").asInt(),
        figures
            .get("warnings")
            .valueStream()
            .map(JsonNode::asText)
            .collect(Collectors.joining("\n")));
  }

  void asks(String options, String... words) {
    Console.Outcome outcome = console.run(command(options));
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1).contains(words);
  }

  /** Writes t.csv: a header, and the lines that each of the twelve places gives. */
  String table(String header, IntFunction<String> lines) throws IOException {
    console.write(
        "t.csv",
        header
            + "\n"
            + IntStream.range(0, P.length).mapToObj(lines).collect(Collectors.joining("\n")));
    return "@t.csv";
  }
}
