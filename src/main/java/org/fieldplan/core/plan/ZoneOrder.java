package org.fieldplan.core.plan;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Sample;

/** Makes the numbers of zones agree with those of their bags, which count along the walk. */
final class ZoneOrder {
  private ZoneOrder() {}

  /**
   * Zones that the user has numbered are walked in that order, unless the walk has a limit. Other
   * zones take their numbers from the walk. Random strata keep theirs, by which rounds are pooled.
   */
  static List<Sample> agreeing(List<Sample> walked, Project project) {
    if (walked.stream().map(Sample::bag).anyMatch(bag -> bag.areas().isEmpty() || bag.isRandom())) {
      return walked;
    }
    if (project.sampling().keepsNumbers()) {
      return project.request().safeguards().walkLimit() > 0
          ? walked
          : walked.stream().sorted(Comparator.comparingInt(each -> each.bag().stratum())).toList();
    }
    Map<Integer, Integer> numbers = new HashMap<>();
    walked.forEach(each -> numbers.putIfAbsent(each.bag().stratum(), numbers.size() + 1));
    return walked.stream()
        .map(
            each -> {
              Composite bag = each.bag();
              return each.withBag(bag.in(bag.areas(), numbers.getOrDefault(bag.stratum(), 0), 0));
            })
        .toList();
  }
}
