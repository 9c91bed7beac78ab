package org.fieldplan.io.lab;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Ids;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.LogCells;
import org.fieldplan.io.table.Table;

/**
 * Where a network's sites are, and what each costs, by the names that its log has for them.
 *
 * @param site says where the metres are on the Earth
 */
public record SensorSites(Site site, Map<String, Point> places, Map<String, Double> prices) {
  public static final SensorSites NONE = new SensorSites(Site.EMPTY, Map.of(), Map.of());

  /**
   * The names are in the column that has most of the log's. Places, and a column of prices, may be
   * missing.
   */
  public static SensorSites read(
      Dataset data,
      Map<String, String> names,
      ResultsRequest.Places how,
      Consumer<String> warnings) {
    ResultSheet sheet =
        SheetChoice.sheets(data, data.among(List.of())).stream()
            .max(Comparator.comparing(ResultSheet::hasCoordinates))
            .orElseThrow(
                () -> new InputException(InputFile.name(data.file()) + ": It lists no sites."));
    Optional<GpsPositions> fixes =
        Optional.of(sheet)
            .filter(ResultSheet::hasCoordinates)
            .map(
                own ->
                    GpsPositions.of(
                        Project.blank(),
                        own,
                        own.columns(how.preferDegrees(), how.decimal()),
                        how.system(),
                        warnings));
    return InputFile.about(
        data.file(),
        () ->
            of(
                sheet,
                fixes,
                names,
                note -> warnings.accept(InputFile.name(data.file()) + ": " + note)));
  }

  private static SensorSites of(
      ResultSheet sheet,
      Optional<GpsPositions> fixes,
      Map<String, String> byName,
      Consumer<String> warnings) {
    List<String> names = byName.values().stream().distinct().toList();
    Map<String, String> known = new HashMap<>();
    byName.forEach((name, site) -> known.putIfAbsent(Ids.key(name), site));
    List<Table.Row> rows =
        sheet.table().rows().stream()
            .filter(row -> row.number() > sheet.headerRow().number())
            .toList();
    int column =
        IntStream.range(0, sheet.headers().size())
            .boxed()
            .max(
                Comparator.comparingLong(
                    i ->
                        rows.stream()
                            .map(row -> Ids.key(row.cell(i)))
                            .distinct()
                            .filter(known::containsKey)
                            .count()))
            .orElse(0);
    int[] priced = Columns.matching(sheet.headerRow(), "price|cost");
    Map<String, Point> places = new LinkedHashMap<>();
    Map<String, Double> prices = new HashMap<>();
    Set<String> seen = new HashSet<>();
    for (Table.Row row :
        rows.stream().filter(each -> known.containsKey(Ids.key(each.cell(column)))).toList()) {
      String name = known.getOrDefault(Ids.key(row.cell(column)), "");
      InputException.require(
          seen.add(name), "The site " + Figures.shortened(name) + " is listed twice.");
      fixes
          .map(found -> found.placement().places().get(row))
          .ifPresent(place -> places.put(name, place));
      Arrays.stream(priced)
          .limit(1)
          .forEach(
              each ->
                  prices.put(
                      name,
                      LogCells.price(sheet.table(), rows, row, each)
                          .orElseThrow(
                              () ->
                                  new InputException(
                                      "The site " + Figures.shortened(name) + " has no price."))));
    }
    InputException.require(
        !seen.isEmpty(),
        "No column has the log's names for the sites, such as "
            + Figures.shortened(names.get(0))
            + ".");
    List<String> missing = names.stream().filter(name -> !seen.contains(name)).toList();
    if (!missing.isEmpty()) {
      String gap = "It does not list " + Join.listed(missing, 20) + ".";
      InputException.require(prices.isEmpty(), gap + " Every site of the log needs a price.");
      warnings.accept(gap);
    }
    return new SensorSites(
        fixes.map(found -> found.project().site()).orElse(Site.EMPTY), places, prices);
  }
}
