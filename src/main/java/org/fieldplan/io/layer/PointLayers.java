package org.fieldplan.io.layer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.layer.Cleaning;
import org.fieldplan.core.layer.Flaw;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Observations;
import org.fieldplan.core.layer.Scatter;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.io.table.LayerColumn;

/** The columns of a table of places, or the attributes of points, as layers. */
final class PointLayers implements LayerFile {
  /** Up to this many rows may each have a class of their own. */
  private static final int FEWEST_NAMED = 20;

  private final PointTable table;
  private final Harvests harvests;

  /** The chosen rows on and round the field. */
  private record Near(int[] rows, Observations observations) {}

  PointLayers(PointTable table, Map<String, List<String>> where) {
    this.table = table;
    harvests = new Harvests(table.titles(), table.sample(), where);
  }

  @Override
  public Path file() {
    return table.file();
  }

  @Override
  public List<String> names() {
    return List.copyOf(table.titles().keySet());
  }

  @Override
  public boolean canChooseBy(String column) {
    return RowCondition.find(column, table.titles()).isPresent();
  }

  @Override
  public LayerFile where(Map<String, List<String>> conditions) {
    return new PointLayers(table, conditions);
  }

  /**
   * The columns of numbers that describe the ground. Of several in a log, which may be anything
   * that the machine knows, none is taken.
   */
  @Override
  public List<String> usual(Site site, Reading reading) {
    if (table.layout().isPresent()) {
      return List.of(table.layout().get().measured());
    }
    List<String> numeric =
        names().stream()
            .filter(
                name ->
                    !Bookkeeping.isOne(name)
                        && !harvests.sortsBy(name)
                        && LayerColumn.isNumeric(table.sample(), table.column(name)))
            .toList();
    if (numeric.size() < 2) {
      return numeric.isEmpty() && names().size() == 1 && !Bookkeeping.isOne(names().get(0))
          ? names()
          : numeric;
    }
    if (numeric.size() > Layer.MOST) {
      return List.of();
    }
    table.rows().load(harvests.columns(), reading.progress());
    return near(site, reading).observations.isLog() ? List.of() : numeric;
  }

  @Override
  public Optional<Project> outlined(Project project, Reading reading) {
    PlacedRows rows = table.rows();
    rows.load(harvests.columns(), reading.progress());
    return Optional.of(
        LogOutline.round(
            project,
            table,
            harvests.chosen(rows, IntStream.range(0, rows.size()).toArray(), note -> {}),
            reading));
  }

  private Near near(Site site, Reading reading) {
    PlacedRows rows = table.rows();
    // The middle ones stand for the file, so that no bad fix does.
    List<Point> some =
        IntStream.iterate(0, i -> i < rows.size(), i -> i + 1 + rows.size() / 500)
            .mapToObj(rows::place)
            .toList();
    Point middle =
        new Point(
            some.stream().mapToDouble(Point::x).sorted().toArray()[some.size() / 2],
            some.stream().mapToDouble(Point::y).sorted().toArray()[some.size() / 2]);
    List<Point> central =
        some.stream()
            .sorted(Comparator.comparingDouble(middle::distance))
            .limit((some.size() * 4L + 4) / 5)
            .toList();
    FieldExtent window =
        new FieldExtent(site, reading.system().apply(table.source(central)), reading.notes());
    int[] inside =
        IntStream.range(0, rows.size()).filter(i -> window.holds(rows.place(i))).toArray();
    if (inside.length == 0) {
      throw window.missed(middle);
    }
    int[] kept = harvests.chosen(rows, inside, reading.notes());
    double[] xs = new double[kept.length];
    double[] ys = new double[kept.length];
    for (int i = 0; i < kept.length; i++) {
      Point metres = window.metres(rows.place(kept[i]));
      xs[i] = metres.x();
      ys[i] = metres.y();
    }
    reading.progress().check();
    Observations observations = new Observations(xs, ys, Region.of(site.boundedField()));
    if (inside.length < rows.size() && observations.isLog()) {
      reading
          .notes()
          .accept(
              "Left out "
                  + Names.count(rows.size() - inside.length, "row")
                  + " away from the field.");
    }
    return new Near(kept, observations);
  }

