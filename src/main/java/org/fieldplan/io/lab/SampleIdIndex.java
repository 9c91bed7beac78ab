package org.fieldplan.io.lab;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Ids;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.io.read.FarmMap;
import org.fieldplan.io.table.Table;

/** Every bag of a farm by its id: those that were sent, and those of its drafts. */
final class SampleIdIndex {
  private final Map<String, Bag> bags = new LinkedHashMap<>();
  private final Map<String, Bag> stations = new HashMap<>();

  /**
   * One station and depth of a round. That of a draft is a round that the field does not have yet.
   */
  record Bag(FarmField field, Round round, int station, int depth) {
    boolean isSent() {
      return round.number() < field.nextNumber();
    }

    String id() {
      return round.bagId(station, depth);
    }

    Point place() {
      return round.stations().get(station).place();
    }

    Composite composite() {
      return round.stations().get(station).bag();
    }

    /** The index of its first place among those of {@link Round#byCore}. */
    int firstStop() {
      return round.stations().stream()
          .limit(station)
          .mapToInt(each -> each.bag().stopsAt(each.place()).size())
          .sum();
    }

    /** Whether one of some {@link RowFilter#plain} cells gives its depth. */
    boolean isAtOneOf(List<String> cells) {
      return round.depths().stream()
          .skip(depth)
          .limit(1)
          .flatMap(own -> Stream.of(own.toString(), new Depth(own.from(), own.to(), false).cell()))
          .map(RowFilter::plain)
          .anyMatch(cells::contains);
    }

    Bag at(int other) {
      return new Bag(field, round, station, other);
    }
  }

  SampleIdIndex(Farm farm) {
    farm.fields()
        .forEach(
            field ->
                field.rounds().stream().filter(Round::hasIds).forEach(round -> add(field, round)));
    farm.fields().stream()
        .filter(field -> field.hasPlan() && field.sent().isEmpty())
        .forEach(field -> add(field, field.exported(null)));
  }

  private void add(FarmField field, Round round) {
    for (int i = 0; i < round.stations().size(); i++) {
      stations.putIfAbsent(Ids.key(round.stations().get(i).id()), new Bag(field, round, i, 0));
      for (int depth = 0; depth < round.bags(); depth++) {
        bags.putIfAbsent(Ids.key(round.bagId(i, depth)), new Bag(field, round, i, depth));
      }
    }
  }

  /** The first depth of a station, by the id of the station or of any of its bags. */
  Optional<Bag> station(String id) {
    String key = Ids.key(id);
    return Optional.ofNullable(stations.get(key))
        .or(() -> Optional.ofNullable(bags.get(key)))
        .map(bag -> bag.at(0));
  }

  /**
   * By its id or, failing that, by its station's id and the depth that follows it or is in a cell.
   */
  Optional<Bag> bag(Table.Row row, int idColumn) {
    String id = row.cell(idColumn);
    return Optional.ofNullable(bags.get(Ids.key(id)))
        .or(() -> atDepth(id, row.cells()))
        .or(
            () ->
                RowDepths.splitId(id).flatMap(parts -> atDepth(parts.get(0), parts.subList(1, 2))));
  }

  private Optional<Bag> atDepth(String stationId, List<String> cells) {
    return Optional.ofNullable(stations.get(Ids.key(stationId)))
        .flatMap(
            station -> {
              List<String> plain = cells.stream().map(RowFilter::plain).toList();
              return IntStream.range(0, station.round.depths().size())
                  .mapToObj(station::at)
                  .filter(bag -> bag.isAtOneOf(plain))
                  .findFirst();
            });
  }

  /** The rows of a sheet that has no places, each with its bag, and the column of their ids. */
  record Joined(Map<Table.Row, Bag> rows, int idColumn) {}

