package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outlines as terminals, registers and GPS units write them. */
class OutlineCasesTest {
  private static final String CASES = "src/test/resources/cases/outlines/";
  private static final String PLAN = "plan --bags field --cores 1 --areas @areas.csv --boundary ";

  /** The area of a thousandth of a degree squared at 52.1° north, in hectares. */
  private static final double CELL = 0.7623;

  @TempDir private Path folder;
  private Console console;

  @BeforeEach
  void start() {
    console = new Console(folder);
  }

  private double hectares() {
    return console.rows("areas.csv").stream()
        .mapToDouble(row -> Double.parseDouble(row.get("hectares")))
        .sum();
  }

  private String warnings(String boundary) {
    return console.json(PLAN + boundary).get("warnings").toString();
  }

  @ParameterizedTest
  @CsvSource({
    "driven-past.gpx, 13.46, mended",
    "driven-stop.gpx, 13.46, mended",
    "geopackage.zip, 2.4, ''",
    "multisurface.gpkg, 4.57, ''",
    "mixed.gpkg --sheet fields, 4.57, ''",
    "mixed.gpkg --sheet cadastre, 4.57, ''",
    "parcels.geojson --field 1-1, 3.0, names 2 of its outlines",
    "parcels.geojson --field 2, 1.2, ''",
    "isoxml-line9.xml, 4.57, cut out of it so",
    "isoxml-point5.xml, 6.1, pylon",
    "isoxml-hole-in-own-pln.xml, 4.57, ''"
  })
  void hasItsArea(String file, double area, String notice) {
    assertThat(warnings(CASES + file)).contains(notice);
    assertThat(hectares()).isCloseTo(area, within(0.02));
  }

  @Test
  void twinsKeepTheirNamesAndAreSaidToOverlap() {
    assertThat(warnings(CASES + "twins.geojson --each-field"))
        .contains("Wheat and Barley overlap, by 100%");
    assertThat(console.rows("areas.csv"))
        .extracting(row -> row.get("field"))
        .containsExactly("Wheat", "Barley");
  }

  @Test
  void parcelsOfOneNumberComeApartAsAdvised() {
    assertThat(warnings(CASES + "parcels.geojson --field 1-1 --each-field"))
        .doesNotContain("overlap");
    assertThat(console.rows("areas.csv"))
        .extracting(row -> row.get("hectares").substring(0, 1))
        .containsExactly("1", "1");
  }

  @Test
  void aCodePageMayBeGivenByItsWindowsNumber() {
    warnings(CASES + "codepage.zip --each-field");
    assertThat(console.rows("areas.csv").get(0)).containsEntry("field", "Łąka Süd");
  }

