package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.app.YieldLog;
import org.fieldplan.app.ground.Layers;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.ProjectFile;
import org.fieldplan.io.crs.Frame;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Yield and survey logs as layers: their harvests, their cleaning, their outline and their length.
 */
class YieldLogsTest {
  private static final String CASES = "src/test/resources/cases/layers/";
  private static final String PLAN = "plan --budget 3 --method grid ";
  private static final String WEST = PLAN + "--boundary " + CASES + "west.geojson --layer ";
  private static final String STRIP = PLAN + "--boundary " + CASES + "strip.geojson --layer ";
  private static final String CROPS = CASES + "two-crops.csv";

  /** Just too long to be held. */
  private static final YieldLog LONG = new YieldLog(21_000, 450, 1);

  private Console console;

  private record Read(Site site, String warnings) {
    Layer layer() {
      return site.layers().get(0);
    }

    double mean() {
      return IntStream.range(0, layer().scatter().size())
          .mapToDouble(layer().scatter()::value)
          .average()
          .orElseThrow();
    }

    /** At so many metres east and north of the corner of the strip, or of a {@link YieldLog}. */
    double at(double x, double y) {
      return layer().at(Frame.of(site).orElseThrow().fromLongitudeLatitude(YieldLog.degrees(x, y)));
    }
  }

  @BeforeEach
  void open(@TempDir Path folder) {
    console = new Console(folder);
  }

  private Path file(String name) {
    return console.folder().resolve(name);
  }

  private Read read(String line) {
    JsonNode figures = console.json(line + " --save @p.fieldplan");
    return new Read(
        ProjectFile.read(file("p.fieldplan")).site(), figures.get("warnings").toString());
  }

  private static List<String> lines(String name) throws IOException {
    return Files.readAllLines(Path.of(CASES + name));
  }

  /** The mean of the last cell of the lines that hold some text. */
  private static double meanOf(String text) throws IOException {
    return lines("two-crops.csv").stream()
        .filter(line -> line.contains(text))
        .mapToDouble(line -> Double.parseDouble(line.replaceFirst(".*,", "")))
        .average()
        .orElseThrow();
  }

  /** The options that a refusal offers, as the console takes them. */
  private List<String> advice(String line) {
    Console.Outcome outcome = console.run(line);
    assertThat(outcome.status()).isEqualTo(2);
    return Pattern.compile("\\(--where \"?(.*?)\"?\\)[,.]")
        .matcher(outcome.err())
        .results()
        .map(found -> " --where " + found.group(1).replace(' ', '~'))
        .toList();
  }

