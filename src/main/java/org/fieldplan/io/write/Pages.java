package org.fieldplan.io.write;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.fieldplan.io.Text;
import org.fieldplan.io.Typeface;
import org.jspecify.annotations.Nullable;

/** A PDF that is written from the top of each page down. Lengths are in points. */
final class Pages implements Closeable {
  static final float MARGIN = 40;
  static final float BODY = 9.5f;
  static final float SMALL = 7.5f;

  /** More letters than this are cut from a text, which then ends in an ellipsis. */
  private static final int LONGEST = 5_000;

  private final PDDocument document = new PDDocument();
  private final Set<String> lost = new LinkedHashSet<>();
  private final Consumer<String> warnings;
  private final PDRectangle size;
  private final PdfFont regular;
  private final PdfFont bold;
  private @Nullable PDPageContentStream page;
  private String section = "";
  private float top;

  /** The warnings are told of text that no font can print, once the PDF is complete. */
  Pages(String title, Paper paper, Consumer<String> warnings) throws IOException {
    this(title, paper, warnings, Lettering::installed);
  }

  /** With the families of fonts that may stand in for the bundled one. */
  Pages(String title, Paper paper, Consumer<String> warnings, Supplier<List<String>> families)
      throws IOException {
    this.warnings = warnings;
    size = paper.page();
    regular = new PdfFont(document, Typeface.REGULAR, families, lost::add);
    bold = new PdfFont(document, Typeface.BOLD, families, lost::add);
    document.getDocumentInformation().setTitle(Text.oneLine(title));
  }

  PdfFont font(boolean strong) {
    return strong ? bold : regular;
  }

  PDPageContentStream pen() {
    return Objects.requireNonNull(page);
  }

  PDPage page() {
    return document.getPage(document.getNumberOfPages() - 1);
  }

  float width() {
    return size.getWidth() - 2 * MARGIN;
  }

  /** Starts a page with nothing on it. */
  void blank() throws IOException {
    if (page != null) {
      page.close();
    }
    PDPage added = new PDPage(size);
    document.addPage(added);
    page = new PDPageContentStream(document, added);
    top = size.getHeight() - MARGIN;
  }

  /** Starts a page under a heading, which the pages that follow repeat at their foot. */
  void section(String heading) throws IOException {
    section = heading;
    turn();
    paragraph(heading, true, 18);
  }

  /** Starts a page of the current section, under a heading of one line. */
  void sheet(String heading) throws IOException {
    turn();
    paragraph(heading, true, 14);
  }

  private void turn() throws IOException {
    blank();
    if (document.getNumberOfPages() > 1) {
      write(
          "Page "
              + document.getNumberOfPages()
              + "  "
              + shortened(
                      wrapped(section + " ", regular, 8, width() - 50), 1, regular, 8, width() - 50)
                  .get(0),
          regular,
          8,
          MARGIN,
          MARGIN / 2);
    }
  }

  /** Starts a new page if this one has less room left. True if it did. */
  boolean turnUnless(float room) throws IOException {
    if (top - room >= MARGIN) {
      return false;
    }
    turn();
    return true;
  }

  /** Moves down, and returns the height that it has come to. */
  float skip(float points) {
    top -= points;
    return top;
  }

  /** As wide as the text. */
  void picture(BufferedImage image) throws IOException {
    float width = width();
    float height = width * image.getHeight() / image.getWidth();
    turnUnless(height);
    pen()
        .drawImage(
            JPEGFactory.createFromImage(document, image, 0.9f),
            MARGIN,
            skip(height + 6),
            width,
            height);
  }

  void paragraph(String text, boolean strong, float points) throws IOException {
    for (String line : wrapped(text, font(strong), points, width())) {
      turnUnless(points * 1.45f);
      write(line, font(strong), points, MARGIN, skip(points * 1.45f));
    }
  }

  /** The room that some plain paragraphs take. */
  float height(List<String> paragraphs, float points) throws IOException {
    float height = 0;
    for (String text : paragraphs) {
      height += 1.45f * points * wrapped(text, regular, points, width()).size();
    }
    return height;
  }

  /** The first of some wrapped lines, with an ellipsis if there were more. */
  static List<String> shortened(List<String> lines, int most, PdfFont font, float size, float width)
      throws IOException {
    if (lines.size() <= most) {
      return lines;
    }
    List<String> kept = new ArrayList<>(lines.subList(0, most));
    kept.set(
        most - 1,
        wrapped(kept.get(most - 1), font, size, width - font.width("…", size)).get(0) + "…");
    return kept;
  }

  static List<String> wrapped(String text, PdfFont font, float size, float width)
      throws IOException {
    List<String> lines = new ArrayList<>();
    String whole = Normalizer.normalize(Text.oneLine(text), Normalizer.Form.NFC);
    String rest =
        font.printable(
            whole
                    .codePoints()
                    .limit(LONGEST)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining())
                + (whole.codePointCount(0, whole.length()) > LONGEST ? "…" : ""));
    while (!rest.isEmpty()) {
      int end = rest.length();
      if (font.width(rest, size) > width) {
        Matcher letter = Lettering.LETTER.matcher(rest);
        end = 0;
        while (letter.find()
            && (end == 0 || font.width(rest.substring(0, letter.end()), size) <= width)) {
          end = letter.end();
        }
        end = rest.lastIndexOf(' ', end) > 0 ? rest.lastIndexOf(' ', end) : end;
      }
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    return lines;
  }

  /** The text must have been through {@link #wrapped}. */
  void write(String text, PdfFont font, float points, float x, float y) throws IOException {
    font.write(pen(), text, points, x, y);
  }

  byte[] bytes() throws IOException {
    pen().close();
    if (!lost.isEmpty()) {
      warnings.accept(Lettering.lacking(lost, "PDF"));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // Outside object streams, a map's place on the Earth is within reach of the simplest reader.
    document.setVersion(1.7f);
    document.save(bytes, CompressParameters.NO_COMPRESSION);
    return bytes.toByteArray();
  }

  @Override
  public void close() throws IOException {
    document.close();
  }
}
