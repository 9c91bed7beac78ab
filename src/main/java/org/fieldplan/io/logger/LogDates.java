package org.fieldplan.io.logger;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Names;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.table.Times;

/** Settles the order of day, month and year for all the dates of a log. */
final class LogDates {
  /** One order fits the log if another would spread its dates over this many times as long. */
  private static final double FAR_LONGER = 10;

  private LogDates() {}

  /** Seconds since 1970 on the log's own clock, by the cells. */
  static Map<String, Double> read(
      Collection<String> cells, Optional<Times.Order> given, Consumer<String> notes) {
    String example = "\"" + Figures.shortened(cells.iterator().next()) + "\"";
    List<Times.Order> written =
        Arrays.stream(Times.Order.values())
            .filter(order -> cells.stream().anyMatch(cell -> Times.couldBe(cell, order)))
            .toList();
    given.ifPresent(
        order ->
            CommandHint.require(
                written.isEmpty() || written.contains(order),
                "Dates such as "
                    + example
                    + " do not have "
                    + first(order)
                    + " first. Let FieldPlan work out the times",
                "leave out --dates"));
    Map<Times.Order, Map<String, Double>> readings = new EnumMap<>(Times.Order.class);
    Set<String> refused = new LinkedHashSet<>();
    for (Times.Order order :
        given.map(List::of).orElse(written.isEmpty() ? List.of(Times.Order.DMY) : written)) {
      Map<String, Double> read = new HashMap<>();
      for (String cell : cells) {
        OptionalDouble seconds = Times.seconds(cell, order);
        if (seconds.isEmpty()) {
          refused.add(cell);
          break;
        }
        read.put(cell, seconds.getAsDouble());
      }
      if (read.size() == cells.size() && !readings.containsValue(read)) {
        readings.put(order, read);
      }
    }
    if (readings.isEmpty()) {
      throw unreadable(refused, given);
    }
    return readings.size() == 1
        ? readings.values().iterator().next()
        : settled(readings, example, notes);
  }

  private static InputException unreadable(Set<String> refused, Optional<Times.Order> given) {
    Optional<String> never =
        refused.stream()
            .filter(
                cell ->
                    Arrays.stream(Times.Order.values())
                        .allMatch(order -> Times.seconds(cell, order).isEmpty()))
            .findFirst();
    String cells = Question.listed(never.map(Set::of).orElse(refused));
    if (never.isPresent()) {
      return new InputException(cells + " is no date. Write it as 2025-04-30 or 30.04.2025.");
    }
    return given.isPresent()
        ? CommandHint.refusal(
            cells
                + " is no date with "
                + first(given.get())
                + " first. Let FieldPlan work out the times",
            "leave out --dates",
            null)
        : new InputException(
            "The dates " + cells + " do not have the day and the month in one order.");
  }

  /**
   * Almost any date with a short year could also start with its year, and so could a dotted date
   * with its month. The usual order is taken only if the rare ones would scatter the log over a far
   * longer time.
   */
  private static Map<String, Double> settled(
      Map<Times.Order, Map<String, Double>> readings, String example, Consumer<String> notes) {
    Times.Order usual = readings.keySet().iterator().next();
    Map<String, Double> read = Objects.requireNonNull(readings.get(usual));
    boolean dotted = example.matches("\"\\d+\\..*");
    boolean plain =
        readings.entrySet().stream()
            .skip(1)
            .allMatch(
                other ->
                    (dotted || other.getKey() == Times.Order.YMD)
                        && span(other.getValue()) > FAR_LONGER * span(read));
    if (!plain) {
      throw new Question.WhichDateOrder()
          .asked(
              "Dates such as "
                  + example
                  + " could have "
                  + readings.keySet().stream()
                      .map(LogDates::first)
                      .collect(Collectors.joining(" or "))
                  + " first. Say which",
              "--dates "
                  + readings.keySet().stream().map(Names::key).collect(Collectors.joining("|")));
    }
    if (example.matches("\"\\d+\\D+\\d.*") && !example.matches("\"\\d+\\W*\\p{L}.*")) {
      notes.accept(
          "Dates such as "
              + example
              + " were read with "
              + first(usual)
              + " first, since any other order would scatter them over a far longer time.");
    }
    return read;
  }

  private static double span(Map<String, Double> seconds) {
    return Collections.max(seconds.values()) - Collections.min(seconds.values());
  }

  private static String first(Times.Order order) {
    return switch (order) {
      case DMY -> "the day";
      case MDY -> "the month";
      case YMD -> "the year";
    };
  }
}
