package org.fieldplan.io.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.farm.Ids;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Names;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;
import org.fieldplan.io.table.Values;

/**
 * Decides whether rows that share a place or an id are repeats of one measurement, or belong to
 * groups such as depths, years or fields. The evidence is a column whose labels tell them apart,
 * and whether their results agree as a lab's duplicates do. docs/formats.md has the rules.
 */
final class Repeats {
  /** A return visit by GPS lands within about this many metres. */
  private static final double SAME_SPOT_METRES = 10;

  private static final int LOG_PLACES = 500;

  private final Table.Row header;
  private final List<Entry> entries;
  private final Set<Integer> ignored;
  private final List<List<Entry>> byPlace;
  private final List<List<Entry>> byId;
  private final int places;

  /** A row that has a place and a result. */
  record Entry(Table.Row row, Point place, double value) {}

  /**
   * How the results under two labels differ where they meet, in standard deviations of the results
   * under one label.
   *
   * @param scatter the root mean square of the differences
   * @param bias the size of their mean, or zero if chance could explain it
   */
  private record Gap(double scatter, double bias) {
    /** Duplicates whose error is a fifth of the field's variance have a scatter of 0.6. */
    boolean isLikeDuplicates() {
      return scatter <= 0.6 && bias <= 0.35;
    }
  }

  /** The ignored columns are those of the results and of the coordinates. */
  Repeats(Table.Row header, List<Entry> entries, Set<Integer> ignored) {
    this.header = header;
    this.entries = entries;
    this.ignored = ignored;
    byPlace = shared(Entry::place);
    int id = Heading.idColumn(header);
    long ids = entries.stream().map(entry -> entry.row.cell(id)).distinct().count();
    // A column with few values names sites, not samples.
    byId =
        ids < Math.max(3, entries.size() / 6)
            ? List.of()
            : shared(entry -> Ids.key(entry.row.cell(id))).stream()
                .filter(
                    set ->
                        !set.get(0).row.cell(id).isEmpty()
                            && set.stream().map(Entry::place).distinct().count() > 1)
                .toList();
    long spots = entries.stream().map(Entry::place).distinct().count();
    places = (int) (byId.isEmpty() ? spots : Math.min(spots, ids));
  }

  private List<List<Entry>> shared(Function<Entry, ?> key) {
    Map<Object, List<Entry>> sets = new LinkedHashMap<>();
    entries.forEach(
        entry -> sets.computeIfAbsent(key.apply(entry), unused -> new ArrayList<>()).add(entry));
    return sets.values().stream().filter(set -> set.size() > 1).toList();
  }

  /** Asks which rows are meant, unless they are repeats or may be pooled. */
  void check(boolean pool, Consumer<String> notes) {
    List<Table.Row> rows = entries.stream().map(Entry::row).toList();
    boolean anyShared = !byPlace.isEmpty() || !byId.isEmpty();
    List<GroupLabels> all =
        IntStream.range(0, pool ? 0 : header.width())
            .filter(i -> anyShared || hasFewValues(rows, i))
            .boxed()
            .flatMap(i -> labels(i, rows).stream())
            .sorted(
                Comparator.comparing(GroupLabels::kind)
                    .thenComparing(labels -> -toldApart(labels).size())
                    .thenComparing(labels -> labels.levels().stream().anyMatch(Values::isUnit)))
            .toList();
    for (GroupLabels labels : all) {
      if (makesGroups(labels)) {
        throw RowFilter.ask(
            "Rows that share a place or an id are not repeats:",
            labels.title(),
            labels.levels(),
            true);
      }
    }
    if (!pool && byPlace.size() >= 4 && gap(byPlace, this::turn).bias > 1) {
      throw new Question.WhichRows("", List.of(), true)
          .asked(
              "The results that share a place differ too steadily to be repeats, as in "
                  + naming(byPlace.get(0))
                  + ", and no column says why. Add one that tells them apart, or take them all as repeats",
              "--pool");
    }
    all.stream()
        .filter(labels -> labels.kind() == GroupLabels.Kind.CERTAIN)
        .limit(1)
        .forEach(
            labels ->
                notes.accept(
                    "Rows with "
                        + Question.listed(labels.levels())
                        + " in column \""
                        + labels.title()
                        + "\" are at different places, and were taken together."));
    if (!byPlace.isEmpty()) {
      notes.accept(
          "The results at "
              + Names.count(byPlace.size(), "place")
              + " were taken as repeats, such as "
              + naming(byPlace.get(0))
              + ".");
    }
    int id = Heading.idColumn(header);
    byPlace.stream()
        .filter(
            set ->
                !ignored.contains(id)
                    && places <= LOG_PLACES
                    && set.stream()
                            .map(
                                entry ->
                                    Join.numbers(entry.row.cell(id)).stream().limit(1).toList())
                            .distinct()
                            .count()
                        > 1)
        .limit(1)
        .forEach(
            set ->
                notes.accept(
                    "Different samples have one position in "
                        + naming(set)
                        + ". Check that the GPS unit was not stuck."));
  }

