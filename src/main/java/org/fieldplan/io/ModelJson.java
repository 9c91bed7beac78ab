package org.fieldplan.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.fieldplan.core.InputException;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;

/** A model's keys, which the project file and the model file share. */
final class ModelJson {
  private ModelJson() {}

  static void write(Model model, ObjectNode into) {
    into.put("covariance", Names.key(model.covariance()))
        .put("sill", model.sill())
        .put("lengthScale", model.lengthScale())
        .put("noise", model.noise())
        .put("mean", Names.key(model.mean()))
        .put("azimuth", model.azimuth())
        .put("ratio", model.ratio())
        .put("fitted", model.fitted());
  }

  static Json onlyOutput(Json root) {
    List<Json> outputs = root.get("outputs").list(output -> output);
    InputException.require(
        outputs.size() == 1, "The file must have one output, and has " + outputs.size() + ".");
    return outputs.get(0);
  }

  static Model read(Json json) {
    return new Model(
        json.get("covariance").choice(Covariance.class),
        json.get("sill").number(),
        json.get("lengthScale").number(),
        json.get("noise").number(),
        json.get("mean").choice(Mean.class),
        json.get("azimuth").number(),
        json.get("ratio").number(),
        json.get("fitted").flag());
  }
}
