package org.fieldplan.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fieldplan.core.InputException;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;

/**
 * The file that {@code fit} writes and {@code --model} reads: JSON with a format version. It holds
 * each output's name, unit, scale, mean and model, and their correlations.
 *
 * @param suite of which only those count
 */
public record ModelFile(Suite suite) {
  private static final String FORMAT = "FieldPlan model";
  private static final int VERSION = 1;

  public static ModelFile read(Path file) {
    return InputFile.about(
        file,
        () -> {
          Json root = Json.open(InputFile.bytes(file), FORMAT, VERSION);
          return new ModelFile(
              new Suite(
                  root.get("outputs").list(SuiteJson::readKnown),
                  SuiteJson.readCorrelations(root),
                  0));
        });
  }

  public byte[] bytes() {
    ObjectNode root = Json.object().put("format", FORMAT).put("formatVersion", VERSION);
    SuiteJson.writeKnown(suite, root);
    return Json.text(root).getBytes(StandardCharsets.UTF_8);
  }

  /**
   * The project with these outputs. One that it has already keeps its price, its role and its
   * samples, and a new one is a helper. A lone output with no results takes the first one's name.
   */
  public Project applyTo(Project project) {
    Suite old = project.suite();
    for (Analysis analysis : old.analyses()) {
      InputException.require(
          !analysis.hasResults() || suite.find(analysis.name()).isPresent(),
          "The model is of "
              + String.join(", ", suite.names())
              + ", but the results are of "
              + analysis.name()
              + ".");
    }
    Project named =
        old.jointNames().isEmpty() && suite.find(old.get(0).name()).isEmpty()
            ? project.withOutput(project.output().withName(suite.get(0).name()))
            : project;
    List<Analysis> analyses = new ArrayList<>();
    for (Analysis fitted : suite.analyses()) {
      Analysis kept =
          named.suite().find(fitted.name()).stream()
              .mapToObj(named.suite()::get)
              .findAny()
              .orElse(fitted.withWeight(0));
      analyses.add(
          kept.withModel(fitted.model())
              .withOutput(fitted.output().withPrice(kept.output().price()))
              .withLab(
                  kept.lab()
                      .withLog(fitted.lab().log())
                      .withKnownMean(fitted.lab().knownMean())
                      .withLengths(fitted.lab().lengths())));
    }
    if (analyses.stream().noneMatch(Analysis::isTarget)) {
      analyses.set(0, analyses.get(0).withWeight(1));
    }
    return named.withSuite(
        new Suite(analyses, suite.correlations(), old.stopPrice(), old.depths(), old.sampling()));
  }
}
