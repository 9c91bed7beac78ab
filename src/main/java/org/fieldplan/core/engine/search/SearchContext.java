package org.fieldplan.core.engine.search;

import java.util.List;
import java.util.function.Consumer;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Point;

/**
 * How a search is run, and whom it tells.
 *
 * @param thoroughness the share of the usual effort to make
 * @param gridSide the nodes on a side for grid-greedy, or 0 to suit the prediction points
 * @param inducing the number of inducing places of the sparse model
 * @param drafts designs on the way to the result, for showing; they may come in quick bursts
 */
public record SearchContext(
    Progress progress,
    double thoroughness,
    int gridSide,
    int inducing,
    Consumer<String> warnings,
    Consumer<List<Measurement>> drafts) {

  /** The share of its effort that a search makes when many plans are needed. */
  public static final double QUICK = 0.15;

  /** With the usual settings, and telling nobody. */
  public static SearchContext of(Progress progress, double thoroughness) {
    return new SearchContext(progress, thoroughness, 0, 100, warning -> {}, draft -> {});
  }

  public SearchContext stage(String name, double start, double end) {
    return with(progress.stage(name, start, end), warnings, drafts);
  }

  /** For a step whose progress is not reported. */
  public SearchContext silent() {
    return with(progress.silent(), warnings, drafts);
  }

  public SearchContext withThoroughness(double value) {
    return new SearchContext(progress, value, gridSide, inducing, warnings, drafts);
  }

  public SearchContext withWarnings(Consumer<String> value) {
    return with(progress, value, drafts);
  }

  public SearchContext withDrafts(Consumer<List<Measurement>> value) {
    return with(progress, warnings, value);
  }

  /** Shows a draft that measures the first output at some places. */
  public void show(List<Point> places) {
    drafts.accept(Measurement.at(places, 0));
  }

  private SearchContext with(
      Progress told, Consumer<String> warned, Consumer<List<Measurement>> shown) {
    return new SearchContext(told, thoroughness, gridSide, inducing, warned, shown);
  }
}