  private static byte[] zip(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "twins.geojson, a.json, 12.02",
    "twins.geojson, a.GEOJSON, 12.02",
    "driven-stop.gpx, a.gpx, 13.46",
    "geopackage.zip, a.zip, 2.4",
    "isoxml-line9.xml, export.xml, 4.57",
    "multisurface.gpkg, ../a.gpkg, 4.57"
  })
  void anyFormatMayBeZippedBesideNotes(String file, String name, double area) throws IOException {
    Files.write(
        folder.resolve("all.zip"),
        zip(
            Map.of(
                "data/" + name,
                Files.readAllBytes(Path.of(CASES + file)),
                "readme.txt",
                "Open data".getBytes(StandardCharsets.UTF_8),
                "metadata.xml",
                "<metadata/>".getBytes(StandardCharsets.UTF_8))));
    warnings("@all.zip");
    assertThat(hectares()).isCloseTo(area, within(0.03));
  }

  @Test
  void aTableMayBeZippedAndADamagedEntryIsNamed() throws IOException {
    byte[] table = "x,y\n0,0\n100,0\n100,100\n0,100\n".getBytes(StandardCharsets.UTF_8);
    Files.write(folder.resolve("all.zip"), zip(Map.of("corners.csv", table)));
    warnings("@all.zip");
    assertThat(hectares()).isEqualTo(1);
    Files.write(folder.resolve("all.zip"), zip(Map.of("corners.gpkg", table)));
    console.assertRefuses(PLAN + "@all.zip", "all.zip: corners.gpkg: This is not a GeoPackage");
  }

  /** A closed line round a box, in thousandths of a degree. */
  private static String ring(int type, int west, int south, int east, int north) {
    return Stream.of(
            List.of(west, south),
            List.of(east, south),
            List.of(east, north),
            List.of(west, north),
            List.of(west, south))
        .map(
            at ->
                "<PNT A='2' C='"
                    + (52.1 + at.get(1) / 1e3)
                    + "' D='"
                    + (9.5 + at.get(0) / 1e3)
                    + "'/>")
        .collect(Collectors.joining("", "<LSG A='" + type + "' B='it'>", "</LSG>"));
  }

  private String taskData(String marks) throws IOException {
    console.write(
        "TASKDATA.XML",
        "<ISO11783_TaskData><PFD A='PFD1' B='7-2' C='North'><PLN A='1'>"
            + ring(1, 0, 0, 4, 3)
            + "</PLN>"
            + marks
            + "</PFD></ISO11783_TaskData>");
    return warnings("@TASKDATA.XML --field 7-2");
  }

  @ParameterizedTest
  @CsvSource({
    "2,12,''",
    "3,11,water",
    "4,11,building",
    "5,11,road",
    "6,11,obstacle",
    "7,12,flag",
    "8,12,area",
    "9,12,''",
    "10,12,''",
    "11,12,buffer zone",
    "12,11,windbreak"
  })
  void everyTypeOfPolygonIsCutOutNamedOrNoObstacle(int type, int cells, String word)
      throws IOException {
    String said = taskData("<PLN A='" + type + "' B='it'>" + ring(1, 1, 1, 2, 2) + "</PLN>");
    assertThat(said).contains(word.isEmpty() ? "" : word + " \\\"it\\\" at latitude 52.10100");
    assertThat(said.contains("North")).isEqualTo(!word.isEmpty());
    assertThat(hectares()).isCloseTo(cells * CELL, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "2,11,''",
    "3,12,''",
    "4,12,''",
    "5,12,''",
    "6,12,drain",
    "7,12,fence",
    "8,12,flag",
    "9,11,obstacle"
  })
  void soIsEveryTypeOfLine(int type, int cells, String word) throws IOException {
    String said = taskData(ring(type, 1, 1, 2, 2));
    assertThat(said).contains(word.isEmpty() ? "" : word + " \\\"it");
    assertThat(said.contains("North")).isEqualTo(!word.isEmpty());
    assertThat(hectares()).isCloseTo(cells * CELL, within(0.01));
  }

  @Test
  void aRoadMayCrossTheWholeField() throws IOException {
    taskData("<PLN A='5'>" + ring(1, 1, -1, 2, 4) + "</PLN>");
    assertThat(hectares()).isCloseTo(9 * CELL, within(0.01));
  }

  /** The properties are the defaults of Java 25, so that any Java shows the fault. */
  @Test
  void xmlIsReadAlikeUnderTheLimitsOfAnyJava() throws IOException {
    String attributes =
        IntStream.range(0, 300).mapToObj(i -> " a" + i + "='1'").collect(Collectors.joining());
    console.write(
        "a.kml",
        "<kml"
            + attributes
            + "><Placemark><description>"
            + "&lt;".repeat(110_000)
            + "</description><LinearRing><coordinates>9.5,52.1 9.501,52.1 9.501,52.101 9.5,52.101</coordinates></LinearRing></Placemark></kml>");
    Map<String, String> limits =
        Map.of(
            "jdk.xml.totalEntitySizeLimit",
            "100000",
            "jdk.xml.maxGeneralEntitySizeLimit",
            "100000",
            "jdk.xml.elementAttributeLimit",
            "200");
    limits.forEach(System::setProperty);
    try {
      warnings("@a.kml");
    } finally {
      limits.keySet().forEach(System::clearProperty);
    }
    assertThat(hectares()).isCloseTo(CELL, within(0.01));
  }
}
