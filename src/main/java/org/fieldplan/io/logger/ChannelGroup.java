package org.fieldplan.io.logger;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.io.Names;

/**
 * The channels that have one quantity, depth and unit, and so can be the sites of one network.
 *
 * @param answer the shortest name that picks this group and no other
 */
public record ChannelGroup(Quantity quantity, String answer, List<Channel> channels) {
  /** In the order of the file, and without the housekeeping. */
  static List<ChannelGroup> of(List<Channel> channels) {
    Collection<List<Channel>> groups =
        channels.stream()
            .filter(channel -> !channel.housekeeping())
            .collect(
                Collectors.groupingBy(
                    channel -> channel.quantity().identity(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    Map<String, Long> uses =
        groups.stream()
            .flatMap(
                group -> group.get(0).quantity().names().stream().map(Quantity::key).distinct())
            .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
    return groups.stream()
        .map(
            group -> {
              List<String> names = group.get(0).quantity().names();
              return new ChannelGroup(
                  group.get(0).quantity(),
                  names.stream()
                      .filter(name -> uses.getOrDefault(Quantity.key(name), 0L) == 1)
                      .findFirst()
                      .orElse(names.get(names.size() - 1)),
                  group);
            })
        .toList();
  }

  /** Such as: "VWC" (4 sensors, in m³/m³). */
  String offer() {
    return "\""
        + answer
        + "\" ("
        + Names.count(channels.size(), "sensor")
        + (quantity.name().isEmpty() ? " such as " + Figures.shortened(channels.get(0).name()) : "")
        + (quantity.unit().isEmpty() ? "" : ", in " + quantity.unit())
        + ")";
  }
}
