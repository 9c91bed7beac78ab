package org.fieldplan.core.layer;

import java.util.List;
import java.util.function.Consumer;
import org.fieldplan.core.field.Point;

/**
 * What the cleaning of a log is told, and whom it tells.
 *
 * @param positive whether the quantity is known to be above zero, as a yield is
 * @param notes is told how many readings were dropped, and why
 * @param dropped is told where some hundreds of them lie
 */
public record Cleaning(boolean positive, Consumer<String> notes, Consumer<List<Point>> dropped) {}
