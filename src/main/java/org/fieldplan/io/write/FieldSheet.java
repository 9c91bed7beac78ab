package org.fieldplan.io.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Bags;
import org.fieldplan.io.Summary;
import org.fieldplan.io.crs.Frame;

/**
 * The sheet to carry, for each field: the map and its figures, then a table with room for notes.
 */
final class FieldSheet {
  private static final float ROOMY = 22;
  private static final float TIGHT = 14;

  /** The least share of the page's width that a map gives way to. */
  private static final float SMALLEST_MAP = 0.55f;

  private final Pages pages;
  private float pitch = ROOMY;

  private FieldSheet(Pages pages) {
    this.pages = pages;
  }

  static byte[] bytes(RoundExport dispatch, Format.Style style, Progress progress)
      throws IOException {
    try (Pages pages = new Pages(dispatch.name(), style.paper(), style.warnings())) {
      int count = dispatch.items().size();
      for (int i = 0; i < count; i++) {
        progress.report((double) i / count);
        new FieldSheet(pages).field(dispatch.items().get(i), count > 1, style, progress.silent());
      }
      return pages.bytes();
    }
  }

  private void field(RoundExport.Item item, boolean ofMany, Format.Style style, Progress progress)
      throws IOException {
    Plan plan = item.plan();
    pages.section(item.name());
    pages.paragraph(
        item.round().map(round -> "Round " + round.number() + ".    ").orElse("")
            + "Sampled by ______________________    Date ______________",
        false,
        Pages.BODY);

    List<String> lines =
        new ArrayList<>(Summary.withoutModel(plan, style.proofs().apply(plan), style.units()));
    lines.add(
        Frame.of(plan.project().site())
            .map(
                frame ->
                    "Latitude and longitude are WGS 84"
                        + (frame.user().isDegrees() ? "." : "; x and y are " + frame.user() + "."))
            .orElse("x and y are local metres."));
    lines.addAll(Bags.instructions(plan, style.units()));
    lines.addAll(plan.warnings());
    pitch = plan.samples().stream().anyMatch(each -> each.bag().spread()) ? TIGHT : ROOMY;
    float share = ofMany ? squeezed(lines, Stop.waypoints(plan).size()) : 1;
    pages.picture(
        MapPicture.image(plan, style.units(), ofMany ? 1.3 : 2, style.cache(), progress), share);
    for (String line : lines) {
      pages.paragraph(line, false, Pages.BODY);
    }
    List<Depth> depths = plan.project().suite().depths();
    if (!depths.isEmpty()) {
      pages.paragraph(
          IntStream.range(0, depths.size())
              .mapToObj(
                  i ->
                      Depth.bagId(plan.project().outing().id(0), depths, i)
                          + " from "
                          + depths.get(i))
              .collect(Collectors.joining(", ", "Fill a bag for each depth: ", ", and so on.")),
          true,
          Pages.BODY);
    }
    table(plan, progress);
  }

  /**
   * Makes the rows tighter, and returns a smaller share for the map, if the field then takes one
   * page.
   */
  private float squeezed(List<String> lines, int stops) throws IOException {
    float room = pages.skip(0) - Pages.MARGIN - 2 * ROOMY - 20;
    for (String line : lines) {
      room -=
          1.45f
              * Pages.BODY
              * Pages.wrapped(line, pages.font(false), Pages.BODY, pages.width()).size();
    }
    float map = pages.width() * MapCanvas.HEIGHT / MapCanvas.WIDTH;
    float tight = Math.max(TIGHT, Math.min(ROOMY, (room - 0.8f * map) / (stops + 1)));
    float share = Math.min(1, (room - tight * (stops + 1)) / map);
    pitch = share < SMALLEST_MAP ? pitch : tight;
    return share < SMALLEST_MAP ? 1 : share;
  }

  private void table(Plan plan, Progress progress) throws IOException {
    Optional<Frame> frame = Frame.of(plan.project().site());
    Map<String, Function<Stop, String>> columns = new LinkedHashMap<>();
    columns.put("Id", Stop::id);
    if (Stop.of(plan).stream().anyMatch(Stop::needsZone)) {
      columns.put("Zone", Stop::zone);
    }
    if (frame.isPresent()) {
      columns.put("Latitude", stop -> Figures.fixed(Double.parseDouble(stop.latitude()), 6));
      columns.put("Longitude", stop -> Figures.fixed(Double.parseDouble(stop.longitude()), 6));
    }
    if (frame.isEmpty() || !frame.get().user().isDegrees()) {
      columns.put("x", stop -> Figures.fixed(stop.given().x(), 1));
      columns.put("y", stop -> Figures.fixed(stop.given().y(), 1));
    }
    columns.put("Analysis", Stop::description);
    columns.put("Notes", stop -> "");
    pages.skip(10);
    boolean headed = false;
    for (Stop stop : Stop.waypoints(plan)) {
      progress.check();
      if (pages.turnUnless(2 * pitch) || !headed) {
        row(List.copyOf(columns.keySet()), pages.font(true));
      }
      headed = true;
      row(columns.values().stream().map(cell -> cell.apply(stop)).toList(), pages.font(false));
    }
  }

  private void row(List<String> cells, PdfFont font) throws IOException {
    float left = Pages.MARGIN;
    float top = pages.skip(0);
    float height = pitch;
    for (int i = 0; i < cells.size(); i++) {
      float width = i == 0 ? 72 : i == cells.size() - 2 ? 96 : 60;
      List<String> lines = Pages.wrapped(cells.get(i), font, 9, width - 4);
      for (int line = 0; line < Math.min(4, lines.size()); line++) {
        pages.write(lines.get(line), font, 9, left, top - pitch / 2 - 3.5f - 10 * line);
        height = Math.max(height, pitch + 10 * line);
      }
      left += width;
    }
    top = pages.skip(height);
    PDPageContentStream page = pages.pen();
    page.setLineWidth(0.3f);
    page.moveTo(Pages.MARGIN, top);
    page.lineTo(Pages.MARGIN + pages.width(), top);
    page.stroke();
  }
}
