package org.fieldplan.ui.panels;

import java.util.Optional;
import java.util.function.Consumer;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Round;
import org.fieldplan.io.read.Role;
import org.fieldplan.ui.state.Job;

/**
 * What the panels ask of the rest of the window.
 *
 * @param results imports lab results
 * @param sampled imports the places that were really sampled
 * @param outputs opens the table of outputs
 * @param zones imports the user's own zones
 * @param cores weighs more bags against more cores
 * @param date asks for the date of a round
 */
@Internal
public record Actions(
    Consumer<Role> importer,
    Runnable results,
    Optional<Runnable> layers,
    Runnable sampled,
    Runnable outputs,
    Optional<Runnable> zones,
    Optional<Runnable> cores,
    Optional<Consumer<Round>> date,
    Optional<Fetch> freeLayers) {
  /** What starts a download, and the job that does it. */
  public record Fetch(Runnable start, Job job) {}
}
