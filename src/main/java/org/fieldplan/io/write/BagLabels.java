package org.fieldplan.io.write;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.oned.Code128Writer;
import com.google.zxing.qrcode.QRCodeWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.farm.Station;
import org.fieldplan.core.plan.Depth;

/**
 * A label for each bag: its id in figures and as a barcode, its field, depth, date and analyses.
 */
final class BagLabels {
  /** Printers miss by a millimetre or two, and cannot reach the edge of a sheet. */
  private static final float PADDING = 10;

  /** The narrowest bar that a 300 dpi printer and a hand scanner manage: 0.19 mm. */
  private static final float NARROWEST = 0.54f;

  /** Code 128 needs ten modules of white on each side. */
  private static final int QUIET = 10;

  private BagLabels() {}

  static byte[] bytes(
      RoundExport dispatch,
      LabelSheet sheet,
      boolean onlyNew,
      Consumer<String> warnings,
      Progress progress)
      throws IOException {
    Set<String> fresh = dispatch.unlabelled().stream().map(Station::id).collect(Collectors.toSet());
    List<Bag> bags =
        Bag.of(dispatch).stream()
            .filter(bag -> !onlyNew || fresh.contains(bag.stop().id()))
            .toList();
    InputException.require(
        !bags.isEmpty(),
        onlyNew
            ? "No sample is new since the labels were last printed."
            : "The plan has no samples to label.");
    try (Pages pages = new Pages(dispatch.name(), sheet.paper(), warnings)) {
      for (int i = 0; i < bags.size(); i++) {
        progress.report((double) i / bags.size());
        if (i % sheet.count() == 0) {
          pages.blank();
        }
        draw(pages, bags.get(i), sheet.label(i % sheet.count()));
      }
      return pages.bytes();
    }
  }

  private static void draw(Pages pages, Bag bag, PDRectangle label) throws IOException {
    float scale = Math.min(1.35f, label.getHeight() / 80);
    float left = label.getLowerLeftX() + PADDING + 2;
    float bottom = label.getLowerLeftY() + PADDING * Math.min(1, scale * 0.7f);
    float top = label.getUpperRightY() - (bottom - label.getLowerLeftY());
    float width = label.getWidth() - 2 * PADDING - 4;
    boolean[] bars =
        bag.id().matches("[ -~]+") ? new Code128Writer().encode(bag.id()) : new boolean[0];
    float module = Math.min(1.2f, label.getWidth() / (bars.length + 2 * QUIET + 12));
    boolean linear = bars.length > 0 && module >= NARROWEST;
    float room = linear ? width : width - (top - bottom);
    String id = String.join(" ", Pages.wrapped(bag.id(), pages.font(true), 1, Float.MAX_VALUE));
    float size = Math.min(17 * scale, room / pages.font(true).width(id, 1));
    float line = top - 0.75f * size;
    pages.write(id, pages.font(true), size, left, line);
    List<String> facts =
        Stream.of(
                bag.depth().map(Depth::toString).orElse(""),
                bag.day(),
                bag.composite().count() > 1 ? bag.composite().count() + " cores" : "",
                bag.analyses())
            .filter(part -> !part.isEmpty())
            .toList();
    for (String text :
        Stream.concat(
                Stream.of(
                    (bag.stop().needsZone() ? "Zone " + bag.stop().zone() + " · " : "")
                        + bag.field()),
                linear ? Stream.of(String.join(" · ", facts)) : facts.stream().limit(2))
            .toList()) {
      line -= 10.5f * scale;
      pages.write(
          Pages.wrapped(text + " ", pages.font(false), 8.5f * scale, room).get(0),
          pages.font(false),
          8.5f * scale,
          left,
          line);
    }
    if (linear) {
      for (int i = 0; i < bars.length; i++) {
        if (bars[i]) {
          pages.pen().addRect(left + i * module, bottom, module, Math.min(40, line - 5 - bottom));
        }
      }
    } else {
      square(pages.pen(), bag.id(), left + room, bottom, top - bottom);
    }
    pages.pen().fill();
  }

  /** A QR code, for an id that is too long for bars, or has letters that they lack. */
  private static void square(
      PDPageContentStream pen, String id, float left, float bottom, float side) throws IOException {
    try {
      BitMatrix code =
          new QRCodeWriter()
              .encode(
                  id, BarcodeFormat.QR_CODE, 0, 0, Map.of(EncodeHintType.CHARACTER_SET, "UTF-8"));
      float module = side / code.getWidth();
      for (int row = 0; row < code.getHeight(); row++) {
        for (int column = 0; column < code.getWidth(); column++) {
          if (code.get(column, row)) {
            pen.addRect(left + column * module, bottom + side - (row + 1) * module, module, module);
          }
        }
      }
    } catch (WriterException e) {
      throw new IllegalStateException(e);
    }
  }
}
