package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.fieldplan.app.online.FreeLayer;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Internal;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.Names;
import org.fieldplan.io.read.Role;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.map.Tool;
import org.fieldplan.ui.state.Planning;
import org.fieldplan.ui.state.Workspace;

/**
 * What a plan is made from: the field, what to estimate, the tests, the way to sample and the
 * budget.
 */
public final class StepsPanel extends ScrollPane {

  private final Workspace workspace;
  private final Inputs inputs;
  private final MapView map;
  private final Actions actions;

  public StepsPanel(
      Workspace workspace,
      MapView map,
      Consumer<Role> importer,
      Runnable resultsImporter,
      Runnable outputsOpener) {
    this(
        workspace,
        map,
        new Actions(
            importer,
            resultsImporter,
            Optional.empty(),
            resultsImporter,
            outputsOpener,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty()));
  }

  @Internal
  public StepsPanel(Workspace workspace, MapView map, Actions actions) {
    this.workspace = workspace;
    this.map = map;
    this.actions = actions;
    inputs = new Inputs(workspace);
    VBox steps =
        new VBox(
            12,
            field(),
            estimate(),
            new TestsSection(workspace, actions.outputs()).node(),
            new SamplingSection(workspace, actions).node(),
            new BudgetSection(workspace).node());
    steps.getStyleClass().add("side-content");
    // A fold that opens comes into view.
    steps
        .lookupAll(".fold")
        .forEach(
            node ->
                ((TitledPane) node)
                    .heightProperty()
                    .addListener(
                        (property, old, now) -> {
                          if (old.doubleValue() > 0 && now.doubleValue() > old.doubleValue() + 60) {
                            Platform.runLater(() -> reveal(node));
                          }
                        }));
    setContent(steps);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    getStyleClass().add("side");
  }

  private void reveal(Node node) {
    Bounds box = getContent().sceneToLocal(node.localToScene(node.getBoundsInLocal()));
    double hidden = getContent().getLayoutBounds().getHeight() - getViewportBounds().getHeight();
    if (hidden > 0) {
      setVvalue(
          Math.max(
              getVvalue(),
              Math.min(box.getMinY() - 8, box.getMaxY() + 8 - getViewportBounds().getHeight())
                  / hidden));
    }
  }

  private Node field() {
    Label error = Widgets.error();
    TextField prefix =
        inputs.text(
            "id-prefix",
            error,
            project -> project.outing().idPrefix(),
            (project, text) -> project.withOuting(project.outing().withIdPrefix(text)));
    prefix.setPrefWidth(80);
    prefix.setPromptText("nothing");
    TextField name = inputs.text("field-name", error, Project::name, Project::withName);
    name.setPrefWidth(170);
    TitledPane fold =
        Widgets.fold(
            "field-fold",
            Inputs.labelled("Name", name),
            Widgets.row(
                Widgets.label("Outline"),
                new Spacer(),
                Widgets.named(
                    "import-boundary",
                    Widgets.button("Import…", () -> actions.importer().accept(Role.BOUNDARY))),
                Widgets.button("Draw", () -> use(Tool.BOUNDARY))),
            Inputs.labelled("Sample ids start with", prefix),
            error,
            new LayerList(workspace),
            Widgets.row(
                LayerList.adder(actions, "add-layer"),
                new Spacer(),
                Widgets.named(
                    "import-results", Widgets.link("Import lab results…", actions.results()))));
    workspace.watchPlan(() -> fold.setText(summary()));
    // A layer that has just been imported shows at once. Free ones are listed in a message.
    workspace
        .session()
        .projectProperty()
        .addListener(
            (property, old, now) -> {
              if (ownLayers(now) > ownLayers(old)
                  && now.site().field().equals(old.site().field())) {
                fold.setExpanded(true);
              }
            });
    VBox section = Widgets.section("Field", fold);
    actions
        .freeLayers()
        .ifPresent(
            fetch ->
                section
                    .getChildren()
                    .add(
                        new FreeLayerOffer(
                            workspace, fetch.start(), fetch.job(), fold.expandedProperty())));
    section.getChildren().add(new RoundList(workspace, actions));
    return section;
  }

  private static long ownLayers(Project project) {
    return project.site().layers().stream().filter(layer -> FreeLayer.of(layer).isEmpty()).count();
  }

  private String summary() {
    Project project = workspace.project();
    long layers = project.site().layers().stream().filter(Layer::isOn).count();
    return project.name()
        + workspace
            .planning()
            .last()
            .map(Planning.Result::plan)
            .filter(plan -> plan.project().site().field().equals(project.site().field()))
            .map(plan -> ", " + workspace.units().area(plan.squareMetres()))
            .orElse("")
        + (layers == 0 ? "" : ", " + Names.count(layers, "layer"));
  }

  private void use(Tool tool) {
    map.tool().set(tool);
    map.requestFocus();
  }

  private Node estimate() {
    ToggleButton whole =
        inputs.toggle(
            "whole-field",
            new ToggleButton("Whole field"),
            project -> project.site().wholeField(),
            project -> project.withSite(project.site().withWholeField(true)));
    ToggleButton own =
        inputs.toggle(
            "my-points",
            new ToggleButton(),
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
                project.site().points().isEmpty()
                    ? "Points"
                    : Names.count(project.site().points().size(), "point")));
    Hyperlink load =
        Widgets.named(
            "import-points",
            Widgets.link(
                "Import points from a file…", () -> actions.importer().accept(Role.POINTS)));
    return Widgets.section(
        "Estimate",
        Widgets.segments(
            Widgets.explained(whole, "Map the soil everywhere in the field"),
            Widgets.explained(own, "Estimate the soil only at prediction points that you place")),
        inputs.shownIf(
            load, project -> !project.site().wholeField() && project.site().points().isEmpty()),
        patchSize());
  }

  private Node patchSize() {
    Label error = Widgets.error();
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
    Label basis = Widgets.named("basis", Widgets.help(""));
    workspace.watchProject(
        project -> basis.setText(project.model().fitted() ? "fitted" : "assumed"));
    Node metres =
        inputs.length("length-scale", error, project -> project.model().lengthScale(), setLength);
    ((TextField) metres.lookup("#length-scale")).setPrefWidth(60);
    String help =
        "The soil stays alike over about this distance. Choose a short one for a patchy field, and a long one for a gradual change. The papers call it the length scale.";
    return new VBox(
        3,
        Widgets.row(
            Widgets.explained(Widgets.label("Patch size (L)"), help), basis, new Spacer(), metres),
        Widgets.explained(slider, help),
        error);
  }

  private static double width(Project project) {
    return project
        .site()
        .extent()
        .map(box -> Math.max(1, Math.max(box.width(), box.height())))
        .orElse(700.0);
  }
}