  @Override
  public List<Layer> read(Site site, List<String> wanted, Reading reading) {
    int batch = table.rows().mostColumns();
    load(wanted.stream().limit(batch).toList(), reading.progress().stage("", 0, 0.5));
    table.notes().forEach(reading.notes());
    Near near = near(site, reading);
    harvests.checkOne(table.rows(), near.rows, wanted);
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < wanted.size(); i++) {
      reading.progress().report(0.6 + 0.4 * i / wanted.size());
      if (i % batch == 0) {
        load(wanted.stream().skip(i).limit(batch).toList(), reading.progress().silent());
      }
      layer(wanted.get(i), near, reading).ifPresent(layers::add);
    }
    return layers;
  }

  private void load(List<String> names, Progress progress) {
    table
        .rows()
        .load(
            Stream.concat(harvests.columns().stream(), names.stream().map(table::wanted)).toList(),
            progress);
  }

  private Optional<Layer> layer(String name, Near near, Reading reading) {
    PlacedRows.Wanted wanted = table.wanted(name);
    boolean classes = !(wanted instanceof PlacedRows.AsNumbers);
    double[] cells = classes ? new double[0] : table.rows().numbers(wanted, near.rows);
    LayerColumn column =
        classes
            ? LayerColumn.ofClasses(
                Arrays.stream(near.rows).mapToObj(table.rows().labels(wanted)::get).toList())
            : LayerColumn.ofCells(name, cells);
    long zeros = near.observations.isLog() ? restoreZeros(cells, column.values()) : 0;
    Consumer<String> notes = note -> reading.notes().accept(name + ": " + note);
    if (column.blanks() > zeros) {
      notes.accept(
          "Left out "
              + Names.count(column.blanks() - zeros, "row")
              + " with text, a placeholder or an impossible value.");
    }
    Optional<Flaw> flaw =
        counts(name, column, near)
            ? Optional.of(Flaw.COUNTS)
            : near.observations.flaw(column.values(), classes);
    List<Point> dropped = new ArrayList<>();
    boolean positive = zeros > 0 || Bookkeeping.isHarvest(name);
    Optional<Scatter> scatter =
        near.observations.of(
            column.values(),
            classes,
            new Cleaning(positive, flaw.isPresent() ? note -> {} : notes, dropped::addAll),
            reading.progress().silent());
    scatter.ifPresent(found -> reading.dropped().accept(found, dropped));
    return scatter
        .map(found -> new Layer(name, column.classes(), found, true))
        .map(layer -> flaw.map(layer::flawed).orElse(layer));
  }

  /**
   * Puts back the zeros and small negative readings that were taken for placeholders, so that the
   * cleaning counts them with the others of their kind. Returns how many.
   */
  private static long restoreZeros(double[] cells, double[] values) {
    if (Arrays.stream(values).anyMatch(value -> value < 0)
        || Arrays.stream(values).noneMatch(value -> value > 0)) {
      return 0;
    }
    int[] zeros =
        IntStream.range(0, cells.length)
            .filter(i -> Double.isNaN(values[i]) && cells[i] <= 0 && cells[i] > -77)
            .toArray();
    Arrays.stream(zeros).forEach(i -> values[i] = cells[i]);
    return zeros.length;
  }

  /** A clock may tick unevenly, and a column of text may name each row. */
  private boolean counts(String name, LayerColumn column, Near near) {
    if (column.classes().isEmpty()) {
      double[] values = column.values();
      return Bookkeeping.isClock(name)
          && IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count()
              < 0.1 * values.length;
    }
    Labels labels = table.rows().labels(table.wanted(name));
    return Bookkeeping.isClock(name)
        || labels.isFull()
        || (near.rows.length > FEWEST_NAMED
            && labels.counts(near.rows).size() > 0.9 * near.rows.length);
  }
}
