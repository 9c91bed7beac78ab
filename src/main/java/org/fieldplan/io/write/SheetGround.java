package org.fieldplan.io.write;

import java.awt.Color;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * What the maps of a field sheet show.
 *
 * @param names of the places that are walked to, in order
 * @param styles of the bags, by their places
 * @param hasCores whether the named places are the cores of bags
 */
record SheetGround(
    Plan plan,
    Map<Point, String> names,
    List<Patch> patches,
    Map<Point, BagStyle> styles,
    boolean hasCores) {
  /** A longer prefix would crowd the map, and is left off there. */
  private static final int LONGEST_PREFIX = 4;

  static SheetGround of(Plan plan) {
    int skipped = omitted(plan).length();
    Map<Point, String> names = new LinkedHashMap<>();
    Stop.waypoints(plan).stream()
        .collect(
            Collectors.groupingBy(
                stop -> stop.sample().place(),
                LinkedHashMap::new,
                Collectors.mapping(stop -> stop.id().substring(skipped), Collectors.toList())))
        .forEach(
            (place, ids) ->
                names.put(
                    place,
                    ids.size() > 3 ? ids.get(0) + " ×" + ids.size() : String.join(", ", ids)));
    Map<Point, BagStyle> styles = new HashMap<>();
    new TreeMap<>(BagStyle.of(plan))
        .forEach((index, style) -> styles.putIfAbsent(plan.samples().get(index).place(), style));
    return new SheetGround(
        plan,
        names,
        Patch.of(plan.samples()),
        styles,
        plan.samples().stream().anyMatch(each -> each.bag().spread()));
  }

  /** What the map leaves off the start of each id. */
  static String omitted(Plan plan) {
    String prefix = plan.project().outing().idPrefix();
    return prefix.length() > LONGEST_PREFIX ? prefix : "";
  }

  Field field() {
    return plan.project().site().boundedField();
  }

  @Nullable Point gate() {
    return plan.project().outing().gate();
  }

  List<Point> places() {
    return List.copyOf(names.keySet());
  }

  /** The same places, bag by bag. */
  List<List<Point>> bags() {
    return Sample.bags(plan.samples()).stream()
        .map(each -> each.bag().stopsAt(each.place()))
        .distinct()
        .toList();
  }

  Box box() {
    return Box.around(
        Stream.of(
                field().boundary().stream().flatMap(area -> area.outline().stream()),
                plan.route().path().stream(),
                names.keySet().stream(),
                Stream.ofNullable(gate()))
            .flatMap(Function.identity())
            .toList());
  }

  String title(Patch patch) {
    Sampling.Kind kind = plan.project().sampling().kind();
    boolean cell = kind == Sampling.Kind.CELLS || kind == Sampling.Kind.SQUARES;
    return patch.name().isEmpty()
        ? (cell ? "Cell " : "Zone ") + patch.zone()
        : Figures.shortened(Text.oneLine(patch.name()));
  }

  /** The colour that its first bag has on a GPS unit or a phone, made pale. */
  Color tint(Patch patch) {
    Color full = new Color(styles.getOrDefault(patch.places().get(0), BagStyle.BLUE).ink().rgb());
    return new Color(pale(full.getRed()), pale(full.getGreen()), pale(full.getBlue()));
  }

  private static int pale(int channel) {
    return 255 - (255 - channel) / 5;
  }
}
