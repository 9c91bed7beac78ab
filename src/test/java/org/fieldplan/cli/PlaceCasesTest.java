package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fieldplan.cli.Maps.PH;
import static org.fieldplan.cli.Maps.PLACES;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.ProjectFile;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Source;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file of cases/places lands where GDAL and PROJ put it, or says why it cannot. */
class PlaceCasesTest {
  private static final String ONE = " --budget 1 --method coverage --out @plan.csv";

  @TempDir Path folder;

  private Console console() {
    return new Console(folder);
  }

  private JsonNode plan(String options) {
    return console().json("plan --boundary " + options + ONE);
  }

  private void assertSampleIsAt(double latitude, double longitude) throws IOException {
    String[] row = Files.readAllLines(folder.resolve("plan.csv")).get(1).split(",");
    assertThat(
            Frame.metresBetween(
                new Point(Double.parseDouble(row[4]), Double.parseDouble(row[3])),
                new Point(longitude, latitude)))
        .isLessThan(1.5);
  }

  @ParameterizedTest
  @CsvSource({
    "epsg5880.zip,19.90,-12.498201,-55.697700",
    "epsg5513.zip,20.04,50.001799,15.203494",
    "epsg9209.zip,19.90,10.201799,105.502282",
    "epsg2039.zip,19.96,32.601799,35.202666",
    "towgs84.zip,20.04,50.001799,15.203495",
    "epsg3844.zip,20.02,44.501799,26.003149",
    "epsg23700.zip,20.03,47.001799,20.203293",
    "epsg2052.zip,19.94,-27.398201,26.602530",
    "epsg9377.geojson,19.89,3.501799,-76.297750",
    "compound.geojson,37.76,51.981806,5.668621",
    "field-hemi.csv,12.37,-33.5015,-61.502",
    "wkt-field.csv,12.04,52.10135,9.502925",
    "TASKDATA.XML,12.04,52.10135,9.502925",
    "esri.json,12.04,52.10135,9.502925"
  })
  void hasItsAreaAndItsCentre(String file, double hectares, double latitude, double longitude)
      throws IOException {
    assertThat(plan(PLACES + file + " --save @p.fieldplan").get("areaHectares").asDouble())
        .isCloseTo(hectares, within(0.006));
    if (file.startsWith("compound")) {
      // Its centre lies between its two parts, where no sample can go.
      Site site = ProjectFile.read(folder.resolve("p.fieldplan")).site();
      Point centre =
          Frame.of(site).orElseThrow().toLongitudeLatitude(site.extent().orElseThrow().centre());
      assertThat(Frame.metresBetween(centre, new Point(5.6685, 51.9818))).isLessThan(1.5);
    } else {
      assertSampleIsAt(latitude, longitude);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "field-feet.csv,16.19,converted to metres",
    "sliver.csv,14.00,",
    "gdalnan.zip,37.76,",
    "sparse.kml,19.26,Skipped 1 track point"
  })
  void hasItsArea(String file, double hectares, String warning) {
    JsonNode figures = plan(PLACES + file);
    assertThat(figures.get("areaHectares").asDouble()).isCloseTo(hectares, within(0.006));
    assertThat(figures.get("warnings").toString()).contains(Objects.toString(warning, ""));
  }

  @ParameterizedTest
  @CsvSource({"ldid1250.zip,Łąka,Górka", "extdata.kml,North,South"})
  void itsFieldsHaveTheirNames(String file, String first, String second) {
    assertThat(Source.read(Path.of(PLACES + file), true, null).outlines())
        .extracting(Feature::name)
        .containsExactly(first, second);
    assertThat(plan(PLACES + file + " --field " + second).get("areaHectares").asDouble())
        .isCloseTo(19.26, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"wrongprj.zip,EPSG:25832", "degutm.zip,EPSG:4326"})
  void aPrjThatDoesNotFitCanBeOverridden(String file, String system) throws IOException {
    for (String words : List.of("Its .prj says", "does not fit its numbers", "--force-crs")) {
      console().assertRefuses("plan --boundary " + PLACES + file + " --crs " + system + ONE, words);
    }
    plan(PLACES + file + " --force-crs " + system);
    assertSampleIsAt(52.10135, 9.502925);
    // A file in degrees can go with it.
    new Maps(console())
        .of(
            Maps.SHEETS
                + "base.csv --value pH --boundary "
                + PLACES
                + file
                + " --force-crs "
                + system)
        .is(PH);
  }

  @ParameterizedTest
  @CsvSource({
    "h-de.csv,",
    "h-utm.csv --crs EPSG:25832,",
    "one-column.csv,latitude first",
    "wkt-points.csv,",
    "nmea.csv,degrees and minutes run together"
  })
  void givesTheCleanTablesMap(String options, String warning) {
    new Maps(console())
        .of(PLACES + options + " --value pH")
        .is(PH)
        .warns(Objects.toString(warning, ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit # --value pH",
        "fit # --value pH --crs EPSG:21781",
        "plan --points # --budget 2"
      })
  void rowsInAnotherSystemAreNamed(String command) {
    console()
        .assertRefuses(
            command.replace("#", PLACES + "two-systems.csv"),
            "rows 2 (id 1), 3 (id 2), 4 (id 3) and 5 (id 4) lie over 100 km");
  }

  @ParameterizedTest
  @CsvSource({"epsg5880,-12.498201,-55.697700", "epsg5513,50.001799,15.203494"})
  void aProjectThatTheReleaseMisplacedIsCorrectedOnce(
      String name, double latitude, double longitude) throws IOException {
    console()
        .json(
            "plan src/test/resources/release-1/misplaced/"
                + name
                + ".fieldplan --out @plan.csv --save @again.fieldplan");
    assertSampleIsAt(latitude, longitude);
    console().json("plan @again.fieldplan --out @plan.csv");
    assertSampleIsAt(latitude, longitude);
  }
}
