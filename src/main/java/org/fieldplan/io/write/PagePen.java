package org.fieldplan.io.write;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDPageContentStream;

/** Draws on the current page of a PDF, in points from its bottom left. */
final class PagePen {
  private final Pages pages;

  PagePen(Pages pages) {
    this.pages = pages;
  }

  void fill(Shape shape, Color colour) throws IOException {
    PDPageContentStream pen = pages.pen();
    pen.saveGraphicsState();
    pen.setNonStrokingColor(colour);
    if (trace(pen, shape.getPathIterator(null))) {
      pen.fillEvenOdd();
    }
    pen.restoreGraphicsState();
  }

  /** With no dashes, the line is solid. */
  void stroke(Shape shape, Color colour, float width, float... dashes) throws IOException {
    PDPageContentStream pen = pages.pen();
    pen.saveGraphicsState();
    pen.setStrokingColor(colour);
    pen.setLineWidth(width);
    pen.setLineJoinStyle(1);
    pen.setLineDashPattern(dashes, 0);
    if (trace(pen, shape.getPathIterator(null))) {
      pen.stroke();
    }
    pen.restoreGraphicsState();
  }

  /** Keeps the drawing within a shape, which must not be empty, until {@link #unclip}. */
  void clip(Shape shape) throws IOException {
    pages.pen().saveGraphicsState();
    trace(pages.pen(), shape.getPathIterator(null));
    pages.pen().clipEvenOdd();
  }

  void unclip() throws IOException {
    pages.pen().restoreGraphicsState();
  }

  /** Stripes, which tell ground apart without colour. They are drawn only within a window. */
  void hatch(Shape shape, Rectangle2D window) throws IOException {
    Rectangle2D box = shape.getBounds2D().createIntersection(window);
    Path2D stripes = new Path2D.Double();
    for (double x = box.getMinX() - box.getHeight(); x < box.getMaxX(); x += 4) {
      stripes.moveTo(x, box.getMinY());
      stripes.lineTo(x + box.getHeight(), box.getMaxY());
    }
    fill(shape, Color.WHITE);
    clip(shape);
    stroke(stripes, Color.DARK_GRAY, 0.4f);
    unclip();
    stroke(shape, Color.BLACK, 0.8f);
  }

  /** The room that one line of text takes, with its corner at the origin. */
  Rectangle2D room(String text, boolean strong, float size) throws IOException {
    PdfFont font = pages.font(strong);
    return new Rectangle2D.Double(0, 0, font.width(font.printable(text), size) + 2, size + 0.5);
  }

  /** One line of text, centred in a box. */
  void write(String text, boolean strong, float size, Rectangle2D box) throws IOException {
    PdfFont font = pages.font(strong);
    String printed = font.printable(text);
    pages.write(
        printed,
        font,
        size,
        (float) box.getCenterX() - font.width(printed, size) / 2,
        (float) box.getCenterY() - 0.36f * size);
  }

  static Shape disc(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  /** Makes a path the pen's current one. False if it is empty. */
  static boolean trace(PDPageContentStream pen, PathIterator path) throws IOException {
    boolean any = !path.isDone();
    float[] to = new float[6];
    for (float x = 0, y = 0; !path.isDone(); path.next()) {
      int kind = path.currentSegment(to);
      switch (kind) {
        case PathIterator.SEG_MOVETO -> pen.moveTo(to[0], to[1]);
        case PathIterator.SEG_LINETO -> pen.lineTo(to[0], to[1]);
        case PathIterator.SEG_QUADTO ->
            pen.curveTo(
                (x + 2 * to[0]) / 3,
                (y + 2 * to[1]) / 3,
                (to[2] + 2 * to[0]) / 3,
                (to[3] + 2 * to[1]) / 3,
                to[2],
                to[3]);
        case PathIterator.SEG_CUBICTO -> pen.curveTo(to[0], to[1], to[2], to[3], to[4], to[5]);
        default -> pen.closePath();
      }
      int last = kind == PathIterator.SEG_CUBICTO ? 4 : kind == PathIterator.SEG_QUADTO ? 2 : 0;
      x = to[last];
      y = to[last + 1];
    }
    return any;
  }
}