  /**
   * The two arguments after the sheet are its first column of results, and all that cannot be ids.
   */
  Joined join(
      ResultSheet sheet,
      int first,
      Set<Integer> results,
      Optional<Integer> named,
      Consumer<String> notes) {
    if (bags.isEmpty()) {
      throw ResultsImport.noPlan();
    }

    List<Table.Row> all = sheet.identified(named.orElse(sheet.idColumn()), first);
    Set<String> known =
        Stream.concat(bags.keySet().stream(), stations.keySet().stream())
            .collect(Collectors.toSet());
    int column = named.orElseGet(() -> IdChoice.pick(sheet, all, results, known, false, notes));
    Map<String, Bag> spelled =
        all.stream().anyMatch(row -> bag(row, column).isPresent())
            ? numbered()
            : IdEndings.match(numbered(), all, column, notes);
    Map<String, Bag> worded =
        named.isPresent() ? Join.byNumber(spelled, all, column, notes) : spelled;
    Function<Table.Row, Optional<Bag>> lookUp =
        row -> bag(row, column).or(() -> Optional.ofNullable(worded.get(row.cell(column))));
    // A stray id in the sheet of a sent round must not find a place in the next draft.
    boolean sent = all.stream().flatMap(row -> lookUp.apply(row).stream()).anyMatch(Bag::isSent);
    Map<Table.Row, Bag> rows =
        Join.matched(
            sheet,
            column,
            named.isPresent(),
            first,
            row -> lookUp.apply(row).filter(bag -> bag.isSent() == sent),
            bags.values().stream().map(Bag::id).toList(),
            notes);
    List<String> withdrawn =
        rows.values().stream()
            .filter(bag -> bag.round.withdrawn())
            .map(Bag::id)
            .distinct()
            .toList();
    rows.values().removeIf(bag -> bag.round.withdrawn());
    if (!withdrawn.isEmpty()) {
      String words =
          "These ids are of a round that was withdrawn: "
              + Join.listed(withdrawn, rows.isEmpty() ? 8 : Join.MOST_LISTED)
              + ".";
      InputException.require(
          !rows.isEmpty(), words + " If it was sampled after all, restore it first.");
      notes.accept(words + " They were left out.");
    }
    if (!sent) {
      notes.accept(
          "The ids were matched to the draft plan"
              + rows.values().stream()
                  .map(bag -> bag.field.name())
                  .filter(name -> !name.isBlank())
                  .distinct()
                  .map(name -> " for " + name)
                  .limit(3)
                  .collect(Collectors.joining(","))
              + ", which was never exported. Check that it is the one that was sampled.");
    }
    return new Joined(rows, column);
  }

  /**
   * The bags that a bare number may stand for, by their ids: those that are out or, with none, all.
   */
  private Map<String, Bag> numbered() {
    Predicate<Bag> out = bag -> bag.isSent() && !bag.round.withdrawn();
    boolean anyOut = bags.values().stream().anyMatch(out);
    Map<String, Bag> byId = new LinkedHashMap<>();
    bags.values().stream()
        .filter(bag -> !anyOut || out.test(bag))
        .forEach(bag -> byId.put(bag.id(), bag));
    return byId;
  }

  /**
   * Those of some placed rows that have a sent bag's id and lie by its place. None do unless most
   * do, for the ids of another survey may be the same by chance.
   */
  Map<Table.Row, Bag> recognised(Placement placed, int idColumn, FarmMap map) {
    Map<Table.Row, Bag> rows = new LinkedHashMap<>();
    placed
        .places()
        .forEach(
            (row, place) ->
                bag(row, idColumn)
                    .filter(
                        bag ->
                            bag.isSent()
                                && !bag.round.withdrawn()
                                && isBy(bag, map.toField(bag.field.key(), place)))
                    .ifPresent(bag -> rows.put(row, bag)));
    return 2 * rows.size() > placed.places().size() ? rows : Map.of();
  }

  /**
   * Whether a place is on a bag's ground or, for a point, near it and not clearly nearer to another
   * of its round.
   */
  static boolean isBy(Bag bag, Point place) {
    double metres = place.distance(bag.place());
    if (bag.composite().spread()) {
      return metres < 1
          || place.distance(Point.mean(bag.composite().cores())) < 10
          || bag.composite().areas().stream().anyMatch(area -> area.holds(place));
    }
    return metres <= 50
        && bag.round.stations().stream()
            .allMatch(other -> metres <= 2 * place.distance(other.place()) + 1);
  }
}
