package org.fieldplan.ui.map;

import java.util.List;
import java.util.stream.DoubleStream;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.ui.state.Item;
import org.fieldplan.ui.state.Workspace;

/** The right-click menu of something on the map. */
final class ItemMenu {
  private final Workspace workspace;
  private final ContextMenu menu = new ContextMenu();

  ItemMenu(Workspace workspace) {
    this.workspace = workspace;
  }

  void show(Item item, Node owner, double screenX, double screenY) {
    menu.getItems().clear();
    if (item.kind() == Item.Kind.SAMPLE) {
      Sample sample = workspace.planning().shown().get(item.index());
      if (sample.bag().isPlain()) {
        add(sample.pinned() ? "Unpin" : "Pin", workspace::togglePin);
      }
      Suite suite = workspace.project().suite();
      List<Sample> samples = workspace.planning().shown();
      for (String name : suite.jointNames()) {
        Analysis analysis = suite.get(suite.indexOf(name));
        CheckMenuItem entry = new CheckMenuItem("Measure " + analysis.name());
        entry.setMnemonicParsing(false);
        entry.setSelected(item.outputs(samples).contains(analysis.name()));
        entry.setOnAction(
            event ->
                workspace.edit(project -> item.outputToggled(project, samples, analysis.output())));
        menu.getItems().add(entry);
      }
    }
    if (item.kind() == Item.Kind.ZONE) {
      DoubleStream.of(0.2, 0.5, 2, 3, 5, 10, 30)
          .forEach(
              weight ->
                  add(
                      "Counts ×" + Figures.plain(weight),
                      () ->
                          workspace.edit(
                              project ->
                                  item.zoneChanged(project, zone -> zone.withWeight(weight)))));
    }
    add("Delete " + name(item), workspace::removeSelected);
    menu.show(owner, screenX, screenY);
  }

  /** For the result on show at a place. */
  void showForResult(Point place, Node owner, double screenX, double screenY) {
    menu.getItems().clear();
    workspace
        .results()
        .survey()
        .ifPresent(
            survey -> {
              survey.rounds().stream()
                  .flatMap(round -> round.stations().stream())
                  .filter(each -> each.place().equals(place) && !each.id().isEmpty())
                  .forEach(
                      station -> {
                        MenuItem id = new MenuItem("Sample " + station.id());
                        id.setMnemonicParsing(false);
                        id.setDisable(true);
                        menu.getItems().add(id);
                      });
              add(
                  "Leave this result out",
                  () -> workspace.editField(field -> survey.without(place)));
            });
    menu.show(owner, screenX, screenY);
  }

  void show(List<MenuItem> entries, Node owner, double screenX, double screenY) {
    menu.getItems().setAll(entries);
    menu.show(owner, screenX, screenY);
  }

  void hide() {
    menu.hide();
  }

  private static String name(Item item) {
    return switch (item.kind()) {
      case SAMPLE, EXISTING -> "sample";
      case GATE -> "gate";
      case POINT -> "point";
      case NO_GO, ZONE -> item.index() < 0 ? "area" : "corner";
      case BOUNDARY -> item.index() < 0 ? "boundary" : "corner";
    };
  }

  private void add(String text, Runnable action) {
    MenuItem entry = new MenuItem(text);
    entry.setOnAction(event -> action.run());
    menu.getItems().add(entry);
  }
}
