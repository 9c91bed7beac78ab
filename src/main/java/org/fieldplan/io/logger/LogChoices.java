package org.fieldplan.io.logger;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Times;

/**
 * The answers to what a log may leave open.
 *
 * @param values the columns that are sites, by their names or by the quantity that they share
 * @param ticked the same, picked from the log's own channels; it goes before the values
 */
public record LogChoices(
    List<String> values,
    Optional<Set<Channel>> ticked,
    Optional<Times.Order> order,
    Optional<Decimal> decimal) {
  public static final LogChoices NONE =
      new LogChoices(List.of(), Optional.empty(), Optional.empty(), Optional.empty());
}
