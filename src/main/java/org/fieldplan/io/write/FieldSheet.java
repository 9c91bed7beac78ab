package org.fieldplan.io.write;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Bags;
import org.fieldplan.io.Names;
import org.fieldplan.io.Units;

/**
 * The sheet to carry, for each field: its map, what to do, and a list with room for notes. Where
 * the names would crowd the map, closer maps of its parts follow the list.
 */
final class FieldSheet {
  /** The least height that a map gives way to, so that its field takes one page. */
  private static final float SMALLEST_MAP = 300;

  /** The most room that the notes take from the map. The rest of them go on the next page. */
  private static final float MOST_NOTES = 130;

  private final Pages pages;
  private final RoundExport.Item item;
  private final SheetGround ground;
  private final Units units;
  private final Progress progress;

  private FieldSheet(Pages pages, RoundExport.Item item, Units units, Progress progress) {
    this.pages = pages;
    this.item = item;
    this.units = units;
    this.progress = progress;
    ground = SheetGround.of(item.plan());
  }

  static byte[] bytes(RoundExport dispatch, Format.Style style, Progress progress)
      throws IOException {
    try (Pages pages = new Pages(dispatch.name(), style.paper(), style.warnings())) {
      int count = dispatch.items().size();
      for (int i = 0; i < count; i++) {
        progress.report((double) i / count);
        new FieldSheet(pages, dispatch.items().get(i), style.units(), progress.silent()).write();
      }
      return pages.bytes();
    }
  }

  private void write() throws IOException {
    heading();
    SheetTable table = new SheetTable(pages, item.plan());
    List<String> notes = notes();
    List<String> small = new ArrayList<>(List.of(table.coordinates()));
    small.addAll(Origin.credits(item.plan().project().site().layers()));
    float text = pages.height(notes, Pages.BODY) + pages.height(small, Pages.SMALL) + 8;
    float room = pages.skip(0) - Pages.MARGIN - SheetMap.FOOT - 2;
    double natural = Math.max(120, MapWindow.heightFor(ground.box(), pages.width()));
    double beside = room - text - table.height(SheetTable.TIGHT);
    MapWindow window = window(ground.box(), Math.min(natural, Math.max(SMALLEST_MAP, beside)));
    MapNames names = names(window, ground.places());
    boolean onePage =
        window.paper().getHeight() <= beside && names.places().size() == ground.names().size();
    if (!onePage) {
      window = window(ground.box(), Math.min(natural, room - Math.min(MOST_NOTES, text)));
      names = names(window, ground.places());
    }
    List<List<Point>> parts =
        names.places().size() < ground.names().size() ? halved(ground.bags()) : List.of();
    map(window, names, parts.stream().map(Box::around).toList());
    if (!parts.isEmpty()) {
      notes.add(
          0,
          "The places are named on "
              + Names.count(parts.size(), "closer map")
              + ", after the list.");
    }
    for (String line : notes) {
      pages.paragraph(line, false, Pages.BODY);
    }
    for (String line : small) {
      pages.paragraph(line, false, Pages.SMALL);
    }
    float left = pages.skip(8) - Pages.MARGIN - 1;
    float spare =
        (left - table.height(SheetTable.TIGHT)) / (Sample.bags(item.plan().samples()).size() + 1);
    table.draw(onePage ? Math.min(SheetTable.ROOMY, SheetTable.TIGHT + spare) : 18, progress);
    for (int i = 0; i < parts.size(); i++) {
      pages.sheet("Part " + (i + 1) + " of " + parts.size());
      MapWindow closer = closer(parts.get(i));
      map(closer, names(closer, parts.get(i)), List.of());
      pages.paragraph("Hollow places are named on the map of another part.", false, Pages.SMALL);
    }
  }

  private void heading() throws IOException {
    Plan plan = item.plan();
    pages.section(item.name());
    pages.paragraph(
        item.round().map(round -> "Round " + round.number() + " · ").orElse("")
            + Names.size(plan)
            + " on "
            + units.area(plan.squareMetres())
            + (plan.route().stops().isEmpty()
                ? ""
                : " · " + units.length(plan.route().metres()) + " to walk"),
        false,
        Pages.BODY);
    pages.skip(6);
    pages.paragraph(
        "Sampled by ______________________________    Date __________________", false, Pages.BODY);
    pages.skip(8);
  }

  private List<String> notes() {
    Plan plan = item.plan();
    List<String> lines = new ArrayList<>(Bags.instructions(plan, units));
    List<Depth> depths = plan.project().suite().depths();
    if (!depths.isEmpty()) {
      lines.add(
          0,
          IntStream.range(0, depths.size())
              .mapToObj(
                  i ->
                      Depth.bagId(plan.project().outing().id(0), depths, i)
                          + " from "
                          + depths.get(i))
              .collect(Collectors.joining(", ", "Fill a bag for each depth: ", ", and so on.")));
    }
    if (!SheetGround.omitted(plan).isEmpty()) {
      lines.add("The map leaves \"" + SheetGround.omitted(plan) + "\" off the start of each id.");
    }
    return lines;
  }

  /**
   * Cuts some bags' places across their longer side, until each part's names fit a page. A bag is
   * cut only if it does not fit a page by itself.
   */
  private List<List<Point>> halved(List<List<Point>> bags) throws IOException {
    List<Point> all = bags.stream().flatMap(List::stream).toList();
    if (bags.size() < 2) {
      return all.size() < 2 ? List.of(all) : halved(all.stream().map(List::of).toList());
    }
    Box box = Box.around(all);
    List<List<Point>> sorted =
        bags.stream()
            .sorted(
                Comparator.comparingDouble(
                    bag -> box.width() > box.height() ? Point.mean(bag).x() : -Point.mean(bag).y()))
            .toList();
    List<List<Point>> parts = new ArrayList<>();
    int middle = sorted.size() / 2;
    for (List<List<Point>> half :
        List.of(sorted.subList(0, middle), sorted.subList(middle, sorted.size()))) {
      List<Point> places = half.stream().flatMap(List::stream).distinct().toList();
      parts.addAll(
          names(closer(places), places).places().isEmpty() ? halved(half) : List.of(places));
    }
    return parts;
  }

  /** It has the same place on every page, so that it can be tried before its page is begun. */
  private MapWindow closer(List<Point> places) {
    float bottom = Pages.MARGIN + SheetMap.FOOT + 16;
    return MapWindow.showing(
        Box.around(places),
        new Rectangle2D.Double(
            Pages.MARGIN,
            bottom,
            Math.floor(pages.width()),
            Math.floor(pages.page().getMediaBox().getHeight() - Pages.MARGIN - 30 - bottom)));
  }

  /** From the height that the page has come to. */
  private MapWindow window(Box box, double height) {
    double whole = Math.floor(Math.max(120, height));
    return MapWindow.showing(
        box,
        new Rectangle2D.Double(
            Pages.MARGIN, Math.floor(pages.skip(0)) - whole, Math.floor(pages.width()), whole));
  }

  private MapNames names(MapWindow window, List<Point> places) throws IOException {
    return MapNames.of(new PagePen(pages), window, ground, places, progress);
  }

  private void map(MapWindow window, MapNames names, List<Box> parts) throws IOException {
    new SheetMap(pages, ground, window).draw(names, parts, units);
    pages.skip(pages.skip(0) - (float) window.paper().getY() + SheetMap.FOOT);
  }
}
