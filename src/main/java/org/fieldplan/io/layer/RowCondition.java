package org.fieldplan.io.layer;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.io.Text;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;

/** The user's choice of a layer's rows: those that have one of some values in a column. */
record RowCondition(String title, int column, List<String> values) {
  /** Those of the user's conditions that name one of a file's columns. */
  static List<RowCondition> among(Map<String, List<String>> where, Map<String, Integer> titles) {
    return where.entrySet().stream()
        .flatMap(
            each ->
                find(each.getKey(), titles).stream()
                    .map(
                        title ->
                            new RowCondition(
                                title, Objects.requireNonNull(titles.get(title)), each.getValue())))
        .toList();
  }

  /** A column's title, which needs no unit. */
  static Optional<String> find(String name, Map<String, Integer> titles) {
    return titles.keySet().stream()
        .filter(
            title -> Text.sameName(title, name) || Text.sameName(Heading.of(title).name(), name))
        .min(Comparator.comparing(title -> !title.equals(name)));
  }

  /** Whether a cell is a value, in any letter case. A * stands for any text. */
  private static boolean matches(String cell, String value) {
    return plain(cell)
        .matches(
            Stream.of(plain(value).split("\\*+", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*", "(?s)", "")));
  }

  static String plain(String label) {
    return Normalizer.normalize(label.strip(), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^(\\d+)[.,]0+$|\\.$", "$1");
  }

  /** The cells that meet it. A value that none has is refused. */
  Set<String> kept(Collection<String> cells, boolean dates) {
    LogDays days = new LogDays(dates ? cells : List.of());
    Set<String> kept = new HashSet<>();
    for (String value : values) {
      List<String> found =
          cells.stream().filter(cell -> matches(cell, value) || days.isIn(cell, value)).toList();
      if (found.isEmpty()) {
        throw CommandHint.refusal(
            "No row on the field has \""
                + Figures.shortened(value)
                + "\": column \""
                + title
                + "\" has "
                + Question.listed(dates ? days.seasons() : cells)
                + ". Choose one of those",
            flag(title, dates ? days.seasons() : cells),
            null);
      }
      kept.addAll(found);
    }
    return kept;
  }

  /** The option that takes the first of some values, as it is typed in a shell. */
  static String flag(String title, Collection<String> values) {
    String condition =
        title + "=" + values.stream().filter(value -> !value.isEmpty()).findFirst().orElse("*");
    return "--where " + (condition.matches("[\\w=.-]*") ? condition : "\"" + condition + "\"");
  }
}
