package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldplan.cli.Maps.JOIN;
import static org.fieldplan.cli.Maps.P;
import static org.fieldplan.cli.Maps.PH;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Rows of several depths, years or fields are asked about, whatever they are called. Repeats are
 * not.
 */
class GroupsTest {
  private static final List<String> AT = Maps.places();
  private static final double[] ERRORS = {1, -2, 0, 1, 2, -1, -1, 0, 2, -2, 1, -1};

  @TempDir Path folder;

  private Maps maps() {
    return new Maps(new Console(folder));
  }

  /** Two rows a place, with a lab number and another analyte that differ too. */
  private String twice(String title, String first, String second, IntToDoubleFunction other)
      throws IOException {
    return maps()
        .table(
            "id,lon,lat,Lab No," + title + ",pH,P",
            i ->
                String.format(
                    Locale.ROOT,
                    "%d,%s,%d,%s,%.1f,%s%n%1$d,%2$s,%d,%s,%.1f,%s",
                    i + 1,
                    AT.get(i),
                    2001 + 2 * i,
                    first.replace("#", "" + (i + 1)),
                    PH[i],
                    P[i],
                    2002 + 2 * i,
                    second.replace("#", "" + (i + 1)),
                    PH[i] + 0.1 * (i % 3),
                    other.applyAsDouble(i)));
  }

  @ParameterizedTest
  @CsvSource({
    "Głębokość,0-20,20-40,0-20", "Mélység,0–30 cm,30–60 cm,0-30", "Vuosi,2019,2025,2019",
        "Слой,верх,низ,верх",
    "Horisont,Ap,Bt,ap", "Dato,#.04.2019,#.10.2025,*2019*", "Taken,2019-04-#,2025-04-#,2019*",
        "Gödsel,none,slurry,none",
    "Bis,30,60,30", "Down to,0.3,0.6,0.3"
  })
  void labelsMakeGroupsEvenWhereTheResultsAgree(
      String title, String first, String second, String answer) throws IOException {
    String file = twice(title, first, second, i -> P[i] + ERRORS[i]);
    maps().asks(file + " --value P", "\"" + title + "\"", "--where", "--pool");
    maps()
        .of(file + " --value P --where " + (title + "=" + answer).replace(' ', '~'))
        .is(P)
        .from(12);
  }

  @ParameterizedTest
  @CsvSource({"Niveau,1,2,1", "Code,A,B,A", "Rep,1,2,1", "Bag,#A,#B,*A", "Bag,S#-top,S#-sub,*-top"})
  void countersMakeGroupsWhereTheResultsDoNotAgree(
      String title, String first, String second, String answer) throws IOException {
    String file = twice(title, first, second, i -> P[i] / 3);
    maps().asks(file + " --value P", "\"" + title + "\"", answer);
    maps().of(file + " --value P --where " + title + "=" + answer).is(P);
  }

  @ParameterizedTest
  @CsvSource({
    "Rep,1,2",
    "Bestimmung,1,2",
    "Teil,a,b",
    "Type,sample,lab duplicate",
    "Comment,'',dup",
    "Bag,#A,#B",
    "Barcode,X7#1,Y9#2",
    "Crop,wheat,wheat"
  })
  void labDuplicatesStayRepeats(String title, String first, String second) throws IOException {
    maps()
        .of(twice(title, first, second, i -> P[i] + ERRORS[i]) + " --value P")
        .from(24)
        .is(IntStream.range(0, 12).mapToDouble(i -> P[i] + ERRORS[i] / 2).toArray())
        .warns("taken as repeats");
  }

  @Test
  void aFewDuplicatesWithTheirOwnDateAndRatingStayRepeats() throws IOException {
    String file =
        maps()
            .table(
                "id,Analysed,Class,P",
                i ->
                    (i + 1)
                        + ",2025-03-02,M,"
                        + P[i]
                        + (i % 6 == 0 ? "\n" + (i + 1) + ",2025-03-04,H," + (P[i] + 1) : ""));
    maps().of(file + " --value P" + JOIN).from(14);
  }

  @Test
  void oneDeepSampleAmongShallowOnesIsAskedAbout() throws IOException {
    String file =
        maps().table("id,T,P", i -> (i + 1) + ",0-15," + P[i] + (i == 4 ? "\n5,15-60,30" : ""));
    maps().asks(file + " --value P" + JOIN, "\"T\"", "15-60");
  }

  @Test
  void horizonsOfVaryingDepthAreAskedAbout() throws IOException {
    String file =
        maps()
            .table(
                "id,von,bis,P",
                i ->
                    (i + 1) + ",0," + (20 + i) + "," + P[i] + "\n" + (i + 1) + "," + (20 + i)
                        + ",60," + P[i] / 2);
    maps().asks(file + " --value P" + JOIN, "\"von\"", "--where von=0");
  }

