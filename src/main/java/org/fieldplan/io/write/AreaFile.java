package org.fieldplan.io.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.farm.ResultColumn;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.FieldGrid;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.problem.ProcessFactory;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Json;
import org.fieldplan.io.Names;
import org.fieldplan.io.crs.Crs;
import org.jspecify.annotations.Nullable;

/** Cells or zones as polygons with their attributes, for a spreader's software or a GIS. */
@Internal
public final class AreaFile {
  private static final Set<String> NUMBERS = Set.of("zone", "hectares", "value", "mapped");

  private final String name;
  private final List<Shape> shapes = new ArrayList<>();

  /** The formats, by their extensions. */
  public enum Kind {
    ZIP("Shapefile (zipped)"),
    GEOJSON("GeoJSON"),
    KML("Google Earth (KML)"),
    CSV("CSV with polygons (WKT)");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    public static Kind of(Path file) {
      String extension = InputFile.extension(InputFile.name(file));
      return Arrays.stream(values())
          .filter(kind -> Names.key(kind).equals(extension.equals("json") ? "geojson" : extension))
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      InputFile.name(file)
                          + ": The extension must be zip (a Shapefile), geojson, kml or csv."));
    }

    /** Refuses a site that it cannot hold. */
    public void check(Site site) {
      (this == KML ? Format.KML : this == GEOJSON ? Format.GEOJSON : Format.CSV).check(site);
    }
  }

  /** Its attributes are text or numbers, and lack any that is not known. */
  private record Shape(Site site, List<Area> areas, Map<String, Object> attributes) {}

  private AreaFile(String name) {
    this.name = name;
  }

  /** The ground of each bag that goes out. */
  public static AreaFile of(RoundExport dispatch) {
    AreaFile file = new AreaFile(dispatch.name());
    for (Plan plan : dispatch.plans()) {
      Map<Point, String> ids =
          Stop.of(plan).stream()
              .collect(
                  Collectors.toMap(
                      stop -> stop.sample().place(), Stop::id, (first, second) -> first));
      Patch.of(plan.samples()).forEach(patch -> file.add(plan.project(), patch, ids));
    }
    return file;
  }

  /** The same with the lab's result for each, and the map's mean over it. */
  public static AreaFile of(
      String name,
      List<ResultColumn> surveys,
      Function<ResultColumn, Project> mapping,
      Consumer<String> warnings,
      Cache cache,
      Progress progress) {
    AreaFile file = new AreaFile(name);
    for (ResultColumn survey : surveys) {
      Project project = mapping.apply(survey);
      Kriging kriging = new ProcessFactory(project, cache, progress).kriging();
      Map<Point, String> ids = new HashMap<>();
      survey
          .rounds()
          .forEach(
              round -> round.stations().forEach(station -> ids.put(station.place(), station.id())));
      for (Patch patch : Patch.of(survey, warnings)) {
        Map<String, Object> attributes = file.add(project, patch, ids);
        attributes.put("output", project.output().name());
        attributes.put("unit", project.output().unit());
        patch
            .value(project.lab().readings())
            .ifPresent(value -> attributes.put("value", Figures.rounded(value, 9)));
        attributes.put(
            "mapped",
            Figures.rounded(
                kriging.average(
                    FieldGrid.of(Region.of(patch.areas()), 200, 0.37, false, List.of(), progress),
                    progress),
                6));
      }
    }
    return file;
  }

  private Map<String, Object> add(Project project, Patch patch, Map<Point, String> ids) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    attributes.put(
        "id",
        patch.places().stream()
            .map(place -> ids.getOrDefault(place, ""))
            .collect(Collectors.joining(" "))
            .strip());
    attributes.put("field", project.name());
    attributes.put("zone", (double) patch.zone());
    if (!patch.name().isEmpty()) {
      attributes.put("name", patch.name());
    }
    attributes.put("hectares", Math.rint(Region.of(patch.areas()).squareMetres()) / 10_000);
    shapes.add(new Shape(project.site(), patch.areas(), attributes));
    return attributes;
  }

  public byte[] bytes(Kind kind) {
    InputException.require(
        !shapes.isEmpty(), "There are no cells or zones, since the samples are points.");
    shapes.forEach(shape -> kind.check(shape.site));
    try {
      return switch (kind) {
        case ZIP -> shapefile();
        case GEOJSON -> geoJson();
        case KML -> XmlOut.kml(this::kml);
        case CSV -> csv();
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<List<List<Point>>> polygons(Shape shape, boolean clockwise) {
    return GroundShape.polygons(shape.site, shape.areas, clockwise);
  }

  private String credits() {
    return Credits.of(shapes.stream().map(Shape::site));
  }

  private List<String> titles() {
    return Stream.of("id", "field", "zone", "hectares", "output", "unit", "value", "mapped", "name")
        .filter(title -> shapes.stream().anyMatch(shape -> shape.attributes.containsKey(title)))
        .toList();
  }

  private static String text(@Nullable Object value) {
    return value instanceof Double number ? Figures.plain(number) : Objects.toString(value, "");
  }

  private byte[] shapefile() {
    List<String> titles = titles();
    return ShapefileWriter.polygons(
        "zones",
        shapes.stream()
            .map(shape -> polygons(shape, true).stream().flatMap(List::stream).toList())
            .toList(),
        ShapefileWriter.table(
            titles.stream()
                .map(
                    title ->
                        NUMBERS.contains(title)
                            ? new DBFField(
                                title, DBFDataType.NUMERIC, 19, title.equals("zone") ? 0 : 6)
                            : new DBFField(title, DBFDataType.CHARACTER, 254))
                .toList(),
            shapes.stream()
                .<List<?>>map(shape -> titles.stream().map(shape.attributes::get).toList())
                .toList()),
        shapes.get(0).site.georeference() != null,
        credits());
  }

  private byte[] geoJson() {
    ObjectNode root = GeoJsonWriter.collection(name, credits());
    for (Shape shape : shapes) {
      ObjectNode feature = root.withArrayProperty("features").addObject().put("type", "Feature");
      ObjectNode properties = feature.putObject("properties");
      shape.attributes.forEach(
          (title, value) -> {
            if (value instanceof Double) {
              properties.put(title, new BigDecimal(text(value)));
            } else {
              properties.put(title, text(value));
            }
          });
      boolean several = shape.areas.size() > 1;
      ArrayNode all =
          feature
              .putObject("geometry")
              .put("type", several ? "MultiPolygon" : "Polygon")
              .putArray("coordinates");
      for (List<List<Point>> rings : polygons(shape, false)) {
        ArrayNode polygon = several ? all.addArray() : all;
        for (List<Point> ring : rings) {
          ArrayNode corners = polygon.addArray();
          ring.forEach(
              place ->
                  corners
                      .addArray()
                      .add(Double.parseDouble(Crs.WGS84.format(place.x())))
                      .add(Double.parseDouble(Crs.WGS84.format(place.y()))));
        }
      }
    }
    return Json.text(root).getBytes(StandardCharsets.UTF_8);
  }

  private void kml(XmlOut xml) throws XMLStreamException {
    xml.open("Document");
    xml.element("name", name);
    xml.description(credits());
    for (Shape shape : shapes) {
      xml.open("Placemark");
      xml.element("name", title(shape));
      Map<String, String> values = new LinkedHashMap<>();
      shape.attributes.forEach((title, value) -> values.put(title, text(value)));
      xml.extendedData(values);
      xml.polygons(polygons(shape, false));
      xml.end();
    }
  }

  private byte[] csv() throws IOException {
    List<List<String>> rows =
        new ArrayList<>(List.of(Stream.concat(titles().stream(), Stream.of("WKT")).toList()));
    for (Shape shape : shapes) {
      int digits = shape.site.georeference() == null ? 3 : 8;
      Collector<CharSequence, ?, String> listed = Collectors.joining(", ", "(", ")");
      String outline =
          polygons(shape, false).stream()
              .map(
                  rings ->
                      rings.stream()
                          .map(
                              ring ->
                                  ring.stream()
                                      .map(
                                          place ->
                                              Figures.fixed(place.x(), digits)
                                                  + " "
                                                  + Figures.fixed(place.y(), digits))
                                      .collect(listed))
                          .collect(listed))
              .collect(listed);
      rows.add(
          Stream.concat(
                  titles().stream()
                      .map(
                          title ->
                              NUMBERS.contains(title)
                                  ? text(shape.attributes.get(title))
                                  : CsvWriter.asText(text(shape.attributes.get(title)))),
                  Stream.of("MULTIPOLYGON " + outline))
              .toList());
    }
    return CsvWriter.table(rows);
  }

  private static String title(Shape shape) {
    return Stream.of("name", "id")
        .map(key -> text(shape.attributes.get(key)))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("Zone " + text(shape.attributes.get("zone")));
  }
}
