package org.fieldplan.ui.state;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.property.ReadOnlyBooleanProperty;
import org.fieldplan.core.InputException;
import org.fieldplan.core.fit.Fit;
import org.fieldplan.core.fit.Fitter;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.plan.Project;

/** Fits the model in the background, and puts it into the project as one edit. */
public final class Fitting {
  private final Workspace workspace;
  private final Job job;
  private Optional<Known> last = Optional.empty();

  private record Known(List<Reading> readings, boolean log, Fit fit) {}

  Fitting(Workspace workspace) {
    this.workspace = workspace;
    job = workspace.job("fitting", workspace.notice()::set);
    workspace.session().openings().addListener((property, old, now) -> job.cancel());
  }

  /** Fits the results that a change leaves, and then makes the change along with the new model. */
  public void fitAfter(UnaryOperator<Project> change) {
    Project before = workspace.project();
    job.start(
        "Fitting",
        run -> {
          Lab lab = change.apply(before).lab();
          return new Known(
              lab.readings(),
              lab.log(),
              Fitter.fit(lab, List.of(Covariance.values()), run.progress()));
        },
        known ->
            workspace.edit(
                project -> {
                  Project changed = change.apply(project);
                  InputException.require(
                      changed.lab().readings().equals(known.readings),
                      "The results changed during the fit. Fit again.");
                  last = Optional.of(known);
                  return changed
                      .withModel(known.fit.model())
                      .withLab(changed.lab().withKnownMean(known.fit.mean()));
                }));
  }

  /** The last fit, if it was of this project's results and covariance. */
  public Optional<Fit> of(Project project) {
    return last.filter(
            known ->
                known.readings.equals(project.lab().readings())
                    && known.log == project.lab().log()
                    && known.fit.model().covariance() == project.model().covariance())
        .map(Known::fit);
  }

  public ReadOnlyBooleanProperty running() {
    return job.running();
  }
}
