package org.fieldplan.io.write;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fieldplan.core.farm.Dispatch;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.core.plan.Suite;

/**
 * The soil from one depth of a stop, as tables and labels list it.
 *
 * @param samples at this bag's share of their cost
 */
record Bag(
    String id,
    String field,
    Stop stop,
    Optional<Depth> depth,
    Optional<LocalDate> date,
    List<Sample> samples) {
  /** Field by field, in walking order. */
  static List<Bag> of(Dispatch dispatch) {
    List<Bag> bags = new ArrayList<>();
    for (Dispatch.Item item : dispatch.items()) {
      Suite suite = item.plan().project().suite();
      for (Stop stop : Stop.of(item.plan())) {
        for (int depth = 0; depth < suite.bags(); depth++) {
          bags.add(
              new Bag(
                  Depth.bagId(stop.id(), suite.depths(), depth),
                  item.name(),
                  stop,
                  suite.depths().stream().skip(depth).findFirst(),
                  item.round().map(Round::date),
                  shares(stop, suite, depth)));
        }
      }
    }
    return bags;
  }

  /** The price of the stop stays with the first depth. */
  private static List<Sample> shares(Stop stop, Suite suite, int depth) {
    List<Sample> shares = new ArrayList<>();
    for (Sample sample : stop.samples()) {
      BigDecimal visit =
          BigDecimal.valueOf(shares.isEmpty() && stop.repeat() == 1 ? suite.stopPrice() : 0);
      BigDecimal share =
          BigDecimal.valueOf(sample.cost())
              .subtract(visit)
              .divide(BigDecimal.valueOf(suite.bags()), MathContext.DECIMAL64);
      shares.add(
          suite.bags() == 1
              ? sample
              : new Sample(
                  sample.place(),
                  sample.output(),
                  (depth == 0 ? share.add(visit) : share).doubleValue(),
                  sample.pinned()));
    }
    return shares;
  }

  /** The columns that only some tables have: the field on a farm, and the depth if there is any. */
  static Map<String, Function<Bag, String>> extras(Dispatch dispatch) {
    Map<String, Function<Bag, String>> columns = new LinkedHashMap<>();
    if (dispatch.ofFarm()) {
      columns.put("field", Bag::field);
    }
    if (dispatch.plans().stream().anyMatch(plan -> !plan.project().suite().depths().isEmpty())) {
      columns.put("depth", Bag::depthCell);
    }
    return columns;
  }

  String depthCell() {
    return depth.map(Depth::cell).orElse("");
  }

  String day() {
    return date.map(LocalDate::toString).orElse("");
  }

  String analyses() {
    return samples.stream().map(Sample::output).collect(Collectors.joining(", "));
  }
}
