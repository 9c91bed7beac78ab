package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.app.App;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Composite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Labs' files with corrections, cores, depths and limits give the results that the lab meant. */
class LabCasesTest {
  private static final String CASES = "src/test/resources/cases/results/";
  private static final String FIELD = " --boundary " + CASES + "north.geojson";

  @TempDir Path folder;

  private Console console() {
    return new Console(folder);
  }

  private static String map(String file, String more) {
    return "map --single-model --out @map.csv --cell 50 --existing "
        + (file.startsWith("@") ? "" : CASES)
        + file
        + (more.contains("--value") ? "" : " --value P")
        + more;
  }

  private JsonNode mapped(String file, String more) {
    return console().json(map(file, more));
  }

  private List<Reading> readings(String file, String more) {
    mapped(file, more + " --save @p.fieldplan");
    return new App()
        .store()
        .open(folder.resolve("p.fieldplan"))
        .farm()
        .fields()
        .get(0)
        .project()
        .lab()
        .readings();
  }

  private String edited(String file, String from, String to) throws IOException {
    console().write(file, Files.readString(Path.of(CASES, file)).replaceAll(from, to));
    return "@" + file;
  }

  private static void assertAlike(List<Reading> found, List<Reading> clean) {
    assertThat(found).hasSameSizeAs(clean);
    for (int i = 0; i < clean.size(); i++) {
      assertThat(found.get(i).value()).isEqualTo(clean.get(i).value());
      assertThat(found.get(i).place().distance(clean.get(i).place())).isLessThan(0.5);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "modus-cores.xml,",
    "modus-submit.xml,",
    "modus-latlon.xml,",
    "modus-overwrite.xml,",
    "two-depths.csv,--depth 0-20"
  })
  void theyReadAsTheCleanFile(String file, String more) {
    assertAlike(
        readings(file, FIELD + (more == null ? "" : " " + more)), readings("modus.xml", FIELD));
  }

  @Test
  void subSamplesAreTheCoresOfTheirBag() {
    assertThat(readings("modus-cores.xml", FIELD))
        .allSatisfy(
            each ->
                assertThat(each.bag().cores())
                    .hasSize(4)
                    .allSatisfy(
                        core -> assertThat(core.distance(each.place())).isBetween(40.0, 46.0)));
    assertThat(mapped("modus-cores.xml", FIELD).get("fieldMean").asDouble())
        .isCloseTo(27.1, within(0.15));
  }

  @Test
  void anOutlineIsABagOfCoresAllOverIt() throws IOException {
    String file =
        edited(
            "modus.xml",
            "POINT\\(9.500040 52.100169\\)",
            "POLYGON((9.5 52.1,9.501 52.1,9.501 52.1005,9.5 52.1005,9.5 52.1))");
    Composite bag = readings(file, FIELD).get(0).bag();
    assertThat(bag.cores()).hasSize(16);
    assertThat(Box.around(bag.cores()).width()).isCloseTo(0.75 * 68.5, within(1.0));
  }

  @Test
  void aCorrectionIsNamedAndIsNotForAnotherSeason() throws IOException {
    assertThat(mapped("modus-overwrite.xml", FIELD).get("warnings").toString())
        .contains("corrections replaced", "6");
    String later =
        edited(
            "modus-overwrite.xml",
            "(</Event><Event><EventMetaData><EventCode>)E(</EventCode><EventDate>)2024",
            "$1F$22026");
    console().assertRefuses(map(later, FIELD), "Date=2024*");
  }

  @Test
  void withNoFieldTheOrderOfTheAxesIsSaid() {
    assertThat(mapped("modus-latlon.xml", "").get("warnings").toString())
        .contains("either order", "latitude 9.50 and longitude 52.10", "boundary");
    assertThat(mapped("modus.xml", FIELD).get("warnings").toString())
        .doesNotContain("order", "latitude");
  }

