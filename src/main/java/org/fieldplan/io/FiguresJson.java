package org.fieldplan.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.KnownFigures;
import org.fieldplan.core.plan.Project;

/**
 * A plan's {@link KnownFigures} in a project file. A checksum of what they rest on makes an edited
 * file prove them anew.
 */
final class FiguresJson {
  private static final List<String> GROUNDS =
      List.of(
          "site",
          "outputs",
          "correlations",
          "stopPrice",
          "depths",
          "sampling",
          "request",
          "layout");

  private FiguresJson() {}

  /** After the project's other keys. */
  static void write(Project project, ObjectNode into) {
    KnownFigures.Known known = KnownFigures.of(project);
    String checksum = known.proof().isPresent() ? checksum(into) : "";
    known
        .proof()
        .ifPresent(
            proof ->
                into.putObject("figures")
                    .put("checksum", checksum)
                    .put("ratio", proof.ratio())
                    .put("meanVarianceFloor", proof.meanVarianceFloor())
                    .put("maxVarianceFloor", proof.maxVarianceFloor())
                    .put("covers", Names.key(proof.reach().places()))
                    .put("gridMetres", proof.reach().gridMetres())
                    .put("ratioAnywhere", proof.reach().ratioAnywhere())
                    .put(
                        "gridSamples",
                        known.gridSamples().map(count -> count.orElse(0)).orElse(null)));
  }

  /** Figures that are damaged are merely computed again. */
  static void read(Project project, JsonNode field) {
    JsonNode figures = field.path("figures");
    double[] numbers =
        Stream.of("ratio", "meanVarianceFloor", "maxVarianceFloor", "gridMetres", "ratioAnywhere")
            .mapToDouble(key -> figures.path(key).asDouble(-1))
            .toArray();
    Arrays.stream(Proof.Places.values())
        .filter(places -> Names.key(places).equals(figures.path("covers").asText()))
        .filter(
            any ->
                Arrays.stream(numbers).allMatch(number -> number >= 0 && number < 1e100)
                    && numbers[0] <= 1
                    && figures.path("checksum").asText().equals(checksum(field)))
        .forEach(
            places ->
                KnownFigures.add(
                    project,
                    new KnownFigures.Known(
                        Optional.of(
                            new Proof(
                                numbers[0],
                                numbers[1],
                                numbers[2],
                                new Proof.Reach(places, numbers[3], numbers[4]))),
                        Optional.of(figures.path("gridSamples"))
                            .filter(JsonNode::isInt)
                            .map(
                                count ->
                                    count.intValue() > 0
                                        ? OptionalInt.of(count.intValue())
                                        : OptionalInt.empty()))));
  }

  private static String checksum(JsonNode field) {
    long sum = 0;
    for (String key : GROUNDS) {
      sum = folded(sum, field.path(key));
    }
    return Long.toHexString(sum);
  }

  private static long folded(long start, JsonNode node) {
    long sum =
        Long.rotateLeft(start, 23) * 0x9E3779B97F4A7C15L
            + (node.isNumber()
                ? Double.doubleToLongBits(node.doubleValue())
                : node.asText().hashCode() + (long) node.size());
    for (JsonNode child : node) {
      sum = folded(sum, child);
    }
    return sum;
  }
}
