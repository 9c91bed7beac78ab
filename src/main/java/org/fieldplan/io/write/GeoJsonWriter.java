package org.fieldplan.io.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Function;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.model.Sample;
import org.fieldplan.io.Json;

/** A plan as GeoJSON (RFC 7946): a point feature for each sample. */
final class GeoJsonWriter {
  private GeoJsonWriter() {}

  static byte[] bytes(RoundExport dispatch) {
    ObjectNode root = collection(dispatch.name(), Credits.of(dispatch));
    ArrayNode features = root.putArray("features");
    Map<String, Function<Bag, String>> extras = Bag.extras(dispatch);
    for (Bag bag : Bag.byCore(dispatch)) {
      Stop stop = bag.stop();
      for (Sample sample : bag.samples()) {
        ObjectNode feature = features.addObject().put("type", "Feature");
        ObjectNode properties =
            feature
                .putObject("properties")
                .put("id", bag.id())
                .put("output", sample.output())
                .put("cost", sample.cost())
                .put("repeat", stop.repeat());
        extras.forEach((title, cell) -> properties.put(title, cell.apply(bag)));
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

  /** A collection with no features yet. */
  static ObjectNode collection(String name, String credits) {
    ObjectNode root = Json.object().put("type", "FeatureCollection").put("name", name);
    return credits.isEmpty() ? root : root.put("attribution", credits);
  }
}
