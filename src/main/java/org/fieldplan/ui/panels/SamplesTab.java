package org.fieldplan.ui.panels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Tab;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.write.Stop;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.state.Item;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Planning;
import org.fieldplan.ui.state.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The samples in walking order. Selecting one here selects it on the map, and the other way round.
 */
public final class SamplesTab extends Tab {
  private final Workspace workspace;
  private final TableView<Stop> table =
      Widgets.table("samples", "The plan's samples will be listed here.");
  private final Job listing = new Job("samples", message -> {});
  private Optional<Plan> listed = Optional.empty();
  private boolean linking;

  public SamplesTab(Workspace workspace, MapView map) {
    super("Samples");
    this.workspace = workspace;
    setContent(table);
    showColumns(true, false, false);
    table
        .getSelectionModel()
        .selectedIndexProperty()
        .addListener(
            (property, old, now) -> {
              if (!linking && now.intValue() >= 0 && workspace.planning().current().isPresent()) {
                workspace
                    .selection()
                    .set(
                        Optional.of(
                            Item.of(
                                Item.Kind.SAMPLE, table.getItems().get(now.intValue()).index())));
                map.reveal(table.getItems().get(now.intValue()).sample().place());
              }
            });
    table.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.DELETE) {
            workspace.removeSelected();
          }
        });
    workspace.selection().addListener((property, old, now) -> showSelection());
    workspace.jobs().add(listing);
    workspace.watchPlan(
        () -> {
          Optional<Plan> plan =
              workspace
                  .planning()
                  .last()
                  .map(Planning.Result::plan)
                  .filter(found -> !workspace.planning().shown().isEmpty());
          table.setDisable(workspace.planning().isOutOfDate());
          if (!plan.equals(listed)) {
            listed = plan;
            listing.follow(
                run -> plan.map(Stop::of).orElse(List.of()),
                stops -> {
                  stops.stream()
                      .findFirst()
                      .ifPresent(
                          first ->
                              showColumns(
                                  !first.x().equals(first.longitude()),
                                  first.degrees() != null,
                                  !first.zone().isEmpty()));
                  linking = true;
                  table.getItems().setAll(stops);
                  showSelection();
                });
          }
        });
  }

  /** The columns are made anew, because ones that were hidden come back with no width. */
  private void showColumns(boolean grid, boolean degrees, boolean zones) {
    List<TableColumn<Stop, String>> columns =
        new ArrayList<>(List.of(Widgets.column("Id", Stop::id)));
    if (zones) {
      columns.add(Widgets.column("Zone", Stop::zone));
    }
    if (grid) {
      columns.addAll(List.of(Widgets.column("x", Stop::x), Widgets.column("y", Stop::y)));
    }
    if (degrees) {
      columns.addAll(
          List.of(
              Widgets.column("Latitude", Stop::latitude),
              Widgets.column("Longitude", Stop::longitude)));
    }
    columns.addAll(List.of(Widgets.column("Tests", Stop::description), pins()));
    if (!columns.stream()
        .map(TableColumn::getText)
        .toList()
        .equals(table.getColumns().stream().map(TableColumn::getText).toList())) {
      table.getColumns().setAll(columns);
    }
  }

  private void showSelection() {
    linking = true;
    int index =
        workspace
            .selection()
            .get()
            .filter(item -> item.kind() == Item.Kind.SAMPLE)
            .filter(item -> item.index() < workspace.planning().shown().size())
            .map(item -> Sample.numbers(workspace.planning().shown())[item.index()])
            .orElse(-1);
    if (index < 0) {
      table.getSelectionModel().clearSelection();
    } else if (index != table.getSelectionModel().getSelectedIndex()) {
      table.getSelectionModel().select(index);
      table.scrollTo(Math.max(0, index - 1));
    }
    linking = false;
  }

  private TableColumn<Stop, String> pins() {
    TableColumn<Stop, String> column =
        Widgets.column("Pinned", stop -> String.valueOf(stop.sample().pinned()));
    column.setCellFactory(
        unused ->
            new TableCell<>() {
              @Override
              protected void updateItem(@Nullable String pinned, boolean empty) {
                super.updateItem(pinned, empty);
                CheckBox box = new CheckBox();
                box.setAccessibleText("Pinned");
                box.setSelected(Boolean.parseBoolean(pinned));
                box.setOnAction(
                    event -> {
                      workspace
                          .selection()
                          .set(
                              Optional.of(
                                  Item.of(
                                      Item.Kind.SAMPLE, table.getItems().get(getIndex()).index())));
                      workspace.togglePin();
                    });
                setGraphic(empty ? null : box);
              }
            });
    return column;
  }
}
