package org.fieldplan.io;

import java.util.Arrays;
import java.util.Optional;
import org.fieldplan.core.Internal;

/** The kinds of polygon that go out with a plan's samples, and how an export marks them. */
@Internal
public enum GroundKind {
  OUTLINE("outline", "Outline"),
  NO_GO("no_go", "No-go areas"),
  ZONES("zones", "Zones");

  /** The attribute that holds a polygon's {@link #mark}. */
  public static final String ATTRIBUTE = "kind";

  private final String table;
  private final String title;

  GroundKind(String table, String title) {
    this.table = table;
    this.title = title;
  }

  /** The name of its table in a GeoPackage. */
  public String table() {
    return table;
  }

  public String title() {
    return title;
  }

  /** Tells these polygons from a user's own, whatever they are called. */
  public String mark() {
    return "FieldPlan " + table;
  }

  public static Optional<GroundKind> marked(String mark) {
    return Arrays.stream(values()).filter(kind -> kind.mark().equals(mark)).findFirst();
  }
}
