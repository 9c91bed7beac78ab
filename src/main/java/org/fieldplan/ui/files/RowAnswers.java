package org.fieldplan.ui.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.FlowPane;
import org.fieldplan.io.read.Question;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Changes;

/**
 * The choices among a log's years or crops, each shown once it comes up and with no answer given.
 */
final class RowAnswers extends FlowPane {
  private static final String ALL = "*";

  private final Runnable changed;
  private final Map<String, ComboBox<String>> boxes = new LinkedHashMap<>();

  RowAnswers(Runnable changed) {
    super(8, 6);
    this.changed = changed;
    Widgets.showWhile(this, Bindings.isNotEmpty(getChildren()));
  }

  void ask(Question.WhichRows question) {
    if (boxes.containsKey(question.column())) {
      return;
    }
    int index = boxes.size();
    ComboBox<String> box =
        Widgets.named(
            "which-rows-" + index,
            Widgets.choice(
                Stream.concat(question.values().stream(), Stream.of(ALL)).toList(),
                value -> value.equals(ALL) ? "All of them together" : value.replace("..", " to ")));
    String caption = "Take which " + question.column() + "?";
    box.setPromptText("Choose…");
    box.setAccessibleText(caption);
    // Later questions were about the rows of the earlier answer.
    Changes.on(
        () -> {
          keepFirst(index + 1);
          changed.run();
        },
        box.valueProperty());
    boxes.put(question.column(), box);
    getChildren().add(Widgets.captioned(caption, box));
    box.requestFocus();
  }

  /** Drops all questions after so many. */
  void keepFirst(int count) {
    boxes.keySet().retainAll(boxes.keySet().stream().limit(count).toList());
    getChildren().remove(boxes.size(), getChildren().size());
  }

  Map<String, List<String>> where() {
    Map<String, List<String>> where = new LinkedHashMap<>();
    boxes.forEach(
        (column, box) ->
            Optional.ofNullable(box.getValue())
                .ifPresent(value -> where.put(column, List.of(value))));
    return where;
  }
}
