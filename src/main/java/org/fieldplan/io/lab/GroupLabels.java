package org.fieldplan.io.lab;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Limits;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Values;

/**
 * A column read as labels that put rows into groups, and what its cells suggest that they are.
 *
 * @param of each row's label, in a form that {@link RowFilter} accepts
 * @param levels the different labels, in order
 */
record GroupLabels(String title, Function<Table.Row, String> of, List<String> levels, Kind kind) {
  private static final Pattern DATE =
      Pattern.compile(
          "((?:19|20)\\d\\d)[-/.]\\d\\d?[-/.]\\d\\d?(?:[T ].*)?|(?:\\d\\d?|\\p{L}{3,9})[-/. ]+(?:\\d\\d?|\\p{L}{3,9})[-/., ]+((?:19|20)\\d\\d)(?: .*)?");
  private static final Pattern RANGE =
      Pattern.compile(
          "(\\d{1,3}(?:[.,]\\d+)?)(?:cm|in|\")?(?:-|to|bis|a|à|/)(\\d{1,3}(?:[.,]\\d+)?)(?:cm|mm|m|in|inch|inches|ft|\")?");
  private static final Pattern SUFFIX = Pattern.compile(".*?\\d(\\p{L}+|[-_ ./].+)");
  private static final Pattern LAST_PART = Pattern.compile(".*\\d(\\p{L}+|[-_ ./]\\p{Alnum}+)");
  private static final Pattern REPEAT =
      Pattern.compile(
          "rep|reps|repl\\w*|repe\\w*|repet\\w*|dup|dupl\\w*|rerun|retest|qc|qa|aliquot|wdh|wiederholung|doppel\\w*|herhaling|ripetizione|powtorzenie");
  private static final Pattern GROUP =
      Pattern.compile(
          "depth|horizon\\w?|layer|year|season|field|treatment|trt|analyte|tiefe|schicht|jahr|schlag|variante|profondeur|annee|profundidade?|diepte|jaar");

  /** More different words than this are times or remarks, unless one of them is everywhere. */
  private static final int MOST_WORDS = 50;

  /** In the order in which they are asked about. */
  enum Kind {
    /** Depths or years by their form, or by a title that says so. They always make groups. */
    CERTAIN,
    /** Other words or numbers that recur. */
    OTHER,
    /** 1, 2, 3 or A, B: groups or repeats, as the results show. */
    COUNTER,
    /** Said to count repeats. */
    REPEAT
  }

  /** Empty if the column holds measurements, or a different text in nearly every row. */
  static Optional<GroupLabels> of(Table.Row header, int column, List<Table.Row> rows, int places) {
    String title = header.cell(column);
    Function<Table.Row, String> cell = row -> row.cell(column);
    List<String> cells = RowFilter.values(rows, column);
    if (cells.size() < 2) {
      return Optional.empty();
    }
    int step = 1 + cells.size() / 200;
    Set<String> years =
        IntStream.iterate(0, i -> i < cells.size(), i -> i + step)
            .mapToObj(i -> year(cells.get(i)))
            .collect(Collectors.toSet());
    if (!years.contains("") && years.size() > 1) {
      return Optional.of(byForm(title, rows, cell.andThen(GroupLabels::year)).as(Kind.CERTAIN));
    }
    if (cells.size() > Limits.SAMPLES) {
      return Optional.empty();
    }
    GroupLabels whole = byForm(title, rows, cell);

    boolean numbers =
        cells.stream().allMatch(each -> Values.isResult(each) || Values.isMissing(each));
    boolean fewWords = !numbers && cells.size() <= Math.min(MOST_WORDS, rows.size() / 2);
    if (whole.recurs(rows, places) || fewWords || areDepths(cells)) {
      return Optional.of(whole.as(whole.judged(numbers))).filter(found -> found.levels.size() > 1);
    }
    return !numbers
            || Heading.idRank(title) > 0
            || cells.stream().allMatch(each -> each.matches("\\d+\\p{L}"))
        ? ofEndings(header, column, rows, places)
        : Optional.empty();
  }

