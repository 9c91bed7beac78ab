package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Figures;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Project;
import org.fieldplan.ui.state.Workspace;

/** Step 3: the first target, and over what distance it changes. */
final class OutputStep {
  private final Workspace workspace;
  private final Inputs inputs;
  private final Runnable resultsImporter;
  private final Runnable outputsOpener;

  OutputStep(Workspace workspace, Runnable resultsImporter, Runnable outputsOpener) {
    this.workspace = workspace;
    this.resultsImporter = resultsImporter;
    this.outputsOpener = outputsOpener;
    inputs = new Inputs(workspace);
  }

  Node node() {
    Label error = Widgets.error();
    TextField name =
        inputs.text(
            "output-name",
            error,
            project -> project.output().name(),
            (project, text) -> project.withOutput(project.output().withName(text)));
    TextField unit =
        inputs.text(
            "output-unit",
            error,
            project -> project.output().unit(),
            (project, text) -> project.withOutput(project.output().withUnit(text)));
    TextField price =
        inputs.number(
            "price",
            error,
            project -> project.output().price(),
            (project, value) -> project.withOutput(project.output().withPrice(value)));
    name.setPrefWidth(92);
    unit.setPrefWidth(76);
    BiFunction<Project, Double, Project> setLength =
        (project, metres) -> project.withModel(project.model().withLengthScale(metres));
    Slider slider =
        inputs.slider(
            "length-scale-slider",
            project -> width(project) / 100,
            OutputStep::width,
            project -> project.model().lengthScale(),
            (project, metres) ->
                setLength.apply(
                    project,
                    Figures.rounded(metres / workspace.units().metres(), 2)
                        * workspace.units().metres()));
    Hyperlink more = Widgets.named("more-outputs", Widgets.link("More outputs…", outputsOpener));
    VBox step =
        Widgets.step(
            3,
            "What to measure",
            Widgets.row(
                Widgets.captioned("Name", name),
                Widgets.captioned("Unit", unit),
                Widgets.captioned("Price", price)),
            new VBox(
                4,
                basis(),
                distances(),
                Widgets.row(
                    new Label("L"),
                    slider,
                    inputs.length(
                        "length-scale",
                        error,
                        project -> project.model().lengthScale(),
                        setLength))),
            error);
    return Widgets.headed(step, more);
  }

  /** Says where the model comes from, beside the way to a better one. */
  private Node basis() {
    Label basis = Widgets.named("basis", Widgets.help(""));
    workspace.watchProject(
        project ->
            basis.setText(
                project.model().fitted()
                    ? "Fitted: soil changes over"
                    : "Assumed: soil changes over"));
    return Widgets.row(
        basis,
        new Spacer(),
        Widgets.named("import-results", Widgets.link("Lab results…", resultsImporter)));
  }

  private Node distances() {
    List<String> names = List.of("Short", "Medium", "Long");
    double[] factors = {0.35, 1, 2.5};
    HBox row = new HBox();
    for (int i = 0; i < factors.length; i++) {
      double factor = factors[i];
      ToDoubleFunction<Project> metres =
          project ->
              Figures.rounded(
                  factor
                      * (project.site().extent().isEmpty()
                              ? Project.blank().model()
                              : Model.assumed(project.site().squareMetres()))
                          .lengthScale(),
                  2);
      ToggleButton button =
          inputs.toggle(
              "distance-" + i,
              new ToggleButton(names.get(i)),
              project -> project.model().lengthScale() == metres.applyAsDouble(project),
              project ->
                  project.withModel(
                      project.model().withLengthScale(metres.applyAsDouble(project))));
      button.setTooltip(
          new Tooltip(
              List.of(
                      "Patchy: several changes along each side",
                      "A few broad patches",
                      "One gradual change across the field")
                  .get(i)));
      button
          .getStyleClass()
          .addAll(
              List.of(Styles.LEFT_PILL, Styles.CENTER_PILL, Styles.RIGHT_PILL).get(i),
              "quiet",
              "slim");
      row.getChildren().add(button);
    }
    return Widgets.row(row, new Label("distances"));
  }

  private static double width(Project project) {
    return project
        .site()
        .extent()
        .map(box -> Math.max(1, Math.max(box.width(), box.height())))
        .orElse(700.0);
  }
}
