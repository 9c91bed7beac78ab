package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowLayers;
import org.fieldplan.app.FarmProject;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.ImportPreview;
import org.fieldplan.app.ground.Outlines;
import org.fieldplan.app.ground.TypedPlaces;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.FarmFile;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Units;
import org.fieldplan.io.format.Xml;
import org.fieldplan.io.read.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** The field kit, and the ground that goes out with the samples. */
class FieldKitTest {
  private static final String FIELD =
      "--boundary @field.csv --exclude @pond.csv --crs EPSG:32632 --length-scale 60";
  private static final String POINTS = "plan " + FIELD + " --method coverage --budget 4";
  private static final String BAGS = "plan " + FIELD + " --zones @soils.csv --cores 3";
  private static final String CLAY = "Clay <b> & 'loam'";

  @TempDir Path folder;
  private Console console;

  @BeforeEach
  void ground() throws IOException {
    console = new Console(folder);
    console.write(
        "field.csv",
        "name,WKT\nWest,\"POLYGON (" + box(0, 0, 200, 100) + ", " + box(10, 10, 30, 30) + ")\"\n");
    console.write("pond.csv", "WKT\n\"POLYGON (" + box(150, 40, 170, 60) + ")\"\n");
    console.write(
        "soils.csv",
        "name,WKT\n"
            + CLAY
            + ",\"POLYGON ("
            + box(0, 0, 100, 100)
            + ")\"\nSand,\"POLYGON ("
            + box(100, 0, 200, 100)
            + ")\"\n");
  }

