package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.layer.LayerFile;
import org.fieldplan.io.layer.LayerImport;
import org.fieldplan.io.raster.Band;
import org.fieldplan.io.raster.GeoTiffImage;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.Source;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rasters as layers and as zones, from the file to the export. */
class RasterFilesTest {
  private static final String CASES = "src/test/resources/cases/layers/";
  private static final String PATCHES = "src/test/resources/rasters/patches/";
  private static final String SQUARE =
      "plan --boundary @field.csv --crs EPSG:32615 --cores 2 --areas @areas.csv ";

  private Console console;

  @BeforeEach
  void writeTheField(@TempDir Path folder) throws IOException {
    console = new Console(folder);
    console.write(
        "field.csv", "x,y\n447000,4654000\n447200,4654000\n447200,4654200\n447000,4654200");
  }

  private static Layer layer(Path field, String raster, List<String> notes) {
    Project project =
        Importer.into(
            Defaults.COMMANDS.newField(),
            Source.read(field, true, null).inSystem(Crs.of("EPSG:32615"), false),
            Role.BOUNDARY,
            note -> {});
    return LayerImport.into(
            project,
            LayerFile.ofRaster(Path.of(raster)),
            List.of(),
            new LayerFile.Reading(source -> source, notes::add, Progress.NONE))
        .site()
        .layers()
        .get(0);
  }

  private static Layer ofCase(String field, String raster, List<String> notes) {
    return layer(Path.of(CASES + field + ".geojson"), CASES + raster + ".tif", notes);
  }

  private List<String> zones(String line, String... columns) {
    Console.Outcome outcome = console.run(line);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return console.rows("areas.csv").stream()
        .map(
            row ->
                Stream.of(columns).map(row::get).collect(Collectors.joining(" "))
                    + " "
                    + Figures.fixed(Double.parseDouble(row.get("hectares")), 2))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"masked", "sidecar"})
  void aMaskedCloudIsAGap(String name) {
    assertThat(ofCase("north", name, new ArrayList<>()).scatter())
        .isEqualTo(ofCase("north", "clean", new ArrayList<>()).scatter());
  }

  @Test
  void mapUnitKeysAreClasses() {
    List<String> notes = new ArrayList<>();
    assertThat(ofCase("north", "mukey", notes).classes())
        .containsExactlyInAnyOrder("402164", "411278", "411279", "2835012");
    assertThat(notes).anyMatch(note -> note.contains("read as classes"));
  }

  @Test
  void zstdIsReadAndHomolosineMustBeReprojected() {
    assertThat(ofCase("small", "zstd", new ArrayList<>()).isUsed()).isTrue();
    Console.Outcome refused =
        console.run(
            "plan --budget 3 --boundary " + CASES + "small.geojson --layer " + CASES + "igh.tif");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("Reproject the raster").doesNotContain("--crs");
  }

  @Test
  void aWildPixelTakesItsNeighboursValue() {
    List<String> notes = new ArrayList<>();
    Scatter sound = ofCase("west", "no-spike", notes).scatter();
    assertThat(notes).isEmpty();
    Scatter mended = ofCase("west", "spike", notes).scatter();
    assertThat(notes).singleElement().asString().contains("1 pixel", "10000");
    assertThat(IntStream.range(0, sound.size()).mapToDouble(mended::value).toArray())
        .containsExactly(
            IntStream.range(0, sound.size()).mapToDouble(sound::value).toArray(), within(0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "listed,Löss Peat Sand",
    "table,Löss Peat Sand",
    "esri,Löss Peat Sand",
    "bare,2 200 4 7",
    "with-unit,''",
    "heights,''"
  })
  void classesAreToldFromQuantities(String name, String classes) {
    assertThat(
            String.join(
                " ",
                layer(
                        console.folder().resolve("field.csv"),
                        PATCHES + name + ".tif",
                        new ArrayList<>())
                    .classes()))
        .isEqualTo(classes);
  }

  @Test
  void aRasterOfClassesGivesZones() {
    assertThat(
            zones(
                "plan --cores 2 --areas @areas.csv --boundary "
                    + CASES
                    + "strip.geojson --zones "
                    + CASES
                    + "zones.tif",
                "zone"))
        .containsExactlyInAnyOrder("1 0.60", "2 0.60", "3 1.20");
  }

  @Test
  void itsNumbersAndNamesReachTheExport() {
    assertThat(zones(SQUARE + "--zones " + PATCHES + "table.tif", "zone", "name"))
        .containsExactlyInAnyOrder("2 Löss 1.84", "4 Peat 1.00", "7 Sand 1.16");
  }

  @Test
  void speckledZonesMayEndJustAtTheFieldsEdge() {
    assertThat(zones(SQUARE + "--zones " + PATCHES + "speckled.tif", "zone"))
        .containsExactlyInAnyOrder("1 1.95", "2 2.05");
  }

  @Test
  void aStrayPixelIsNoZone() {
    assertThat(zones(SQUARE + "--zones " + PATCHES + "bare.tif", "zone"))
        .containsExactlyInAnyOrder("2 1.84", "4 1.00", "7 1.16");
  }

  @Test
  void theAdviceForBandsAndMeasurementsWorks() {
    String raster = "src/test/resources/rasters/utm.tif";
    console.assertRefuses(SQUARE + "--zones " + raster, "--sheet NAME");
    assertThat(zones(SQUARE + "--zones " + raster + " --sheet utm~band~2", "zone")).hasSize(20);
    String west = "plan --cores 2 --areas @areas.csv --boundary " + CASES + "west.geojson ";
    console.assertRefuses(west + "--zones " + CASES + "no-spike.tif", "--layer FILE --zones N");
    assertThat(zones(west + "--zones 2 --layer " + CASES + "no-spike.tif", "zone")).hasSize(2);
  }

  @Test
  void aWrittenMapNamesItsBandsAndUnits() throws IOException {
    console.write(
        "lab.csv",
        "x,y,Nähr<&>stoff (µg/g)\n"
            + IntStream.range(0, 12)
                .mapToObj(
                    i ->
                        (447_010 + 60 * (i % 4))
                            + ","
                            + (4_654_020 + 70 * (i / 4))
                            + ","
                            + (20 + i + i % 3))
                .collect(Collectors.joining("\n")));
    console.json(
        "map --boundary @field.csv --crs EPSG:32615 --existing @lab.csv --value Nähr<&>stoff --below 25 --cell 50 --out @map.tif");
    try (GeoTiffImage image = GeoTiffImage.open(console.folder().resolve("map.tif"))) {
      assertThat(image.bands())
          .extracting(Band::description)
          .containsExactly(
              "Nähr<&>stoff prediction",
              "Nähr<&>stoff standard error",
              "Nähr<&>stoff chance below 25");
      assertThat(image.bands())
          .extracting(Band::unit)
          .containsExactly("µg/g", "µg/g", "probability");
    }
  }
}
