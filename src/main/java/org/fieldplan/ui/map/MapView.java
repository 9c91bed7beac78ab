package org.fieldplan.ui.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.Pane;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.ColourScale;
import org.fieldplan.io.Outcomes;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Workspace;

/** The canvas. It gathers the scene, and has the layers draw it at most once a frame. */
public final class MapView extends Pane {
  private static final Box BLANK = new Box(0, 0, 700, 450);

  /** With no graphics card, smoothing a scaled picture takes most of a frame's time. */
  private final boolean software = !Platform.isSupported(ConditionalFeature.SCENE3D);

  private final Workspace workspace;
  private final Canvas canvas = new Canvas();
  private final ObjectProperty<Tool> tool = new SimpleObjectProperty<>(Tool.SELECT);
  private final ObjectProperty<Optional<Point>> cursor =
      new SimpleObjectProperty<>(Optional.empty());
  private final Switches switches;
  private final HeatLayer heat;
  private final GraphLayer graph = new GraphLayer(this::repaint);
  private final BackdropLayer backdrop;
  private final SampleLayer sampleLayer = new SampleLayer();

  private final Gestures gestures;
  private final Keys keys;
  private final Player player;
  private final BooleanProperty placingPoints = new SimpleBooleanProperty();

  private Viewport viewport = new Viewport(BLANK.centre(), 1, 1, 1);

  /** Until the user moves the view, it keeps the field in sight as the window changes. */
  private Optional<Box> framed = Optional.empty();

  private boolean dirty;
  private final Motion motion = new Motion(this::repaint);

  /**
   * Looking for a line takes a pass over all points, so the last answer is kept with its points.
   */
  private Map.Entry<List<Point>, Optional<Transect>> transect =
      Map.entry(List.of(), Optional.empty());

  public MapView(Workspace workspace) {
    this.workspace = workspace;
    switches = new Switches(workspace);
    heat = new HeatLayer(workspace.app().maps(), this::repaint);
    backdrop = new BackdropLayer(workspace, this::repaint);

    gestures = new Gestures(this, workspace);
    gestures.attach(canvas);
    keys = new Keys(this, workspace, gestures);
    keys.attach(canvas);
    player = new Player(workspace);
    Changes.on(player::close, tool);
    // The plan comes back as soon as the user turns to a panel, so that its settings show their
    // effect.
    ObservableValue<Node> focus = sceneProperty().flatMap(Scene::focusOwnerProperty);
    placingPoints.bind(
        Bindings.createBooleanBinding(
            () -> tool.get() == Tool.POINT && canvas.equals(focus.getValue()), tool, focus));

    setId("map");
    setMinSize(200, 150);
    canvas.setFocusTraversable(true);
    canvas.setAccessibleText(
        "Map of the field. The arrow keys move a cross-hair, and Enter clicks there. The Samples table lists the same samples.");
    getChildren().add(canvas);

    Changes.on(
        this::repaint,
        tool,
        placingPoints,
        player.frame(),
        workspace.quantity(),
        workspace.results().mapped(),
        workspace.results().flat(),
        workspace.layer(),
        workspace.selection(),
        workspace.output(),
        workspace.preview(),
        workspace.session().dragging(),
        workspace.settings().dark());
    cursor.addListener(
        (property, old, now) -> {
          if (tool.get().drawsOutline()) {
            repaint();
          }
        });
    switches.watch(this::repaint);
    followField();
    workspace.watchPlan(this::repaint);
    workspace.jobs().addAll(List.of(heat.job(), graph.job()));
    open();
  }

  /** Starts the view afresh when it becomes one of other ground. */
  private void followField() {
    workspace
        .session()
        .openings()
        .addListener(
            (property, old, now) -> {
              tool.set(Tool.SELECT);
              // Each field has metres of its own, so the last one's pictures would lie in the wrong
              // place.
              heat.forget();
              graph.forget();
              open();
            });
    Changes.on(
        () -> {
          tool.set(Tool.SELECT);
          heat.forget();
        },
        workspace.results().open());
    workspace
        .session()
        .projectProperty()
        .addListener(
            (property, old, now) -> {
              // Undo can bring back another field altogether.
              if (!old.site().equals(now.site())
                  && now.site()
                      .extent()
                      .filter(
                          box ->
                              !Objects.equals(old.site().georeference(), now.site().georeference())
                                  || box.grown(1, 1).overlap(viewport.box()).isEmpty()
                                  || (old.lab().readings().isEmpty()
                                      && !now.lab().readings().isEmpty()))
                      .isPresent()) {
                fit();
              }
            });
  }

  /** Shows the whole field or, if that would be a stripe, its first stretch. */
  private void open() {
    fit();
    Transect.of(MapScene.ownPoints(workspace.project()))
        .ifPresent(line -> framed = Optional.of(line.stretch()));
  }

  /** Brings the whole field into view. */
  public void fit() {
    motion.stop();
    Project project = workspace.viewed();
    Optional<Box> image =
        Optional.ofNullable(project.backdrop())
            .map(
                found ->
                    Box.around(List.of(found.topLeft(), found.topRight(), found.bottomLeft())));
    framed =
        Optional.of(
            project
                .site()
                .extent()
                .or(() -> image)
                .orElse(
                    project.site().georeference() == null ? BLANK : new Box(-600, -400, 600, 400)));
    repaint();
  }