  @Test
  void twoDepthsWithNothingToTellThemApartAreNotAveraged() throws IOException {
    String file =
        maps().table("lon,lat,P", i -> AT.get(i) + "," + P[i] + "\n" + AT.get(i) + "," + P[i] / 4);
    maps().asks(file + " --value P", "rows 2 and 3", "--pool");
    maps().of(file + " --value P --pool").from(24);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void aRevisitByGpsIsAskedAboutUnderTheSameIdsOrNewOnes(int renumbered) throws IOException {
    String file =
        maps()
            .table(
                "id,lon,lat,J,P",
                i ->
                    (i + 1)
                        + ","
                        + AT.get(i)
                        + ",2019,"
                        + P[i]
                        + "\n"
                        + (i + 1 + renumbered)
                        + ","
                        + AT.get(i)
                        + "9,2025,"
                        + P[i]);
    maps().asks(file + " --value P", "\"J\"", "2025");
  }

  @Test
  void passesThatCrossInASensorsLogAreNoQuestion() throws IOException {
    String log =
        IntStream.range(0, 620)
            .mapToObj(
                i ->
                    10 * (i % 600 % 30)
                        + ","
                        + 10 * (i % 600 / 30)
                        + ",load "
                        + (char) ('P' + i / 310)
                        + ","
                        + (20 + i * 37 % 11))
            .collect(Collectors.joining("\n", "x,y,Load,EC\n", ""));
    new Console(folder).write("log.csv", log);
    maps()
        .of("@log.csv --value EC --points @log.csv")
        .from(620)
        .warns("20 places were taken as repeats");
  }

  @Test
  void existingSamplesAtOnePlaceAreCountedWithAWarning() {
    JsonNode figures =
        new Console(folder)
            .json("plan --existing " + Maps.SHEETS + "depths.csv --budget 1 --method coverage");
    assertThat(figures.get("warnings").toString()).contains("12 rows at a place already listed");
  }

  @Test
  void depthsAtDifferentPlacesAreMappedWithAWarning() throws IOException {
    String file =
        maps()
            .table(
                "id,lon,lat,T,P",
                i -> (i + 1) + "," + AT.get(i) + (i < 6 ? ",0-15," : ",0-30,") + P[i]);
    maps().of(file + " --value P").is(P).warns("\"0-15\", \"0-30\"", "taken together");
  }

  @Test
  void questionsFollowOneAnotherAndCoordinatesCarryDown() throws IOException {
    String file =
        maps()
            .table(
                "id,lon,lat,Year,Depth,P",
                i ->
                    String.format(
                        "%d,%s,2019,0-15,1%n%1$d,,,2019,15-60,2%n%1$d,,,2025,0-15,%s%n%1$d,,,2025,15-60,3",
                        i + 1, AT.get(i), P[i]));
    maps().asks(file + " --value P --where Year=2025", "\"Depth\"");
    maps().of(file + " --value P --where year=2025 --where Depth=0-15").is(P).from(12);
  }

  @Test
  void aFarmsSheetAsksForTheField() throws IOException {
    String file =
        maps()
            .table(
                "Pole,lon,lat,P",
                i ->
                    "Łąka,"
                        + AT.get(i)
                        + ","
                        + P[i]
                        + "\nGórka,"
                        + AT.get(i).replace("9.5", "9.7")
                        + ",1");
    maps().asks(file + " --value P", "far from the others", "\"Pole\"", "Górka");
    maps().of(file + " --value P --where Pole=Łąka").is(P);
  }

  @Test
  void aFarmsPlanIsFilteredToo() throws IOException {
    Files.move(
        folder.resolve(
            maps()
                .table(
                    "Field,id,lon,lat",
                    i ->
                        "South,"
                            + (i + 1)
                            + ","
                            + AT.get(11 - i)
                            + "\nNorth,"
                            + (i + 1)
                            + ","
                            + AT.get(i))
                .substring(1)),
        folder.resolve("farm.csv"));
    maps()
        .asks(Maps.SHEETS + "lab.csv --value P --join @farm.csv", "twice", "\"Field\"", "--where");
    maps().of(Maps.SHEETS + "twofields.csv --value P --join @farm.csv --where Field=North").is(P);
  }

  @Test
  void aLongTableGivesItsAnalytesWithTheirUnits() throws IOException {
    String file =
        maps()
            .table(
                "Probe;Tiefe;Parameter;Ergebnis;Einheit;BG",
                i ->
                    String.format(
                        Locale.GERMANY,
                        "%d;0-30;pH;%.1f;;0,1%n%1$d;0-30;P;%.1f;mg/kg;2%n%1$d;30-60;P;1;mg/kg;2",
                        i + 1,
                        PH[i],
                        P[i]));
    maps().of(file + " --value ph" + JOIN).is(PH).from(12);
    maps().asks(file + " --value P" + JOIN, "\"Tiefe\"");
    new Console(folder)
        .json(
            "fit "
                + file
                + " --value P pH --log P --where Tiefe=0-30 --covariance exponential --out @m.json"
                + JOIN);
    Suite suite = ModelFile.read(folder.resolve("m.json")).suite();
    assertThat(suite.names()).containsExactly("P", "pH");
    assertThat(suite.get(0).output().unit()).isEqualTo("mg/kg");
    assertThat(suite.labs()).extracting(Lab::log).containsExactly(true, false);
  }

  @ParameterizedTest
  @CsvSource({"Unit,ppm,lb/ac", "Method,Olsen,Bray"})
  void anAnalyteInTwoUnitsOrByTwoMethodsIsAskedAbout(String title, String first, String second)
      throws IOException {
    String file =
        maps()
            .table(
                "id,Test," + title + ",Result",
                i ->
                    String.format(
                        "%d,P,%s,%s%n%1$d,P,%s,9%n%1$d,K,%2$s,200", i + 1, first, P[i], second));
    maps().asks(file + " --value P" + JOIN, "\"" + title + "\"", second);
    maps().of(file + " --value P --where " + title + "=" + first + JOIN).is(P);
  }
}
