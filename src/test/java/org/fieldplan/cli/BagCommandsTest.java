package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.fieldplan.Fixtures;
import org.fieldplan.SyntheticFarm;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bags from the command line: out to the field, and back as results. */
class BagCommandsTest {
  private static final String MODEL =
      " --covariance exponential --sill 1 --length-scale 80 --noise 0.2 --lab-noise 0.05";
  private static final String FIELD =
      " --boundary @field.geojson --points @points.csv --crs EPSG:32632" + MODEL;

  @TempDir private Path folder;
  private Console console;

  @BeforeEach
  void writeTheField() throws IOException {
    console = new Console(folder);
    console.write("field.geojson", SyntheticFarm.geoJson(1, 200));
    console.write(
        "points.csv", "x,y\n500030,5800040\n500170,5800050\n500100,5800110\n500040,5800180\n");
  }

  /** Writes lab.csv, with each bag's mean of the soil at its cores. */
  private Map<String, Double> analyse(String plan) throws IOException {
    Map<String, Double> bags =
        console.rows(plan).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get("id"),
                    TreeMap::new,
                    Collectors.averagingDouble(row -> SyntheticFarm.soil(Fixtures.place(row)))));
    console.write(
        "lab.csv",
        bags.entrySet().stream()
            .map(bag -> bag.getKey() + "," + Figures.fixed(bag.getValue(), 6) + "\n")
            .collect(Collectors.joining("", "id,pH\n", "")));
    return bags;
  }

  private void zones(String... boxes) throws IOException {
    console.write(
        "zones.csv",
        Arrays.stream(boxes)
            .map(box -> box.split(" "))
            .map(
                x ->
                    String.format(
                        Locale.ROOT,
                        "\"POLYGON ((500%1$s 5800000, 500%2$s 5800000, 500%2$s 5800200, 500%1$s 5800200, 500%1$s 5800000))\"\n",
                        x[0],
                        x[1]))
            .collect(Collectors.joining("", "WKT\n", "")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--bags cells --cores 5", "--cores 5 --core-radius 7 --method coverage"})
  void aPlanIsReadBackAsTheSameBags(String bags) {
    JsonNode plan =
        console.json(
            "plan"
                + FIELD
                + " "
                + bags
                + " --budget 12 --cost pH=2 --core-cost 0.2 --out @plan.csv --out @plan.geojson");
    assertThat(List.of(plan.get("samples").asInt(), plan.get("cores").asInt()))
        .containsExactly(4, 20);
    assertThat(
            console.rows("plan.csv").stream()
                .mapToDouble(row -> Double.parseDouble(row.get("cost")))
                .sum())
        .isCloseTo(12, within(1e-9));
    for (String file : List.of("plan.csv", "plan.geojson")) {
      JsonNode read = console.json("evaluate" + FIELD + " --plan @" + file);
      assertThat(read.get("cores").asInt()).isEqualTo(20);
      assertThat(read.get("meanVariance").asDouble())
          .isCloseTo(plan.get("meanVariance").asDouble(), within(1e-5));
    }
  }

  @Test
  void resultsAreMappedAsBagsByEveryWayIn() throws IOException {
    double promised =
        console
            .json(
                "plan"
                    + FIELD
                    + " --bags cells --cores 6 --budget 4 --id-prefix W --out @plan.csv --out @plan.gpx --labels @labels.pdf --save @p.fieldplan")
            .get("meanVariance")
            .asDouble();
    assertThat(folder.resolve("plan.gpx"))
        .content()
        .contains("<name>W1-01</name>", "<name>W4-06</name>");
    Map<String, Double> bags = analyse("plan.csv");
    console.write(
        "filled.csv",
        console.rows("plan.csv").stream()
            .map(
                row ->
                    String.join(
                            ",",
                            row.get("id"),
                            row.get("core"),
                            row.get("x"),
                            row.get("y"),
                            row.get("core").equals("1")
                                ? Figures.fixed(bags.get(row.get("id")), 6)
                                : "")
                        + "\n")
            .collect(Collectors.joining("", "id,core,x,y,pH\n", "")));
    for (String way :
        List.of(
            " @p.fieldplan --existing @lab.csv",
            " @p.fieldplan --existing @filled.csv",
            FIELD + " --existing @lab.csv --join @plan.csv",
            FIELD + " --existing @filled.csv")) {
      JsonNode map =
          console.json(
              "map"
                  + way
                  + " --value pH --out @map.csv --areas @areas.geojson"
                  + (way.contains("fieldplan") ? MODEL : ""));
      assertThat(
              console.rows("map.csv").stream()
                  .mapToDouble(row -> Double.parseDouble(row.get("variance")))
                  .average()
                  .orElseThrow())
          .as(way)
          .isCloseTo(promised, within(1e-4));
      assertThat(map.get("fieldMean").asDouble())
          .isCloseTo(
              bags.values().stream().mapToDouble(each -> each).average().orElseThrow(),
              within(0.01))
          .isBetween(map.get("fieldMeanLow").asDouble(), map.get("fieldMeanHigh").asDouble());
      assertThat(
              Json.parse(Files.readAllBytes(folder.resolve("areas.geojson")))
                  .findValues("value")
                  .stream()
                  .map(each -> Figures.fixed(each.asDouble(), 6)))
          .containsExactlyInAnyOrderElementsOf(
              bags.values().stream().map(each -> Figures.fixed(each, 6)).toList());
    }
    console.assertRefuses("plan" + FIELD + " --existing @plan.csv --budget 2", "cores of bags");
  }

  @Test
  void aMovedCoreAndARevisitKeepTheirBag() throws IOException {
    console.json(
        "plan"
            + FIELD
            + " --bags cells --cores 3 --budget 2 --depth 0-15 --depth 15-30 --cost pH=0.5 --id-prefix W --out @plan.csv --save @p.fieldplan");
    Map<String, String> core = console.rows("plan.csv").get(7);
    assertThat(core).containsEntry("id", "W2a").containsEntry("core", "2");
    console.write(
        "marks.csv",
        "name,x,y\nW2-02," + (Fixtures.place(core).x() + 4) + "," + core.get("y") + "\n");
    console.json(
        "plan @p.fieldplan --sampled @marks.csv --crs EPSG:32632 --revisit --out @again.csv");
    List<Point> wanted =
        console.rows("plan.csv").stream()
            .map(Fixtures::place)
            .map(each -> each.equals(Fixtures.place(core)) ? each.plus(4, 0) : each)
            .toList();
    assertThat(console.rows("again.csv"))
        .hasSize(12)
        .allMatch(
            row ->
                row.get("id").matches("W[34][ab]")
                    && wanted.stream().anyMatch(each -> each.distance(Fixtures.place(row)) < 0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "geojson", "kml", "csv"})
  void zonesGoOutAsPolygonsThatComeBackAsZones(String format) throws IOException {
    zones("000 050", "050 200");
    JsonNode plan =
        console.json("plan" + FIELD + " --zones @zones.csv --cores 4 --areas @out." + format);
    assertThat(plan.get("samples").asInt()).isEqualTo(2);
    console.json("plan" + FIELD + " --zones @out." + format + " --cores 4 --areas @again.csv");
    assertThat(
            console.rows("again.csv").stream()
                .mapToDouble(row -> Double.parseDouble(row.get("hectares")))
                .sorted()
                .toArray())
        .containsExactly(new double[] {1, 3}, within(0.005));
  }

  @Test
  void whatCannotBeSampledSaysWhy() throws IOException {
    zones("000 120", "100 200");
    console.assertRefuses("plan" + FIELD + " --zones @zones.csv", "Zones 1 and 2 overlap, by 20%");
    zones("000 050", "100 200");
    assertThat(
            console
                .json("plan" + FIELD + " --zones @zones.csv --cores 2")
                .get("warnings")
                .toString())
        .contains("25% of the field is in none");
    console.assertRefuses(
        "plan" + FIELD + " --zones @zones.csv --budget 1", "buys 1 of the 2 bags");
    console.assertRefuses(
        "plan" + FIELD + " --zones @zones.csv --spacing 60", "Zone 1 has room for only");
    console.assertRefuses(
        "plan" + FIELD + " --zones @zones.csv --candidates @points.csv",
        "Zone 1 has room for only 2 of its 15 cores, among the candidates");
    console.assertRefuses("plan" + FIELD + " --zones 3", "Zones are made from layers");
    console.assertRefuses("plan" + FIELD + " --bags cells --budget 501", "500");
    console.assertRefuses(
        "plan" + FIELD + " --budget 4 --seed 3", "--seed goes with --method stratified");
  }

  @Test
  void aStratifiedSampleIsRepeatableAndHasAMeanOfItsOwn() throws IOException {
    String job = "plan" + FIELD + " --method stratified --budget 8 --seed ";
    console.json(job + "7 --out @plan.csv --out @sheet.pdf");
    console.json(job + "7 --out @same.csv");
    console.json(job + "8 --out @other.csv");
    assertThat(console.rows("plan.csv"))
        .isEqualTo(console.rows("same.csv"))
        .isNotEqualTo(console.rows("other.csv"));
    try (PDDocument sheet = Loader.loadPDF(folder.resolve("sheet.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(sheet)).contains("seed 7", "Stratum 4: 2");
    }
    Map<String, Double> bags = analyse("plan.csv");
    JsonNode map =
        console.json(
            "map" + FIELD + " --existing @lab.csv --join @plan.csv --value pH --out @map.csv");
    assertThat(map.get("fieldMeanFrom").asText()).isEqualTo("design");
    assertThat(map.get("fieldMean").asDouble())
        .isCloseTo(
            console.rows("plan.csv").stream()
                .mapToDouble(
                    row -> Double.parseDouble(row.get("share")) / 2 * bags.get(row.get("id")))
                .sum(),
            within(1e-5));
  }

  @Test
  void theBestMixLiesBetweenOneCoreAndOneBag() {
    JsonNode plan =
        console.json(
            "plan --boundary @field.geojson --points @points.csv --crs EPSG:32632 --length-scale 150 --sill 1 --noise 2 --lab-noise 0.1 --bags cells --cost pH=20 --core-cost 1 --budget 120 --trade-off");
    assertThat(plan.get("bestCores").asInt()).isBetween(10, 20);
    assertThat(plan.findValues("coresPerBag"))
        .extracting(JsonNode::asInt)
        .containsExactly(4, 10, 20, 40);
  }
}
