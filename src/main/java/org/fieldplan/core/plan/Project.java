package org.fieldplan.core.plan;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.jspecify.annotations.Nullable;

/**
 * All that the user has said. Changing anything that a plan depends on reopens the layout.
 *
 * @param lab if it has readings, their places are the site's existing samples
 * @param backdrop an image to show under the map
 */
public record Project(
    String name,
    Site site,
    Output output,
    Model model,
    Lab lab,
    Request request,
    Layout layout,
    Outing outing,
    @Nullable Backdrop backdrop) {
  public Project {
    InputException.require(
        lab.readings().isEmpty() || Reading.places(lab.readings()).equals(site.existing()),
        "The lab results do not belong to the existing samples.");
  }

  /** A field with nothing in it yet. */
  public static Project blank() {
    return new Project(
        "New field",
        Site.EMPTY,
        new Output("value", "", 1),
        Model.assumed(250_000),
        Lab.NONE,
        Request.of(30),
        Layout.NONE,
        Outing.DEFAULT,
        null);
  }

  public Project withName(String value) {
    return new Project(value, site, output, model, lab, request, layout, outing, backdrop);
  }

  /** Other existing samples have no lab results. */
  public Project withSite(Site value) {
    Lab kept = value.existing().equals(site.existing()) ? lab : lab.withReadings(List.of());
    return new Project(
        name, value, output, model, kept, request, keptIf(value.equals(site)), outing, backdrop);
  }

  /** The readings, if there are or were any, become the existing samples. */
  public Project withLab(Lab value) {
    Site sampled =
        value.readings().equals(lab.readings())
            ? site
            : site.withExisting(Reading.places(value.readings()));
    return new Project(
        name,
        sampled,
        output,
        model,
        value,
        request,
        keptIf(sampled.equals(site) && (!focuses() || value.equals(lab))),
        outing,
        backdrop);
  }

  public Project withModel(Model value) {
    return new Project(
        name, site, output, value, lab, request, keptIf(value.equals(model)), outing, backdrop);
  }

  public Project withRequest(Request value) {
    return new Project(
        name, site, output, model, lab, value, keptIf(value.equals(request)), outing, backdrop);
  }

  public Project withTactics(UnaryOperator<Tactics> change) {
    return withRequest(request.withTactics(change.apply(request.tactics())));
  }

  public Project withLayout(Layout value) {
    return new Project(name, site, output, model, lab, request, value, outing, backdrop);
  }

  public Project withOuting(Outing value) {
    return new Project(name, site, output, model, lab, request, layout, value, backdrop);
  }

  public Project withBackdrop(@Nullable Backdrop value) {
    return new Project(name, site, output, model, lab, request, layout, outing, value);
  }

  public Project withOutput(Output value) {
    Layout kept = keptIf(value.price() == output.price());
    List<Sample> renamed =
        kept.samples().stream()
            .map(sample -> Sample.of(sample.place(), value, sample.pinned()))
            .toList();
    return new Project(
        name,
        site,
        value,
        model,
        lab,
        request,
        new Layout(renamed, kept.state()),
        outing,
        backdrop);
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

  /** The unit that errors are in. A small error in a logarithm is a share of the value. */
  public String unit() {
    return lab.log() ? "share of the value" : output.unit();
  }

  /** The samples that a plan builds on: the existing ones, unless it is to choose among them. */
  public List<Point> taken() {
    return revisits() ? List.of() : site.existing();
  }

  /** Whether the plan chooses among the existing sites. */
  public boolean revisits() {
    return request.tactics().revisit() && !site.existing().isEmpty();
  }

  private boolean focuses() {
    return request.tactics().focus();
  }

  /** Whether the two would get the same plan, whatever either holds on to besides its pins. */
  public boolean asksTheSameAs(Project other) {
    return site.equals(other.site)
        && model.equals(other.model)
        && request.equals(other.request)
        && output.price() == other.output.price()
        && (!focuses() || lab.equals(other.lab));
  }

  private Layout keptIf(boolean unchanged) {
    return unchanged ? layout : layout.reopened();
  }
}
