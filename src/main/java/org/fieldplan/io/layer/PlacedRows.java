package org.fieldplan.io.layer;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.LayerColumn;
import org.fieldplan.io.table.Records;
import org.fieldplan.io.table.RowStream;
import org.fieldplan.io.table.Table;

/**
 * The rows of a file that have a place, in its order and its own coordinates. Only their places and
 * the columns that are in use are kept, so a long file is scanned again for other columns.
 */
final class PlacedRows {
  private final RowStream stream;
  private final Records records;
  private final Predicate<Table.Row> idle;
  private final Map<Wanted, double[]> numbers = new HashMap<>();
  private final Map<Wanted, Labels> labels = new HashMap<>();
  private Optional<Places> places = Optional.empty();

  /** A column, and what is kept of each cell. */
  sealed interface Wanted {}

  record AsNumbers(int column, Decimal mark) implements Wanted {}

  record AsText(int column) implements Wanted {}

  /** Times without the time of day. */
  record AsDays(int column) implements Wanted {}

  /** What the first scan finds. */
  private final class Places {
    private final double[] xs = new double[stream.count()];
    private final double[] ys = new double[stream.count()];

    /** Which of the stream's rows have a place. */
    private final BitSet taken = new BitSet();

    private int size;
    private int unplaced;
    private int idling;
    private int faults;
    private Optional<InputException> firstFault = Optional.empty();

    void add(int index, Table.Row row) {
      Records.Kind kind = records.kindInFile(row);
      if (kind != Records.Kind.DATA) {
        unplaced += kind == Records.Kind.UNPLACED ? 1 : 0;
      } else if (idle.test(row)) {
        idling++;
      } else {
        try {
          Point place = stream.place(row, records.positions());
          xs[size] = place.x();
          ys[size++] = place.y();
          taken.set(index);
        } catch (InputException e) {
          firstFault = firstFault.or(() -> Optional.of(e));
          // A receiver may take some minutes to find its first fix.
          if (++faults > 2_000 + size) {
            throw firstFault.orElseThrow();
          }
        }
      }
    }
  }

  /** The records are those of the stream, or of a sample of it. Idle rows are left out. */
  PlacedRows(RowStream stream, Records records, Predicate<Table.Row> idle) {
    this.stream = stream;
    this.records = records;
    this.idle = idle;
  }

  /** How many columns may be loaded together. */
  int mostColumns() {
    return Math.max(1, 10_000_000 / stream.count());
  }

  /** Makes the places and these columns available. If that takes a scan, others are forgotten. */
  void load(Collection<Wanted> wanted, Progress progress) {
    List<Wanted> missing =
        wanted.stream()
            .distinct()
            .filter(each -> !numbers.containsKey(each) && !labels.containsKey(each))
            .toList();
    if (places.isPresent() && missing.isEmpty()) {
      return;
    }
    numbers.keySet().retainAll(wanted);
    labels.keySet().retainAll(wanted);
    List<ObjIntConsumer<Table.Row>> keepers = missing.stream().map(this::keeper).toList();
    boolean done = false;
    try {
      places = Optional.of(scan(keepers, progress));
      done = true;
    } catch (IOException e) {
      throw new InputException("It cannot be read to its end: " + e.getMessage() + ".", e);
    } finally {
      if (!done) {
        missing.forEach(numbers::remove);
        missing.forEach(labels::remove);
      }
    }
  }

  private Places scan(List<ObjIntConsumer<Table.Row>> keepers, Progress progress)
      throws IOException {
    String changed = "It changed while it was being read. Open it again.";
    Places found = places.orElseGet(Places::new);
    int[] seenAndKept = new int[2];
    stream.scan(
        row -> {
          int index = seenAndKept[0]++;
          InputException.require(index < stream.count(), changed);
          if (places.isEmpty()) {
            found.add(index, row);
          }
          if (found.taken.get(index)) {
            keepers.forEach(keeper -> keeper.accept(row, seenAndKept[1]));
            seenAndKept[1]++;
          }
        },
        progress);
    InputException.require(seenAndKept[1] == found.size, changed);
    if (found.faults >= found.size) {
      throw found.firstFault.orElseGet(() -> new InputException("No row has a position."));
    }
    return found;
  }

  private ObjIntConsumer<Table.Row> keeper(Wanted wanted) {
    if (wanted instanceof AsNumbers as) {
      double[] values = new double[stream.count()];
      numbers.put(wanted, values);
      return (row, index) -> values[index] = LayerColumn.number(row, as.column, as.mark);
    }
    Labels texts = new Labels(stream.count());
    labels.put(wanted, texts);
    if (wanted instanceof AsDays as) {
      return (row, index) -> texts.set(index, LogDays.dayPart(row.cell(as.column)));
    }
    return (row, index) -> texts.set(index, row.cell(((AsText) wanted).column));
  }

  int size() {
    return places.orElseThrow().size;
  }

  Point place(int row) {
    return new Point(places.orElseThrow().xs[row], places.orElseThrow().ys[row]);
  }

  /** How many rows have no position, or a wrong one. */
  int unplaced() {
    return places.orElseThrow().unplaced + places.orElseThrow().faults;
  }

  int idle() {
    return places.orElseThrow().idling;
  }

  /** Of some rows, as {@link LayerColumn#number} gives them. */
  double[] numbers(Wanted column, int[] rows) {
    double[] all = Objects.requireNonNull(numbers.get(column));
    return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
  }

  Labels labels(Wanted column) {
    return Objects.requireNonNull(labels.get(column));
  }
}
