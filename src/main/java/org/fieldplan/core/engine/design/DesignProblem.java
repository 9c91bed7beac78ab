package org.fieldplan.core.engine.design;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.model.Kernel;

/**
 * Everything that a method needs.
 *
 * @param existing measurements of earlier rounds, which cannot be lost
 * @param pinned measurements of this plan that stay; their stops are paid for
 * @param constraints what the pinned ones leave
 */
public record DesignProblem(
    GaussianProcess process,
    Loss loss,
    AllowedArea ground,
    List<Measurement> existing,
    List<Measurement> pinned,
    Costs costs,
    Constraints constraints) {

  /** Below this share of the sill, rounding swamps the gains that searches compare. */
  public static final double LEAST_VARIANCE = 1e-6;

  public DesignProblem {
    constraints = constraints.tightened(costs, loss.targets());
  }

  /** The process to search with, for a kernel that may have no noise. */
  public static GaussianProcess steadied(Kernel kernel) {
    return GaussianProcess.of(kernel.withNoiseAtLeast(LEAST_VARIANCE));
  }

  /**
   * Whether the measurements at a place make one stop, which is paid for once, moves as one and is
   * lost as one. Repeats of a lone output are separate trips to the lab, and free to part.
   */
  public boolean sharesStops() {
    return process.outputs() > 1;
  }

  /** The indices of the measurements of each stop. */
  public List<int[]> stopsOf(List<Measurement> measurements) {
    return Stops.indices(measurements, sharesStops());
  }

  /** The most measurements that may be added. */
  public int count() {
    return sharesStops() ? constraints.samples() : constraints.stops();
  }

  /** That, and the stops that are there already. */
  public int total() {
    return count() + stopsOf(fixed()).size();
  }

  /** The usual distance between stops, with so many new ones. */
  public double gap(int stops) {
    return Math.sqrt(ground.region().squareMetres() / Math.max(1, total() - count() + stops));
  }

  public PredictionPoints points() {
    return loss.grids().apply(total());
  }

  public List<Loss.Scenario> scenarios() {
    return loss.doubts().isEmpty() ? List.of(new Loss.Scenario(process, 1)) : loss.doubts();
  }

  /** Whether there is more to heed than the plain loss, the ground and the prices. */
  public boolean isGuarded() {
    return costs.varyWithPlace() || hasRisksOrLimits();
  }

  /** The same, apart from ground that costs more. */
  public boolean hasRisksOrLimits() {
    return !loss.doubts().isEmpty()
        || loss.lost() > 0
        || constraints.walk().isPresent()
        || !constraints.errors().isEmpty();
  }

  /** The existing measurements, and then the pinned ones. */
  public List<Measurement> fixed() {
    return withFixed(List.of());
  }

  public List<Measurement> withFixed(List<Measurement> design) {
    List<Measurement> all = new ArrayList<>(existing);
    all.addAll(pinned);
    all.addAll(design);
    return all;
  }

  /** The places that new stops keep their distance from, followed by the given ones. */
  public List<Point> occupied(List<Point> more) {
    List<Point> all = new ArrayList<>(Measurement.places(fixed()));
    all.addAll(ground.avoided());
    all.addAll(more);
    return all;
  }

  public boolean hasRoom(Point place, List<Point> others) {
    return ground.spacing() == 0
        || occupied(others).stream().allMatch(other -> other.distance(place) >= ground.spacing());
  }

  /** Every measurement that can be had at the given places, and at the stops that are paid for. */
  public List<Measurement> offeredAt(List<Point> places) {
    return Stream.concat(
            pinned.stream().filter(each -> sharesStops()).map(Measurement::place), places.stream())
        .distinct()
        .flatMap(
            place ->
                IntStream.range(0, process.outputs())
                    .filter(output -> constraints.caps()[output] > 0)
                    .mapToObj(output -> Measurement.at(place, output)))
        .filter(measurement -> !ground.barred().contains(measurement))
        .toList();
  }

  /** Every target at each place. One with a cap goes to an even spread of them. */
  public List<Measurement> targetsAt(List<Point> places) {
    return Arrays.stream(loss.targets())
        .boxed()
        .flatMap(
            target ->
                Measurement.at(Partition.thinned(places, constraints.caps()[target]), target)
                    .stream())
        .toList();
  }

  /** What a design adds to the cost of the pinned measurements. */
  public double cost(List<Measurement> design) {
    List<Measurement> all = Stream.concat(pinned.stream(), design.stream()).toList();
    return costs.total(design, stopsOf(all).size() - stopsOf(pinned).size()).doubleValue();
  }

  /** Whether a design keeps to the money, the count and the caps. */
  public boolean affords(List<Measurement> design) {
    return design.size() <= count()
        && cost(design) <= Math.max(0, constraints.money())
        && Arrays.stream(capsAfter(design)).allMatch(left -> left >= 0);
  }

  private int[] capsAfter(List<Measurement> design) {
    int[] caps = constraints.caps().clone();
    design.forEach(measurement -> caps[measurement.output()]--);
    return caps;
  }

  /** By how many metres a design's walk is too long; below zero if it is not. */
  public double walkExcess(List<Measurement> design, Progress progress) {
    return constraints
        .walk()
        .map(walk -> walk.through(Measurement.places(design), progress).metres() - walk.metres())
        .orElse(0.0);
  }

  public DesignProblem withProcess(GaussianProcess value) {
    return new DesignProblem(value, loss, ground, existing, pinned, costs, constraints);
  }

  public DesignProblem withLoss(Loss value) {
    return new DesignProblem(process, value, ground, existing, pinned, costs, constraints);
  }

  public DesignProblem withPoints(PredictionPoints points) {
    return withLoss(loss.searchedOn(points));
  }

  public DesignProblem withConstraints(Constraints value) {
    return new DesignProblem(process, loss, ground, existing, pinned, costs, value);
  }

  /** With more measurements pinned, and paid for. */
  public DesignProblem withPinned(List<Measurement> more) {
    return new DesignProblem(
        process,
        loss,
        ground,
        existing,
        Stream.concat(pinned.stream(), more.stream()).toList(),
        costs,
        constraints.with(
            BigDecimal.valueOf(constraints.money())
                .subtract(BigDecimal.valueOf(cost(more)))
                .doubleValue(),
            constraints.samples() - more.size(),
            constraints.stops() - stopsOf(more).size(),
            Arrays.stream(capsAfter(more)).map(left -> Math.max(0, left)).toArray()));
  }

  /** Without the money for so many stops at which every target is measured. */
  public DesignProblem lessStops(int stops) {
    BigDecimal saved = costs.ofStop(loss.targets()).multiply(BigDecimal.valueOf(stops));
    return withConstraints(
        constraints.with(
            BigDecimal.valueOf(constraints.money()).subtract(saved).doubleValue(),
            constraints.samples(),
            constraints.stops() - stops,
            constraints.caps()));
  }

  public DesignProblem withoutHelpers() {
    int[] caps = constraints.caps().clone();
    Arrays.setAll(caps, output -> loss.weights()[output] > 0 ? caps[output] : 0);
    return withConstraints(
        constraints.with(constraints.money(), constraints.samples(), constraints.stops(), caps));
  }

  public DesignProblem withoutSafeguards() {
    return new DesignProblem(
        process,
        loss.withRisks(List.of(), 0),
        ground,
        existing,
        pinned,
        Costs.of(costs.prices(), costs.stop()),
        constraints.withLimits(Optional.empty(), List.of()));
  }

  /**
   * The plain problem of placing stops for the first target, as if it were the only output. The
   * other outputs' samples then tell nothing, and only keep new stops at the least spacing.
   */
  public DesignProblem placesOnly() {
    int first = loss.targets()[0];
    UnaryOperator<List<Measurement>> own =
        all ->
            all.stream()
                .filter(each -> each.output() == first)
                .map(each -> new Measurement(0, each.cores(), each.noiseFactor()))
                .toList();
    List<Point> avoided =
        Stream.concat(
                ground.avoided().stream(),
                fixed().stream()
                    .filter(each -> each.output() != first && ground.spacing() > 0)
                    .map(Measurement::place))
            .toList();
    int stops = constraints.stops();
    DesignProblem alone =
        new DesignProblem(
            process.marginal(first),
            loss.withRisks(List.of(), 0).withWeights(new double[] {1}),
            new AllowedArea(
                ground.region(), ground.candidates(), ground.spacing(), avoided, Set.of()),
            own.apply(existing),
            own.apply(pinned),
            Costs.of(new double[] {1}, 0),
            Constraints.of(stops, stops, new int[] {stops}));
    return alone.withPoints(alone.points());
  }
}
