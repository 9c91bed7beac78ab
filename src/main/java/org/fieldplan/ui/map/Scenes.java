package org.fieldplan.ui.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fieldplan.app.online.FreeLayer;
import org.fieldplan.core.farm.NextRound;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Replay;
import org.fieldplan.core.route.Route;
import org.fieldplan.ui.state.Item;
import org.fieldplan.ui.state.Planning;
import org.fieldplan.ui.state.Workspace;

/** Gathers what the map is to show. */
record Scenes(MapView map, Workspace workspace, Gestures gestures, Keys keys) {
  MapScene now() {
    return workspace.results().isOpen() ? resultsScene() : planScene();
  }

  private MapScene resultsScene() {
    Optional<Project> mapped = workspace.results().mapped().get();
    Project project = mapped.orElseGet(() -> NextRound.withoutResults(workspace.project()));
    Set<Switch> shown = new HashSet<>(map.switches().on());
    shown.retainAll(
        mapped.isPresent()
            ? Set.of(Switch.SAMPLES, Switch.IMAGE, Switch.HEATMAP)
            : Set.of(Switch.IMAGE));
    return new MapScene(
        project,
        List.of(),
        Route.NONE,
        false,
        Set.copyOf(shown),
        List.of(),
        List.of(),
        List.of(),
        false,
        project.suite().primary(),
        workspace.quantity().get().filter(any -> mapped.isPresent()),
        layer(project),
        Optional.empty(),
        Optional.empty(),
        keys.crosshair(),
        workspace.units(),
        workspace.settings().dark().get());
  }

  private Optional<Layer> layer(Project project) {
    return project.site().layers().stream()
        .filter(each -> each.name().equals(workspace.layer().get()))
        .findFirst()
        .map(shown -> shown.named(FreeLayer.labelOf(shown)));
  }

  private MapScene planScene() {
    Planning planning = workspace.planning();
    Optional<Player.Frame> frame = map.player().frame().get();
    Optional<Plan> other =
        frame
            .map(Player.Frame::plan)
            .or(() -> workspace.preview().get().map(Workspace.Rival::plan));
    Optional<Plan> plan = other.or(() -> planning.onShow().map(Planning.Result::plan));
    List<Sample> samples = other.map(Plan::samples).orElseGet(planning::shown);
    List<Point> selected =
        workspace
            .selection()
            .get()
            .filter(item -> other.isEmpty())
            .map(item -> item.locate(workspace.project(), samples))
            .orElse(List.of());
    boolean picked = frame.filter(now -> now.step().kind() == Replay.Kind.PICK).isPresent();
    Project viewed = workspace.viewed();
    int output = viewed.suite().primary();
    return new MapScene(
        workspace.project(),
        samples,
        plan.map(Plan::route).orElse(Route.NONE),
        planning.isOutOfDate(),
        planSwitches(),
        picked ? List.of(samples.get(samples.size() - 1).place()) : selected,
        gestures.sketch(),
        measured(),
        map.tool().get().grips().stream().anyMatch(Item.Kind::isArea),
        output,
        Optional.empty(),
        layer(viewed),
        frame.map(Player.Frame::replay),
        plan.filter(
                any ->
                    output == workspace.project().suite().primary()
                        && !workspace.session().dragging().get())
            .map(Plan::score),
        keys.crosshair(),
        workspace.units(),
        workspace.settings().dark().get());
  }

  private Set<Switch> planSwitches() {
    Set<Switch> shown = new HashSet<>(map.switches().on());
    if (map.placingPoints().get()) {
      shown.removeAll(Set.of(Switch.SAMPLES, Switch.ROUTE, Switch.HEATMAP));
      shown.add(Switch.POINTS);
    } else if (map.player().frame().get().isPresent()) {
      shown.removeAll(Set.of(Switch.BEFORE, Switch.ROUTE));
      shown.add(Switch.SAMPLES);
    }
    return Set.copyOf(shown);
  }

  /** The outline that is being drawn, or the one whose corner is being moved. */
  private List<Point> measured() {
    return workspace
        .selected()
        .filter(
            item ->
                workspace.session().dragging().get() && item.kind().isArea() && item.index() >= 0)
        .<List<Point>>map(
            corner -> {
              List<Point> ring =
                  new ArrayList<>(
                      new Item(corner.kind(), corner.area(), corner.ring(), -1)
                          .locate(workspace.project(), List.of()));
              Collections.rotate(ring, -1 - corner.index());
              return ring;
            })
        .orElseGet(gestures::sketch);
  }
}
