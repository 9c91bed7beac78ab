package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A refusal that names an option is answered by giving that option, just as the message spells it.
 */
class AdviceTest {
  private static final Pattern ADVICE =
      Pattern.compile("\\(((?:leave out )?--(?:\"[^\"]*\"|[^)])*)\\)");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^ ]+");
  private static final String RESULTS = "src/test/resources/cases/results/";

  @TempDir Path folder;

  /**
   * Follows each piece of advice in turn. The answer stands for a word in capitals, such as COLUMN.
   */
  private void assertEachWorks(String line, String answer) {
    Console console = new Console(folder);
    Console.Outcome refusal = console.run(line);
    assertThat(refusal.status()).as(line).isEqualTo(2);
    List<String> advice =
        ADVICE
            .matcher(refusal.err())
            .results()
            .flatMap(found -> Stream.of(found.group(1).split(" or (?=--)")))
            .toList();
    assertThat(advice).as(refusal.err()).isNotEmpty();
    for (String each : advice) {
      String followed =
          each.startsWith("leave out ")
              ? line.replaceFirst(each.substring("leave out".length()) + " \\S+", "")
              : WORD.matcher(each)
                  .results()
                  .map(
                      word ->
                          word.group(1) != null
                              ? word.group(1).replace(' ', '~')
                              : word.group().matches("[A-Z]+|EPSG:N") ? answer : word.group())
                  .collect(
                      Collectors.joining(
                          " ",
                          line.replaceFirst(" " + each.split(" ")[0] + " \\S+", "") + " ",
                          ""));
      Console.Outcome outcome = console.run(followed);
      assertThat(outcome.status()).as(followed + "\n" + outcome.err()).isZero();
    }
  }

  private static String map(String options) {
    return "map --sill 1 --cell 100 --out @map.csv --existing " + options.replace("$", RESULTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$two-depths.csv --value P|",
        "$subsoil.csv --value P --depth 0-20|",
        "$modus.xml --value P --depth 0-8|",
        "$shown-below.xlsx --value P --depth 0-20|",
        "$subsoil.csv --value P --join-id id|",
        "$two-depths.csv --value P --where depth=5|",
        "$id-with-depth.csv --value 1:1~Soil~pH --join $id-places.csv|",
        "$modus.json --value P|" + RESULTS + "modus-places.csv"
      })
  void forLabFiles(String options, String answer) {
    assertEachWorks(map(options), answer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,Depth (in),P|#,0-6,2#~#,6-24,#|", "id,Layer (a),Layer (b),P|#,Ap,x,2#~#,B t,x,#|",
            "id,Kind,P|#,\"top, wet\",2#~#,sub,#|",
        "id,P|Point #,2#|id", "id,P|#,\"1,250\"|", "id,analyte,mean,median|#,P,2#,3#~#,K,4,5|mean"
      })
  void forTables(String header, String rows, String answer) throws IOException {
    String file =
        new Maps(new Console(folder))
            .table(header, i -> rows.replace("~", "\n").replace("#", "" + (i + 1)));
    assertEachWorks(map(file + " --value P" + Maps.JOIN), answer);
  }

  @Test
  void forPlacesWithNoSystem() throws IOException {
    new Console(folder)
        .write("degrees.csv", "x,y\n9.5001,52.1001\n9.5012,52.1003\n9.5007,52.1011\n");
    new Console(folder).write("utm.csv", "x,y\n534260,5772290\n534340,5772310\n534300,5772400\n");
    assertEachWorks("plan --budget 1 --points @degrees.csv", "");
    assertEachWorks(
        "plan --budget 1 --points @utm.csv --boundary " + RESULTS + "north.geojson", "EPSG:25832");
    assertEachWorks("plan --budget 1 --points @utm.csv --out @plan.gpx", "EPSG:25832");
  }

  @Test
  void forASheetThatWouldReplaceItsRound() {
    String season = "src/test/resources/cases/season/";
    String bring =
        "map @p.fieldplan --sill 1 --cell 100 --out @map.csv --value pH --existing " + season;
    new Console(folder)
        .json(
            "plan --boundary "
                + season
                + "west.geojson --budget 12 --method grid --out @sent.csv --save @p.fieldplan");
    new Console(folder).json(bring + "lab.csv --save @p.fieldplan");
    assertEachWorks(bring + "next-year.csv --save @q.fieldplan", "");
  }
}
