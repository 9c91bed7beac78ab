package org.fieldplan.io.write;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Text;
import org.fieldplan.io.crs.Frame;

/**
 * A field sheet's list: a row for each bag with room for notes, and under it any cores to tick off.
 */
final class SheetTable {
  static final float ROOMY = 22;
  static final float TIGHT = 14;
  private static final float SIZE = 9;
  private static final float LINE = 11;
  private static final float GAP = 9;
  private static final float WIDEST = 120;
  private static final float LEAST_NOTES = 50;

  private final Pages pages;
  private final Optional<Frame> frame;
  private final List<Stop> bags;
  private final Map<String, Function<Stop, String>> place = new LinkedHashMap<>();
  private final Map<String, Function<Stop, String>> columns = new LinkedHashMap<>();
  private final List<Float> widths = new ArrayList<>();

  SheetTable(Pages pages, Plan plan) throws IOException {
    this.pages = pages;
    frame = Frame.of(plan.project().site());
    bags = Stop.of(plan);
    if (frame.isPresent()) {
      place.put("Latitude", stop -> Figures.fixed(Double.parseDouble(stop.latitude()), 6));
      place.put("Longitude", stop -> Figures.fixed(Double.parseDouble(stop.longitude()), 6));
    }
    if (frame.isEmpty() || !frame.get().user().isDegrees()) {
      place.put("x", stop -> Figures.fixed(stop.given().x(), 1));
      place.put("y", stop -> Figures.fixed(stop.given().y(), 1));
    }
    columns.put("Id", Stop::id);
    if (bags.stream().anyMatch(Stop::needsZone)) {
      columns.put("Zone", Stop::zone);
    }
    if (!bags.stream().allMatch(SheetTable::hasCores)) {
      place.forEach(
          (title, cell) -> columns.put(title, stop -> hasCores(stop) ? "" : cell.apply(stop)));
    }
    columns.put("Tests", Stop::description);
    measure();
    columns.put("Notes", stop -> "");
    widths.add(LEAST_NOTES);
  }

  /**
   * Each column is as wide as its text. Words wrap where the page is too narrow, but figures do
   * not.
   */
  private void measure() throws IOException {
    float spare = pages.width() - LEAST_NOTES - TIGHT;
    for (Map.Entry<String, Function<Stop, String>> column : columns.entrySet()) {
      float width = pages.font(true).width(column.getKey(), SIZE);
      for (Stop bag : bags) {
        width = Math.max(width, width(column.getValue().apply(bag), true));
      }
      widths.add(Math.min(place.size() > 2 ? WIDEST : 1.5f * WIDEST, width + 1) + GAP);
      spare -= widths.get(widths.size() - 1);
    }
    for (; spare < 0; spare++) {
      int widest = widths.indexOf(Collections.max(widths));
      widths.set(widest, widths.get(widest) - 1);
    }
  }

  /** What the coordinates are, in a sentence. */
  String coordinates() {
    return (bags.stream().anyMatch(SheetTable::hasCores)
            ? "Each core is listed with its "
                + String.join(", ", place.keySet())
                    .toLowerCase(Locale.ROOT)
                    .replaceFirst(", (\\w+)$", " and $1")
                + ". "
            : "")
        + frame
            .map(
                found ->
                    "Latitude and longitude are WGS 84"
                        + (found.user().isDegrees() ? "." : "; x and y are " + found.user() + "."))
            .orElse("x and y are local metres.");
  }

  /** With rows of some least height. */
  float height(float pitch) throws IOException {
    float height = pitch;
    for (Stop bag : bags) {
      height +=
          height(cells(bag), pitch)
              + LINE * (hasCores(bag) ? rows(bag.waypoints(frame)) + 0.4f : 0);
    }
    return height;
  }

  void draw(float pitch, Progress progress) throws IOException {
    boolean headed = false;
    for (Stop bag : bags) {
      progress.check();
      List<List<String>> cells = cells(bag);
      List<Stop> cores = hasCores(bag) ? bag.waypoints(frame) : List.of();
      if (pages.turnUnless(
              (headed ? 0 : pitch) + height(cells, pitch) + LINE * Math.min(20, rows(cores)))
          || !headed) {
        row(columns.keySet().stream().map(List::of).toList(), true, pitch);
        rule();
      }
      headed = true;
      box(Pages.MARGIN, pages.skip(0) - pitch / 2 - 3.5f);
      row(cells, false, pitch);
      cores(cores);
      rule();
    }
  }

  private List<List<String>> cells(Stop bag) throws IOException {
    List<List<String>> cells = new ArrayList<>();
    for (Function<Stop, String> cell : columns.values()) {
      cells.add(
          Pages.wrapped(
              cell.apply(bag), pages.font(cells.isEmpty()), SIZE, widths.get(cells.size()) - GAP));
    }
    return cells;
  }

  private static float height(List<List<String>> cells, float pitch) {
    return pitch + LINE * (cells.stream().mapToInt(List::size).max().orElse(1) - 1);
  }

  private void row(List<List<String>> cells, boolean heading, float pitch) throws IOException {
    float left = Pages.MARGIN + TIGHT;
    float base = pages.skip(0) - pitch / 2 - 3.5f;
    for (int i = 0; i < cells.size(); i++) {
      for (int line = 0; line < cells.get(i).size(); line++) {
        pages.write(
            cells.get(i).get(line), pages.font(heading || i == 0), SIZE, left, base - LINE * line);
      }
      left += widths.get(i);
    }
    pages.skip(height(cells, pitch));
  }

  /** They run down the columns. */
  private void cores(List<Stop> cores) throws IOException {
    int rows = rows(cores);
    for (int row = 0; row < rows; row++) {
      pages.turnUnless(LINE);
      float base = pages.skip(LINE) + 2;
      for (int i = row; i < cores.size(); i += rows) {
        float left =
            Pages.MARGIN + TIGHT + Math.floorDiv(i, rows) * (pages.width() - TIGHT) / across(cores);
        box(left, base);
        pages.write(
            pages.font(false).printable(listed(cores.get(i))),
            pages.font(false),
            SIZE - 1,
            left + 10,
            base);
      }
    }
    pages.skip(cores.isEmpty() ? 0 : 0.4f * LINE);
  }

  private String listed(Stop core) {
    return place.values().stream()
        .map(cell -> cell.apply(core))
        .collect(Collectors.joining("  ", core.id() + "   ", ""));
  }

  private int across(List<Stop> cores) throws IOException {
    float widest = width(listed(cores.get(cores.size() - 1)), false) * (SIZE - 1) / SIZE;
    return Math.max(1, (int) ((pages.width() - TIGHT) / (widest + 26)));
  }

  private int rows(List<Stop> cores) throws IOException {
    return cores.isEmpty() ? 0 : (cores.size() - 1) / across(cores) + 1;
  }

  private float width(String text, boolean strong) throws IOException {
    return pages.font(strong).width(pages.font(strong).printable(Text.oneLine(text)), SIZE);
  }

  private static boolean hasCores(Stop bag) {
    return bag.sample().bag().spread();
  }

  private void box(float x, float base) throws IOException {
    new PagePen(pages).stroke(new Rectangle2D.Double(x, base - 0.5, 7, 7), Color.DARK_GRAY, 0.5f);
  }

  private void rule() throws IOException {
    float y = pages.skip(0);
    new PagePen(pages)
        .stroke(
            new Line2D.Double(Pages.MARGIN, y, Pages.MARGIN + pages.width(), y), Color.GRAY, 0.3f);
  }
}
