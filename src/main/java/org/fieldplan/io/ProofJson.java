package org.fieldplan.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.proof.ProvenPlan;

/**
 * A plan's proof in a project file. It is only a cache. Its seal covers the figures, all that they
 * rest on and the code that made them, so an edit or another build has the plan proved anew.
 */
final class ProofJson {
  private static final List<String> GROUNDS =
      List.of(
          "site",
          "outputs",
          "correlations",
          "stopPrice",
          "depths",
          "sampling",
          "request",
          "layout",
          "rounds",
          "buildsOn");
  private static final List<String> NUMBERS =
      List.of(
          "ratio",
          "meanVarianceFloor",
          "maxVarianceFloor",
          "gridMetres",
          "ratioAnywhere",
          "gainShare",
          "meanFloor",
          "worstFloor");

  private ProofJson() {}

  /** After the field's other keys. */
  static void write(ProvenPlan proven, ObjectNode field) {
    Proof proof = proven.proof();
    field
        .putObject("figures")
        .put("ratio", proof.ratio())
        .put("meanVarianceFloor", proof.meanVarianceFloor())
        .put("maxVarianceFloor", proof.maxVarianceFloor())
        .put("covers", Names.key(proof.reach().places()))
        .put("gridMetres", proof.reach().gridMetres())
        .put("ratioAnywhere", proof.reach().ratioAnywhere())
        .put("gainShare", proof.unbeaten().gainShare())
        .put("meanFloor", proof.unbeaten().meanFloor())
        .put("worstFloor", proof.unbeaten().worstFloor())
        .put("amongCandidates", proof.unbeaten().amongCandidates())
        .put("leastLoss", proof.unbeaten().leastLoss().stream().boxed().findAny().orElse(null))
        .put("gridSamples", proven.gridSamples().map(count -> count.orElse(0)).orElse(null));
    field.put("seal", seal(field, CodeFingerprint.VALUE));
  }

  static boolean isSealed(JsonNode field) {
    return field.has("seal")
        && field.path("seal").asText().equals(seal(field, CodeFingerprint.VALUE));
  }

  /** Takes the figures on trust. Empty if the field lacks any. */
  static Optional<ProvenPlan> read(Project project, JsonNode field) {
    JsonNode figures = field.path("figures");
    double[] numbers = NUMBERS.stream().mapToDouble(key -> figures.path(key).asDouble()).toArray();
    return Arrays.stream(Proof.Places.values())
        .filter(places -> Names.key(places).equals(figures.path("covers").asText()))
        .findAny()
        .filter(any -> NUMBERS.stream().allMatch(figures::has))
        .map(
            places ->
                new ProvenPlan(
                    project,
                    new Proof(
                        numbers[0],
                        numbers[1],
                        numbers[2],
                        new Proof.Reach(places, numbers[3], numbers[4]),
                        new Proof.Unbeaten(
                            numbers[5],
                            numbers[6],
                            numbers[7],
                            figures.path("amongCandidates").asBoolean(),
                            Stream.of(figures.path("leastLoss"))
                                .filter(JsonNode::isNumber)
                                .mapToDouble(JsonNode::doubleValue)
                                .findAny())),
                    Optional.of(figures.path("gridSamples"))
                        .filter(JsonNode::isInt)
                        .map(
                            count ->
                                count.intValue() > 0
                                    ? OptionalInt.of(count.intValue())
                                    : OptionalInt.empty())));
  }

  static String seal(JsonNode field, String code) {
    MessageDigest digest = sha256();
    digest.update(code.getBytes(StandardCharsets.UTF_8));
    GROUNDS.forEach(key -> add(field.path(key), digest));
    add(field.path("figures"), digest);
    return HexFormat.of().formatHex(digest.digest());
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  /** By value, so that another way of spelling a number or of indenting changes nothing. */
  private static void add(JsonNode node, MessageDigest digest) {
    if (node.isNumber()) {
      digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(node.doubleValue() + 0.0).array());
    } else {
      digest.update(
          (node.getNodeType() + node.asText() + node.size()).getBytes(StandardCharsets.UTF_8));
      node.fieldNames()
          .forEachRemaining(name -> digest.update(name.getBytes(StandardCharsets.UTF_8)));
      node.forEach(child -> add(child, digest));
    }
  }
}
