package org.fieldplan.core.field;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.algorithm.hull.ConcaveHull;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** Checked ground of any shape, indexed for "is this place inside?" and "where is the nearest?". */
public final class Region {
  /** A place this far inside is still inside after rounding to a millimetre. */
  private static final double MARGIN = 0.002;

  private final Geometry shape;
  private final IndexedPointInAreaLocator locator;
  private @Nullable IndexedFacetDistance innerEdge;

  Region(Geometry shape) {
    this.shape = shape;
    locator = new IndexedPointInAreaLocator(shape);
  }

  /** The boundary less the no-go areas. */
  public static Region of(Field field) {
    Geometry shape =
        Polygons.minus(
            Polygons.union(field.boundary(), "The boundary"),
            Polygons.union(field.noGo(), "The no-go area"));
    InputException.require(
        shape.getArea() > 0, "The no-go areas cover the whole field. Remove or shrink one.");
    return new Region(shape);
  }

  /** Refuses an area that crosses itself or has no inside, calling it by the given name. */
  public static void check(List<Area> areas, String name) {
    Polygons.union(areas, name);
  }

  /** What a walk must go round: the no-go areas, and the holes in the boundary. */
  public static Geometry obstacles(Field field) {
    List<Area> holes =
        Polygons.areas(Polygons.union(field.boundary(), "The boundary")).stream()
            .flatMap(area -> area.rings().stream().skip(1))
            .filter(Polygons::enclosesGround)
            .map(Area::of)
            .toList();
    Geometry inHoles =
        Polygons.minus(
            Polygons.union(holes, "A hole"), Polygons.union(field.boundary(), "The boundary"));
    return OverlayNGRobust.union(List.of(inHoles, Polygons.union(field.noGo(), "The no-go area")));
  }

  /** The convex hull of some places, grown by a margin, with so many edges to a quarter turn. */
  public static List<Point> hull(List<Point> places, double margin, int edges) {
    return Polygons.points(
        Polygons.FACTORY
            .createMultiPointFromCoords(Polygons.closed(places))
            .convexHull()
            .buffer(margin, edges));
  }

  /**
   * An outline that follows some places at about half their spacing. It cuts into every bay that is
   * over twice as wide as that spacing (Duckham et al., 2008).
   */
  @Internal
  public static Area outline(List<Point> given) {
    List<Point> places = given.stream().distinct().toList();
    Geometry points = Polygons.FACTORY.createMultiPointFromCoords(Polygons.closed(places));
    // Close pairs must not make the spacing seem small, so it is the gap to the third neighbour.
    double[] gaps =
        places.stream()
            .mapToDouble(
                place ->
                    places.stream()
                        .mapToDouble(place::distance)
                        .sorted()
                        .limit(4)
                        .max()
                        .orElseThrow())
            .sorted()
            .toArray();
    double spacing = Math.max(1, gaps[gaps.length * 3 / 4]);
    Geometry hull =
        points.convexHull().getArea() > 0
            ? ConcaveHull.concaveHullByLength(points, 2 * spacing)
            : points.convexHull();
    Geometry grown =
        TopologyPreservingSimplifier.simplify(hull.buffer(0.4 * spacing, 2), 0.12 * spacing);
    return Area.of(Polygons.areas(grown).get(0).outline().stream().map(Point::rounded).toList());
  }

  public static Region of(PriorityZone zone) {
    return new Region(Polygons.union(List.of(zone.area()), "A priority area"));
  }

  /**
   * A quick test of whether an area holds a place. It need not be valid: crossings count even–odd.
   */
  @Internal
  public static Predicate<Point> test(Area area) {
    LinearRing[] rings =
        area.rings().stream()
            .map(ring -> Polygons.FACTORY.createLinearRing(Polygons.closed(ring)))
            .toArray(LinearRing[]::new);
    return new Region(
            Polygons.FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length)))
        ::contains;
  }

  /** What is left at the given distance from every edge, those of no-go areas included. */
  public Region setBack(double metres) {
    if (metres == 0) {
      return this;
    }
    // JTS draws arcs as chords, which cut in by up to 0.12% of the radius.
    Geometry inner = shape.buffer(-metres * 1.0015, 16);
    InputException.require(
        !inner.isEmpty(), "The edge margin leaves no ground to sample. Make it smaller.");
    return new Region(inner);
  }

  /** What lies at least a centimetre outside the areas or, if next to nothing does, all of this. */
  Region without(List<Area> areas) {
    Geometry rest =
        areas.isEmpty()
            ? shape
            : Polygons.minus(shape, Polygons.union(areas, "A priority area").buffer(0.01));
    return areas.isEmpty() || rest.buffer(-2 * MARGIN).isEmpty() ? this : new Region(rest);
  }

  /** Whether a place is inside or on the edge. */
  public boolean contains(Point place) {
    return locator.locate(Polygons.coordinate(place)) != Location.EXTERIOR;
  }

  /** The place itself if it is inside, or else the nearest one that is. */
  public Point nearest(Point place) {
    return contains(place) ? place : justInside(place);
  }

  /** Like {@link #nearest}, on whole millimetres. */
  public Point snap(Point place) {
    return contains(place.rounded()) ? place.rounded() : justInside(place).rounded();
  }

  private synchronized Point justInside(Point place) {
    if (innerEdge == null) {
      Geometry inner = shape.buffer(-MARGIN);
      InputException.require(
          !inner.isEmpty(),
          "The field is only millimetres wide. Its coordinates must be in metres.");
      innerEdge = new IndexedFacetDistance(inner.getBoundary());
    }
    return Polygons.point(
        innerEdge.nearestPoints(Polygons.FACTORY.createPoint(Polygons.coordinate(place)))[0]);
  }

  public double squareMetres() {
    return shape.getArea();
  }

  Geometry shape() {
    return shape;
  }

  /** Of some areas, which may be a zone's. */
  @Internal
  public static Region of(List<Area> areas) {
    return new Region(Polygons.union(areas, "A zone"));
  }

  /**
   * The part that is in another region, and so many metres inside this one; empty if there is none.
   */
  @Internal
  public Optional<Region> within(Region other, double metres) {
    Geometry common = Polygons.common(metres > 0 ? shape.buffer(-metres, 2) : shape, other.shape);
    return Optional.of(common)
        .filter(found -> !found.buffer(-2 * MARGIN, 1).isEmpty())
        .map(Region::new);
  }

  double edgeLength() {
    return shape.getLength();
  }

  public Box box() {
    Envelope box = shape.getEnvelopeInternal();
    return new Box(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  /** The parts of this region, which do not overlap, each with its holes. */
  public List<Area> areas() {
    return Polygons.areas(shape);
  }

  /** The four corners, in order, of the smallest rectangle around this region at any angle. */
  public List<Point> tightRectangle() {
    return Polygons.points(MinimumAreaRectangle.getMinimumRectangle(shape)).subList(0, 4);
  }

  /** Whether an area's corners do not all lie on one line. */
  @Internal
  public static boolean hasInside(Area area) {
    return Polygons.FACTORY
            .createMultiPointFromCoords(Polygons.closed(area.outline()))
            .convexHull()
            .getArea()
        > 0.01;
  }

  /** Tells whether a box has any ground in common with this. */
  @Internal
  public Predicate<Box> touched() {
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(shape);
    return box ->
        prepared.intersects(
            shape
                .getFactory()
                .toGeometry(new Envelope(box.west(), box.east(), box.south(), box.north())));
  }
}
