package org.fieldplan.core.engine.method;

import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.search.Candidates;
import org.fieldplan.core.engine.search.Placement;
import org.fieldplan.core.engine.search.SearchContext;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;

/** Places evenly along a W across the field, as sampling guides advise. */
public final class Zigzag extends PlacingStrategy {
  private static final int LEGS = 4;

  /** How far the walk stays from the sides, as a share of their length. */
  private static final double INSET = 0.12;

  public Zigzag() {
    super("The usual zigzag");
  }

  @Override
  protected List<Point> places(DesignProblem problem, SearchContext context) {
    return Placement.conform(
        problem,
        across(problem.ground().region(), problem.count()),
        problem.count(),
        Candidates.spread(problem, context.progress()),
        context.progress());
  }

  /** Along the rectangle round a region, so some may lie outside it. */
  public static List<Point> across(Region region, int count) {
    List<Point> corners = region.tightRectangle();
    Point start = corners.get(0);
    boolean turned = start.distance(corners.get(1)) < start.distance(corners.get(3));
    Point end = corners.get(turned ? 3 : 1);
    Point side = corners.get(turned ? 1 : 3);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              double walked = (i + 0.5) / count;
              double along = INSET + (1 - 2 * INSET) * walked;
              double over = INSET + (1 - 2 * INSET) * Math.abs(LEGS * walked % 2 - 1);
              return start.plus(
                  along * (end.x() - start.x()) + over * (side.x() - start.x()),
                  along * (end.y() - start.y()) + over * (side.y() - start.y()));
            })
        .toList();
  }
}
