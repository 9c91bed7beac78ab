package org.fieldplan.io.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.RoundExport;

/**
 * The common sheets of labels. Each has its labels in the middle of the page, with no gap between
 * rows.
 */
@Internal
public enum LabelSheet {
  A4_21(Paper.A4, 3, 7, 63.5, 38.1, 66.04, "L7160"),
  A4_14(Paper.A4, 2, 7, 99.1, 38.1, 101.6, "L7163"),
  A4_24(Paper.A4, 3, 8, 70, 37, 70, "3474"),
  LETTER_30(Paper.LETTER, 3, 10, 66.675, 25.4, 69.85, "5160"),
  LETTER_10(Paper.LETTER, 2, 5, 101.6, 50.8, 106.3625, "5163");

  private static final double POINTS = 72 / 25.4;

  private final Paper paper;
  private final int columns;
  private final int rows;
  private final double width;
  private final double height;
  private final double pitch;
  private final String code;

  /** In millimetres. The pitch runs from one label's left edge to the next one's. */
  LabelSheet(
      Paper paper, int columns, int rows, double width, double height, double pitch, String code) {
    this.paper = paper;
    this.columns = columns;
    this.rows = rows;
    this.width = width;
    this.height = height;
    this.pitch = pitch;
    this.code = code;
  }

  public static LabelSheet usual(Paper paper) {
    return paper == Paper.A4 ? A4_21 : LETTER_30;
  }

  public String title() {
    return paper.title() + ", " + count() + " labels (Avery " + code + ")";
  }

  Paper paper() {
    return paper;
  }

  int count() {
    return columns * rows;
  }

  /** A label, counted along the rows from the top left, in points from the page's bottom left. */
  PDRectangle label(int index) {
    double left =
        (paper.page().getWidth() / POINTS - (columns - 1) * pitch - width) / 2
            + index % columns * pitch;
    double bottom =
        (paper.page().getHeight() / POINTS + rows * height) / 2
            - (Math.floorDiv(index, columns) + 1) * height;
    return new PDRectangle(
        (float) (left * POINTS),
        (float) (bottom * POINTS),
        (float) (width * POINTS),
        (float) (height * POINTS));
  }

  /** What goes on the bags: on all, or only on those that have had no label yet. */
  public byte[] bytes(
      RoundExport dispatch, boolean onlyNew, Consumer<String> warnings, Progress progress) {
    try {
      return BagLabels.bytes(dispatch, this, onlyNew, warnings, progress);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
