package org.fieldplan.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.chart.Chart;
import javafx.scene.control.TreeCell;
import org.junit.jupiter.api.Test;

class NetworkWindowTest extends WindowTestBase {
  @Test
  void fromTheSampleToAnOwnLogAndItsKeptSites() throws IOException {
    menu("File", "Cut down a sensor network…");
    await(
        () -> lookup("#network-headline").queryLabeled().getText().equals("Keep 8 of 30 sensors"));
    assertThat(text("network-faults")).contains("P17 was stuck");
    Node dropped = read(() -> lookup("#network-map").query().lookupAll("Circle").iterator().next());
    clickOn(dropped);
    settle();
    assertThat(read(() -> lookup("#network-series").<Chart>query().getTitle()))
        .startsWith(dropped.getUserData() + " is estimated within ±")
        .endsWith(" m³/m³");

    Files.writeString(
        answer("log.csv"),
        "day,a (%),b (%),c (%),rain\n"
            + IntStream.range(0, 40)
                .mapToObj(
                    day ->
                        day
                            + ","
                            + day % 7
                            + ","
                            + (2 * (day % 7) + day % 2 / 10.0)
                            + ","
                            + day % 3
                            + ",0\n")
                .collect(Collectors.joining()));
    clickOn("#open-log");
    await(() -> lookup(".dialog-pane").tryQuery().isPresent());
    settle();
    assertThat(text("import-outcome")).contains("Choose one of them").doesNotContain("--value");
    clickOn(
        read(
            () ->
                lookup("#log-columns .tree-cell")
                    .match(
                        (Node cell) ->
                            cell instanceof TreeCell<?> own
                                && own.getIndex() == 0
                                && own.isVisible())
                    .<TreeCell<?>>query()
                    .getGraphic()));
    await(() -> lookup("#import-outcome").queryLabeled().getText().contains("3 sensors read"));
    menu("Open");
    await(() -> lookup("#network-headline").queryLabeled().getText().equals("Keep 1 of 3 sensors"));
    assertThat(text("network-errors")).contains(" %.");
    fill("network-amount", "3");
    settle();
    assertThat(text("network-problem")).contains("keep at most 2");
    fill("network-amount", "2");
    settle();
    Path kept = answer("kept.csv");
    menu("#network-export", "Sensors to keep (CSV)");
    assertThat(Files.readAllLines(kept)).hasSize(3).last().isEqualTo("c (%),1");
  }
}
