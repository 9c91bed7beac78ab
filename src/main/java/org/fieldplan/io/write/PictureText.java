package org.fieldplan.io.write;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import org.fieldplan.io.Text;
import org.fieldplan.io.Typeface;

/** Writes on pictures, and remembers the words that no font could draw. */
final class PictureText {
  private static final float SMALL = 12;
  private static final int LINE = 16;

  private final Font font;
  private final Lettering lettering = new Lettering(Typeface.BOLD, Lettering::installed);
  private final Set<String> lost = new LinkedHashSet<>();

  PictureText() throws IOException {
    try (InputStream in = Typeface.BOLD.open()) {
      font = Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (FontFormatException e) {
      throw new IOException(e);
    }
  }

  double width(String text, float size) {
    return text.isEmpty() ? 0 : lettering.line(text).getAdvance() * size / Lettering.SIZE;
  }

  /** The anchor is the share of the text that lies left of x. */
  void write(Graphics2D pen, String text, double x, double middle, float size, double anchor) {
    if (text.isEmpty()) {
      return;
    }
    Arrays.stream(text.split(" ", -1))
        .filter(
            word ->
                Lettering.LETTER
                    .matcher(word)
                    .results()
                    .map(MatchResult::group)
                    .anyMatch(letter -> font.canDisplayUpTo(letter) >= 0 && !lettering.has(letter)))
        .forEach(lost::add);
    TextLayout line = lettering.line(text);
    double shrunk = size / Lettering.SIZE;
    pen.setColor(MapCanvas.INK);
    pen.fill(
        line.getOutline(
            new AffineTransform(
                shrunk,
                0,
                0,
                shrunk,
                x - anchor * shrunk * line.getAdvance(),
                middle + size * 0.36)));
  }

  /** A white strip of small print, some pixels wide. */
  BufferedImage smallPrint(List<String> paragraphs, int pixels, double sharpness) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : paragraphs) {
      String line = "";
      for (String word : Text.oneLine(paragraph).split(" ", -1)) {
        if (!line.isEmpty()
            && width(line + word, SMALL) > pixels / sharpness - 2 * MapCanvas.MARGIN) {
          lines.add(line);
          line = "";
        }
        line = line.concat(word + " ");
      }
      lines.add(line);
    }
    BufferedImage strip =
        new BufferedImage(
            pixels, (int) (sharpness * LINE * (lines.size() + 1)), BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = strip.createGraphics();
    pen.fillRect(0, 0, strip.getWidth(), strip.getHeight());
    pen.scale(sharpness, sharpness);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    for (int i = 0; i < lines.size(); i++) {
      write(pen, lines.get(i), MapCanvas.MARGIN, LINE * (i + 0.75), SMALL, 0);
    }
    pen.dispose();
    return strip;
  }

  void warn(Consumer<String> warnings) {
    if (!lost.isEmpty()) {
      warnings.accept(Lettering.lacking(lost, "picture"));
    }
  }
}
