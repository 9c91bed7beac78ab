package org.fieldplan.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.XYChart;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Color;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.write.Stop;
import org.junit.jupiter.api.Test;

class EditingTest extends WindowTestBase {
  @Override
  Project first() {
    return sparse();
  }

  private List<String> legend() {
    return read(
        () ->
            lookup("#legend-title").query().getParent().lookupAll(".label").stream()
                .map(label -> ((Labeled) label).getText())
                .sorted()
                .toList());
  }

  @Test
  void figuresAndHeatmapFollowADragAndReplanningKeepsThePin() {
    Point from = plan().samples().get(25).place();
    Point to = plan().samples().get(10).place().plus(25, 25);
    String typical = text("error");
    Color low = colourAt(from.plus(-20, -20));
    List<String> legend = legend();
    drag(at(from)).moveTo(at(to));
    settle();
    assertThat(legend()).as("the colour scale").isNotEmpty().isEqualTo(legend);
    assertThat(text("error")).isNotEqualTo(typical);
    assertThat(colourAt(from.plus(-20, -20)).getGreen()).isGreaterThan(low.getGreen() + 0.1);
    drop();
    Plan edited = plan();
    assertThat(edited.project().layout().pinned())
        .singleElement()
        .matches(sample -> sample.place().distance(to) < 2);
    clickOn("Plan the rest again");
    assertThat(plan().samples()).hasSize(40).containsAll(edited.project().layout().pinned());
    assertThat(plan().score().meanVariance()).isLessThan(edited.score().meanVariance());
  }

  @Test
  void thePlanFollowsADraggedPointAndUndoGivesBackTheOneShown() {
    Plan before = plan();
    Point from = project().site().points().get(3);
    drag(at(from)).moveTo(at(from.plus(0, 25)));
    settle();
    assertThat(read(() -> workspace.planning().isOutOfDate())).isFalse();
    assertThat(read(() -> workspace.planning().shown())).isNotEqualTo(before.samples());
    assertThat(text("ratio-proven")).endsWith("%");
    drop();
    Plan after = plan();
    interact(workspace::undo);
    assertThat(plan().samples()).isEqualTo(before.samples());
    interact(workspace.session()::redo);
    assertThat(plan().samples()).isEqualTo(after.samples());
  }

  @Test
  void samplesAreAddedOutsideThePondAndDeletedFromTheTable() {
    Area pond = project().site().field().noGo().get(0);
    menu("#draw", "#tool-sample");
    clickOn(at(Box.around(pond.outline()).centre()));
    assertThat(Sample.places(plan().samples())).hasSize(41).noneMatch(pond::outlineHolds);
    assertThat(text("warnings")).contains("over the budget");
    Sample second = plan().samples().get(1);
    menu("#page-samples");
    clickOn("#tool-select").clickOn(at(second.place()));
    assertThat(
            read(() -> lookup("#samples").queryTableView().getSelectionModel().getSelectedIndex()))
        .isEqualTo(1);
    clickOn(Stop.of(plan()).get(1).x()).type(KeyCode.DELETE);
    assertThat(plan().samples()).hasSize(40).doesNotContain(second);
  }

  @Test
  void aClickOnTheErrorCurveSetsTheBudgetAndATargetFindsOne() {
    fill("budget", "250");
    menu("How many?");
    LineChart<Number, Number> chart = lookup("#curve").query();
    XYChart.Data<Number, Number> point = read(() -> chart.getData().get(1).getData().get(7));
    clickOn(point.getNode());
    assertThat(plan().samples()).hasSize(point.getXValue().intValue()).hasSizeGreaterThan(10);
    menu("#shut-drawer");
    fill("target-error", "0.45");
    assertThat(plan().score().typicalError()).isBetween(0.42, 0.45);
  }

  @Test
  void compareScoresEveryMethodAndShowsOneOnTheMap() {
    fill("budget", "300");
    menu("Compare");
    assertThat(read(() -> lookup("#compare").queryTableView().getItems().size()))
        .isEqualTo(
            (int) Arrays.stream(Method.values()).filter(method -> !method.usesEntropy()).count());
    assertThat(why("error")).containsPattern("A regular grid needs 1\\d samples");
    clickOn("Regular grid");
    assertThat(text("banner")).isEqualTo("Showing: Regular grid");
    List<Sample> grid = read(() -> workspace.preview().get().orElseThrow().plan().samples());
    clickOn("Use this method");
    assertThat(plan().samples()).containsExactlyInAnyOrderElementsOf(grid);
  }

  @Test
  void aZoneDrawsSamplesAndTheGateStartsTheWalk() {
    fill("budget", "300");
    menu("#draw", "#tool-zone");
    outline(60, 380, 340, 380, 340, 530, 60, 530);
    rightClickOn(at(project().site().zones().get(0).area().outline().get(0))).clickOn("Counts ×30");
    assertThat(
            Sample.places(plan().samples()).stream()
                .filter(project().site().zones().get(0).area()::outlineHolds))
        .hasSizeGreaterThan(3);
    menu("#draw", "#tool-gate");
    clickOn(at(200, 560));
    assertThat(plan().route().path().get(0).distance(new Point(200, 560))).isLessThan(2);
    assertThat(plan().samples().get(0).place().y()).isGreaterThan(380);
  }

  @Test
  void layerSwitchesChangeTheMap() {
    Point place = plan().samples().get(25).place().plus(-20, -20);
    menu("#show-graph");
    Color after = colourAt(place);
    menu("_View", "Heatmap before sampling");
    assertThat(colourAt(place)).isNotEqualTo(after).isEqualTo(Color.web("#fde725"));
    menu("_View", "Heatmap as variance");
    assertThat(text("legend-title")).startsWith("Variance");
  }
}
