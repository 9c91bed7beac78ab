package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Internal;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.read.Role;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.map.Tool;
import org.fieldplan.ui.state.Workspace;

/** The four steps from a field to a plan, and the expert settings below them. */
public final class StepsPanel extends ScrollPane {

  private final Workspace workspace;
  private final Inputs inputs;
  private final MapView map;
  private final Consumer<Role> importer;

  public StepsPanel(
      Workspace workspace,
      MapView map,
      Consumer<Role> importer,
      Runnable resultsImporter,
      Runnable outputsOpener) {
    this(workspace, map, importer, resultsImporter, outputsOpener, Optional.empty());
  }

  @Internal
  public StepsPanel(
      Workspace workspace,
      MapView map,
      Consumer<Role> importer,
      Runnable resultsImporter,
      Runnable outputsOpener,
      Optional<Runnable> layerImporter) {
    this.workspace = workspace;
    this.map = map;
    this.importer = importer;
    inputs = new Inputs(workspace);
    TitledPane expert = new ExpertPane(workspace);
    VBox steps =
        new VBox(
            12,
            field(layerImporter),
            points(),
            new OutputStep(workspace, resultsImporter, outputsOpener).node(),
            new BudgetStep(workspace).node(),
            expert);
    steps.getStyleClass().add("side-content");
    // Opening the expert settings scrolls to them.
    expert
        .heightProperty()
        .addListener(
            (property, old, now) -> {
              if (expert.isExpanded() && now.doubleValue() > old.doubleValue() + 100) {
                Platform.runLater(
                    () -> setVvalue(expert.getLayoutY() / (steps.getHeight() - getHeight())));
              }
            });
    setContent(steps);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    getStyleClass().addAll("side", "steps");
  }

  private Node field(Optional<Runnable> layerImporter) {
    Label error = Widgets.error();
    Label area = Widgets.named("area", new Label());
    workspace.watchPlan(
        () ->
            area.setText(
                workspace
                    .planning()
                    .last()
                    .filter(
                        found ->
                            found
                                .plan()
                                .project()
                                .site()
                                .field()
                                .equals(workspace.project().site().field()))
                    .map(found -> workspace.units().area(found.plan().squareMetres()))
                    .orElse("")));
    VBox step =
        Widgets.step(
            1,
            "What is known",
            inputs.text("field-name", error, Project::name, Project::withName),
            error,
            Widgets.row(
                Widgets.named(
                    "import-boundary",
                    Widgets.button("Import field…", () -> importer.accept(Role.BOUNDARY))),
                Widgets.button("Draw", () -> use(Tool.BOUNDARY)),
                new Spacer(),
                area),
            new LayerList(workspace));
    layerImporter.ifPresent(
        action -> {
          Hyperlink add = Widgets.named("add-layer", Widgets.link("Add a layer…", action));
          add.setTooltip(
              new Tooltip(
                  "Conductivity, yield, elevation, a satellite image or a soil map. Layers save samples."));
          step.getChildren().add(0, Widgets.row(step.getChildren().remove(0), new Spacer(), add));
        });
    return step;
  }

  private void use(Tool tool) {
    map.tool().set(tool);
    map.requestFocus();
  }

  private Node points() {
    RadioButton whole =
        inputs.toggle(
            "whole-field",
            new RadioButton("Whole field"),
            project -> project.site().wholeField(),
            project -> project.withSite(project.site().withWholeField(true)));
    RadioButton own =
        inputs.toggle(
            "my-points",
            new RadioButton(),
            project -> !project.site().wholeField(),
            project -> project.withSite(project.site().withWholeField(false)));
    own.addEventHandler(
        ActionEvent.ACTION,
        event -> {
          if (workspace.project().site().points().isEmpty()) {
            use(Tool.POINT);
          }
        });
    workspace.watchProject(
        project ->
            own.setText(
                String.format(Locale.ROOT, "My points (%,d)", project.site().points().size())));
    Hyperlink load =
        Widgets.named("import-points", Widgets.link("Import…", () -> importer.accept(Role.POINTS)));
    return Widgets.step(2, "Where to predict", whole, Widgets.row(own, new Spacer(), load));
  }
}
