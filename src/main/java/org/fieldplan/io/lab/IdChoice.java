package org.fieldplan.io.lab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Ids;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Values;

/**
 * Picks the column of ids that a join goes by. A lab's running number matches a plan's 1, 2, 3 as
 * well as the true ids do, so the order of the cells and the title count too.
 */
final class IdChoice {
  private static final int MOST_ROWS = 4_000;

  private IdChoice() {}

  /** How a column's numbers run down the rows. The less order, the less it can be a counter. */
  private enum Order {
    COUNTING,
    RISING,
    MIXED
  }

  /**
   * What one column has for it.
   *
   * @param matched how many of the other side's ids it has
   * @param rank of its title: see {@link Heading#idRank}
   */
  private record Candidate(
      int column, List<String> cells, List<String> keys, long matched, int rank, Order order) {
    static Candidate of(Table.Row header, List<Table.Row> rows, int column, Set<String> known) {
      List<String> keys = rows.stream().map(row -> Ids.key(row.cell(column))).toList();
      long[] numbers =
          keys.stream().filter(key -> !key.isEmpty()).mapToLong(IdChoice::number).toArray();
      boolean rising =
          IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
      boolean counting =
          rising
              && numbers.length > 0
              && numbers[numbers.length - 1] - numbers[0] == numbers.length - 1;
      return new Candidate(
          column,
          rows.stream().map(row -> row.cell(column)).toList(),
          keys,
          keys.stream().distinct().filter(known::contains).count(),
          Heading.idRank(header.cell(column)),
          counting ? Order.COUNTING : rising ? Order.RISING : Order.MIXED);
    }

    long distinct() {
      return keys.stream().distinct().count();
    }

    /**
     * Whether its title or its cells are those of names, and not of measurements or the lab's own.
     */
    boolean couldName() {
      return rank > 0
          || (rank == 0
              && cells.stream().noneMatch(Values::isResult)
              && cells.stream().anyMatch(cell -> cell.matches(".*\\p{L}.*")));
    }

    /** How many of some numbers stand at the start of its cells, or else at their end. */
    long among(Set<Long> wanted) {
      List<List<Long>> ends =
          cells.stream().map(Join::numbers).filter(found -> !found.isEmpty()).toList();
      return IntStream.of(0, 1)
          .mapToLong(
              end ->
                  ends.stream()
                      .map(found -> found.get(end))
                      .distinct()
                      .filter(wanted::contains)
                      .count())
          .max()
          .orElse(0);
    }

    /** Whether both number the rows alike, as 7 and W-7 do. */
    boolean agreesWith(Candidate other) {
      return keys.equals(other.keys)
          || IntStream.range(0, keys.size())
              .allMatch(
                  i ->
                      keys.get(i).isEmpty()
                          || other.keys.get(i).isEmpty()
                          || (number(keys.get(i)) >= 0
                              && Join.numbers(cells.get(i)).contains(number(other.keys.get(i)))));
    }

    boolean beats(Candidate other) {
      if (matched < 0.9 * other.matched) {
        return false;
      }
      if (other.rank == Heading.OWN_NUMBERING && rank > other.rank) {
        return true;
      }
      int disorder = order.compareTo(other.order);
      return (disorder > 0 && rank >= other.rank)
          || (disorder >= 0 && rank > 0 && other.rank <= 0)
          || (disorder >= 0 && rank >= other.rank && matched > other.matched);
    }
  }

  private static long number(String key) {
    List<Long> numbers = Join.numbers(key);
    return numbers.isEmpty() ? -1 : numbers.get(1);
  }

  /**
   * The column whose cells are the known ids. If none has any, the one whose title sounds so.
   *
   * @param known as {@link Ids#key}s
   * @param ofPlan whether the sheet is the plan, and the known ids are the results'
   */
  static int pick(
      ResultSheet sheet,
      List<Table.Row> all,
      Set<Integer> ignored,
      Set<String> known,
      boolean ofPlan,
      Consumer<String> notes) {
    List<Table.Row> rows = all.subList(0, Math.min(MOST_ROWS, all.size()));
    List<Candidate> columns =
        IntStream.range(0, sheet.headers().size())
            .filter(i -> !ignored.contains(i))
            .mapToObj(i -> Candidate.of(sheet.headerRow(), rows, i, known))
            .toList();
    // Measurements match a few ids by chance.
    List<Candidate> matching =
        columns.stream()
            .filter(
                each ->
                    each.matched > 0
                        && (each.rank > 0
                            || 2 * each.matched > each.distinct()
                            || 2 * each.matched > known.size()))
            .sorted(
                Comparator.<Candidate>comparingLong(each -> -each.matched)
                    .thenComparing(each -> -each.rank))
            .toList();
    if (matching.isEmpty()) {
      List<Candidate> longer =
          columns.stream()
              .filter(
                  each ->
                      each.couldName()
                          && !IdEndings.stems(known, RowFilter.values(rows, each.column)).isEmpty())
              .toList();
      if (longer.size() > 1) {
        throw ask(sheet, longer, ofPlan);
      }
      return longer.isEmpty() ? sheet.idColumn() : longer.get(0).column;
    }
    List<Candidate> open = contenders(matching, columns, known);
    Candidate best =
        open.stream()
            .filter(
                each ->
                    open.stream()
                        .allMatch(
                            other ->
                                other.equals(each) || (each.beats(other) && other.matched > 0)))
            .findFirst()
            .orElseThrow(() -> ask(sheet, open, ofPlan));
    if (open.size() > 1
        || best.rank <= 0
        || columns.stream().filter(each -> each.rank > 0).count() > 1) {
      notes.accept("The ids were taken from column \"" + sheet.headers().get(best.column) + "\".");
    }
    return best.column;
  }

  /** Those that come close to the best match, but for any that only repeat a better one. */
  private static List<Candidate> contenders(
      List<Candidate> matching, List<Candidate> columns, Set<String> known) {
    Candidate most = matching.get(0);
    Set<Long> numbers = known.stream().map(IdChoice::number).collect(Collectors.toSet());
    // A counter matches any plan, so it proves nothing against ids that match badly or not at all.
    Stream<Candidate> rivals =
        columns.stream()
            .filter(
                each ->
                    most.order != Order.MIXED
                        && each.couldName()
                        && 2 * each.distinct() > most.distinct())
            .filter(
                each ->
                    each.rank > Math.max(0, most.rank)
                        || most.rank == Heading.OWN_NUMBERING
                        || 2 * each.among(numbers) > most.matched);
    List<Candidate> open = new ArrayList<>();
    Stream.concat(matching.stream().filter(each -> each.matched >= 0.8 * most.matched), rivals)
        .forEach(
            each -> {
              if (open.stream().noneMatch(each::agreesWith)) {
                open.add(each);
              }
            });
    return open;
  }

  private static InputException ask(ResultSheet sheet, List<Candidate> open, boolean ofPlan) {
    List<String> titles = open.stream().map(each -> sheet.title(each.column)).toList();
    String examples =
        open.stream()
            .limit(4)
            .map(
                each ->
                    "\""
                        + sheet.title(each.column)
                        + "\" ("
                        + Figures.shortened(
                            String.join(
                                ", ", each.cells.subList(0, Math.min(3, each.cells.size()))))
                        + ", …)")
            .collect(Collectors.joining(" or "));
    return new Question.WhichIds(titles, ofPlan)
        .asked(
            "The sample ids could be in column " + examples + ". Choose one",
            ofPlan ? "--join-id COLUMN" : "--id COLUMN");
  }
}