  /** Zooms about the middle of the view. */
  public void zoom(double factor) {
    view(viewport.zoomed(factor, viewport.width() / 2, viewport.height() / 2));
  }

  /** Pans to a place if it is out of sight. */
  public void reveal(Point place) {
    if (viewport.box().squaredDistance(place.x(), place.y()) > 0) {
      view(new Viewport(place, viewport.scale(), viewport.width(), viewport.height()));
    }
  }

  /** Where on the screen a place is. */
  public Point2D onScreen(Point place) {
    return localToScreen(viewport.x(place), viewport.y(place));
  }

  public ObjectProperty<Tool> tool() {
    return tool;
  }

  /** The place under the mouse. */
  public ObjectProperty<Optional<Point>> cursor() {
    return cursor;
  }

  /** What the heatmap says of a place, in words; empty outside the field. */
  public String describe(Point place) {
    if (!workspace.results().flat().get()) {
      return heat.describe(place);
    }
    List<Reading> readings = workspace.viewed().lab().readings();
    return Patch.ofResults(readings).stream()
        .filter(patch -> patch.holds(place))
        .findFirst()
        .map(
            patch ->
                (patch.name().isEmpty() ? "this zone" : patch.name())
                    + "'s result "
                    + Outcomes.value(patch.value(readings).orElseThrow()))
        .orElse("");
  }

  ReadOnlyObjectProperty<ColourScale> colours() {
    return heat.colours();
  }

  @Override
  public void requestFocus() {
    canvas.requestFocus();
  }

  Viewport viewport() {
    return viewport;
  }

  void view(Viewport next) {
    motion.leave(viewport);
    viewport = next;
    framed = Optional.empty();
    repaint();
  }

  /** For the View menu: the switches that have no box on the map. */
  @Internal
  public List<MenuItem> switchItems() {
    return switches.menuItems();
  }

  Outlining outlining() {
    return gestures.outlining();
  }

  Switches switches() {
    return switches;
  }

  SampleLayer sampleLayer() {
    return sampleLayer;
  }

  Player player() {
    return player;
  }

  /** While the user clicks out points, only they and their graph show. */
  ReadOnlyBooleanProperty placingPoints() {
    return placingPoints;
  }

  ReadOnlyStringProperty graphSummary() {
    return graph.summary();
  }

  BackdropLayer backdrop() {
    return backdrop;
  }

  /** Whether the user has asked for the aerial picture. */
  @Internal
  public BooleanProperty aerial() {
    return backdrop.aerial();
  }

  /** Brings some ground into view. */
  @Internal
  public void frame(Box ground) {
    framed = Optional.of(ground);
    repaint();
  }

  MapScene scene() {
    return new Scenes(this, workspace, gestures, keys).now();
  }

  /** From the bottom up. Nothing on the map covers a sample's number. */
  private List<MapLayer> layers(MapScene scene) {
    MapLayer samples =
        workspace.results().isOpen()
            ? new ValueLayer(workspace.results().flat().get())
            : sampleLayer;

    List<MapLayer> layers =
        new ArrayList<>(
            List.of(
                backdrop,
                heat,
                new FieldLayer(),
                graph,
                OverlayLayer::selection,
                samples,
                new OverlayLayer()));
    if (!workspace.results().isOpen()) {
      List<Point> points = MapScene.ownPoints(scene.project());
      if (!points.equals(transect.getKey())) {
        transect = Map.entry(points, Transect.of(points));
      }
      transect.getValue().ifPresent(layers::add);
    }
    return layers;
  }

  void repaint() {
    dirty = true;
    // A request made during layout would be lost.
    Platform.runLater(this::requestLayout);
  }

  @Override
  protected void layoutChildren() {
    Viewport sized = viewport.resized(getWidth(), getHeight());
    Viewport next = framed.map(sized::fitted).orElse(sized);
    if (!dirty && next.equals(viewport)) {
      return;
    }
    dirty = false;
    viewport = next;
    canvas.setWidth(viewport.width());
    canvas.setHeight(viewport.height());
    MapScene scene = scene();
    backdrop.update(scene, viewport);
    boolean dragging = gestures.isCarrying();
    Viewport resting = motion.origin().orElse(viewport);
    heat.update(scene, resting, dragging);
    graph.update(
        scene,
        GraphLayer.isQuick(scene, viewport) ? viewport : resting,
        getScene().getWindow() == null ? 1 : getScene().getWindow().getOutputScaleX(),
        dragging);
    GraphicsContext graphics = canvas.getGraphicsContext2D();
    graphics.clearRect(0, 0, viewport.width(), viewport.height());
    graphics.setImageSmoothing(!software || !(dragging || motion.origin().isPresent()));
    for (MapLayer layer : layers(scene)) {
      graphics.save();
      // A zone with no result stays bare on a map by zone.
      boolean hidden = workspace.results().flat().get() && scene.layer().isEmpty();
      graphics.setGlobalAlpha(
          !layer.equals(heat)
              ? 1
              : hidden ? 0 : backdrop.pictured().get() ? backdrop.heatOpacity().get() : 1);
      layer.paint(graphics, viewport, scene);
      graphics.restore();
    }
  }
}
