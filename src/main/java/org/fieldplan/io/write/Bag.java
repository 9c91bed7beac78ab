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
import org.fieldplan.core.Figures;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.io.crs.Frame;

/**
 * The soil from one depth of a stop, as tables and labels list it.
 *
 * @param samples at this bag's share of their cost
 * @param core the number, from 1, of the core that a row is of; zero for the bag as a whole
 */
record Bag(
    String id,
    String field,
    Stop stop,
    Optional<Depth> depth,
    Optional<LocalDate> date,
    List<Sample> samples,
    int core) {
  /** Field by field, in walking order. */
  static List<Bag> of(RoundExport dispatch) {
    return of(dispatch, false);
  }

  /**
   * The same with a row for each core of a bag from wide ground. The first bears the bag's cost.
   */
  static List<Bag> byCore(RoundExport dispatch) {
    return of(dispatch, true);
  }

  private static List<Bag> of(RoundExport dispatch, boolean byCore) {
    List<Bag> bags = new ArrayList<>();
    for (RoundExport.Item item : dispatch.items()) {
      Suite suite = item.plan().project().suite();
      Optional<Frame> frame = Frame.of(item.plan().project().site());
      for (Stop stop : Stop.of(item.plan())) {
        List<Stop> rows = byCore ? stop.waypoints(frame) : List.of(stop);
        for (int depth = 0; depth < suite.bags(); depth++) {
          for (int row = 0; row < rows.size(); row++) {
            List<Sample> shares = shares(stop, item.plan(), depth);
            bags.add(
                new Bag(
                    Depth.bagId(stop.id(), suite.depths(), depth),
                    item.name(),
                    rows.get(row),
                    suite.depths().stream().skip(depth).findFirst(),
                    item.round().map(Round::date),
                    row == 0 ? shares : shares.stream().map(each -> each.withCost(0)).toList(),
                    byCore && stop.sample().bag().spread() ? row + 1 : 0));
          }
        }
      }
    }
    return bags;
  }

  /** The price of the stop and its cores stays with the first depth. */
  private static List<Sample> shares(Stop stop, Plan plan, int depth) {
    Suite suite = plan.project().suite();
    List<Sample> shares = new ArrayList<>();
    for (Sample sample : stop.samples()) {
      BigDecimal visit =
          shares.isEmpty()
              ? BigDecimal.valueOf(sample.cost())
                  .subtract(BigDecimal.valueOf(plan.samples().get(stop.index()).cost()))
              : BigDecimal.ZERO;
      BigDecimal share =
          BigDecimal.valueOf(sample.cost())
              .subtract(visit)
              .divide(BigDecimal.valueOf(suite.bags()), MathContext.DECIMAL64);
      shares.add(
          suite.bags() == 1
              ? sample
              : sample.withCost((depth == 0 ? share.add(visit) : share).doubleValue()));
    }
    return shares;
  }

  /**
   * The columns that only some tables have: the field on a farm, and any depths, cores, strata and
   * own zones.
   */
  static Map<String, Function<Bag, String>> extras(RoundExport dispatch) {
    Map<String, Function<Bag, String>> columns = new LinkedHashMap<>();
    if (dispatch.ofFarm()) {
      columns.put("field", Bag::field);
    }
    if (dispatch.plans().stream().anyMatch(plan -> !plan.project().suite().depths().isEmpty())) {
      columns.put("depth", Bag::depthCell);
    }
    List<Composite> all =
        dispatch.plans().stream()
            .flatMap(plan -> plan.samples().stream())
            .map(Sample::bag)
            .toList();
    if (all.stream().anyMatch(Composite::spread)) {
      columns.put("core", bag -> String.valueOf(Math.max(1, bag.core)));
    }
    if (all.stream().anyMatch(each -> !each.spread() && each.count() > 1)) {
      columns.put(
          "cores", bag -> String.valueOf(bag.composite().spread() ? 1 : bag.composite().count()));
      columns.put(
          "radius",
          bag -> Figures.plain(bag.composite().spread() ? 0 : Math.rint(100 * bag.radius()) / 100));
    }
    if (all.stream().anyMatch(Composite::isRandom)) {
      columns.put("stratum", bag -> String.valueOf(bag.composite().stratum()));
      columns.put("share", bag -> Figures.fixed(bag.composite().share(), 9));
    }
    if (dispatch.plans().stream().anyMatch(plan -> plan.project().sampling().usesOwn())) {
      columns.put("zone", bag -> bag.stop.zone());
    }
    return columns;
  }

  Composite composite() {
    return stop.sample().bag();
  }

  private double radius() {
    return composite().coresAt(stop.sample().place()).get(0).distance(stop.sample().place());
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
