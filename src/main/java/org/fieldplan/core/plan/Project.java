package org.fieldplan.core.plan;

import java.math.BigDecimal;
import java.util.List;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.jspecify.annotations.Nullable;

/**
 * All that the user has said. Changing anything that a plan depends on reopens the layout.
 *
 * @param backdrop an image to show under the map
 */
public record Project(
    String name,
    Site site,
    Output output,
    Model model,
    Request request,
    Layout layout,
    Outing outing,
    @Nullable Backdrop backdrop) {
  /** A field with nothing in it yet. */
  public static Project blank() {
    return new Project(
        "New field",
        Site.EMPTY,
        new Output("value", "", 1),
        Model.assumed(250_000),
        Request.of(30),
        Layout.NONE,
        Outing.DEFAULT,
        null);
  }

  /** The unit that errors are in. */
  public String unit() {
    return output.unit();
  }

  public Project withName(String value) {
    return new Project(value, site, output, model, request, layout, outing, backdrop);
  }

  public Project withSite(Site value) {
    return new Project(
        name, value, output, model, request, keptIf(value.equals(site)), outing, backdrop);
  }

  public Project withModel(Model value) {
    return new Project(
        name, site, output, value, request, keptIf(value.equals(model)), outing, backdrop);
  }

  public Project withRequest(Request value) {
    return new Project(
        name, site, output, model, value, keptIf(value.equals(request)), outing, backdrop);
  }

  public Project withLayout(Layout value) {
    return new Project(name, site, output, model, request, value, outing, backdrop);
  }

  public Project withOuting(Outing value) {
    return new Project(name, site, output, model, request, layout, value, backdrop);
  }

  public Project withBackdrop(@Nullable Backdrop value) {
    return new Project(name, site, output, model, request, layout, outing, value);
  }

  public Project withOutput(Output value) {
    Layout kept = keptIf(value.price() == output.price());
    List<Sample> renamed =
        kept.samples().stream()
            .map(sample -> Sample.of(sample.place(), value, sample.pinned()))
            .toList();
    return new Project(
        name, site, value, model, request, new Layout(renamed, kept.state()), outing, backdrop);
  }

  /** With the budget that buys exactly this many samples. */
  public Project withBudgetFor(int samples) {
    return withRequest(
        request.withBudget(
            BigDecimal.valueOf(output.price())
                .multiply(BigDecimal.valueOf(samples))
                .doubleValue()));
  }

  /**
   * With the length scale that is assumed for a field of this size, unless the model was fitted.
   */
  public Project withAssumedLengthScale() {
    return model.fitted()
        ? this
        : withModel(model.withLengthScale(Model.assumed(site.squareMetres()).lengthScale()));
  }

  /** Whether the two would get the same plan, whatever either holds on to besides its pins. */
  public boolean asksTheSameAs(Project other) {
    return site.equals(other.site)
        && model.equals(other.model)
        && request.equals(other.request)
        && output.price() == other.output.price();
  }

  private Layout keptIf(boolean unchanged) {
    return unchanged ? layout : layout.reopened();
  }
}
