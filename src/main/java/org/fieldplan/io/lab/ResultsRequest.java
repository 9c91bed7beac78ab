package org.fieldplan.io.lab;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Source;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of a file of lab results, and the answers to what it leaves open.
 *
 * @param values the outputs to read, by their columns or analytes
 * @param extras further outputs, which are read if the file has results of them
 * @param rows which rows to take
 * @param plan how rows with no coordinates are placed
 * @param places how coordinates are read
 */
public record ResultsRequest(
    List<String> sheets,
    List<String> values,
    List<String> extras,
    Rows rows,
    Plan plan,
    Places places) {
  /** With every name that is asked for spelled otherwise. */
  ResultsRequest renamed(UnaryOperator<String> name) {
    return new ResultsRequest(
        sheets,
        values.stream().map(name).toList(),
        extras.stream().map(name).toList(),
        rows,
        plan,
        places);
  }

  ResultsRequest withExtras(List<String> names) {
    return new ResultsRequest(sheets, values, names, rows, plan, places);
  }

  /**
   * Which rows to take.
   *
   * @param where the values to keep, by the names of their columns
   * @param pool whether rows at one place are repeats, whatever else tells them apart
   */
  public record Rows(Map<String, List<String>> where, boolean pool, DepthChoice depth) {
    public Rows(Map<String, List<String>> where, boolean pool) {
      this(where, pool, DepthChoice.ANY);
    }
  }

  /**
   * How results are joined by id. Whatever is empty is worked out.
   *
   * @param file the plan; without it, another sheet with places, or else the project's plan
   */
  public record Plan(
      Optional<Dataset> file, Optional<String> resultIds, Optional<String> planIds) {}

  /**
   * How coordinates are read.
   *
   * @param columns those of the results' sheet, if the user has chosen them
   * @param system says which system they are in
   */
  public record Places(
      Optional<Columns> columns,
      boolean preferDegrees,
      @Nullable Decimal decimal,
      UnaryOperator<Source> system) {}
}
