package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An option that could do nothing is refused by name, and the same line runs without it. */
class IdleOptionsTest {
  private static final String CASES = "src/test/resources/cases/results/";
  private static final String FIELD = " --boundary " + CASES + "north.geojson --sill 1";
  private static final Map<String, String> LINES =
      Map.of(
          "plan", "plan --budget 2 --method grid" + FIELD,
          "evaluate", "evaluate --plan " + CASES + "subsoil.csv" + FIELD,
          "map",
              "map --out @map.csv --value P --existing "
                  + CASES
                  + "subsoil.csv --points "
                  + CASES
                  + "subsoil.csv"
                  + FIELD,
          "fit", "fit " + CASES + "subsoil.csv --value P --covariance gaussian");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "plan,--grid 5",
    "plan,--inducing 5",
    "plan,--below 6",
    "plan,--date 2025-04-01",
    "plan,--paper a4",
    "plan,--azimuth 30",
    "plan,--id id",
    "plan,--join a.csv",
    "plan,--mean-value 3 --mean unknown",
    "plan,--where a=1",
    "plan,--dates dmy",
    "plan,--sheet Lab",
    "evaluate,--close-pairs 0.1",
    "evaluate,--above 3",
    "map,--bag-price 3",
    "map,--join-id id",
    "map,--where year=2020",
    "map,--round 2",
    "fit,--one-latent"
  })
  void itIsRefused(String command, String idle) {
    new Console(folder)
        .assertRefuses(
            LINES.get(command) + " " + idle, idle.contains("year") ? "year" : idle.split(" ")[0]);
  }

  @Test
  void theLinesRunWithoutThem() {
    LINES
        .values()
        .forEach(
            line ->
                assertThat(new Console(folder).json(line).get("warnings").toString())
                    .doesNotContain("--"));
  }

  @Test
  void oneThatTheFilesLeaveIdleIsNamed() {
    assertThat(new Console(folder).json(LINES.get("map") + " --cell 20").get("warnings").toString())
        .contains("--cell changed nothing");
    assertThat(
            new Console(folder)
                .json(LINES.get("plan") + " --crs EPSG:25832")
                .get("warnings")
                .toString())
        .contains("--crs changed nothing");
  }
}
