package org.fieldplan.io.lab;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fieldplan.core.Figures;
import org.fieldplan.core.farm.Ids;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.io.table.Table;

/**
 * Ids to which the lab has added an ending, often for the depth: "NW-001-10" for the plan's
 * "NW-001".
 */
final class IdEndings {
  /** An ending starts at a separator, or at the first letter after a number. */
  private static final Pattern START = Pattern.compile("[\\s_/.(\\p{Pd}]+|(?<=\\d)(?=\\p{L})");

  /** A word may be the name of another field. */
  private static final Pattern NAME = Pattern.compile("(?i)(?<!\\p{L})(?!top|sub|inch)\\p{L}{3}");

  private IdEndings() {}

  /** The plan with its ids spelled as the sheet has them, if those have endings. */
  static <T> Map<String, T> match(
      Map<String, T> plan, List<Table.Row> rows, int column, Consumer<String> notes) {
    Map<String, String> byKey = new HashMap<>();
    plan.keySet().forEach(id -> byKey.put(Ids.key(id), id));
    Map<String, String> planned = stems(byKey.keySet(), RowFilter.values(rows, column));
    planned.replaceAll((id, key) -> byKey.getOrDefault(key, key));
    Map<String, T> renamed = new LinkedHashMap<>();
    planned.forEach((id, own) -> renamed.put(id, Objects.requireNonNull(plan.get(own))));
    plan.keySet().stream()
        .filter(Predicate.not(Set.copyOf(planned.values())::contains))
        .forEach(id -> renamed.put(id, plan.get(id)));
    planned.entrySet().stream()
        .limit(1)
        .forEach(
            first ->
                notes.accept(
                    "Ids were matched without their endings, such as \""
                        + first.getKey()
                        + "\" to \""
                        + first.getValue()
                        + "\"."));
    return renamed;
  }

  /**
   * The known key that each id starts with. Empty unless none matches as it is, most do without an
   * ending, and a few endings recur.
   */
  static Map<String, String> stems(Set<String> keys, List<String> ids) {
    Map<String, String> stems = new LinkedHashMap<>();
    if (ids.stream().map(Ids::key).anyMatch(keys::contains)) {
      return stems;
    }
    Set<String> endings = new HashSet<>();
    for (String id : ids) {
      START
          .matcher(Figures.shortened(id))
          .results()
          .map(MatchResult::start)
          .filter(
              cut ->
                  cut > 0
                      && !NAME.matcher(id.substring(cut)).find()
                      && keys.contains(Ids.key(id.substring(0, cut))))
          .reduce((shorter, longer) -> longer)
          .ifPresent(
              cut -> {
                stems.put(id, Ids.key(id.substring(0, cut)));
                endings.add(id.substring(cut));
              });
    }
    // In "1-7", field 1's seventh sample, it is the ending that changes from row to row.
    if (2 * stems.size() <= ids.size()
        || endings.size() > Depth.MOST
        || Set.copyOf(stems.values()).size() <= Math.max(2, endings.size())) {
      stems.clear();
    }
    return stems;
  }
}
