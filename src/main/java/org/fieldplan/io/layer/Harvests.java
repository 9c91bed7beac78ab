package org.fieldplan.io.layer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;

/**
 * Keeps a log's years, crops and seasons apart. It takes the rows that the user chose, and asks
 * while those are still of several.
 */
final class Harvests {
  private static final Pattern GROUP =
      Pattern.compile(
          "(harvest|crop|growing|yield|ernte|survey)?(year|yr|season|jahr|annee|ano|anno|jaar|rok|saison|safra|campaign|campagne|campana)"
              + "|(crop|product|prod|commodity|grain|frucht|fruchtart|kultur|produkt|culture|cultivo|cultura|coltura|gewas|produit|producto|produto)(name|nm|type|typ|id|code)?");
  private static final Pattern DATE =
      Pattern.compile("date|datum|fecha|data|time|timestamp|datetime|day");

  /** A column with more values than this measures something. */
  private static final int MOST_GROUPS = 40;

  private final Map<String, Integer> titles;
  private final List<RowCondition> conditions;

  /** The titles of the columns that hold days or times. */
  private final List<String> dates;

  /**
   * The titles of the columns that may tell harvests apart, and that the user has not chosen by.
   */
  private final List<String> open;

  /** The rows are a sample of the file's. */
  Harvests(Map<String, Integer> titles, List<Table.Row> sample, Map<String, List<String>> where) {
    this.titles = titles;
    conditions = RowCondition.among(where, titles);
    dates = titles.keySet().stream().filter(title -> holdsDates(title, sample)).toList();
    List<String> chosen = conditions.stream().map(RowCondition::title).toList();
    open =
        Stream.concat(
                titles.keySet().stream().filter(title -> holdsGroups(title, sample)),
                dates.stream().limit(chosen.stream().anyMatch(dates::contains) ? 0 : 1))
            .filter(title -> !chosen.contains(title))
            .toList();
  }

  private Stream<String> cells(String title, List<Table.Row> sample) {
    int column = Objects.requireNonNull(titles.get(title));
    return IntStream.iterate(0, i -> i < sample.size(), i -> i + 1 + sample.size() / 500)
        .mapToObj(i -> sample.get(i).cell(column))
        .filter(cell -> !cell.isEmpty());
  }

  private boolean holdsDates(String title, List<Table.Row> sample) {
    if (!Bookkeeping.isClock(title)
        && Heading.words(title).stream().noneMatch(DATE.asMatchPredicate())) {
      return false;
    }
    List<String> texts = cells(title, sample).map(LogDays::dayPart).toList();
    return 2 * texts.stream().filter(new LogDays(texts)::has).count() > texts.size();
  }

  private boolean holdsGroups(String title, List<Table.Row> sample) {
    return GROUP.matcher(String.join("", Heading.words(Heading.of(title).name()))).matches()
        && cells(title, sample).distinct().count() <= MOST_GROUPS;
  }

  /** Whether a column says which harvest a row is of, and so does not describe the ground. */
  boolean sortsBy(String title) {
    return open.contains(title)
        || dates.contains(title)
        || conditions.stream().anyMatch(each -> each.title().equals(title));
  }

  /** The columns that must be loaded. */
  List<PlacedRows.Wanted> columns() {
    return Stream.concat(conditions.stream().map(RowCondition::title), open.stream())
        .map(this::wanted)
        .toList();
  }

  private PlacedRows.Wanted wanted(String title) {
    int column = Objects.requireNonNull(titles.get(title));
    return dates.contains(title) ? new PlacedRows.AsDays(column) : new PlacedRows.AsText(column);
  }

  /** Those of some rows that meet the user's conditions. */
  int[] chosen(PlacedRows rows, int[] among, Consumer<String> notes) {
    int[] kept = among;
    for (RowCondition condition : conditions) {
      Labels labels = rows.labels(wanted(condition.title()));
      InputException.require(
          !labels.isFull(),
          "Column \"" + condition.title() + "\" has too many different values to choose rows by.");
      Set<String> taken =
          condition.kept(labels.counts(kept).keySet(), dates.contains(condition.title()));
      int before = kept.length;
      kept = Arrays.stream(kept).filter(row -> taken.contains(labels.get(row))).toArray();
      if (kept.length < before) {
        notes.accept(
            "Took the "
                + Figures.grouped(kept.length)
                + " of "
                + Figures.grouped(before)
                + " rows where \""
                + condition.title()
                + "\" is "
                + Question.listed(condition.values())
                + ".");
      }
    }
    return kept;
  }

  /**
   * Asks if some rows are of several harvests. If only such columns are to be layers, they are
   * meant to vary.
   */
  void checkOne(PlacedRows rows, int[] among, List<String> layers) {
    if (open.containsAll(layers)) {
      return;
    }
    for (String title : open) {
      Set<String> cells = rows.labels(wanted(title)).counts(among).keySet();
      Map<String, String> spellings = new LinkedHashMap<>();
      cells.stream()
          .filter(cell -> !cell.matches("(?i)|[-?]|n/?a|nan|null"))
          .forEach(cell -> spellings.putIfAbsent(RowCondition.plain(cell), cell));
      List<String> groups =
          dates.contains(title) ? new LogDays(cells).seasons() : List.copyOf(spellings.values());
      if (groups.size() > 1) {
        String one = RowCondition.flag(title, groups);
        throw CommandHint.mark(
            new Question.WhichRows(title, groups, true)
                .asked(
                    "Its rows are of several harvests or surveys: column \""
                        + title
                        + "\" has "
                        + Question.listed(groups)
                        + ". Choose which to take ("
                        + one
                        + "), or take them all together",
                    RowCondition.flag(title, List.of("*"))),
            one);
      }
    }
  }
}