  /** Ids such as 7A and 7B, or F3-7-10 and F3-7-40, carry the label at their end. */
  static Optional<GroupLabels> ofEndings(
      Table.Row header, int column, List<Table.Row> rows, int places) {
    return Stream.<UnaryOperator<String>>of(
            id -> ending(SUFFIX, id),
            id ->
                RowDepths.splitId(id)
                    .map(parts -> "*" + id.substring(parts.get(0).length()))
                    .orElse(""),
            id -> ending(LAST_PART, id))
        .map(form -> byForm(header.cell(column), rows, row -> form.apply(row.cell(column))))
        .filter(
            found ->
                found.levels.size() > 1
                    && found.levels.size() < 8
                    && !found.levels.contains("")
                    && found.recurs(rows, places))
        .findFirst()
        .map(found -> found.as(found.judged(false)));
  }

  private static GroupLabels byForm(
      String title, List<Table.Row> rows, Function<Table.Row, String> form) {
    // Of several spellings of one label, the first stands for all.
    Map<String, String> spellings = new LinkedHashMap<>();
    Map<String, String> firsts = new HashMap<>();
    for (String label : rows.stream().map(form).distinct().toList()) {
      firsts.put(
          label,
          spellings.computeIfAbsent(
              RowFilter.plain(label).replaceFirst("(?<=\\d)cm$", ""), key -> label));
    }
    return new GroupLabels(
        title,
        form.andThen(label -> firsts.getOrDefault(label, label)),
        List.copyOf(spellings.values()),
        Kind.OTHER);
  }

  private GroupLabels as(Kind found) {
    return new GroupLabels(title, of, levels, found);
  }

  /** Whether one label, such as the topsoil's, stands at half of the places or more. */
  private boolean recurs(List<Table.Row> rows, int places) {
    Map<String, Long> counts =
        rows.stream().collect(Collectors.groupingBy(of, Collectors.counting()));
    return 2 * Collections.max(counts.values()) >= places;
  }

  private Kind judged(boolean numbers) {
    List<String> bare =
        levels.stream()
            .map(level -> RowFilter.plain(level).replaceFirst("^\\*[-_./]?", ""))
            .toList();
    List<String> titled = Heading.words(title);
    if (areDepths(bare) || bare.stream().allMatch(level -> level.matches("(19[5-9]|20\\d)\\d"))) {
      return Kind.CERTAIN;
    }
    if (Stream.concat(
            titled.stream(), levels.stream().flatMap(level -> Heading.words(level).stream()))
        .anyMatch(REPEAT.asMatchPredicate())) {
      return Kind.REPEAT;
    }
    if (titled.stream().anyMatch(GROUP.asMatchPredicate()) && (!numbers || levels.size() < 8)) {
      return Kind.CERTAIN;
    }
    return bare.stream().allMatch(level -> level.matches("(r|run|#)?0?[0-9]|[a-e]|i{1,3}|"))
        ? Kind.COUNTER
        : Kind.OTHER;
  }

  /** Ranges such as 0-15, of which one starts at the surface or where another ends. */
  private static boolean areDepths(List<String> cells) {
    Set<Double> tops = new HashSet<>();
    Set<Double> joints = new HashSet<>(Set.of(0.0));
    for (String cell : cells) {
      Matcher range = RANGE.matcher(RowFilter.plain(cell));
      double top =
          range.matches() ? Double.parseDouble(range.group(1).replace(',', '.')) : Double.NaN;
      double bottom =
          range.matches() ? Double.parseDouble(range.group(2).replace(',', '.')) : Double.NaN;
      if (!(top < bottom)) {
        return false;
      }
      tops.add(top);
      joints.add(bottom);
    }
    return !Collections.disjoint(tops, joints);
  }

  private static String year(String cell) {
    Matcher date = DATE.matcher(cell);
    return !date.matches()
        ? ""
        : date.group(1) != null ? date.group(1) + "*" : "*" + date.group(2) + "*";
  }

  private static String ending(Pattern form, String id) {
    Matcher parts = form.matcher(id);
    return parts.matches() ? "*" + parts.group(1) : "";
  }
}
