package org.fieldplan.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Project;

/**
 * The file that {@code fit} writes and {@code --model} reads: JSON with a format version.
 *
 * @param mean the fitted mean, on the model's scale
 */
public record ModelFile(String output, String unit, boolean log, double mean, Model model) {
  private static final String FORMAT = "FieldPlan model";
  private static final int VERSION = 1;

  public static ModelFile read(Path file) {
    return InputFile.about(
        file,
        () -> {
          Json only = ModelJson.onlyOutput(Json.open(InputFile.bytes(file), FORMAT, VERSION));
          return new ModelFile(
              only.get("name").string(),
              only.get("unit").string(),
              only.get("log").flag(),
              only.get("meanValue").number(),
              ModelJson.read(only.get("model")));
        });
  }

  public byte[] bytes() {
    ObjectNode root = Json.object().put("format", FORMAT).put("formatVersion", VERSION);
    ModelJson.write(
        model,
        root.putArray("outputs")
            .addObject()
            .put("name", output)
            .put("unit", unit)
            .put("log", log)
            .put("meanValue", mean)
            .putObject("model"));
    return Json.text(root).getBytes(StandardCharsets.UTF_8);
  }

  /** The project with this model, and with the name and scale that go with it. */
  public Project applyTo(Project project) {
    return project
        .withModel(model)
        .withOutput(project.output().withName(output).withUnit(unit))
        .withLab(project.lab().withLog(log).withKnownMean(mean));
  }
}
