package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fieldplan.app.results.ResultChoice;
import org.fieldplan.app.results.ResultImport;
import org.fieldplan.app.results.ResultOffer;
import org.fieldplan.app.results.ResultUse;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.farm.ResultLink;
import org.fieldplan.core.farm.TestResults;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.lab.DepthChoice;
import org.fieldplan.io.lab.ResultsRequest;
import org.fieldplan.io.layer.LayerFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table of lab results is read. */
final class ResultOptions {
  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      arity = "1..*",
      description = "A column of lab results, or an analyte of a long table. May repeat.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--log",
      paramLabel = "COLUMN",
      description = "Model the natural logarithm of this column.")
  private List<String> logs = new ArrayList<>();

  @Option(
      names = "--join",
      paramLabel = "FILE",
      description =
          "For results with no coordinates: the exported plan, or any file of points, that their ids belong to.")
  private @Nullable Path plan;

  @Option(
      names = "--id",
      paramLabel = "COLUMN",
      description = "The column of sample ids, where that is in doubt.")
  private @Nullable String id;

  @Option(
      names = "--join-id",
      paramLabel = "COLUMN",
      description = "The same for the file given with --join.")
  private @Nullable String planId;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description =
          "Take only these rows of the results, and of layers that have the column. May repeat.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = "--pool",
      description = "Take rows at one place as repeats, whatever else tells them apart.")
  private boolean pool;

  /** The columns of --where that a layer has. */
  private final Set<String> ofLayers = new HashSet<>();

  boolean isGiven() {
    return !values.isEmpty();
  }

  /** Refuses the options that would do nothing without results. */
  void checkUnused() {
    InputException.require(isGiven() || logs.isEmpty(), "--log goes with --existing and --value.");
    InputException.require(isGiven() || !pool, "--pool goes with --existing and --value.");
  }

  /** The conditions of --where that a layer has the columns for. */
  Map<String, List<String>> filtersOf(LayerFile layer) {
    Map<String, List<String>> filters = filters();
    filters.keySet().removeIf(column -> !layer.canChooseBy(column));
    ofLayers.addAll(filters.keySet());
    return filters;
  }

  /** Refuses a --where that fits no layer, unless a sheet of results is there to be held to it. */
  void checkFilters(boolean sheet) {
    for (String column : filters().keySet()) {
      InputException.require(
          sheet || ofLayers.contains(column),
          "--where: No file has a column \""
              + column
              + "\" to choose rows by. It goes with --existing and --value, or with a --layer that has that column.");
    }
  }

  List<String> values() {
    return values;
  }

  boolean takesLogs() {
    return !logs.isEmpty();
  }

  boolean pools() {
    return pool;
  }

  /** With no --value, the column that a sheet most likely means. */
  void choose(ResultOffer offer, Consumer<String> warnings) {
    InputException.require(!offer.likely().isEmpty(), "Name the column of results with --value.");
    values = List.of(offer.likely());
    warnings.accept("No --value was given, so the map is of " + offer.likely() + ".");
  }

  /** Puts a file's results into the rounds that they belong to. */
  ResultImport read(
      Fields fields,
      Path file,
      FileOptions files,
      DepthChoice depth,
      ResultImport.Choices choices,
      Consumer<String> warnings) {
    // A condition that a layer has taken is for the results too only if they have its column.
    Stream.of(file, plan)
        .filter(Objects::nonNull)
        .map(files::open)
        .forEach(data -> ofLayers.removeIf(data::hasColumn));
    ResultImport read =
        ResultImport.of(
            fields.farm(),
            files.open(file),
            request(fields.chosen().get(0).project(), files, depth),
            choices,
            warnings);
    read.hints().forEach(hint -> warnings.accept(hint.words() + " (" + hint.flag() + ")."));
    return read;
  }

  /** The field with some results, by the names that they were asked for by, in use. */
  FarmField use(
      Farm farm, FarmField field, Map<String, List<ResultLink>> picked, Consumer<String> notes) {
    Function<String, List<TestResults>> tests =
        log ->
            picked.entrySet().stream()
                .filter(
                    each ->
                        each.getKey().equals(log)
                            || ResultChoice.isCalled(farm, each.getValue().get(0).test(), log))
                .map(each -> each.getValue().get(0).test())
                .toList();
    InputException.require(
        logs.stream().allMatch(log -> values.contains(log) || !tests.apply(log).isEmpty()),
        "--log must name a column that --value does.");
    return ResultUse.of(
        field,
        picked.values(),
        test -> logs.stream().anyMatch(log -> tests.apply(log).contains(test)),
        notes);
  }

  ResultsRequest request(Project start, FileOptions files, DepthChoice depth) {
    InputException.require(isGiven(), "Name the column of results with --value.");
    Limits.check(values.size(), Limits.OUTPUTS, "outputs");
    Map<String, List<String>> filters = filters();
    filters.keySet().removeIf(ofLayers::contains);
    return new ResultsRequest(
        files.sheets(),
        values,
        start.suite().jointNames(),
        new ResultsRequest.Rows(filters, pool, depth),
        new ResultsRequest.Plan(
            Optional.ofNullable(plan).map(files::open),
            Optional.ofNullable(id),
            Optional.ofNullable(planId)),
        files.places(start.site()));
  }

  /** Several values for one column are all taken. */
  private Map<String, List<String>> filters() {
    Map<String, List<String>> filters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String filter : where) {
      String[] parts = filter.split("=", 2);
      InputException.require(
          parts.length == 2 && !parts[0].isBlank(),
          "--where: Write COLUMN=VALUE, such as Depth=0-15.");
      filters.computeIfAbsent(parts[0].strip(), column -> new ArrayList<>()).add(parts[1].strip());
    }
    return filters;
  }
}
