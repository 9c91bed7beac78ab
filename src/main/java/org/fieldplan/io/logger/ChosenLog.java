package org.fieldplan.io.logger;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fieldplan.core.network.Log;

/**
 * The readings of one quantity at some sites.
 *
 * @param channels one for each of the log's sites
 */
public record ChosenLog(Log log, List<Channel> channels) {
  /** As the file spells it; empty if it gives none. */
  public String unit() {
    return channels.stream()
        .map(channel -> channel.quantity().unit())
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** What was measured, such as "VWC at 30 cm (m³/m³)"; empty if the file does not say. */
  public String measured() {
    Quantity first = channels.get(0).quantity();
    return first.name().isEmpty()
            || Traces.VALUE.matcher(first.name()).matches()
            || channels.stream()
                .anyMatch(channel -> !channel.quantity().identity().equals(first.identity()))
        ? ""
        : first.label();
  }

  /** The sites, by their own names and by those of their columns. */
  public Map<String, String> sitesByName() {
    Map<String, String> sites = new LinkedHashMap<>();
    log.sites().forEach(site -> sites.put(site, site));
    for (int i = 0; i < channels.size(); i++) {
      Channel own = channels.get(i);
      sites.putIfAbsent(own.name(), log.sites().get(i));
      if (channels.stream().filter(other -> other.title().equals(own.title())).count() == 1) {
        sites.putIfAbsent(own.title(), log.sites().get(i));
      }
    }
    return sites;
  }
}
