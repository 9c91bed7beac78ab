package org.fieldplan.core.plan;

import java.util.List;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.model.Composite;
import org.jspecify.annotations.Nullable;

/**
 * What goes into one bag.
 *
 * @param cores in each bag
 * @param radius of the ring that a point's cores are taken on, in metres
 * @param labShare the share of the noise that more cores do not lower
 * @param zones how many zones or strata to make; zero for as many as the budget suits
 * @param own the user's own zones, which take the place of those
 * @param turn the direction of a square grid, in degrees clockwise from north; null to follow the
 *     field
 * @param seed that of a stratified random sample; null if the places are chosen
 * @param squareMetres the area for each sample, which makes points a grid; zero if the budget says
 *     how many there are
 */
@Internal
public record Sampling(
    Kind kind,
    int cores,
    double corePrice,
    double radius,
    double labShare,
    int zones,
    List<Zone> own,
    @Nullable Double turn,
    @Nullable Long seed,
    double squareMetres) {
  /** One core at each point. */
  public static final Sampling POINTS =
      new Sampling(Kind.POINTS, 1, 0, 3, 0.3, 0, List.of(), null, null, 0);

  /** The most cells or zones. */
  public static final int MOST_ZONES = 500;

  /** The most cores in a plan. */
  public static final int MOST_CORES = 10_000;

  /** The cores in a bag from a cell or zone, until the user says otherwise. */
  private static final int USUAL_CORES = 15;

  /** What one bag stands for. */
  public enum Kind {
    POINTS,
    CELLS,
    SQUARES,
    ZONES,
    FIELD
  }

  public Sampling {
    own = List.copyOf(own);
    InputException.require(
        squareMetres >= 0 && squareMetres <= 1e12, "The area for each sample must be above zero.");
    squareMetres = seed != null || kind == Kind.ZONES || kind == Kind.FIELD ? 0 : squareMetres;
    InputException.require(
        cores >= 1 && cores <= Composite.MOST_CORES,
        "A bag takes from 1 to " + Composite.MOST_CORES + " cores.");
    Limits.zeroOrMore(corePrice, 1e12, "The price of a core");
    InputException.require(
        radius >= 0 && radius <= 1_000, "The ring's radius must be from 0 to 1,000 m.");
    InputException.require(
        labShare >= 0 && labShare <= 1, "The lab's noise must be from none to all of the noise.");
    InputException.require(zones >= 0, "The number of zones must be 1 or more.");
    Limits.check(Math.max(zones, own.size()), MOST_ZONES, "zones");
    InputException.require(
        turn == null || Math.abs(turn) <= 360,
        "The grid's direction must be between -360 and 360 degrees.");
  }

  /** A seed as it was typed. */
  public static long seedOf(String text) {
    InputException.require(
        text.strip().matches("-?\\d{1,18}"),
        "The seed must be a whole number, of up to 18 digits.");
    return Long.parseLong(text.strip());
  }

  /** Whether bags are laid out by cells, zones or strata, and not by a search for single places. */
  public boolean dividesField() {
    return !isChosen(Kind.POINTS);
  }

  /** Whether it is a stratified random sample. */
  public boolean isRandom() {
    return seed != null;
  }

  /** Whether it is of one of some kinds, and not random. */
  public boolean isChosen(Kind... kinds) {
    return !isRandom() && List.of(kinds).contains(kind);
  }

  /** How many zones or strata the user has fixed; zero if that is left to the budget. */
  public int fixedZones() {
    return kind == Kind.FIELD ? 1 : !dividesField() ? 0 : usesOwn() ? own.size() : zones;
  }

  /** Whether there is a point at the centre of each square of a grid. */
  public boolean isGrid() {
    return kind == Kind.POINTS && squareMetres > 0;
  }

  public boolean usesOwn() {
    return kind == Kind.ZONES && !own.isEmpty();
  }

  /** The fewest bags that a plan can have. */
  public int fewest() {
    return Math.max(1, fixedZones()) * (isRandom() ? 2 : 1);
  }

  /** The most, whatever the money. */
  public int most() {
    return Math.min(MOST_CORES / cores, dividesField() ? MOST_ZONES : MOST_CORES);
  }

  /** How far a point's cores reach from it. */
  public double reach() {
    return kind == Kind.POINTS && cores > 1 ? radius : 0;
  }

  /** The bag of a sample that has only a place. */
  public Composite ring(Point place) {
    return kind == Kind.POINTS ? Composite.ring(place, cores, radius, labShare) : Composite.NONE;
  }

  /** Another kind starts with its usual cores, and no fixed number of zones. */
  public Sampling withKind(Kind value) {
    return value == kind
        ? this
        : new Sampling(
            value,
            value == Kind.POINTS ? 1 : kind == Kind.POINTS ? USUAL_CORES : cores,
            corePrice,
            radius,
            labShare,
            0,
            own,
            turn,
            seed,
            squareMetres);
  }

  public Sampling withCores(int value) {
    return new Sampling(
        kind, value, corePrice, radius, labShare, zones, own, turn, seed, squareMetres);
  }

  public Sampling withCorePrice(double value) {
    return new Sampling(kind, cores, value, radius, labShare, zones, own, turn, seed, squareMetres);
  }

  public Sampling withRadius(double value) {
    return new Sampling(
        kind, cores, corePrice, value, labShare, zones, own, turn, seed, squareMetres);
  }

  public Sampling withLabShare(double value) {
    return new Sampling(
        kind, cores, corePrice, radius, value, zones, own, turn, seed, squareMetres);
  }

  public Sampling withZones(int value) {
    return new Sampling(
        kind, cores, corePrice, radius, labShare, value, own, turn, seed, squareMetres);
  }

  public Sampling withOwn(List<Zone> value) {
    return new Sampling(
        kind, cores, corePrice, radius, labShare, zones, value, turn, seed, squareMetres);
  }

  public Sampling withTurn(@Nullable Double value) {
    return new Sampling(
        kind, cores, corePrice, radius, labShare, zones, own, value, seed, squareMetres);
  }

  public Sampling withSeed(@Nullable Long value) {
    return new Sampling(
        kind, cores, corePrice, radius, labShare, zones, own, turn, value, squareMetres);
  }

  public Sampling withSquareMetres(double value) {
    return new Sampling(kind, cores, corePrice, radius, labShare, zones, own, turn, seed, value);
  }

  /** Whether its zones have numbers that the user gave them. */
  public boolean keepsNumbers() {
    return usesOwn() && own.stream().anyMatch(Zone::isNumbered);
  }
}
