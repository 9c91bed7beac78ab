package org.fieldplan.ui.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.MenuItem;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.field.Tiling;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Workspace;

/** Merges a plan's cells or zones, and redraws their edges. Either makes them the user's own. */
final class ZoneEditing {
  private final Workspace workspace;
  private final Job job;

  /** The zones as they were when one was picked, and its index. */
  private Optional<Picked> redrawing = Optional.empty();

  private record Picked(Project project, List<Patch> patches, List<Zone> zones, int index) {}

  ZoneEditing(Workspace workspace) {
    this.workspace = workspace;
    job = workspace.job("zones", workspace.notice()::set);
  }

  /** Passes on the menu's entries for the zone at a place, and says whether there is one. */
  boolean offer(Point place, Runnable startDrawing, Consumer<List<MenuItem>> entries) {
    Project project = workspace.project();
    List<Patch> patches =
        workspace.planning().isOutOfDate() ? List.of() : Patch.of(project.layout().samples());
    List<Integer> numbers = numbers(patches);
    Optional<Integer> found =
        patches.stream()
            .filter(patch -> numbers.size() > 1 && patch.holds(place))
            .map(patch -> numbers.indexOf(patch.zone()))
            .findFirst();
    found.ifPresent(
        index ->
            job.start(
                "",
                run -> {
                  Picked picked =
                      new Picked(
                          project, patches, Patch.asZones(patches, project.sampling()), index);
                  return Map.entry(picked, Tiling.neighbours(picked.zones, index));
                },
                offer -> entries.accept(items(offer.getKey(), offer.getValue(), startDrawing))));
    return found.isPresent();
  }

  private static List<Integer> numbers(List<Patch> patches) {
    return patches.stream().map(Patch::zone).distinct().toList();
  }

  private List<MenuItem> items(Picked picked, List<Integer> neighbours, Runnable startDrawing) {
    List<MenuItem> items = new ArrayList<>();
    neighbours.forEach(
        other ->
            items.add(
                item(
                    "Merge " + name(picked, picked.index) + " with " + name(picked, other),
                    () -> change(picked, () -> Tiling.merged(picked.zones, picked.index, other)))));
    items.add(
        item(
            "Redraw the edge of " + name(picked, picked.index),
            () -> {
              redrawing = Optional.of(picked);
              startDrawing.run();
            }));
    return items;
  }

  private static MenuItem item(String text, Runnable action) {
    MenuItem item = new MenuItem(text);
    item.setOnAction(event -> action.run());
    return item;
  }

  /** As the map shows it. */
  private static String name(Picked picked, int index) {
    String name = picked.zones.get(index).name();
    return name.isEmpty() ? String.valueOf(numbers(picked.patches).get(index)) : name;
  }

  /** Gives the zone that was picked all the ground in an outline. */
  void redraw(Area outline) {
    redrawing.ifPresent(
        picked ->
            change(
                picked,
                () ->
                    Tiling.redrawn(
                        Region.of(picked.project.site().boundedField()),
                        picked.zones(),
                        picked.index,
                        outline)));
  }

  private void change(Picked picked, Supplier<List<Zone>> zones) {
    job.start(
        "",
        run -> zones.get(),
        own ->
            workspace.edit(
                project -> {
                  InputException.require(
                      project.site().equals(picked.project.site()),
                      "The field changed meanwhile, so its zones were left as they are.");
                  Project zoned =
                      project.withSampling(
                          old ->
                              old.withKind(Sampling.Kind.ZONES)
                                  .withCores(old.cores())
                                  .withOwn(own));
                  return (zoned.sampling().seed() == null ? zoned.withBudgetFor(own.size()) : zoned)
                      .withLayout(Layout.NONE);
                }));
  }
}
