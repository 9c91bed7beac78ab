package org.fieldplan.io.write;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.fieldplan.io.Text;
import org.fieldplan.io.Typeface;
import org.jspecify.annotations.Nullable;

/** A PDF that is written from the top of each page down. Lengths are in points. */
final class Pages implements Closeable {
  static final float MARGIN = 40;
  static final float BODY = 9.5f;

  private final PDDocument document = new PDDocument();
  private final PDRectangle size;
  private final PDFont regular;
  private final PDFont bold;
  private @Nullable PDPageContentStream page;
  private String section = "";
  private float top;

  Pages(String title, Paper paper) throws IOException {
    size = paper.page();
    regular = PDType0Font.load(document, Typeface.REGULAR.open());
    bold = PDType0Font.load(document, Typeface.BOLD.open());
    document.getDocumentInformation().setTitle(Text.oneLine(title));
  }

  PDFont font(boolean strong) {
    return strong ? bold : regular;
  }

  PDPageContentStream pen() {
    return Objects.requireNonNull(page);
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

  private void turn() throws IOException {
    blank();
    if (document.getNumberOfPages() > 1) {
      write(
          "Page "
              + document.getNumberOfPages()
              + "  "
              + wrapped(section + " ", regular, 8, width() - 50).get(0),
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

  /** Centred, at a share of the text's width. */
  void picture(BufferedImage image, float share) throws IOException {
    float width = share * width();
    float height = width * image.getHeight() / image.getWidth();
    turnUnless(height);
    pen()
        .drawImage(
            JPEGFactory.createFromImage(document, image, 0.9f),
            (size.getWidth() - width) / 2,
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

  static List<String> wrapped(String text, PDFont font, float size, float width)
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

  /** The text must have been through {@link #wrapped}. */
  void write(String text, PDFont font, float points, float x, float y) throws IOException {
    pen().beginText();
    pen().setFont(font, points);
    pen().newLineAtOffset(x, y);
    pen().showText(text);
    pen().endText();
  }

  byte[] bytes() throws IOException {
    pen().close();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    document.save(bytes);
    return bytes.toByteArray();
  }

  @Override
  public void close() throws IOException {
    document.close();
  }
}
