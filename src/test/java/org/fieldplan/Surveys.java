package org.fieldplan;

import java.util.List;
import java.util.Set;
import org.fieldplan.core.Progress;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.plan.SuiteFit;
import org.fieldplan.io.read.Results;

/** The public surveys with several outputs, as the experiments of Zhang et al. use them. */
public final class Surveys {
  private Surveys() {}

  /** ln Cd, Ni and ln Zn, with the first as the target. */
  public static Suite jura() {
    return suite("jura.csv", List.of("Cd", "Ni", "Zn"), Set.of("Ni"));
  }

  /** The logarithms of chloride and of conductivity at 0 and 30 cm. */
  public static Suite gilgai() {
    return suite("gilgai.csv", List.of("c00", "c30", "e00", "e30"), Set.of());
  }

  private static Suite suite(String file, List<String> columns, Set<String> plain) {
    return Results.into(
            Project.blank(),
            columns.stream()
                .map(
                    column ->
                        new Results(
                            new Output(column, "", 1),
                            Fixtures.rows(file).stream()
                                .map(
                                    row ->
                                        new Reading(
                                            Fixtures.place(row),
                                            Double.parseDouble(row.get(column))))
                                .toList(),
                            !plain.contains(column)))
                .toList(),
            note -> {})
        .suite();
  }

  public static Suite fitted(Suite suite) {
    return SuiteFit.of(suite, List.of(Covariance.GAUSSIAN), false, Progress.NONE).applyTo(suite);
  }
}
