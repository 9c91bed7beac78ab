package org.fieldplan.core.layer;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Point;
import org.jspecify.annotations.Nullable;

/**
 * A quantity that is known at many places, in the site's metres. Between them it is interpolated,
 * and further than its reach from all of them it has a gap. It is immutable.
 */
public final class Layer {
  /** The most layers in a project. */
  public static final int MOST = 16;

  /** The most places that one keeps. */
  public static final int MOST_PLACES = 40_000;

  private final String name;
  private final List<String> classes;
  private final Scatter scatter;
  private final boolean on;
  private final Optional<Flaw> flaw;
  private final Origin origin;

  /** With classes, each value is the index of one. */
  public Layer(String name, List<String> classes, Scatter scatter, boolean on) {
    this(name, classes, scatter, on, Flaw.of(scatter, !classes.isEmpty()), Origin.NONE);
  }

  private Layer(
      String name,
      List<String> classes,
      Scatter scatter,
      boolean on,
      Optional<Flaw> flaw,
      Origin origin) {
    InputException.require(!name.isBlank(), "A layer needs a name.");
    Limits.check(scatter.size(), MOST_PLACES, "places of a layer");
    InputException.require(
        classes.isEmpty()
            || IntStream.range(0, scatter.size())
                .mapToDouble(scatter::value)
                .allMatch(value -> value == (int) value && value >= 0 && value < classes.size()),
        "The layer " + Figures.shortened(name) + " has a value that is none of its classes.");
    this.name = name;
    this.classes = List.copyOf(classes);
    this.scatter = scatter;
    this.on = on;
    this.flaw = flaw;
    this.origin = origin;
  }

  public String name() {
    return name;
  }

  /** Empty for a layer of numbers. */
  public List<String> classes() {
    return classes;
  }

  public boolean hasClasses() {
    return !classes.isEmpty();
  }

  public Scatter scatter() {
    return scatter;
  }

  /** Whether the user wants it used. */
  public boolean isOn() {
    return on;
  }

  /** What keeps it from having any weight, even while it is on. */
  public Optional<Flaw> flaw() {
    return flaw;
  }

  /** Whether plans and maps use it. */
  public boolean isUsed() {
    return on && flaw.isEmpty();
  }

  public Layer switched(boolean value) {
    return new Layer(name, classes, scatter, value, flaw, origin);
  }

  /** With a flaw that showed in the readings that it was made from. */
  public Layer flawed(Flaw value) {
    return new Layer(name, classes, scatter, on, Optional.of(value), origin);
  }

  public Layer named(String value) {
    return new Layer(value, classes, scatter, on, flaw, origin);
  }

  public Origin origin() {
    return origin;
  }

  public Layer from(Origin value) {
    return new Layer(name, classes, scatter, on, flaw, value);
  }

  /** NaN in a gap. */
  public double at(Point place) {
    return hasClasses() ? scatter.nearest(place) : scatter.interpolated(place);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layer that
        && name.equals(that.name)
        && on == that.on
        && classes.equals(that.classes)
        && scatter.equals(that.scatter);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, on, scatter);
  }

  @Override
  public String toString() {
    return name + " (" + scatter.size() + " places)";
  }
}
