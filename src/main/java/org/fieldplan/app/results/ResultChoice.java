package org.fieldplan.app.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Change;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.ResultColumn;
import org.fieldplan.core.farm.ResultLink;
import org.fieldplan.core.farm.TestNames;
import org.fieldplan.core.farm.TestResults;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.io.lab.DepthChoice;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Heading;

/**
 * Which of a field's results are meant, where there are several rounds or depths.
 *
 * @param round zero for the latest
 * @param depth need not be given while there is only one
 * @param pool whether all depths and visits are taken together
 */
public record ResultChoice(int round, DepthChoice depth, boolean pool) {
  public static final ResultChoice LATEST = new ResultChoice(0, DepthChoice.ANY, false);

  /**
   * All that belongs with some tests of a sheet, by the names that they were found by.
   *
   * @return empty if the field has none of the first test that was asked for
   */
  public Map<String, List<ResultLink>> ofSheet(ResultImport sheet, FarmField field) {
    List<String> outputs = field.project().suite().jointNames();
    Map<String, List<ResultLink>> links = new LinkedHashMap<>();
    Set<List<Object>> linked = new HashSet<>();
    List<ResultImport.Taken> own =
        among(sheet, field.key()).stream()
            .filter(
                each ->
                    sheet.asked().contains(each.asked())
                        || outputs.stream().anyMatch(each.column().name()::equalsIgnoreCase))
            .sorted(Comparator.comparing(each -> !each.asked().equals(sheet.asked().get(0))))
            .toList();
    for (ResultImport.Taken each : own) {
      if (linked.add(
          List.of(each.asked(), field.together(each.round()).get(0).number(), each.depth()))) {
        TestResults test = each.round().results().of(each.column()).orElse(each.column());
        links
            .computeIfAbsent(each.asked(), any -> new ArrayList<>())
            .add(
                round == 0
                    ? ResultLink.to(each.round().number(), test)
                    : ResultLink.to(new ResultColumn(field, each.round(), test)));
      }
    }
    return links.containsKey(sheet.asked().get(0)) ? links : Map.of();
  }

  /** Those of a sheet's results that are meant. */
  List<ResultImport.Taken> among(ResultImport sheet, int field) {
    List<ResultImport.Taken> own =
        sheet.taken().stream()
            .filter(each -> each.field() == field && (round == 0 || each.round().number() == round))
            .toList();
    if (pool) {
      return own;
    }
    List<ResultImport.Taken> taken = oneDepth(own, ResultImport.Taken::depth);
    List<Reading> earlier = new ArrayList<>();
    for (ResultImport.Taken each :
        taken.stream().filter(each -> each.asked().equals(sheet.asked().get(0))).toList()) {
      CommandHint.require(
          2 * Change.differences(earlier, each.readings()).length <= each.column().values().size(),
          "The sheet has results of two rounds at the same places. Choose one",
          "--round " + each.round().number());
      earlier.addAll(each.readings());
    }
    return taken;
  }

  /**
   * Of the results that a field holds: those of its last round that has the first test. Empty if
   * none has.
   */
  public Map<String, List<ResultLink>> ofRecord(Farm farm, FarmField field, List<String> names) {
    Map<String, List<ResultLink>> links = new LinkedHashMap<>();
    field
        .last(
            each ->
                (round == 0 || each.number() == round)
                    && each.columns().stream()
                        .anyMatch(column -> isCalled(farm, column, names.get(0))))
        .ifPresent(
            last -> {
              List<ResultColumn> all =
                  oneDepth(
                      ResultColumn.of(field, last), each -> each.round().depthOf(each.column()));
              if (depth.isGiven() && depth.required() && last.depths().isEmpty()) {
                throw depth.unknown();
              }
              for (String name : names) {
                List<ResultColumn> titled =
                    all.stream()
                        .filter(each -> each.column().title().equalsIgnoreCase(name))
                        .toList();
                List<ResultColumn> called =
                    titled.isEmpty()
                        ? all.stream().filter(each -> isCalled(farm, each.column(), name)).toList()
                        : titled;
                InputException.require(
                    called.size() == 1,
                    "--value: Round "
                        + last.number()
                        + " has "
                        + Question.listed(all.stream().map(each -> each.column().title()).toList())
                        + ". Name one of those in full.");
                links.put(name, List.of(ResultLink.to(called.get(0))));
              }
            });
    return links;
  }

  /** Whether a name, with or without a unit, is that of a test. */
  public static boolean isCalled(Farm farm, TestResults test, String name) {
    return Stream.of(name, Heading.of(name).name())
        .map(each -> TestNames.of(farm, each))
        .anyMatch(test.name()::equalsIgnoreCase);
  }

  private <T> List<T> oneDepth(List<T> all, Function<T, Optional<Depth>> depthOf) {
    List<Depth> known =
        all.stream().flatMap(each -> depthOf.apply(each).stream()).distinct().toList();
    List<Depth> wanted =
        known.stream()
            .filter(
                each ->
                    (known.size() == 1 && !depth.required())
                        || !depth.isGiven()
                        || depth.depths().contains(each))
            .toList();
    CommandHint.require(
        known.isEmpty() || wanted.size() == 1,
        "The results are from "
            + Question.listed(known.stream().map(Depth::toString).toList())
            + ". Choose one depth",
        "--depth " + known.stream().findFirst().map(Depth::cell).orElse("").replace(" ", ""));
    return all.stream()
        .filter(each -> depthOf.apply(each).map(wanted::contains).orElse(true))
        .toList();
  }
}
