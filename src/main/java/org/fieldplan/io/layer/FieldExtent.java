package org.fieldplan.io.layer;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.read.Locator;
import org.fieldplan.io.read.Source;

/**
 * The part of a file's own coordinates that a field lies in, and a quick way from there to the
 * site's metres: quadratic interpolation between nine exact conversions, which over 5 km is right
 * to a millimetre.
 */
final class FieldExtent {
  private final Locator locator;
  private final Box box;
  private final Point[] nodes = new Point[9];

  /** The source holds a few of the file's places, which say what system it is in. */
  FieldExtent(Site site, Source source, Consumer<String> notes) {
    Box field = Region.of(site.boundedField()).box();
    Box all =
        site.extent()
            .map(
                extent ->
                    Box.around(
                        Stream.of(extent, field)
                            .flatMap(each -> each.outline().outline().stream())
                            .toList()))
            .orElse(field);
    locator = new Locator(site, source, source.features(), notes);
    // A coarse layer's nearest value may lie well outside.
    double margin = 40 + 0.05 * Math.max(all.width(), all.height());
    box =
        Box.around(
            all.grown(margin, margin).outline().outline().stream().map(locator::toFile).toList());
    Arrays.setAll(
        nodes,
        i ->
            locator.toMetres(
                new Point(
                    box.west() + box.width() * (i % 3) / 2,
                    box.south() + box.height() * Math.floorDiv(i, 3) / 2)));
  }

  /** In the file's coordinates. */
  Box box() {
    return box;
  }

  boolean holds(Point place) {
    return box.squaredDistance(place.x(), place.y()) == 0;
  }

  Point metres(Point place) {
    if (locator.georeference() == null || !holds(place)) {
      return locator.toMetres(place);
    }
    double[] across = weights((place.x() - box.west()) / box.width());
    double[] up = weights((place.y() - box.south()) / box.height());
    double x = 0;
    double y = 0;
    for (int i = 0; i < nodes.length; i++) {
      x += across[i % 3] * up[i / 3] * nodes[i].x();
      y += across[i % 3] * up[i / 3] * nodes[i].y();
    }
    return new Point(x, y).rounded();
  }

  /** Lagrange's, for nodes at 0, ½ and 1. */
  private static double[] weights(double t) {
    return new double[] {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
  }

  /** The refusal of a file that has nothing here. The place is one of its own. */
  InputException missed(Point place) {
    return new InputException(
        "It misses the field. "
            + (holds(place.swapped())
                ? "It would fit with x and y swapped: swap their columns."
                : "Check that it is this field's, and its coordinate system."));
  }
}
