package org.fieldplan.io;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.plan.Sampling;

/**
 * The keys of bags of cores, and of the way of sampling. Nothing is written for one core at a
 * point.
 */
final class BagJson {
  private BagJson() {}

  static void write(Sampling sampling, ObjectNode root) {
    if (sampling.equals(Sampling.POINTS)) {
      return;
    }
    ObjectNode into =
        root.putObject("sampling")
            .put("bags", Names.key(sampling.kind()))
            .put("cores", sampling.cores())
            .put("corePrice", sampling.corePrice())
            .put("radius", sampling.radius())
            .put("labShare", sampling.labShare())
            .put("zones", sampling.zones())
            .put("turn", sampling.turn())
            .put("squareMetres", sampling.squareMetres())
            // As text, since not every reader of JSON keeps 64 bits.
            .put("seed", Objects.toString(sampling.seed(), null));
    ArrayNode own = into.putArray("own");
    sampling.own().forEach(zone -> write(zone.areas(), own.addArray()));
    if (sampling.own().stream().anyMatch(zone -> zone.isNumbered() || !zone.name().isEmpty())) {
      ArrayNode labels = into.putArray("ownLabels");
      sampling
          .own()
          .forEach(
              zone ->
                  labels
                      .addObject()
                      .put("number", zone.isNumbered() ? zone.number() : null)
                      .put("name", zone.name()));
    }
  }

  static Sampling readSampling(Json root) {
    return root.find("sampling")
        .map(
            json ->
                new Sampling(
                    json.get("bags").choice(Sampling.Kind.class),
                    json.get("cores").integer(),
                    json.get("corePrice").number(),
                    json.get("radius").number(),
                    json.get("labShare").number(),
                    json.get("zones").integer(),
                    readZones(json),
                    json.find("turn").map(Json::number).orElse(null),
                    json.find("seed").map(seed -> Sampling.seedOf(seed.string())).orElse(null),
                    json.find("squareMetres").map(Json::number).orElse(0.0)))
        .orElse(Sampling.POINTS);
  }

  static void write(Composite bag, ObjectNode owner) {
    if (!bag.equals(Composite.NONE)) {
      ObjectNode into =
          owner
              .putObject("bag")
              .put("labShare", bag.labShare())
              .put("spread", bag.spread())
              .put("stratum", bag.stratum())
              .put("share", bag.share());
      if (!bag.zoneName().isEmpty()) {
        into.put("zoneName", bag.zoneName());
      }
      Json.write(bag.cores(), into.putArray("cores"));
      write(bag.areas(), into.putArray("areas"));
    }
  }

  static Composite read(Json owner) {
    return owner
        .find("bag")
        .map(
            json ->
                new Composite(
                    json.get("cores").list(Json::point),
                    json.get("labShare").number(),
                    json.get("spread").flag(),
                    readAreas(json.get("areas")),
                    json.get("stratum").integer(),
                    json.get("share").number(),
                    json.find("zoneName").map(Json::string).orElse("")))
        .orElse(Composite.NONE);
  }

  private static void write(List<Area> areas, ArrayNode into) {
    areas.forEach(area -> ProjectFile.writeArea(area, into.addArray()));
  }

  private static List<Area> readAreas(Json json) {
    return json.list(ProjectFile::readArea);
  }

  private static List<Zone> readZones(Json sampling) {
    List<List<Area>> ground = sampling.get("own").list(BagJson::readAreas);
    List<Json> labels =
        sampling.find("ownLabels").map(json -> json.list(each -> each)).orElse(List.of());
    InputException.require(
        labels.isEmpty() || labels.size() == ground.size(),
        "\"ownLabels\" needs one entry for each zone in \"own\".");
    return IntStream.range(0, ground.size())
        .mapToObj(
            i ->
                labels.isEmpty()
                    ? Zone.of(ground.get(i))
                    : new Zone(
                        labels.get(i).find("number").map(Json::integer).orElse(Zone.UNNUMBERED),
                        labels.get(i).get("name").string(),
                        ground.get(i)))
        .toList();
  }
}