  @Test
  void modusJsonIsJoinedByItsIds() {
    assertThat(readings("modus.json", " --join " + CASES + "modus-places.csv"))
        .hasSize(12)
        .map(Reading::value)
        .startsWith(25.0, 36.0, 39.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PPM", "ppm.", ""})
  void aUnitThatIsSpelledOtherwiseOnceSplitsNoColumn(String unit) throws IOException {
    assertThat(
            mapped(edited("modus.xml", "(20.2</Value><ValueUnit>)ppm", "$1" + unit), FIELD)
                .get("rows")
                .asInt())
        .isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource({"03.05.24,false", "24.05.03,true"})
  void aDateThatMayHaveItsYearFirstIsNotTaken(String date, boolean doubted) throws IOException {
    Maps maps = new Maps(console());
    assertThat(
            maps.of(
                    maps.table("id,Date,P", i -> (i + 1) + "," + date + "," + Maps.P[i])
                        + " --value P"
                        + Maps.JOIN)
                .warnings()
                .contains("date was not taken"))
        .isEqualTo(doubted);
  }

  @Test
  void modusJsonMayKeyItsListsAndGivePlaces() throws IOException {
    List<String> places = Maps.places();
    console()
        .write(
            "lab.json",
            IntStream.range(0, 12)
                .mapToObj(
                    i ->
                        "{'SampleMetaData':{'SampleNumber':"
                            + i
                            + ",'Geometry':{'wkt':'POINT("
                            + places.get(i).replace(',', ' ')
                            + ")'}},'Depths':[{'DepthID':'1','NutrientResults':{'P':{'Value':"
                            + Maps.P[i]
                            + ",'ValueUnit':'ppm'}},'TextureResults':[{'PercentClay':"
                            + Maps.PH[i]
                            + "}]}]}")
                .collect(
                    Collectors.joining(
                        ",",
                        "{'ModusResult':{'Events':[{'EventSamples':{'Soil':{'DepthRefs':{'1':{'StartingDepth':0,'EndingDepth':6.0,'DepthUnit':'in'}},'SoilSamples':[",
                        "]}}}]}}"))
                .replace('\'', '"'));
    new Maps(console()).of("@lab.json --value P --depth 0-6in").is(Maps.P);
    new Maps(console()).of("@lab.json --value Clay").is(Maps.PH);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,Depth|#,0-15 cm|#,15 – 60 cm|0-15", "id,Depth (in)|#,0-6|#,6-24|0-15",
            "id,Tiefe|#,0 bis 30|#,30 bis 60|0-30", "id,B Depth,E Depth|#,0,6|#,6,24|0-6in",
        "id,top (m),bottom (m)|#,0,0.2|#,0.2,0.6|0-20", "id,Sample Depth|#,6|#,24|0-6in",
            "id|# 0-15|# 15-60|0-15", "id|#_0-6in|#_6-24in|0-6in"
      })
  void aDepthIsFoundHoweverItIsWritten(String header, String top, String bottom, String asked)
      throws IOException {
    Maps maps = new Maps(console());
    String file =
        maps.table(
            header + ",P",
            i -> (bottom + ",3\n" + top + "," + Maps.P[i]).replace("#", "" + (i + 1)));
    maps.of(file + " --value P --depth " + asked + Maps.JOIN).is(Maps.P).from(12);
    maps.asks(file + " --value P" + Maps.JOIN, "not repeats");
  }

  @Test
  void aDepthThatTheResultsLackIsRefused() {
    console()
        .assertRefuses(
            map("subsoil.csv", FIELD + " --depth 0-20"), "There are no results from 0-20 cm");
    console()
        .assertRefuses(map("shown-below.xlsx", FIELD + " --depth 0-20"), "do not say how deep");
    console().assertRefuses("fit " + CASES + "subsoil.csv --value P --depth 0-20", "--depth 20-60");
  }

  @Test
  void aPlanForAnotherDepthMayBuildOnRowsThatAreNamed() {
    String plan =
        "plan --budget 2 --method grid --sill 1 --depth 0-30 --value P --existing "
            + CASES
            + "two-depths.csv"
            + FIELD;
    console().assertRefuses(plan, "no results from 0-30 cm");
    assertThat(console().json(plan + " --where depth=0-20").get("warnings").toString())
        .contains("not from 0-30 cm");
  }

  @Test
  void aCellThatShowsALimitIsBelowIt() {
    assertThat(readings("shown-below.xlsx", FIELD)).map(Reading::value).startsWith(2.5, 22.4);
    assertThat(mapped("shown-below.xlsx", FIELD).get("warnings").toString()).contains("limit");
  }

  @Test
  void idsJoinWithoutTheirDepths() {
    String join = " --value 1:1~Soil~pH --join " + CASES + "id-places.csv";
    assertThat(readings("id-with-depth.csv", join + " --where B~Depth=0"))
        .hasSize(12)
        .map(Reading::value)
        .startsWith(6.1, 6.0);
    assertThat(readings("id-with-depth.csv", join + " --id Sample~ID --depth 4-16in"))
        .hasSize(12)
        .map(Reading::value)
        .startsWith(6.1, 5.6);
    console().assertRefuses(map("id-with-depth.csv", join), "not repeats");
  }

  @Test
  void aFieldsNumberBeforeTheSamplesIsNoId() throws IOException {
    Maps maps = new Maps(console());
    maps.asks(
        maps.table("id,P", i -> (1 + i / 4) + "-" + (1 + i % 4) + "," + Maps.P[i])
            + " --value P"
            + Maps.JOIN,
        "No id");
  }

  @Test
  void aSentRoundTakesIdsThatEndWithTheirDepth() throws IOException {
    console()
        .json(
            "plan --budget 24 --method grid --depth 0-15 --depth 15-60 --id-prefix W --out @plan.csv --save @sent.fieldplan"
                + FIELD);
    console()
        .write(
            "lab.csv",
            IntStream.range(0, 12)
                .mapToObj(
                    i ->
                        "W"
                            + (i + 1)
                            + " 0-15,"
                            + Maps.P[i]
                            + "\nW"
                            + (i + 1)
                            + " 15-60,"
                            + Maps.PH[i])
                .collect(Collectors.joining("\n", "id,P\n", "")));
    assertThat(readings("@lab.csv", " --depth 15-60 @sent.fieldplan"))
        .map(Reading::value)
        .hasSize(12)
        .allMatch(value -> value < 8);
  }
}
