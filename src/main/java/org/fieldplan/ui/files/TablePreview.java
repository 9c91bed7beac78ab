package org.fieldplan.ui.files;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Figures;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Table;
import org.fieldplan.ui.panels.Widgets;

/** The first rows of a table, and the choice of the columns that hold its coordinates. */
final class TablePreview extends VBox {
  private static final int ROWS = 40;
  private static final int MOST_COLUMNS = 100;

  private final ComboBox<Integer> header;
  private final ComboBox<Integer> x;
  private final ComboBox<Integer> y;
  private final ComboBox<Optional<Decimal>> decimal =
      Widgets.choice(
          List.of(Optional.empty(), Optional.of(Decimal.POINT), Optional.of(Decimal.COMMA)),
          mark ->
              mark.map(found -> found == Decimal.POINT ? "Point" : "Comma").orElse("Automatic"));

  TablePreview(Table table, Columns start, Runnable changed) {
    super(8);
    List<Integer> columns =
        IntStream.range(0, Math.min(MOST_COLUMNS, Math.max(2, table.width()))).boxed().toList();
    header =
        Widgets.choice(
            IntStream.range(-1, Math.min(ROWS, table.rows().size() - 1)).boxed().toList(),
            row -> row < 0 ? "None" : "Row " + table.rows().get(row).number());
    header.setValue(start.header());
    Function<Integer, String> names =
        column ->
            (column + 1)
                + (start.header() < 0 ? "" : ": " + table.rows().get(start.header()).cell(column));
    x = Widgets.named("column-x", Widgets.choice(columns, names));
    y = Widgets.named("column-y", Widgets.choice(columns, names));
    x.setValue(start.x());
    y.setValue(start.y());
    decimal.setValue(Optional.empty());
    Button swap =
        Widgets.button(
            "Swap",
            () -> {
              int first = x.getValue();
              x.setValue(y.getValue());
              y.setValue(first);
            });
    Stream.of(x, y).forEach(box -> box.setPrefWidth(150));
    Stream.of(header, x, y, decimal)
        .forEach(box -> box.valueProperty().addListener((property, old, now) -> changed.run()));
    HBox choices =
        new HBox(
            8,
            Widgets.captioned("East (x or longitude)", x),
            swap,
            Widgets.captioned("North (y or latitude)", y),
            Widgets.captioned("Header", header),
            Widgets.captioned("Decimal mark", decimal));
    choices.setAlignment(Pos.BOTTOM_LEFT);
    getChildren().addAll(grid(table), choices);
  }

  /** A read-only view of a table's first rows. */
  static Node grid(Table table) {
    TableView<Table.Row> view =
        new TableView<>(
            FXCollections.observableArrayList(
                table.rows().subList(0, Math.min(ROWS, table.rows().size()))));
    view.getStyleClass().add(Styles.DENSE);
    view.getColumns().add(Widgets.column("Row", row -> String.valueOf(row.number())));
    IntStream.range(0, Math.min(MOST_COLUMNS, table.width()))
        .forEach(
            column ->
                view.getColumns()
                    .add(
                        Widgets.column(
                            String.valueOf(column + 1),
                            row -> Figures.shortened(row.cell(column)))));
    view.setPrefHeight(160);
    view.setMinHeight(160);
    return view;
  }

  Columns columns(boolean degrees) {
    return new Columns(
        header.getValue(), x.getValue(), y.getValue(), degrees, decimal.getValue().orElse(null));
  }
}
