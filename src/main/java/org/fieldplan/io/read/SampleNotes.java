package org.fieldplan.io.read;

import java.util.List;
import java.util.Map;
import org.fieldplan.core.Internal;
import org.fieldplan.core.field.Point;

/**
 * What a lab's file says of its samples' places, beyond one point for each.
 *
 * @param cores where the cores of a bag were taken, in the file's coordinates, by its row's number
 * @param eitherOrder whether the latitude could as well be the first of each pair of coordinates
 */
@Internal
public record SampleNotes(Map<Long, List<Point>> cores, boolean eitherOrder) {
  public static final SampleNotes NONE = new SampleNotes(Map.of(), false);
}
