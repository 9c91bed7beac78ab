package org.fieldplan.io.write;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.Summary;
import org.fieldplan.io.Text;
import org.fieldplan.io.Typeface;
import org.fieldplan.io.Units;
import org.fieldplan.io.crs.Frame;

/** The A4 sheet to carry: the map and the assumptions, then a table with room for notes. */
final class FieldSheet {
  private static final PDRectangle PAGE = PDRectangle.A4;
  private static final float MARGIN = 40;
  private static final float WIDTH = PAGE.getWidth() - 2 * MARGIN;
  private static final float ROW = 22;

  private final PDDocument document;
  private final PDFont regular;
  private final PDFont bold;
  private PDPageContentStream page;
  private float top;

  private FieldSheet(PDDocument document) throws IOException {
    this.document = document;
    regular = PDType0Font.load(document, Typeface.REGULAR.open());
    bold = PDType0Font.load(document, Typeface.BOLD.open());
    page = newPage();
  }

  static byte[] bytes(Plan plan, Optional<Proof> proof, Units units, Progress progress)
      throws IOException {
    try (PDDocument document = new PDDocument()) {
      document.getDocumentInformation().setTitle(Text.oneLine(plan.project().name()));
      FieldSheet sheet = new FieldSheet(document);
      sheet.paragraph(plan.project().name(), sheet.bold, 18);
      sheet.paragraph(
          "Sampled by ______________________    Date ______________", sheet.regular, 9.5f);
      sheet.map(MapPicture.image(plan, units, progress));
      List<String> lines = new ArrayList<>(Summary.lines(plan, proof, units));
      lines.add(
          Frame.of(plan.project().site())
              .map(
                  frame ->
                      "Latitude and longitude are WGS 84"
                          + (frame.user().isDegrees()
                              ? "."
                              : "; x and y are " + frame.user() + "."))
              .orElse("x and y are local metres."));
      lines.addAll(plan.warnings());
      for (String line : lines) {
        sheet.paragraph(line, sheet.regular, 9.5f);
      }
      sheet.table(plan, progress);
      sheet.page.close();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  private PDPageContentStream newPage() throws IOException {
    PDPage added = new PDPage(PAGE);
    document.addPage(added);
    top = PAGE.getHeight() - MARGIN;
    return new PDPageContentStream(document, added);
  }

  /** Starts a new page if this one has less room left. True if it did. */
  private boolean turnUnless(float room) throws IOException {
    if (top - room >= MARGIN) {
      return false;
    }
    page.close();
    page = newPage();
    write(
        "Page "
            + document.getNumberOfPages()
            + "  "
            + wrapped(document.getDocumentInformation().getTitle() + " ", regular, 8, WIDTH - 50)
                .get(0),
        regular,
        8,
        MARGIN,
        MARGIN / 2);
    return true;
  }

  private void map(BufferedImage image) throws IOException {
    float height = WIDTH * MapPicture.HEIGHT / MapPicture.WIDTH;
    turnUnless(height);
    top -= height + 6;
    page.drawImage(LosslessFactory.createFromImage(document, image), MARGIN, top, WIDTH, height);
  }

  private void paragraph(String text, PDFont font, float size) throws IOException {
    for (String line : wrapped(text, font, size, WIDTH)) {
      turnUnless(size * 1.45f);
      top -= size * 1.45f;
      write(line, font, size, MARGIN, top);
    }
  }

  private void table(Plan plan, Progress progress) throws IOException {
    Optional<Frame> frame = Frame.of(plan.project().site());
    Map<String, Function<Stop, String>> columns = new LinkedHashMap<>();
    columns.put("Id", Stop::id);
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
    top -= 10;
    boolean headed = false;
    for (Stop stop : Stop.of(plan)) {
      progress.check();
      if (turnUnless(2 * ROW) || !headed) {
        row(List.copyOf(columns.keySet()), bold);
      }
      headed = true;
      row(columns.values().stream().map(cell -> cell.apply(stop)).toList(), regular);
    }
  }

  private void row(List<String> cells, PDFont font) throws IOException {
    float left = MARGIN;
    float height = ROW;
    for (int i = 0; i < cells.size(); i++) {
      float width = i == 0 ? 72 : i == cells.size() - 2 ? 96 : 60;
      List<String> lines = wrapped(cells.get(i), font, 9, width - 4);
      for (int line = 0; line < Math.min(4, lines.size()); line++) {
        write(lines.get(line), font, 9, left, top - 15 - 10 * line);
        height = Math.max(height, ROW + 10 * line);
      }
      left += width;
    }
    top -= height;
    page.setLineWidth(0.3f);
    page.moveTo(MARGIN, top);
    page.lineTo(MARGIN + WIDTH, top);
    page.stroke();
  }

  private static List<String> wrapped(String text, PDFont font, float size, float width)
      throws IOException {
    List<String> lines = new ArrayList<>();
    String rest =
        Normalizer.normalize(Text.oneLine(text), Normalizer.Form.NFC)
            .codePoints()
            .limit(1_000)
            .mapToObj(letter -> printable(Character.toString(letter), font))
            .collect(Collectors.joining());
    while (!rest.isEmpty()) {
      int end = 1;
      while (end < rest.length()
          && font.getStringWidth(rest.substring(0, end + 1)) * size / 1000 <= width) {
        end++;
      }
      end =
          end < rest.length() && rest.lastIndexOf(' ', end) > 0 ? rest.lastIndexOf(' ', end) : end;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    return lines;
  }

  private static String printable(String letter, PDFont font) {
    try {
      font.encode(letter);
      return letter;
    } catch (IOException | IllegalArgumentException e) {
      return "?";
    }
  }

  private void write(String text, PDFont font, float size, float x, float y) throws IOException {
    page.beginText();
    page.setFont(font, size);
    page.newLineAtOffset(x, y);
    page.showText(text);
    page.endText();
  }
}
