package org.fieldplan.io.lab;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Values;
import org.jspecify.annotations.Nullable;

/** The depths that a sheet gives its rows: in one column, in two, or at the end of the ids. */
final class RowDepths {
  private static final String NUMBER = "(\\d{1,4}(?:[.,]\\d{1,3})?)";
  private static final String UNIT = "(cm|mm|m|inches|inch|in|ft|\"|″|”)\\.?";
  private static final Pattern RANGE =
      Pattern.compile(
          "(?i)"
              + NUMBER
              + "\\s*(?:cm|in|\")?\\s*(?:[\\p{Pd}−]|to|bis)\\s*"
              + NUMBER
              + "\\s*(?:"
              + UNIT
              + ")?");
  private static final Pattern SINGLE = Pattern.compile("(?i)" + NUMBER + "\\s*(?:" + UNIT + ")?");
  private static final Pattern ID_ENDING =
      Pattern.compile("(.*[^\\s])[\\s_/(-]+((?:0|[1-9]\\d{0,2})-[1-9]\\d{0,2}\\s*(?:cm|in)?)\\)?");
  private static final Pattern DEPTH =
      Pattern.compile(
          "depths?|\\w*tiefe|diepte|profondeur|profundidade?|profondita|glebokosc|dybde|djup");
  private static final Pattern TOP =
      Pattern.compile("b|beg|begin|beginning|start|starting|top|upper|from|min|von|van|oben|1");
  private static final Pattern BOTTOM =
      Pattern.compile("e|end|ending|bot|bottom|base|lower|to|max|bis|tot|unten|2");
  private static final Map<String, Double> CENTIMETRES =
      Map.of("cm", 1.0, "mm", 0.1, "m", 100.0, "ft", 30.48);

  private final Set<Integer> columns;
  private final Function<Table.Row, Optional<Slice>> slices;

  /** A depth as a sheet writes it. Its unit is in centimetres, and zero if the sheet names none. */
  private record Slice(double from, double to, double unit) {
    /** Six inches are 15 cm, to the eye of anyone who samples. */
    boolean is(Depth depth) {
      double asked = depth.inches() ? 2.54 : 1;
      double own = unit == 0 ? asked : unit;
      double slack = own == asked ? 1e-6 : 0.02 * depth.to() * asked;
      return Math.abs(from * own - depth.from() * asked) <= slack
          && Math.abs(to * own - depth.to() * asked) <= slack;
    }

    /** As the option would name it. */
    String option() {
      double scale = unit == 0 || unit == 2.54 ? 1 : unit;
      return Table.Row.written(from * scale)
          + "-"
          + Table.Row.written(to * scale)
          + (unit == 2.54 ? "in" : "");
    }
  }

  private RowDepths(Set<Integer> columns, Function<Table.Row, Optional<Slice>> slices) {
    this.columns = columns;
    this.slices = slices;
  }

  /** Empty if most rows have no depth. */
  static Optional<RowDepths> of(ResultSheet sheet) {
    List<String> titles = sheet.headers();
    List<Integer> titled =
        IntStream.range(0, titles.size())
            .filter(
                i ->
                    says(titles.get(i), DEPTH)
                        || Heading.of(titles.get(i))
                            .name()
                            .matches("(?i)top|bottom|upper|lower|from|to"))
            .boxed()
            .toList();
    Stream<RowDepths> ranges =
        IntStream.range(0, titles.size())
            .filter(
                i ->
                    titled.contains(i)
                        || titles.get(i).matches("(?i).*(layer|horizon|schicht|interval).*"))
            .mapToObj(i -> new RowDepths(Set.of(i), row -> range(row.cell(i), titles.get(i))));
    Stream<RowDepths> pairs =
        titled.stream()
            .filter(top -> says(titles.get(top), TOP))
            .flatMap(
                top ->
                    titled.stream()
                        .filter(bottom -> !bottom.equals(top) && says(titles.get(bottom), BOTTOM))
                        .map(
                            bottom ->
                                new RowDepths(
                                    Set.of(top, bottom),
                                    row ->
                                        range(
                                            row.cell(top) + "-" + row.cell(bottom),
                                            titles.get(bottom)))));
    return Stream.of(
            ranges,
            pairs,
            titled.stream()
                .filter(i -> titled.size() == 1 && !says(titles.get(i), TOP))
                .map(i -> lowerEnds(sheet, i)),
            inIds(sheet))
        .flatMap(each -> each)
        .filter(
            each ->
                2 * sheet.body().stream().filter(row -> each.slices.apply(row).isPresent()).count()
                    > sheet.body().size())
        .findFirst();
  }

