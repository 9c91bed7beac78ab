package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Zones keep their names and numbers from import to export. */
class OwnZonesTest {
  private static final String CASES = "src/test/resources/cases/layers/";
  private static final String SOILS =
      "plan --cores 2 --boundary " + CASES + "strip.geojson --zones " + CASES;
  private static final String PLAN = "plan --cores 2 --boundary @field.csv --areas @areas.csv ";

  @TempDir private Path folder;
  private Console console;

  @BeforeEach
  void start() throws IOException {
    console = new Console(folder);
    console.write("field.csv", "x,y\n0,0\n1000,0\n1000,100\n0,100\n");
  }

  /** Each row is its cells, and then the western and eastern edges of a strip across the field. */
  private void strips(String titles, String... rows) throws IOException {
    console.write(
        "zones.csv",
        titles
            + ",WKT\n"
            + Stream.of(rows)
                .map(
                    row ->
                        row.replaceFirst(
                            "([\\d.]+) ([\\d.]+)$",
                            "\"POLYGON (($1 0, $2 0, $2 100, $1 100, $1 0))\"\n"))
                .collect(Collectors.joining()));
  }

  private List<String> areas(String... titles) {
    return console.rows("areas.csv").stream()
        .map(row -> Stream.of(titles).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "geojson", "kml", "csv"})
  void soilsKeepTheirNamesThroughEveryFormat(String format) {
    console.json(SOILS + "soils.geojson --areas @out." + format);
    console.json(
        "plan --cores 2 --boundary "
            + CASES
            + "strip.geojson --zones @out."
            + format
            + " --areas @areas.csv");
    assertThat(areas("name", "hectares"))
        .map(row -> row.substring(0, 7))
        .containsExactlyInAnyOrder("AaB 0.6", "BbA 1.8");
    assertThat(areas("zone")).isEqualTo(areas("id"));
  }

  @Test
  void namesAreInTheProjectTheTableTheSheetAndTheLabels() throws IOException {
    console.json(SOILS + "soils.geojson --save @p.fieldplan");
    console.json("plan @p.fieldplan --cores 3 --out @plan.csv --labels @labels.pdf");
    assertThat(console.rows("plan.csv"))
        .extracting(row -> row.get("zone"))
        .containsOnly("AaB", "BbA");
    console.json("plan @p.fieldplan --out @sheet.pdf");
    for (String name : List.of("labels.pdf", "sheet.pdf")) {
      try (PDDocument pdf = Loader.loadPDF(folder.resolve(name).toFile())) {
        assertThat(new PDFTextStripper().getText(pdf)).contains("Zone", "AaB", "BbA");
      }
    }
  }

  @Test
  void aSliverIsNamedAndLeftOut() {
    JsonNode plan = console.json(SOILS + "soils-sliver.geojson");
    assertThat(plan.get("samples").asInt()).isEqualTo(2);
    assertThat(plan.get("warnings").toString()).contains("1 sliver", "Cc (2");
  }

  @Test
  void longSliversAndFlatOnesStopNothing() throws IOException {
    strips("name", "A,0 500", "Thin,499.5 500.5", "Flat,700 700", "B,500 1000");
    assertThat(console.json(PLAN + "--zones @zones.csv").get("warnings").toString())
        .contains("Thin (100");
    assertThat(areas("name")).containsExactlyInAnyOrder("A", "B");
  }

  @Test
  void aZoneWithinTheEdgeMarginGetsNoBag() throws IOException {
    strips("name", "Edge,0 6", "A,6 500", "B,500 1000");
    assertThat(console.json(PLAN + "--zones @zones.csv --set-back 10").get("warnings").toString())
        .contains("Zone Edge gets no bag");
    assertThat(areas("name")).containsOnly("A", "B");
  }

  @Test
  void theUsersNumbersAreThoseOfTheBags() throws IOException {
    strips(
        "fid,Zone,label",
        "1,3,High,0 100",
        "2,1,Low,100 300",
        "3,4,Wet,300 600",
        "4,2,Mid,600 1000");
    console.json(PLAN + "--zones @zones.csv");
    assertThat(areas("id", "zone", "name", "hectares"))
        .containsExactly("1 1 Low 2", "2 2 Mid 4", "3 3 High 1", "4 4 Wet 3");
  }

  @Test
  void polygonsWithOneNumberAreOneZone() throws IOException {
    strips("name,gridcode", "North,10,0 100", "North,0,100 600", "North,10,600 1000");
    assertThat(console.json(PLAN + "--zones @zones.csv").get("warnings").toString())
        .contains("3 outlines make 2 zones");
    assertThat(areas("zone", "hectares")).containsExactly("0 5", "10 5");
  }

  @Test
  void theUserMayChooseTheColumn() throws IOException {
    strips("name,texture", "a,sand,0 100", "b,clay,100 600", "c,sand,600 1000");
    console.assertRefuses(PLAN + "--zones @zones.csv=soil", "They have \"name\", \"texture\"");
    console.json(PLAN + "--zones @zones.csv=texture");
    assertThat(areas("name", "hectares")).containsExactlyInAnyOrder("sand 5", "clay 5");
  }

  @Test
  void cellsHaveTheNumbersThatTheMapShows() throws IOException {
    console.write("field.csv", "x,y\n0,0\n300,0\n300,300\n0,300\n");
    console.json(PLAN + "--bags cells --budget 9");
    assertThat(areas("zone")).hasSize(9).isEqualTo(areas("id"));
  }

  @Test
  void aMapOfAPlansTableGivesZonesTheNumbersThatThePlanDid() throws IOException {
    console.write("field.csv", "x,y\n0,0\n600,0\n600,100\n0,100\n");
    strips("name", "c,200 300", "a,0 100", "f,500 600", "b,100 200", "e,400 500", "d,300 400");
    console.json(PLAN + "--zones @zones.csv --out @plan.csv");
    List<String> planned = areas("zone", "name");
    console.write("lab.csv", "id,pH\n1,5.5\n2,6.1\n3,6.4\n4,7\n5,6.6\n6,5.9\n");
    console.json(
        "map --boundary @field.csv --existing @lab.csv --join @plan.csv --value pH --single-model --zones @zones.csv --areas @areas.csv");
    assertThat(areas("zone", "name")).isEqualTo(planned);
  }
}
