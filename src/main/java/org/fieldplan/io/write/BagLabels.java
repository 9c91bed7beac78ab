package org.fieldplan.io.write;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.oned.Code128Writer;
import com.google.zxing.qrcode.QRCodeWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.farm.Station;
import org.fieldplan.io.read.Question;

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

  /** Bars give way to text down to this height: 5 mm. */
  private static final float LOWEST = 14;

  /** Between the text and the bars. */
  private static final float CLEAR = 2;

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
      List<String> cut = new ArrayList<>();
      for (int i = 0; i < bags.size(); i++) {
        progress.report((double) i / bags.size());
        if (i % sheet.count() == 0) {
          pages.blank();
        }
        if (!draw(pages, bags.get(i), sheet.label(i % sheet.count()))) {
          cut.add(bags.get(i).id());
        }
      }
      if (!cut.isEmpty()) {
        warnings.accept(
            "The labels of "
                + Question.listed(cut)
                + " are too small for all their words, so some lines end in \"…\". The order sheet has the field and the tests in full. Choose larger labels, or shorten the names.");
      }
      return pages.bytes();
    }
  }

  /** False if some of its words had to be cut. */
  private static boolean draw(Pages pages, Bag bag, PDRectangle label) throws IOException {
    float scale = Math.min(1.35f, label.getHeight() / 80);
    float left = label.getLowerLeftX() + PADDING + 2;
    float bottom = label.getLowerLeftY() + PADDING * Math.min(1, scale * 0.7f);
    float top = label.getUpperRightY() - (bottom - label.getLowerLeftY());
    float width = label.getWidth() - 2 * PADDING - 4;
    boolean[] bars =
        bag.id().matches("[ -~]+") ? new Code128Writer().encode(bag.id()) : new boolean[0];
    float module = Math.min(1.2f, label.getWidth() / (bars.length + 2 * QUIET + 12));
    boolean linear = bars.length > 0 && module >= NARROWEST;
    float side = Math.min(top - bottom, 0.36f * width);
    LabelText text =
        LabelText.fitted(
            pages,
            bag,
            scale,
            linear ? width : width - side,
            top - bottom - (linear ? LOWEST + CLEAR : 0));
    text.write(pages, left, top);
    if (linear) {
      float height = Math.min(40, top - text.height() - CLEAR - bottom);
      for (int i = 0; i < bars.length; i++) {
        if (bars[i]) {
          pages.pen().addRect(left + i * module, bottom, module, height);
        }
      }
    } else {
      square(pages.pen(), bag.id(), left + width - side, (top + bottom - side) / 2, side);
    }
    pages.pen().fill();
    return text.whole();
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