  /** Ids that gave the rows their places can still tell them apart by their endings. */
  private Optional<GroupLabels> labels(int column, List<Table.Row> rows) {
    if (!ignored.contains(column)) {
      return GroupLabels.of(header, column, rows, places);
    }
    return Heading.idRank(header.cell(column)) > 0
        ? GroupLabels.ofEndings(header, column, rows, places)
        : Optional.empty();
  }

  private static boolean hasFewValues(List<Table.Row> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).distinct().limit(41).count()
        <= Math.min(40, rows.size() / 2);
  }

  private String naming(List<Entry> set) {
    return Heading.naming(header, set.stream().map(Entry::row).toList());
  }

  private List<List<Entry>> toldApart(GroupLabels labels) {
    return Stream.concat(byPlace.stream(), byId.stream())
        .filter(set -> set.stream().map(Entry::row).map(labels.of()).distinct().count() > 1)
        .toList();
  }

  private boolean makesGroups(GroupLabels labels) {
    List<List<Entry>> sets = toldApart(labels);
    if (sets.isEmpty()) {
      return labels.kind() == GroupLabels.Kind.CERTAIN && revisits(labels);
    }
    Gap gap = gap(sets, (set, entry) -> labels.levels().indexOf(labels.of().apply(entry.row)));
    // In a sensor's log, the passes cross here and there.
    if (places > LOG_PLACES && sets.size() < 0.1 * places) {
      return labels.kind() == GroupLabels.Kind.CERTAIN || gap.bias > 1;
    }
    boolean nearlyAll = sets.size() >= 0.8 * (byPlace.size() + byId.size());
    return switch (labels.kind()) {
      case CERTAIN -> true;
      case REPEAT -> gap.bias > 1 && !byPlace.isEmpty();
      case COUNTER -> !gap.isLikeDuplicates() && (nearlyAll || gap.bias > 0 || gap.scatter > 2);
      // A rating, or another analyte with few values, differs in only some of the sets.
      case OTHER ->
          nearlyAll
              ? 2 * sets.size() >= places || !gap.isLikeDuplicates()
              : gap.bias > 1
                  || (gap.scatter > 2
                      && !Values.isResult(labels.levels().get(0))
                      && labels.levels().size() < 4);
    };
  }

  /** Whether most rows under the last label lie beside one under another. */
  private boolean revisits(GroupLabels labels) {
    String last = labels.levels().get(labels.levels().size() - 1);
    Map<Boolean, List<Point>> sides =
        entries.stream()
            .collect(
                Collectors.partitioningBy(
                    entry -> labels.of().apply(entry.row).equals(last),
                    Collectors.mapping(Entry::place, Collectors.toList())));
    List<Point> others = sides.getOrDefault(false, List.of());
    List<Point> some = sides.getOrDefault(true, List.of());
    int step = 1 + some.size() / 100;
    List<Point> tried =
        IntStream.iterate(0, i -> i < some.size(), i -> i + step).mapToObj(some::get).toList();
    return 2
            * tried.stream()
                .filter(
                    place ->
                        others.stream()
                            .anyMatch(other -> other.distance(place) <= SAME_SPOT_METRES))
                .count()
        > tried.size();
  }

  private int turn(List<Entry> set, Entry entry) {
    return set.get(0).equals(entry) ? 0 : 1;
  }

  /** Compares the first and the last group of each set. */
  private Gap gap(List<List<Entry>> sets, ToIntBiFunction<List<Entry>, Entry> group) {
    Set<Entry> later = new HashSet<>();
    double[] differences = new double[sets.size()];
    for (int i = 0; i < sets.size(); i++) {
      List<Entry> set = sets.get(i);
      NavigableMap<Integer, Double> means =
          set.stream()
              .collect(
                  Collectors.groupingBy(
                      entry -> group.applyAsInt(set, entry),
                      TreeMap::new,
                      Collectors.averagingDouble(Entry::value)));
      differences[i] = means.lastEntry().getValue() - means.firstEntry().getValue();
      set.stream()
          .filter(entry -> group.applyAsInt(set, entry) != means.firstKey())
          .forEach(later::add);
    }
    double spread =
        Math.max(
            1e-300,
            deviation(
                entries.stream()
                    .filter(entry -> !later.contains(entry))
                    .mapToDouble(Entry::value)
                    .toArray()));
    double mean = Arrays.stream(differences).average().orElse(0);
    boolean steady =
        sets.size() >= 3
            && Math.abs(mean) * Math.sqrt(sets.size() - 1.0) > 3 * deviation(differences);
    return new Gap(
        Math.hypot(mean, deviation(differences)) / spread, steady ? Math.abs(mean) / spread : 0);
  }

  private static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Math.sqrt(
        Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).average().orElse(0));
  }
}
