package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoggerCasesTest {
  @TempDir Path folder;
  private Console console;

  @BeforeEach
  void copyTheFiles() throws IOException {
    console = new Console(folder);
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases/loggers"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  private static String plan(String file) {
    return "plan --keep 2 --readings @" + file;
  }

  private static List<String> sites(JsonNode figures) {
    return figures.get("sites").findValuesAsText("site");
  }

  @ParameterizedTest
  @CsvSource({
    "battery.dat, 8, VWC(1), m^3/m^3, BattV",
    "twice.dat, 8, VWC(1), m^3/m^3, Equal rows count once",
    "narrow.dat, 4, VWC(1), m^3/m^3, RECORD",
    "quantities.dat --value VWC, 4, VWC(1), m^3/m^3, RECORD",
    "ports.csv --value Water~Content, 4, Port 1, m³/m³, Battery Voltage",
    "events.csv, 4, 201, m³/m³, Host Connected"
  })
  void onlyTheProbesAreSites(String file, int count, String first, String unit, String notice) {
    JsonNode figures = console.json(plan(file));
    assertThat(sites(figures)).hasSize(count).startsWith(first);
    assertThat(figures.get("typicalError").asDouble()).isCloseTo(0.0026, within(0.0001));
    assertThat(figures.get("warnings").toString()).contains(notice).doesNotContain("wild");
    assertThat(console.run(plan(file)).out())
        .containsPattern("within ±[\\d.]+ " + Pattern.quote(unit));
  }

  @ParameterizedTest
  @CsvSource({"quantities.dat, 3", "ports.csv, 2"})
  void everyQuantityThatIsOfferedCanBeChosen(String file, int count) {
    console.assertRefuses(plan(file), "--value");
    List<String> offers =
        Pattern.compile("\"([^\"]+)\" \\(4 sensors")
            .matcher(console.run(plan(file)).err())
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(offers).hasSize(count);
    offers.forEach(
        offer ->
            assertThat(sites(console.json(plan(file) + " --value " + offer.replace(' ', '~'))))
                .hasSize(4));
  }

  @Test
  void columnsAreChosenByNameButNeverPooled() {
    assertThat(sites(console.json(plan("quantities.dat --value vwc(4) VWC(1) VWC(2)"))))
        .containsExactly("VWC(1)", "VWC(2)", "VWC(4)");
    console.assertRefuses(plan("quantities.dat --value VWC Temp"), "different quantities");
    console.assertRefuses(
        plan("quantities.dat --value VWC(1) VWC(2) EC(1)"), "different quantities");
    console.assertRefuses(plan("battery.dat --value VWC(1) VWC(2) BattV"), "Leave out \"BattV\"");
    console.assertRefuses(
        plan("quantities.dat --value nonsense"), "\"Temp\" (4 sensors, in Deg C)");
    console.assertRefuses(plan("spike.csv --value nonsense"), "\"A\", \"B\", \"C\"");
  }

  @Test
  void datesWithTheYearFirstAreAskedAbout() {
    console.assertRefuses(plan("year-first.csv"), "--dates dmy|ymd");
    assertThat(console.json(plan("year-first.csv --dates ymd --period 5-6 --period 7-8")))
        .isEqualTo(console.json(plan("year-first-iso.csv --period 5-6 --period 7-8")));
  }

  @Test
  void oneWildReadingDoesNotChangeTheChoice() {
    JsonNode wild = console.json(plan("spike.csv"));
    JsonNode sound = console.json(plan("no-spike.csv"));
    assertThat(wild.findValues("kept")).isEqualTo(sound.findValues("kept"));
    assertThat(wild.get("warnings").toString())
        .contains("C has one wild reading, 2482 on 2025-04-20");
    assertThat(sound.get("warnings")).isEmpty();
  }

  @Test
  void aSiteIsStillKnownByItsColumnsTitle() throws IOException {
    String title = "Water Content, m³/m³ (LGR S/N: 100, SEN S/N: 204)";
    console.write("sites.csv", "site,price\n201,1\n202,1\n203,1\n\"" + title + "\",7\n");
    assertThat(
            console
                .json(plan("events.csv --sites @sites.csv --pin " + title.replace(' ', '~')))
                .get("cost")
                .asInt())
        .isEqualTo(8);
  }

  @Test
  void optionsThatCannotApplyAreRefused() {
    console.assertRefuses(
        plan("narrow.dat --seed 3 --units us"),
        "--seed, --units do not go with --readings. These options do: --keep");
    console.assertRefuses(plan("narrow.dat --crs EPSG:4326"), "--crs goes with --readings only if");
    console.assertRefuses(plan("narrow.dat --dates mdy"), "do not have the month first");
    assertThat(console.run(plan("narrow.dat --unit %")).err()).contains("were not converted");
    assertThat(console.run(plan("narrow.dat --unit m³/m³")).err()).doesNotContain("converted");
  }
}