  private static boolean says(String title, Pattern word) {
    return Heading.words(Heading.of(title).name()).stream().anyMatch(word.asMatchPredicate());
  }

  private static Optional<Slice> range(String cell, String title) {
    Matcher found = RANGE.matcher(cell);
    return Optional.of(found)
        .filter(Matcher::matches)
        .map(
            any ->
                new Slice(
                    number(found.group(1)), number(found.group(2)), unit(found.group(3), title)))
        .filter(slice -> slice.to > slice.from);
  }

  /** A lone number is how deep the probe went, from the surface or from the next shallower one. */
  private static RowDepths lowerEnds(ResultSheet sheet, int column) {
    Function<Table.Row, Optional<MatchResult>> cell =
        row ->
            Optional.of(SINGLE.matcher(row.cell(column)))
                .filter(Matcher::matches)
                .map(Matcher::toMatchResult);
    NavigableSet<Double> ends =
        sheet.body().stream()
            .flatMap(row -> cell.apply(row).stream())
            .map(found -> number(found.group(1)))
            .collect(Collectors.toCollection(TreeSet::new));
    return new RowDepths(
        Set.of(column),
        row ->
            cell.apply(row)
                .filter(any -> ends.size() <= Depth.MOST && ends.first() > 0)
                .map(
                    found ->
                        new Slice(
                            Objects.requireNonNullElse(ends.lower(number(found.group(1))), 0.0),
                            number(found.group(1)),
                            unit(found.group(2), sheet.headers().get(column)))));
  }

  /** Such as "W3 0-15", where a few endings recur. */
  private static Stream<RowDepths> inIds(ResultSheet sheet) {
    int ids = sheet.idColumn();
    Function<Table.Row, Optional<Slice>> ending =
        row -> splitId(row.cell(ids)).flatMap(parts -> range(parts.get(1), ""));
    long kinds = sheet.body().stream().map(ending).distinct().count();
    return Stream.of(new RowDepths(Set.of(ids), ending))
        .filter(any -> kinds <= Depth.MOST && 3 * kinds <= sheet.body().size());
  }

  /** An id that ends with a depth, as its start and that depth. */
  static Optional<List<String>> splitId(String id) {
    return Optional.of(ID_ENDING.matcher(Figures.shortened(id)))
        .filter(Matcher::matches)
        .map(found -> List.of(found.group(1), found.group(2)));
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace(',', '.'));
  }

  private static double unit(@Nullable String inCell, String title) {
    List<String> words = Heading.words(title);
    return Stream.of(
            Objects.toString(inCell, ""),
            Heading.of(title).unit(),
            words.isEmpty() ? "" : words.get(words.size() - 1))
        .filter(each -> each.matches("(?i)" + UNIT))
        .findFirst()
        .map(each -> CENTIMETRES.getOrDefault(each.toLowerCase(Locale.ROOT), 2.54))
        .orElse(0.0);
  }

  boolean isIn(int column) {
    return columns.contains(column);
  }

  /** Whether any row is from one of the depths. */
  boolean hasAny(ResultSheet sheet, List<Depth> wanted) {
    return sheet.body().stream().anyMatch(row -> isAt(row, wanted));
  }

  private boolean isAt(Table.Row row, List<Depth> wanted) {
    return slices.apply(row).filter(slice -> wanted.stream().anyMatch(slice::is)).isPresent();
  }

  /** The sheet with only the rows from some depths. Refuses if there are none. */
  ResultSheet keep(ResultSheet sheet, List<Depth> wanted, Consumer<String> notes) {
    List<String> present =
        sheet.body().stream()
            .flatMap(row -> slices.apply(row).stream())
            .map(Slice::option)
            .distinct()
            .toList();
    if (!hasAny(sheet, wanted)) {
      throw CommandHint.refusal(
          InputFile.name(sheet.file())
              + ": There are no results from "
              + named(wanted)
              + ". Its depths are "
              + Question.listed(present)
              + ". Choose one of those",
          "--depth " + present.stream().findFirst().orElse("FROM-TO"),
          null);
    }
    List<Table.Row> unknown =
        sheet.body().stream()
            .filter(
                row ->
                    slices.apply(row).isEmpty() && row.cells().stream().anyMatch(Values::isResult))
            .toList();
    if (!unknown.isEmpty()) {
      notes.accept(
          "Left out " + Heading.naming(sheet.headerRow(), unknown) + ", where no depth is given.");
    }
    return RowFilter.only(sheet, row -> isAt(row, wanted));
  }

  static String named(List<Depth> depths) {
    return depths.stream().map(Depth::toString).collect(Collectors.joining(" or "));
  }
}
