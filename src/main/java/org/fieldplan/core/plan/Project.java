package org.fieldplan.core.plan;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.CostZones;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Span;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.select.Goal;
import org.jspecify.annotations.Nullable;

/**
 * All that the user has said. Changing anything that a plan depends on reopens the layout. Where
 * there are several outputs, {@link #output}, {@link #model} and {@link #lab} are those of the
 * first target.
 *
 * @param site its existing samples are the places of the suite's
 * @param backdrop an image to show under the map
 */
public record Project(
    String name,
    Site site,
    Suite suite,
    Request request,
    Layout layout,
    Outing outing,
    @Nullable Backdrop backdrop) {
  public Project {
    InputException.require(
        suite.places().equals(site.existing()),
        "The outputs' existing samples are not those of the site.");
    layout = new Layout(priced(layout.samples(), suite, site), layout.state());
  }

  /** The samples at their outputs' prices, times what the zones add. */
  @Internal
  public List<Sample> priced(List<Sample> samples) {
    return priced(samples, suite, site);
  }

  private static List<Sample> priced(List<Sample> samples, Suite suite, Site site) {
    CostZones zones = new CostZones(site.zones());
    return samples.stream()
        .map(
            sample ->
                new Sample(
                    sample.place(),
                    sample.output(),
                    BigDecimal.valueOf(suite.price(suite.indexOf(sample.output())))
                        .multiply(BigDecimal.valueOf(zones.factor(sample.place())))
                        .doubleValue(),
                    sample.pinned(),
                    suite.bag(sample)))
        .toList();
  }

  /** A field with nothing in it yet. */
  public static Project blank() {
    return new Project(
        "New field",
        Site.EMPTY,
        Suite.of(Analysis.of(new Output("value", "", 1), Model.assumed(250_000))),
        Request.of(30),
        Layout.NONE,
        Outing.DEFAULT,
        null);
  }

  /** The same, under the models that real fields follow, and with the balanced goal. */
  @Internal
  public static Project typical() {
    return blank()
        .withModel(Model.typical(250_000))
        .withRequest(blank().request().withAim(Aim.BALANCED));
  }

  public Output output() {
    return suite.get(suite.primary()).output();
  }

  public Model model() {
    return suite.get(suite.primary()).model();
  }

  public Lab lab() {
    return suite.get(suite.primary()).lab();
  }

  public Kernel kernel() {
    return suite.kernel();
  }

  public Project withName(String value) {
    return new Project(value, site, suite, request, layout, outing, backdrop);
  }

  /** Other existing samples are of the first target, and have no lab results. */
  public Project withSite(Site value) {
    Suite sampled =
        value.existing().equals(site.existing())
            ? suite
            : suite.withEach(
                i ->
                    suite.get(i).withExisting(i == suite.primary() ? value.existing() : List.of()));
    return new Project(
        name,
        value.withExisting(sampled.places()),
        sampled,
        request,
        keptIf(value.equals(site)),
        outing,
        backdrop);
  }

  /** The plan's samples follow their outputs: renamed, repriced, or gone. */
  public Project withSuite(Suite value) {
    if (value.equals(suite)) {
      return this;
    }
    List<Sample> samples =
        layout.samples().stream()
            .flatMap(
                sample ->
                    IntStream.concat(
                            value.find(sample.output()).stream(),
                            value.size() == suite.size()
                                ? suite.find(sample.output()).stream()
                                : IntStream.empty())
                        .limit(1)
                        .mapToObj(i -> under(value, sample, value.get(i).output())))
            .toList();
    boolean same = value.asksTheSameAs(suite) && !tellsOtherwise(value);
    return new Project(
        name,
        site.withExisting(value.places()),
        value,
        request,
        new Layout(samples, keptIf(same).state()),
        outing,
        backdrop);
  }

  /**
   * When the way of sampling changes, a ring is drawn anew, and a pin holds only a point among
   * points.
   */
  private Sample under(Suite next, Sample sample, Output output) {
    Sample priced = Sample.of(sample.place(), output, sample.pinned());
    boolean plain = sample.bag().isPlain();
    return next.sampling().withCorePrice(0).equals(suite.sampling().withCorePrice(0))
        ? priced.withBag(sample.bag())
        : priced
            .withBag(plain ? Composite.NONE : sample.bag())
            .withPinned(sample.pinned() && plain && !next.sampling().dividesField());
  }

  @Internal
  public Sampling sampling() {
    return suite.sampling();
  }

  @Internal
  public Project withSampling(UnaryOperator<Sampling> change) {
    return withSuite(suite.withSampling(change.apply(sampling())));
  }

  public Project withAnalysis(int index, UnaryOperator<Analysis> change) {
    return withSuite(suite.with(index, change));
  }

  /** The readings, if there are or were any, become the existing samples. */
  public Project withLab(Lab value) {
    return withAnalysis(suite.primary(), old -> old.withLab(value));
  }

  /** The other outputs' length scales change in proportion. */
  public Project withModel(Model value) {
    double factor = value.lengthScale() / model().lengthScale();
    return withSuite(
        suite.withEach(
            i -> {
              Model old = suite.get(i).model();
              return suite
                  .get(i)
                  .withModel(
                      i == suite.primary()
                          ? value
                          : old.withLengthScale(factor * old.lengthScale()).toGoWith(value));
            }));
  }

  public Project withOutput(Output value) {
    return withAnalysis(suite.primary(), old -> old.withOutput(value));
  }

  /** Without one of the site's existing samples or, with several outputs, all at its place. */
  public Project withoutExisting(int index) {
    if (suite.size() > 1) {
      return withSuite(suite.withEach(i -> suite.get(i).without(site.existing().get(index))));
    }
    return suite.hasResults()
        ? withLab(lab().withReadings(less(lab().readings(), index)))
        : withSite(site.withExisting(less(site.existing(), index)));
  }

  private static <T> List<T> less(List<T> list, int index) {
    return IntStream.range(0, list.size()).filter(i -> i != index).mapToObj(list::get).toList();
  }

  /** With one output as the only target, for showing its maps and figures. */
  public Project viewing(int output) {
    return withSuite(suite.withEach(i -> suite.get(i).withWeight(i == output ? 1 : 0)));
  }

  public Project withRequest(Request value) {
    return new Project(name, site, suite, value, keptIf(value.equals(request)), outing, backdrop);
  }

  public Project withTactics(UnaryOperator<Tactics> change) {
    return withRequest(request.withTactics(change.apply(request.tactics())));
  }

  public Project withSafeguards(UnaryOperator<Safeguards> change) {
    return withRequest(request.withSafeguards(change.apply(request.safeguards())));
  }

  /** The limit on the typical error, which only the worst-case goal heeds; zero for none. */
  public double typicalLimit() {
    return request.goal() == Goal.WORST ? request.safeguards().typicalLimit() : 0;
  }

  /** The length scales that a plan allows for when the model is in doubt. */
  public Span lengthsInDoubt() {
    Span typed = request.safeguards().lengths();
    Span fitted = model().fitted() ? lab().lengths() : null;
    double metres = model().lengthScale();
    return typed != null
        ? typed
        : fitted != null
            ? fitted
            : new Span(Math.max(1e-3, metres / 2), Math.min(Limits.METRES, 2 * metres));
  }

  /** Whether any safeguard is on, or any zone has a required error or a cost of its own. */
  public boolean isGuarded() {
    Safeguards safeguards = request.safeguards();
    return safeguards.unsure()
        || safeguards.lost() > 0
        || safeguards.walkLimit() > 0
        || typicalLimit() > 0
        || site.zones().stream()
            .anyMatch(zone -> zone.requiredError() > 0 || zone.costFactor() > 1);
  }

  /**
   * Whether samples differ in price, so that plans are compared by their cost and not by their
   * count.
   */
  public boolean pricesVary() {
    return suite.size() > 1 || !new CostZones(site.zones()).zones().isEmpty();
  }

  public Project withLayout(Layout value) {
    return new Project(name, site, suite, request, value, outing, backdrop);
  }

  public Project withOuting(Outing value) {
    return new Project(
        name,
        site,
        suite,
        request,
        keptIf(
            request.safeguards().walkLimit() == 0 || Objects.equals(value.gate(), outing.gate())),
        value,
        backdrop);
  }

  @Internal
  public Project withOrder(UnaryOperator<LabOrder> change) {
    return withOuting(outing.withOrder(change.apply(outing.order())));
  }

  public Project withBackdrop(@Nullable Backdrop value) {
    return new Project(name, site, suite, request, layout, outing, value);
  }

  /** With the budget that buys exactly this many stops at which every target is measured. */
  public Project withBudgetFor(int stops) {
    return withRequest(request.withBudget(costOf(stops)));
  }

  @Internal
  public double costOf(int stops) {
    return BigDecimal.valueOf(suite.unitPrice()).multiply(BigDecimal.valueOf(stops)).doubleValue();
  }

  /** How many such stops the budget buys. */
  public double stopsBought() {
    return request.samplesAt(suite.unitPrice());
  }

  /** The same or, under a target error, the number passed. */
  @Internal
  public double stopsBoughtOr(double open) {
    return request.spending().stopsOr(suite.unitPrice(), open);
  }

  /**
   * With the length scale that is assumed for a field of this size, unless the model was fitted.
   */
  public Project withAssumedLengthScale() {
    return model().fitted()
        ? this
        : withModel(model().withLengthScale(Model.assumed(site.squareMetres()).lengthScale()));
  }

  /** The unit that errors are in. A small error in a logarithm is a share of the value. */
  public String unit() {
    return lab().log() ? "share of the value" : output().unit();
  }

  /** The samples that a plan builds on: the existing ones, unless it is to choose among them. */
  public List<Spot> taken() {
    return revisits() ? List.of() : suite.existing();
  }

  /** Those, and the given ones. */
  public List<Spot> takenWith(List<Sample> samples) {
    return Stream.concat(taken().stream(), suite.spots(samples).stream()).toList();
  }

  /** Whether the plan chooses among the existing sites. */
  @Internal
  public boolean revisits() {
    return request.tactics().revisit() && !site.existing().isEmpty();
  }

  /** Whether other results or thresholds would change the plan. */
  private boolean tellsOtherwise(Suite other) {
    Function<Suite, List<Lab>> heeded =
        each ->
            each.labs().stream()
                .map(lab -> request.tactics().focus() ? lab : lab.withThreshold(null))
                .toList();
    return (request.tactics().focus() || model().averaged() || site.usesLayers())
        && !heeded.apply(suite).equals(heeded.apply(other));
  }

  /** Whether the two would get the same plan, whatever either holds on to besides its pins. */
  public boolean asksTheSameAs(Project other) {
    return site.equals(other.site)
        && suite.asksTheSameAs(other.suite)
        && request.equals(other.request)
        && (request.safeguards().walkLimit() == 0
            || Objects.equals(outing.gate(), other.outing.gate()))
        && !tellsOtherwise(other.suite);
  }

  private Layout keptIf(boolean unchanged) {
    return unchanged ? layout : layout.reopened();
  }
}
