package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.Fixtures;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultCommandsTest {
  @TempDir Path folder;
  private Console console;

  @BeforeEach
  void copyMeuse() throws IOException {
    console = new Console(folder);
    try (InputStream in = Fixtures.class.getResourceAsStream("/reference/meuse.csv")) {
      Files.copy(in, folder.resolve("meuse.csv"));
    }
  }

  private List<String> cells(String file, int line) throws IOException {
    return List.of(Files.readAllLines(folder.resolve(file)).get(line).split(","));
  }

  @Test
  void fitWritesAModelThatPlansTheNextRound() {
    JsonNode fit =
        console.json("fit @meuse.csv --value ZINC --log zinc --covariance gaussian --out @m.json");
    assertThat(fit.fieldNames())
        .toIterable()
        .contains(
            "rows",
            "covariance",
            "sill",
            "lengthScale",
            "noise",
            "logLikelihood",
            "looRmse",
            "warnings");
    assertThat(fit.get("logLikelihood").asDouble()).isCloseTo(-99.432, within(0.01));
    String job = "plan --existing @meuse.csv --budget 3 --spacing 150 --method centroid-greedy ";
    assertThat(console.json(job + "--model @m.json --out @next.csv").get("meanVariance"))
        .isEqualTo(
            console
                .json(
                    job
                        + "--covariance gaussian --sill "
                        + fit.get("sill")
                        + " --length-scale "
                        + fit.get("lengthScale")
                        + " --noise "
                        + fit.get("noise"))
                .get("meanVariance"));
    assertThat(folder.resolve("next.csv")).content().hasLineCount(4).contains(",zinc,");
    console.assertRefuses(
        "map --existing @meuse.csv --value lead --model @m.json --out @a.csv", "model is of zinc");
  }

  @Test
  void mapGivesGstatsFiguresAndTheUsersUnit() throws IOException {
    console.write("at.csv", "x,y\n181180,333660");
    console.json(
        "map --existing @meuse.csv --value zinc --log zinc --points @at.csv --covariance gaussian --sill 0.6 --length-scale 300 --noise 0.05 --mean-value 5.9 --above 500 --out @map.csv");
    assertThat(cells("map.csv", 0))
        .containsExactly(
            "x",
            "y",
            "prediction",
            "variance",
            "chance",
            "logPrediction",
            "logVariance",
            "resultLow",
            "resultHigh");
    assertThat(
            cells("map.csv", 1).stream()
                .mapToDouble(Double::parseDouble)
                .skip(5)
                .limit(2)
                .toArray())
        .containsExactly(new double[] {6.522340546, 0.05853097228}, within(1e-6));
    assertThat(Double.parseDouble(cells("map.csv", 1).get(2)))
        .isCloseTo(Math.exp(6.522340546 + 0.05853097228 / 2), within(1e-3));
    assertThat(Double.parseDouble(cells("map.csv", 1).get(7)))
        .isCloseTo(
            Math.exp(6.522340546 - 1.959964 * Math.sqrt(0.05853097228 + 0.05)), within(1e-3));
  }

  @Test
  void theGeoTiffHoldsWhatTheCsvDoesAtTheSamePlace() throws IOException {
    console.json(
        "map --existing @meuse.csv --crs EPSG:28992 --value lead --sill 9000 --length-scale 400 --cell 100 --out @map.csv --out @map.tif");
    mil.nga.tiff.FileDirectory tiff =
        mil.nga.tiff.TiffReader.readTiff(folder.resolve("map.tif").toFile()).getFileDirectory();
    double[] row = cells("map.csv", 77).stream().mapToDouble(Double::parseDouble).toArray();
    Number[] pixel =
        tiff.readRasters()
            .getPixel(
                (int) ((row[0] - tiff.getModelTiepoint().get(3)) / 100),
                (int) ((tiff.getModelTiepoint().get(4) - row[1]) / 100));
    assertThat(new double[] {pixel[0].doubleValue(), pixel[1].doubleValue()})
        .containsExactly(new double[] {row[2], Math.sqrt(row[3])}, within(1e-3));
    assertThat(tiff.getIntegerListEntryValue(mil.nga.tiff.FieldTagType.GeoKeyDirectory))
        .endsWith(3072, 0, 1, 28992);
  }

  @Test
  void resultsAreJoinedByIdAndEveryOddCellIsCounted() throws IOException {
    console.write(
        "plan.csv",
        "id,x,y\n"
            + IntStream.rangeClosed(1, 8)
                .mapToObj(i -> "S" + i + "," + 1_000 * i + ",0\n")
                .collect(Collectors.joining()));
    console.write(
        "lab.csv",
        "Lab report\nLab no;Sample ID;P (mg/kg)\n;;mg/kg\n901;s01;1,5\n902;S-2;<0,5\n903;S3;n.d.\n904;S4;NA\n905;S5;\n906;S6;>40\n907;S6;42\n908;X9;7\n909;S7;3\nMean;;9");
    console.write("at.csv", "x,y\n1000,0\n2000,0\n6000,0");
    JsonNode map =
        console.json(
            "map --existing @lab.csv --join @plan.csv --value P --points @at.csv --sill 1 --noise 0 --length-scale 10 --out @map.csv");
    assertThat(map.get("warnings").toString())
        .contains(
            "1 row whose id is not in the plan: X9",
            "No row for 1 planned sample: S8",
            "3 results with no number",
            "1 result below a detection limit",
            "1 result above");
    assertThat(
            Files.readAllLines(folder.resolve("map.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[2]))
                .toArray())
        .containsExactly(new double[] {1.5, 0.25, 41}, within(1e-4));
  }

  @Test
  void keepPicksAmongTheExistingSites() throws IOException {
    console.json("plan --existing @meuse.csv --keep 5 --method centroid-greedy --out @keep.csv");
    assertThat(
            Files.readAllLines(folder.resolve("keep.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(row -> new Point(Double.parseDouble(row[1]), Double.parseDouble(row[2]))))
        .hasSize(5)
        .isSubsetOf(Fixtures.places("meuse.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "9|7|--value v|values are constant",
        "3|#|--value v|too few results",
        "9|clay|--value v|holds text",
        "9|-#|--value v --log v|values above zero",
        "9|#|--value w|There are: v, x, y"
      })
  void unusableResultsGetAMessageThatNamesTheCause(
      int rows, String value, String options, String cause) throws IOException {
    console.write(
        "bad.csv",
        "x,y,v\n"
            + IntStream.range(0, rows)
                .mapToObj(i -> 10 * i + ",500," + value.replace("#", "" + i) + "\n")
                .collect(Collectors.joining()));
    console.assertRefuses("fit @bad.csv " + options, cause);
  }
}