  private static String box(int west, int south, int east, int north) {
    return Fixtures.points(west, south, east, south, east, north, west, north, west, south).stream()
        .map(corner -> (500_000 + corner.x()) + " " + (5_700_000 + corner.y()))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private Map<String, byte[]> kit() throws IOException {
    return InputFile.unzip(folder.resolve("kit.zip"));
  }

  private Farm farm(String name) {
    return FarmFile.read(folder.resolve(name)).farm();
  }

  /** A figure that depends on where each sample was taken to be. */
  private double outcome(JsonNode figures) {
    return figures.has("meanVariance")
        ? figures.get("meanVariance").asDouble()
        : Double.parseDouble(console.rows("map.csv").get(0).get("prediction"));
  }

  private Element xml(String name) throws IOException {
    return Xml.parse(Files.readAllBytes(folder.resolve(name)));
  }

  @Test
  void theKitHoldsEverythingAndSendsTheRound() throws IOException {
    console.json(
        POINTS
            + " --kit @kit.zip --paper letter --label-sheet letter-10 --date 2025-04-01 --save @p.fieldplan");
    assertThat(kit())
        .containsOnlyKeys(
            "Field.gpx",
            "Field.kml",
            "Field.gpkg",
            "Field.csv",
            "Field sheet.pdf",
            "Field labels.pdf",
            "Field lab order.csv");
    Round round = farm("p.fieldplan").fields().get(0).sent().orElseThrow();
    assertThat(round.date()).isEqualTo(LocalDate.of(2025, 4, 1));
    assertThat(round.labelled()).isEqualTo(4);

    console.json("plan @p.fieldplan --add 1 --kit @kit.zip --save @p.fieldplan");
    assertThat(kit()).containsKeys("Field labels.pdf", "Field new labels.pdf");
    console.assertRefuses(POINTS + " --kit @kit.pdf", "--kit: The extension must be zip");
    console.assertRefuses(POINTS + " --kit @kit.zip --out @kit.zip", "same file");
  }

  @Test
  void aFieldInLocalMetresGetsTheRestAndAdviceThatWorks() throws IOException {
    console.write("yard.csv", "x,y\n0,0\n400,0\n400,300\n0,300\n");
    assertThat(
            console
                .json(
                    "plan --boundary @yard.csv --method coverage --budget 4 --kit @kit.zip --out @before.csv --save @p.fieldplan")
                .get("warnings")
                .toString())
        .contains("no GPX or KML", "Place on the Earth");
    assertThat(kit()).hasSize(5).containsKey("Field.gpkg");
    assertThat(console.json("evaluate @p.fieldplan --plan @kit.zip").get("meanVariance").asDouble())
        .isCloseTo(
            console.json("evaluate @p.fieldplan --plan @before.csv").get("meanVariance").asDouble(),
            within(1e-6));

    FarmProject project = FarmProject.open(folder.resolve("p.fieldplan"), note -> {});
    project.edit("Field", old -> TypedPlaces.onEarth(old, new Point(9, 51)));
    project.save(folder.resolve("p.fieldplan"));
    console.json("plan @p.fieldplan --kit @kit.zip --out @after.csv");
    assertThat(kit()).hasSize(7);
    assertThat(console.rows("after.csv").stream().map(row -> row.get("id")))
        .containsExactlyElementsOf(
            console.rows("before.csv").stream().map(row -> row.get("id")).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.gpx", "plan.kml", "plan.gpkg", "kit.zip"})
  void theSamplesReadBackAsIfTheyWereAlone(String name) throws IOException {
    String out =
        (name.endsWith("zip") ? " --kit @" : " --out @")
            + name
            + " --out @plan.geojson --out @plan.csv";
    for (String plan : List.of(BAGS, POINTS)) {
      console.json(plan + out + " --save @p.fieldplan");
      console.write(
          "lab.csv",
          console.rows("plan.csv").stream()
              .map(row -> row.get("id"))
              .distinct()
              .map(id -> id + "," + (5 + id.hashCode() % 4))
              .collect(Collectors.joining("\n", "id,pH\n", "\n")));
      List<String> commands = new ArrayList<>(List.of("evaluate " + FIELD + " --plan @"));
      if (plan.equals(POINTS)) {
        commands.add("map " + FIELD + " --existing @lab.csv --value pH --out @map.csv --join @");
        commands.add(POINTS + " --existing @");
        commands.add("plan @p.fieldplan --sampled @");
      }
      for (String command : commands) {
        JsonNode alone = console.json(command + "plan.geojson");
        double wanted = outcome(alone);
        JsonNode read = console.json(command + name);
        assertThat(outcome(read)).as(command).isCloseTo(wanted, within(1e-4));
        assertThat(read.get("warnings").toString().replace(name, "plan.geojson"))
            .isEqualTo(alone.get("warnings").toString());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.gpx", "plan.kml", "plan.gpkg"})
  void eachKindOfGroundReadsBackInItsRole(String name) {
    console.json(BAGS + " --out @" + name);
    console.json(
        "plan --boundary @% --exclude @% --zones @% --cores 2 --save @back.fieldplan"
            .replace("%", name));
    Project back = farm("back.fieldplan").fields().get(0).project();
    // The grid of UTM is 0.04% smaller than the ground here.
    assertThat(Region.of(back.site().field().boundary()).squareMetres())
        .isCloseTo(19_616, within(2.0));
    assertThat(Region.of(back.site().field().noGo()).squareMetres()).isCloseTo(400, within(1.0));
    assertThat(back.sampling().own())
        .extracting(Zone::name)
        .containsExactlyInAnyOrder(CLAY, "Sand");

    for (Role role : List.of(Role.BOUNDARY, Role.NO_GO)) {
      Farm farm = farm("back.fieldplan");
      ImportPreview preview =
          ImportPreview.of(
              GroundFile.read(folder.resolve(name)),
              new ImportPreview.Choices(
                  farm,
                  farm.fields().get(0),
                  role,
                  ImportPreview.Target.HERE,
                  false,
                  Outlines.Picks.NONE,
                  Units.METRIC,
                  Defaults.WINDOW));
      assertThat(preview.outlines().names())
          .containsExactly(role == Role.NO_GO ? "No-go 1" : "Field");
    }

    console.json(POINTS + " --out @" + name);
    console.assertRefuses("plan " + FIELD + " --zones @" + name, "has no zones");
  }

  @Test
  void aFarmsKitGivesItsFieldsBack() throws IOException {
    console.write(
        "farm.csv",
        "name,WKT\nWest,\"POLYGON ("
            + box(0, 0, 200, 100)
            + ")\"\nEast,\"POLYGON ("
            + box(300, 0, 400, 100)
            + ")\"\n");
    console.json(
        "plan --boundary @farm.csv --crs EPSG:32632 --each-field --method coverage --budget 2 --kit @kit.zip --out @farm.gpx --out @farm.kml");
    for (String name : List.of("kit.zip", "farm.gpx", "farm.kml")) {
      assertThat(FarmProject.fromOutlines(folder.resolve(name), note -> {}).fieldNames())
          .containsExactly("West", "East");
    }
  }

  @Test
  void coresLookLikeTheirBagAndItsZone() throws IOException {
    console.json(BAGS + " --out @plan.gpx --out @plan.kml");
    List<Element> cores = Xml.all(xml("plan.gpx"), "wpt");
    assertThat(cores).hasSize(6);
    assertThat(
            cores.stream()
                .map(core -> Xml.text(core, "type") + ": " + Xml.text(core, "sym"))
                .distinct())
        .containsExactly("Bag 1: Flag, Blue", "Bag 2: Flag, Red");
    assertThat(Xml.all(xml("plan.gpx"), "trk").stream().map(track -> Xml.text(track, "name")))
        .doesNotHaveDuplicates()
        .contains("Field outline", "No-go 1", CLAY, "Sand");

    Map<String, Set<String>> styles =
        Xml.all(xml("plan.kml"), "Placemark").stream()
            .collect(
                Collectors.groupingBy(
                    mark -> Xml.text(mark, "styleUrl"),
                    Collectors.mapping(mark -> Xml.text(mark, "name"), Collectors.toSet())));
    String first =
        console.rows("soils.csv").stream()
            .map(row -> row.get("name"))
            .filter(styles.get("#placemark-blue")::contains)
            .findFirst()
            .orElseThrow();
    assertThat(styles.get("#placemark-blue")).containsOnly("1-01", "1-02", "1-03", first);
    assertThat(Files.readString(folder.resolve("plan.kml")))
        .contains("<color>ffff781e</color>")
        .doesNotContain("<href>http");
  }

  @Test
  void creditsGoWhereverAFormatHasAPlace() throws IOException, SQLException {
    console.json(POINTS + " --save @p.fieldplan");
    FarmProject project = FarmProject.open(folder.resolve("p.fieldplan"), note -> {});
    project.edit(
        "Field",
        old ->
            old.withSite(
                old.site()
                    .withLayers(
                        List.of(
                            SlowLayers.layer("height", 100, Point::x)
                                .from(new Origin("Made by Ann's satellite", List.of()))))));
    project.save(folder.resolve("p.fieldplan"));
    console.json(
        "plan @p.fieldplan --kit @kit.zip --out @a.gpx --out @a.kml --out @a.geojson --out @a.gpkg --out @a.zip");
    String credit = "Made by Ann's satellite.";
    for (String name : List.of("a.gpx", "a.kml", "a.geojson")) {
      assertThat(Files.readString(folder.resolve(name))).contains(credit);
    }
    assertThat(kit().get("credits.txt")).asString().contains(credit);
    assertThat(InputFile.unzip(folder.resolve("a.zip")).get("credits.txt"))
        .asString()
        .contains(credit);
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("a.gpkg"));
        Statement statement = database.createStatement();
        ResultSet row =
            statement.executeQuery(
                "SELECT description, application_id FROM gpkg_contents, pragma_application_id")) {
      assertThat(row.getString(1)).isEqualTo(credit);
      assertThat(row.getInt(2)).isEqualTo(0x47504B47);
    }
  }

  @Test
  void moreTracksThanAUnitHoldsGetAWarning() throws IOException {
    console.write(
        "pond.csv",
        IntStream.range(0, 99)
            .mapToObj(i -> "\"POLYGON (" + box(2 * i, 90, 2 * i + 1, 91) + ")\"")
            .collect(Collectors.joining("\n", "WKT\n", "\n")));
    assertThat(console.json(POINTS + " --out @plan.gpx").get("warnings").toString())
        .contains("101 tracks");
  }
}
