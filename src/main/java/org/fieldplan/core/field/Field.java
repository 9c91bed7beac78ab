package org.fieldplan.core.field;

import java.util.List;

/** Where samples may go: the parts of the boundary, less the no-go areas. */
public record Field(List<Area> boundary, List<Area> noGo) {
  public static final Field EMPTY = new Field(List.of(), List.of());

  public Field {
    boundary = List.copyOf(boundary);
    noGo = List.copyOf(noGo);
  }

  public Field withBoundary(List<Area> parts) {
    return new Field(parts, noGo);
  }

  public Field withNoGo(List<Area> areas) {
    return new Field(boundary, areas);
  }
}
