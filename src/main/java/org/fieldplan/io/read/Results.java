package org.fieldplan.io.read;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;

/** One column of lab results, placed on the ground. */
public record Results(Output column, List<Reading> readings, boolean log) {
  private static final int THINNED = 1_500;

  /**
   * The project with these results as existing samples. A column goes to the output of its name.
   * Otherwise it replaces a lone output that no column names, or joins as a helper. The plan that
   * was there is done, so its pins go.
   */
  public static Project into(Project start, List<Results> columns, Consumer<String> notes) {
    Suite suite = start.suite();
    Suite old = suite;
    boolean replaces =
        old.size() == 1
            && columns.stream().noneMatch(each -> old.find(each.column.name()).isPresent());
    if (replaces) {
      Output first = columns.get(0).column;
      suite =
          suite.with(
              0,
              lone ->
                  lone.withOutput(first.withPrice(lone.output().price()))
                      .withLab(lone.lab().withThreshold(null)));
    }
    for (Results each : columns) {
      suite =
          suite.find(each.column.name()).isPresent()
              ? suite
              : suite.plus(Analysis.of(each.column, start.model().asAssumed()).withWeight(0));
    }
    Suite named = suite;
    List<List<Reading>> fitting = fitting(columns, notes);
    List<Integer> indices =
        columns.stream().map(each -> named.indexOf(each.column.name())).toList();
    InputException.require(
        Set.copyOf(indices).size() == indices.size(),
        "Two of the columns have one name. Take each output once.");
    Project sampled =
        start
            .withLayout(Layout.NONE)
            .withSuite(
                named.withEach(
                    i ->
                        indices.contains(i)
                            ? columns
                                .get(indices.indexOf(i))
                                .into(named.get(i), fitting.get(indices.indexOf(i)))
                            : named.get(i)));
    return replaces ? sampled.withTactics(tactics -> tactics.withFocus(false)) : sampled;
  }

  private Analysis into(Analysis analysis, List<Reading> kept) {
    Output output = analysis.output().withName(column.name());
    return analysis
        .withOutput(column.unit().isEmpty() ? output : output.withUnit(column.unit()))
        .withLab(new Lab(kept, log, null, analysis.lab().threshold()));
  }

  private static List<List<Reading>> fitting(List<Results> columns, Consumer<String> notes) {
    List<List<Reading>> all = columns.stream().map(Results::readings).toList();
    int count = all.stream().mapToInt(List::size).sum();
    if (count <= Limits.SAMPLES) {
      return all;
    }
    notes.accept(
        String.format(
            Locale.ROOT,
            "The %,d results were thinned to at most %,d, spread over the field.",
            count,
            THINNED));
    return Reading.thinnedTogether(all, THINNED);
  }
}
