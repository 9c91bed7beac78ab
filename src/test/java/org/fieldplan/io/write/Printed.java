package org.fieldplan.io.write;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** One run of text on a page, with the room that its letters take. */
record Printed(String text, Rectangle2D box, float size) {
  static List<Printed> on(PDDocument document, int page) throws IOException {
    List<Printed> found = new ArrayList<>();
    List<TextPosition> run = new ArrayList<>();
    PDFTextStripper reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            run.add(letter);
          }

          @Override
          protected void processOperator(Operator operator, List<COSBase> operands)
              throws IOException {
            super.processOperator(operator, operands);
            if (!run.isEmpty()) {
              float size = run.get(0).getFontSize();
              float left = run.get(0).getX();
              float base = run.get(0).getTextMatrix().getTranslateY();
              found.add(
                  new Printed(
                      run.stream().map(TextPosition::getUnicode).collect(Collectors.joining()),
                      new Rectangle2D.Float(
                          left,
                          base - 0.21f * size,
                          run.get(run.size() - 1).getEndX() - left,
                          0.96f * size),
                      size));
              run.clear();
            }
          }
        };
    reader.setStartPage(page + 1);
    reader.setEndPage(page + 1);
    reader.getText(document);
    return found;
  }
}
