package org.fieldplan.core.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Point;

/**
 * The set-back that new fields start with, since the ground along an edge is not typical of the
 * rest.
 */
@Internal
public final class Headland {
  private static final double METRES = 10;

  private Headland() {}

  /** A tenth of a small plot's width, in half metres. Zero without a boundary. */
  static double usual(Site site) {
    double area = site.field().boundary().stream().mapToDouble(Area::squareMetresInOutline).sum();
    double edge = 0;
    for (Area part : site.field().boundary()) {
      List<Point> ring = part.rings().get(0);
      edge +=
          IntStream.range(0, ring.size())
              .mapToDouble(i -> ring.get(i).distance(ring.get((i + 1) % ring.size())))
              .sum();
    }
    return edge == 0 ? 0 : Math.min(METRES, Math.floor(2 * 0.4 * area / edge + 1e-6) / 2);
  }

  /** A project with other ground, whose set-back suits that unless the user had chosen one. */
  public static Project following(Project before, Project after) {
    boolean same = before.site().field().boundary().equals(after.site().field().boundary());
    return same
            || before.request().setBack() != usual(before.site())
            || after.request().setBack() != before.request().setBack()
        ? after
        : after.withRequest(after.request().withSetBack(usual(after.site())));
  }
}
