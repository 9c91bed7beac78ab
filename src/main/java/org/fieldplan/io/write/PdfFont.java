package org.fieldplan.io.write;

import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.fieldplan.io.Typeface;

/**
 * One weight of a PDF's text. A line that the bundled typeface cannot print is drawn as the
 * outlines of the system's letters, since PDFBox can neither embed every kind of font nor shape
 * every script.
 */
final class PdfFont {
  private final PDFont font;
  private final Lettering lettering;
  private final Consumer<String> lost;

  /** The last is told each word that has a letter which no font has. */
  PdfFont(
      PDDocument document, Typeface face, Supplier<List<String>> families, Consumer<String> lost)
      throws IOException {
    font = PDType0Font.load(document, face.open());
    lettering = new Lettering(face, families);
    this.lost = lost;
  }

  /** With a question mark for each letter that no font has. */
  String printable(String text) {
    return isBundled(text)
        ? text
        : Arrays.stream(text.split(" ", -1))
            .map(this::printableWord)
            .collect(Collectors.joining(" "));
  }

  private String printableWord(String word) {
    String printed =
        Lettering.LETTER
            .matcher(word)
            .results()
            .map(MatchResult::group)
            .map(letter -> isBundled(letter) || lettering.has(letter) ? letter : "?")
            .collect(Collectors.joining());
    if (!printed.equals(word)) {
      lost.accept(word.replaceFirst("[.,:;]$", ""));
    }
    return printed;
  }

  private boolean isBundled(String text) {
    try {
      font.encode(text);
      return true;
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  /** Of printable text, in points. */
  float width(String text, float points) throws IOException {
    try {
      return font.getStringWidth(text) * points / 1000;
    } catch (IllegalArgumentException lacking) {
      return lettering.line(text).getAdvance() * points / Lettering.SIZE;
    }
  }

  /** Writes printable text, from the left end of its base line. */
  void write(PDPageContentStream pen, String text, float points, float x, float y)
      throws IOException {
    if (isBundled(text)) {
      pen.beginText();
      pen.setFont(font, points);
      pen.newLineAtOffset(x, y);
      pen.showText(text);
      pen.endText();
      return;
    }
    TextLayout line = lettering.line(text);
    float scale = points / Lettering.SIZE;
    if (PagePen.trace(
        pen,
        line.getOutline(null).getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, y)))) {
      pen.fill();
    }

    // An unseen letter as wide as the line stands for it, so that it can be searched and copied.

    pen.saveGraphicsState();
    beginMeaning(pen, text);
    pen.beginText();
    pen.setFont(font, points);
    pen.setRenderingMode(RenderingMode.NEITHER);
    pen.setTextMatrix(new Matrix(line.getAdvance() * scale / width("x", points), 0, 0, 1, x, y));
    pen.showText("x");
    pen.endText();
    pen.endMarkedContent();
    pen.restoreGraphicsState();
  }

  /**
   * Poppler heeds the text only if it is in the page's stream, where PDFBox has no other way to put
   * it.
   */
  @SuppressWarnings("deprecation")
  private static void beginMeaning(PDPageContentStream pen, String text) throws IOException {
    pen.appendRawCommands(
        "/Span <</ActualText <"
            + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_16))
            + ">>> BDC\n");
  }
}
