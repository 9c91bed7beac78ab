package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.controlsfx.control.ToggleSwitch;
import org.fieldplan.core.Figures;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Tactics;
import org.fieldplan.core.select.Goal;
import org.fieldplan.io.Names;
import org.fieldplan.io.read.Role;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.map.Tool;
import org.fieldplan.ui.state.Workspace;

/** The four steps from a field to a plan, and the expert settings below them. */
public final class StepsPanel extends ScrollPane {
  private static final int MOST_BY_SLIDER = 500;
  private static final double USUAL_PAIRS = 0.1;

  private final Workspace workspace;
  private final Inputs inputs;
  private final MapView map;
  private final Consumer<Role> importer;
  private final Runnable resultsImporter;
  private final Runnable outputsOpener;

  public StepsPanel(
      Workspace workspace,
      MapView map,
      Consumer<Role> importer,
      Runnable resultsImporter,
      Runnable outputsOpener) {
    this.outputsOpener = outputsOpener;
    this.resultsImporter = resultsImporter;
    this.workspace = workspace;
    this.map = map;
    this.importer = importer;
    inputs = new Inputs(workspace);
    TitledPane expert = new ExpertPane(workspace);
    VBox steps = new VBox(12, field(), points(), output(), budget(), expert);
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

  private Node field() {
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
    return Widgets.step(
        1,
        "Field",
        inputs.text("field-name", error, Project::name, Project::withName),
        error,
        Widgets.row(
            Widgets.named(
                "import-boundary", Widgets.button("Import…", () -> importer.accept(Role.BOUNDARY))),
            Widgets.button("Draw", () -> use(Tool.BOUNDARY)),
            new Spacer(),
            area));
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

  private Node output() {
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
            StepsPanel::width,
            project -> project.model().lengthScale(),
            (project, metres) ->
                setLength.apply(
                    project,
                    Figures.rounded(metres / workspace.units().metres(), 2)
                        * workspace.units().metres()));
    Hyperlink more = Widgets.named("more-outputs", Widgets.link("", outputsOpener));
    more.setMnemonicParsing(false);
    workspace.watchProject(
        project ->
            more.setText(
                project.suite().size() == 1
                    ? "More outputs…"
                    : Names.count(project.suite().size(), "output") + "…"));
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
    step.getChildren().add(0, Widgets.row(step.getChildren().remove(0), new Spacer(), more));
    return step;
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

  /** Close pairs while the model is a guess, and thinning once there are sites to thin. */
  private Node tactics() {
    CheckBox pairs =
        inputs.tactic(
            "pairs",
            "Add close pairs, for a sound fit",
            tactics -> tactics.pairShare() > 0,
            (tactics, on) -> tactics.withPairShare(on ? USUAL_PAIRS : 0));
    pairs.setTooltip(
        new Tooltip(
            "Puts a tenth of the samples close beside others, so that their results tell noise from pattern"));
    CheckBox revisit =
        inputs.tactic(
            "revisit", "Only choose which sites to keep", Tactics::revisit, Tactics::withRevisit);
    revisit.setTooltip(new Tooltip("Picks, from your existing sites, those worth sampling again"));
    Widgets.showWhile(
        pairs,
        workspace
            .session()
            .projectProperty()
            .map(
                project ->
                    !project.model().fitted() || project.request().tactics().pairShare() > 0));
    Widgets.showWhile(
        revisit,
        workspace.session().projectProperty().map(project -> !project.site().existing().isEmpty()));
    return new VBox(6, pairs, revisit);
  }

  private static double width(Project project) {
    return project
        .site()
        .extent()
        .map(box -> Math.max(1, Math.max(box.width(), box.height())))
        .orElse(700.0);
  }

  private Node budget() {
    Label error = Widgets.error();
    Slider slider =
        inputs.slider(
            "budget-slider",
            project -> 1,
            project -> MOST_BY_SLIDER,
            project -> Math.max(1, project.stopsBought()),
            (project, samples) -> project.withBudgetFor((int) Math.round(samples)));
    TextField money =
        inputs.number(
            "budget",
            error,
            project -> project.request().budget(),
            (project, value) -> project.withRequest(project.request().withBudget(value)));

    CheckBox reach = Widgets.named("reach", new CheckBox("Reach this error"));
    TextField target =
        inputs.limit(
            "target-error",
            error,
            project -> project.request().targetError(),
            StepsPanel::withTarget);
    target.setPromptText("");
    reach.setOnAction(
        event ->
            workspace.edit(
                project -> withTarget(project, reach.isSelected() ? firstTarget(project) : 0)));
    TextField count =
        inputs.number(
            "sample-count",
            error,
            Project::stopsBought,
            (project, samples) -> project.withBudgetFor((int) Math.round(Math.min(1e9, samples))));
    count.setPrefWidth(60);
    Node counted = Widgets.captioned("Samples", count);
    Widgets.showWhile(
        counted, workspace.session().projectProperty().map(project -> !project.pricesVary()));
    VBox sliding = new VBox(slider);
    sliding.setPadding(new Insets(22, 0, 0, 0));
    HBox.setHgrow(sliding, Priority.ALWAYS);
    Node spend = Widgets.row(sliding, counted, Widgets.captioned("Budget", money));
    workspace.watchProject(
        project -> {
          boolean reaching = project.request().targetError() > 0;
          reach.setSelected(reaching);
          spend.setDisable(reaching);
        });
    Button plan = Widgets.named("plan", Widgets.button("Plan", workspace.planning()::replan));
    plan.getStyleClass().add(Styles.ACCENT);
    workspace.watchProject(
        project -> plan.setText(project.layout().pinned().isEmpty() ? "Plan" : "Re-plan the rest"));
    ToggleSwitch live = Widgets.named("live", new ToggleSwitch("Live"));
    live.setTooltip(new Tooltip("Plan again after every change"));
    live.selectedProperty().bindBidirectional(workspace.planning().live());
    return Widgets.step(
        4,
        "Budget and goal",
        spend,
        Widgets.row(reach, new Spacer(), target),
        error,
        goals(),
        tactics(),
        Widgets.row(plan, new Spacer(), live));
  }

  private static Project withTarget(Project project, double error) {
    return project.withRequest(project.request().withTargetError(error));
  }

  /** A target to start from: near what the plan reaches now. */
  private double firstTarget(Project project) {
    double now =
        workspace
            .planning()
            .last()
            .map(found -> found.plan().score().error(project.request().goal()))
            .filter(error -> error > 0)
            .orElse(Math.sqrt(project.model().sill()) / 2);
    return Figures.rounded(now, 2);
  }

  private Node goals() {
    HBox goals = new HBox();
    for (Goal goal : Goal.values()) {
      ToggleButton button =
          inputs.toggle(
              "goal-" + Names.key(goal),
              new ToggleButton(goal == Goal.AVERAGE ? "Best on average" : "Best worst case"),
              project -> project.request().goal() == goal,
              project ->
                  project
                      .withRequest(project.request().withGoal(goal))
                      .withSafeguards(old -> old.withTypicalLimit(0)));
      button.setTooltip(
          new Tooltip(
              goal == Goal.AVERAGE
                  ? "Make the typical error small"
                  : "Leave no spot with a large error"));
      button
          .getStyleClass()
          .addAll(goal == Goal.AVERAGE ? Styles.LEFT_PILL : Styles.RIGHT_PILL, "quiet");
      button.setMaxWidth(Double.MAX_VALUE);
      HBox.setHgrow(button, Priority.ALWAYS);
      goals.getChildren().add(button);
    }
    return goals;
  }
}
