package org.fieldplan.io.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Json;

/** A plan as GeoJSON (RFC 7946): a point feature for each sample. */
final class GeoJsonWriter {
  private GeoJsonWriter() {}

  static byte[] bytes(Plan plan) {
    ObjectNode root =
        Json.object().put("type", "FeatureCollection").put("name", plan.project().name());
    ArrayNode features = root.putArray("features");
    for (Stop stop : Stop.of(plan)) {
      for (Sample sample : stop.samples()) {
        ObjectNode feature = features.addObject().put("type", "Feature");
        feature
            .putObject("properties")
            .put("id", stop.id())
            .put("output", sample.output())
            .put("cost", sample.cost())
            .put("repeat", stop.repeat());
        feature
            .putObject("geometry")
            .put("type", "Point")
            .putArray("coordinates")
            .add(Double.parseDouble(stop.longitude()))
            .add(Double.parseDouble(stop.latitude()));
      }
    }
    return Json.text(root).getBytes(StandardCharsets.UTF_8);
  }
}
