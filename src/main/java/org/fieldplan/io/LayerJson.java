package org.fieldplan.io;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.layer.Scatter;

/** The keys of a project's layers. Each holds its values, so that it does not need its file. */
final class LayerJson {
  private LayerJson() {}

  static void write(Layer layer, ObjectNode into) {
    Scatter scatter = layer.scatter();
    into.put("name", layer.name()).put("on", layer.isOn()).put("reach", scatter.reach());
    layer.classes().forEach(into.putArray("classes")::add);
    if (!layer.origin().equals(Origin.NONE)) {
      ArrayNode days = into.put("credit", layer.origin().credit()).putArray("days");
      layer.origin().days().forEach(day -> days.add(day.toString()));
    }
    ArrayNode xs = into.putArray("x");
    ArrayNode ys = into.putArray("y");
    ArrayNode values = into.putArray("values");
    for (int i = 0; i < scatter.size(); i++) {
      xs.add(scatter.place(i).x());
      ys.add(scatter.place(i).y());
      values.add(scatter.value(i));
    }
  }

  static Layer read(Json json) {
    return new Layer(
            json.get("name").string(),
            json.get("classes").list(Json::string),
            new Scatter(
                json.get("x").numbers(),
                json.get("y").numbers(),
                json.get("values").numbers(),
                json.get("reach").number()),
            json.get("on").flag())
        .from(
            new Origin(
                json.find("credit").map(Json::string).orElse(""),
                json.listOrNone("days", day -> Text.date(day.string()))));
  }
}
