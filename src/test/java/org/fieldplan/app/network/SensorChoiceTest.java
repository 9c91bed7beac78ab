package org.fieldplan.app.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldplan.app.ground.GroundFile;
import org.fieldplan.app.ground.Preview;
import org.fieldplan.app.ground.ReadChoices;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.network.Log;
import org.fieldplan.core.network.SelectionRequest;
import org.fieldplan.core.network.SensorSelection;
import org.fieldplan.core.select.Goal;
import org.fieldplan.io.SampleNetwork;
import org.fieldplan.io.lab.SensorSites;
import org.fieldplan.io.logger.ChosenLog;
import org.fieldplan.io.logger.LogChoices;
import org.fieldplan.io.read.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A log goes in, and the sites that stay come out. */
class SensorChoiceTest {
  @TempDir private Path folder;

  private Dataset file(String name, String text) throws IOException {
    return UserFiles.read(Files.writeString(folder.resolve(name), text));
  }

  @Test
  void aLogIsDescribedCutDownAndExported() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("date,A,B,C\n");
    for (int day = 0; day < 100; day++) {
      double wet = random.nextGaussian();
      table.append(LocalDate.of(2024, 1, 1).plusDays(day));
      random.doubles(3).forEach(own -> table.append(',').append(10 + wet + own));
      table.append('\n');
    }
    Preview<ChosenLog> read =
        NetworkImport.previewLog(
            NetworkImport.previewColumns(file("log.csv", table.toString()), List.of()),
            LogChoices.NONE);
    assertThat(read.message())
        .startsWith("3 sensors read at 100 times, from 2024-01-01 to 2024-04-09.");
    Log log = read.result().orElseThrow().log();
    Preview<SensorSites> listed =
        NetworkImport.previewSites(
            new GroundFile(
                file("sites.csv", "site,x,y\nA,0,0\nB,90,0\nC,0,70\n"), ReadChoices.NONE),
            log.sites());
    assertThat(listed.message()).isEqualTo("The file gives 3 places and 0 prices.");

    SensorSites sites = listed.result().orElseThrow();
    SelectionRequest request = SensorChoice.firstRequest(log, sites).withPins(Set.of("B"));
    SensorSelection found =
        SensorChoice.choose(
            SensorChoice.prepare(log, request, Progress.NONE), request, Progress.NONE);
    assertThat(NetworkSummary.headline(found)).isEqualTo("Keep 1 of 3 sensors");
    assertThat(SensorChoice.rebuilt(found, "C", Progress.NONE).site()).isEqualTo("C");
    assertThat(SensorChoice.rebuilt(found, "B", Progress.NONE).site()).isNotEqualTo("B");

    new NetworkExport(found, sites)
        .write(List.of(folder.resolve("keep.csv")), Optional.of(folder.resolve("weights.csv")));
    assertThat(Files.readString(folder.resolve("keep.csv"))).contains("B,90");
    assertThat(folder.resolve("weights.csv")).isNotEmptyFile();
  }

  @ParameterizedTest
  @EnumSource(Goal.class)
  void theSummaryTheSensorsAndTheCurveGiveOneWorstError(Goal goal) {
    SelectionRequest request = SelectionRequest.keeping(8).withGoal(goal);
    SensorSelection found =
        SensorChoice.choose(
            SensorChoice.prepare(SampleNetwork.log(), request, Progress.NONE),
            request,
            Progress.NONE);
    SensorChoice.Rebuilt worst =
        found.network().log().sites().stream()
            .map(site -> SensorChoice.rebuilt(found, site, Progress.NONE))
            .max(Comparator.comparingDouble(SensorChoiceTest::missed))
            .orElseThrow();
    assertThat(worst.error()).isCloseTo(missed(worst), within(1e-12));
    assertThat(NetworkSummary.errors(found, "m³/m³"))
        .singleElement()
        .asString()
        .endsWith(worst.site() + ", was within ±" + Figures.rough(missed(worst)) + " m³/m³.");
    assertThat(SensorChoice.curve(found, Progress.NONE))
        .anyMatch(step -> step.sites() == 8 && step.worst() == worst.error());
  }

  /** From the two series that the window draws. */
  private static double missed(SensorChoice.Rebuilt series) {
    return Math.sqrt(
        IntStream.range(0, series.real().length)
            .mapToDouble(row -> Math.pow(series.real()[row] - series.rebuilt()[row], 2))
            .filter(Double::isFinite)
            .average()
            .orElseThrow());
  }
}