  @Test
  void twoCropsAreAQuestionWhoseAnswersWork() throws IOException {
    String line = WEST + CROPS + "=yield";
    assertThat(advice(line)).containsExactly(" --where year=2023", " --where year=*");
    assertThat(read(line + " --where year=2023").mean())
        .isCloseTo(meanOf("corn"), withinPercentage(3));
    assertThat(read(line + " --where CROP=Soy").mean())
        .isCloseTo(meanOf("soy"), withinPercentage(3));
    assertThat(advice(line + " --where year=*")).startsWith(" --where crop=corn");
    assertThat(read(line + " --where year=* --where crop=*").warnings()).contains("3,663 readings");
    assertThat(advice(line + " --where year=2019")).containsExactly(" --where year=2023");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Product|P1197|AG26X8",
        "Harvest Year (yyyy)|2023.0|2024.0",
        "Fruchtart|Winterweizen|Körner Mais",
        "Date|10/3/2023|9/28/2024",
        "Datum|03.07.23 14:05|28.10.23 09:00",
        "IsoTime|2023-10-03T14:05:00.000Z|2024-09-28T09:00:00.000Z",
        "Time|10/3/2023 2:05:00 PM|9/28/2024 9:00:00 AM",
        "GPS Time|1696341900|1727514000",
        "UTC_Date|20231003|20240928",
        "Date|3-Oct-23|28-Sep-24"
      })
  void anyColumnThatTellsHarvestsApartIsAskedAbout(String title, String first, String second)
      throws IOException {
    console.write(
        "log.csv",
        String.join("\n", lines("two-crops.csv"))
            .replace("year,crop", title)
            .replace("2023,corn", first)
            .replace("2024,soy", second));
    String line = WEST + "@log.csv=yield";
    assertThat(read(line + advice(line).get(0)).warnings()).contains("log of 2,475 readings");
  }

  @Test
  void daysOfOneHarvestAreNoQuestion() throws IOException {
    console.write(
        "log.csv",
        String.join("\n", lines("two-crops.csv"))
            .replace("year,crop", "Date")
            .replace("2023,corn", "03/10/2023")
            .replace("2024,soy", "09/10/2023"));
    assertThat(read(WEST + "@log.csv=yield").warnings()).contains("3,663 readings");
  }

  @Test
  void aConditionGoesToTheFilesThatHaveItsColumnAndMustFitOne() throws IOException {
    console.assertRefuses(WEST + CROPS + " --where year=2023 --where farm=A", "\"farm\"");
    console.assertRefuses(
        PLAN + "--boundary " + CASES + "west.geojson --where year=2023", "--where");
    List<String> rows = lines("two-crops.csv");
    console.write(
        "lab.csv",
        IntStream.range(1, 25)
            .mapToObj(
                i ->
                    rows.get(i * 101)
                        .replaceFirst(
                            ",202.*", "," + (i % 2 == 0 ? "top," : "sub,") + (20 + i % 7)))
            .collect(Collectors.joining("\n", "lon,lat,horizon,P\n", "")));
    String both =
        WEST + CROPS + " --existing @lab.csv --value P --where year=2023 --where horizon=top";
    assertThat(read(both).warnings()).contains("2,475 readings");
    assertThat(ProjectFile.read(file("p.fieldplan")).lab().readings()).hasSize(12);
    console.assertRefuses(both + " --where farm=A", "farm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Yield", "Yield (t/ha)", "Ertrag"})
  void zeroAndNegativeYieldsAreDroppedAndCounted(String title) throws IOException {
    console.write("log.csv", String.join("\n", lines("yield-zeros.csv")).replace("Yield", title));
    Read read = read(STRIP + "@log.csv");
    assertThat(read.warnings()).contains("127 at zero or below");
    assertThat(read.mean()).isCloseTo(44.8, within(0.5));
  }

  @Test
  void underAnyTitleNegativeReadingsFarBelowTheOthersAreDropped() throws IOException {
    console.write(
        "log.csv",
        lines("yield-zeros.csv").stream()
            .map(line -> line.replace("Yield", "Menge").replaceFirst(",1?\\d\\.\\d$", ",-0.5"))
            .collect(Collectors.joining("\n")));
    assertThat(read(STRIP + "@log.csv").warnings()).containsPattern("[12]\\d\\d at zero or below");
  }

  @Test
  void aQuantityThatCrossesZeroKeepsItsNegativeValues() throws IOException {
    console.write(
        "log.csv",
        lines("yield-zeros.csv").stream()
            .skip(1)
            .map(
                line ->
                    line.replaceFirst("[^,]*$", "")
                        + Figures.fixed(
                            1e4 * (Double.parseDouble(line.replaceFirst(",.*", "")) + 95.4993), 2))
            .collect(Collectors.joining("\n", "lon,lat,Yield change\n", "")));
    assertThat(read(STRIP + "@log.csv").at(20, 60)).isCloseTo(-4.6, within(0.5));
  }

  @Test
  void agLeadersAdvancedTextGivesItsFlow() throws IOException {
    Read read = read(STRIP + CASES + "yield-no-header.txt");
    assertThat(read.layer().name()).isEqualTo("Flow (lb/s)");
    assertThat(read.at(180, 60)).isGreaterThan(read.at(100, 60) + 1);
    assertThat(read.at(100, 60)).isGreaterThan(read.at(20, 60) + 1);

    List<String> rows = lines("yield-no-header.txt");
    console.write(
        "log.txt",
        IntStream.range(0, rows.size())
            .mapToObj(i -> rows.get(i).replace("\"", "").replace(",33,", i < 40 ? ",0," : ",1,"))
            .collect(Collectors.joining("\r\n")));
    assertThat(read(STRIP + "@log.txt=Flow").warnings())
        .contains("40 rows logged with the combine's header up", "1,100 readings");
  }

  @Test
  void agLeadersBasicTextGivesItsYield() throws IOException {
    console.write(
        "log.txt",
        lines("yield-zeros.csv").stream()
            .skip(1)
            .map(line -> line + ",16.0,970101,\"F1:EAST\",\"L1:\",\"SOYBEANS\"")
            .collect(Collectors.joining("\n", "East field, 2023\n", "")));
    Read read = read(STRIP + "@log.txt");
    assertThat(read.layer().name()).isEqualTo("Yield");
    assertThat(read.mean()).isCloseTo(44.8, within(0.5));
  }

  @Test
  void aLogWithNoBoundaryGetsAnOutlineThatLeavesOutBaysAndBadFixes() throws IOException {
    // The north-east quarter of the strip's 2.4 ha was not cut.
    console.write(
        "log.csv",
        lines("yield-zeros.csv").stream()
            .filter(line -> !line.matches("-95\\.49(7|8[0-7])\\d*,42\\.25(0[6-9]|05[4-9]|1).*"))
            .collect(Collectors.joining("\n", "", "\n0,0,40\n-95.495,42.25,41\n-95.1,42.25,41")));
    JsonNode figures = console.json(PLAN + "--layer @log.csv");
    assertThat(figures.get("areaHectares").asDouble()).isCloseTo(1.8, within(0.15));
    assertThat(figures.get("warnings").toString()).contains("an outline was drawn");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "log.csv",
        "wide.csv",
        "german.csv",
        "csv.zip",
        "log.shp",
        "shp.zip",
        "patches.shp"
      })
  void aLongLogIsReadToItsEnd(String name) throws IOException {
    Path csv = LONG.csv(file("log.csv"));
    switch (name) {
      case "wide.csv" ->
          Files.writeString(file(name), Files.readString(csv), StandardCharsets.UTF_16);
      case "german.csv" ->
          Files.writeString(
              file(name),
              "Ertragskarte\n" + Files.readString(csv).replace(',', ';').replace('.', ','),
              StandardCharsets.ISO_8859_1);
      case "csv.zip" -> YieldLog.zip(file(name), List.of(csv));
      case "shp.zip" -> YieldLog.zip(file(name), LONG.shapefile(file("log.shp"), false));
      case "log.shp", "patches.shp" -> LONG.shapefile(file(name), name.startsWith("patches"));
      default -> {}
    }
    LONG.boundary(file("field.geojson"));
    Read read =
        read(
            PLAN
                + "--boundary @field.geojson --where year=2023 --where Product=maïs* --layer @"
                + name
                + "=Yield");
    assertThat(read.warnings()).contains("log of 21,000 readings", "210 at zero or below");
    assertThat(read.at(45, 100)).isCloseTo(160, within(3.0));
    assertThat(read.at(405, 300)).isCloseTo(240, within(3.0));
  }

  @Test
  void oneRowOfAnotherYearInALongLogIsAskedAbout() throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(LONG.csv(file("log.csv"))));
    rows.set(15_002, rows.get(15_002).replace("2023.000", "2024"));
    Files.write(file("log.csv"), rows);
    console.assertRefuses(PLAN + "--layer @log.csv=Yield", "\"2024\"");
  }

  @Test
  void aLongShapefileThatIsCutShortOrPastTheLimitIsRefused() throws IOException {
    LONG.shapefile(file("log.shp"), false);
    String line = PLAN + "--layer @log.shp=Yield";
    resize("log.dbf", 500_000);
    console.assertRefuses(line, ".dbf is damaged or cut short");
    resize("log.shp", 100 + 28 * 700);
    console.assertRefuses(line, "cut short at shape 701");
    resize("log.shx", 100 + 8 * 5_000_001);
    console.assertRefuses(
        line, "log.shp: It has 5,000,001 shapes, which is more than the limit of 5,000,000.");
  }

  private void resize(String name, long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(file(name).toFile(), "rw")) {
      file.setLength(bytes);
    }
  }

  @Test
  void readingALongLogReportsItsProgressAndCanBeCancelled() throws IOException {
    Path csv = LONG.csv(file("log.csv"));
    List<Double> shares = new ArrayList<>();
    Progress progress =
        new Progress(
            () -> shares.stream().anyMatch(share -> share > 0.3),
            (stage, share) -> shares.add(share));
    assertThatThrownBy(() -> Layers.read(csv, UserFiles::read, progress))
        .isInstanceOf(CancellationException.class);
    assertThat(shares).isSorted().allMatch(share -> share < 0.6);
  }
}
