package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.io.Names;
import org.fieldplan.io.Outcomes;
import org.fieldplan.io.Text;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Session;
import org.fieldplan.ui.state.Workspace;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * The farm's fields, with the area and the state of each. It shows only while there are several.
 */
@Internal
public final class FarmList extends VBox {
  private static final int ROW = 23;

  private final Workspace workspace;
  private final ListView<Row> list = Widgets.named("farm", new ListView<>());
  private final TextField name = Widgets.named("farm-name", new TextField());
  private boolean following;

  private record Row(int key, String name, String area, String state) {}

  public FarmList(Workspace workspace, Runnable planAll, Runnable importer) {
    super(4);
    this.workspace = workspace;
    Session session = workspace.session();
    getStyleClass().add("farm");
    name.setAccessibleText("Farm name");
    name.setPrefWidth(60);
    HBox.setHgrow(name, Priority.ALWAYS);
    name.setOnAction(event -> rename());
    name.focusedProperty().addListener((property, old, focused) -> rename());
    list.setFixedCellSize(ROW);
    setMinHeight(USE_PREF_SIZE);
    list.setCellFactory(unused -> new Cell());
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, old, now) -> {
              if (!following && now != null) {
                session.select(now.key);
              }
            });
    MenuButton more =
        Widgets.named(
            "farm-menu",
            new MenuButton(
                "",
                new FontIcon(Feather.MORE_VERTICAL),
                Widgets.item("Add fields from a file…", importer),
                Widgets.item("Remove this field", this::remove)));
    more.getStyleClass().addAll(Styles.FLAT, Tweaks.NO_ARROW, "tiny");
    more.setAccessibleText("Add or remove fields");
    getChildren()
        .addAll(
            Widgets.row(
                name, Widgets.named("plan-all", Widgets.button("Plan all…", planAll)), more),
            list);
    managedProperty().bind(visibleProperty());
    workspace.watchFarm(this::update);
    Changes.on(this::update, workspace.results().open());
  }

  private void rename() {
    String typed = Text.oneLine(name.getText()).strip();
    if (!typed.isEmpty() && workspace.session().farm().hasSeveral()) {
      workspace.editFarm(farm -> farm.withName(typed));
    }
    name.setText(workspace.session().farm().name());
  }

  private void remove() {
    FarmField field = workspace.session().field();
    workspace.editFarm(farm -> farm.without(field.key()));
    workspace
        .notice()
        .set(
            field.name()
                + " was removed"
                + (field.rounds().isEmpty()
                    ? ""
                    : ", with its " + Names.count(field.rounds().size(), "round"))
                + ". Undo brings it back.");
  }

  private void update() {
    Farm farm = workspace.session().farm();
    setVisible(farm.hasSeveral());
    if (!farm.name().equals(name.getUserData())) {
      name.setUserData(farm.name());
      name.setText(farm.name());
    }
    List<Row> rows =
        farm.fields().stream()
            .filter(any -> farm.hasSeveral())
            .map(
                field ->
                    new Row(
                        field.key(),
                        field.name(),
                        workspace.units().area(field.project().site().squareMetres()),
                        Outcomes.state(field)))
            .toList();
    following = true;
    if (rows.size() != list.getItems().size()) {
      list.getItems().setAll(rows);
    }
    IntStream.range(0, rows.size())
        .filter(i -> !rows.get(i).equals(list.getItems().get(i)))
        .forEach(i -> list.getItems().set(i, rows.get(i)));
    // Half a row shows that there are more.
    list.setPrefHeight(ROW * Math.min(workspace.results().isOpen() ? 8.5 : 3.5, rows.size()) + 4);
    int index = farm.fields().indexOf(workspace.session().field());
    if (index < rows.size() && index != list.getSelectionModel().getSelectedIndex()) {
      list.getSelectionModel().select(index);
      list.scrollTo(Math.max(0, index - 1));
    }
    following = false;
  }

  private static final class Cell extends ListCell<Row> {
    private final Label name = new Label();
    private final Label area = Widgets.help("");
    private final Label state = new Label();
    private final HBox row = Widgets.row(name, new Spacer(), area, state);

    Cell() {
      area.setMinWidth(USE_PREF_SIZE);
      state.getStyleClass().add("field-state");
      setPrefWidth(0);
    }

    @Override
    protected void updateItem(@Nullable Row field, boolean empty) {
      super.updateItem(field, empty);
      setGraphic(field == null ? null : row);
      if (field != null) {
        name.setText(field.name);
        area.setText(field.area);
        state.setText(field.state);
        setAccessibleText(field.name + ", " + field.area + ", " + field.state);
      }
    }
  }
}
