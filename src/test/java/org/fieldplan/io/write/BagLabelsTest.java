package org.fieldplan.io.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.core.plan.LabOrder;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BagLabelsTest {
  private static final String FIELD =
      "Long meadow behind the old mill, north of the railway (rented)";
  private static final String TESTS =
      "Phosphorus, Potassium, Magnesium, Organic matter, Sulphur, Zinc, Boron";

  private final List<String> warnings = new ArrayList<>();

  /** The text of the first label, once all the page's text is seen to lie within its labels. */
  private String firstLabel(LabelSheet sheet, String field, String prefix, List<String> tests)
      throws IOException {
    Project project =
        Fixtures.project(
            Fixtures.square(50), Fixtures.PAPER, Request.of(8).withMethod(Method.GRID));
    Plan plan =
        Fixtures.plan(
            project
                .withName(field)
                .withSuite(
                    project
                        .suite()
                        .withDepths(List.of(new Depth(0, 15, false), new Depth(15, 30, false))))
                .withOuting(new Outing(null, prefix).withOrder(new LabOrder(tests, ""))));
    try (PDDocument pdf =
        Loader.loadPDF(sheet.bytes(RoundExport.of(plan), false, warnings::add, Progress.NONE))) {
      List<Printed> all = Printed.on(pdf, 0);
      assertThat(all)
          .allMatch(
              text ->
                  IntStream.range(0, sheet.count())
                      .anyMatch(i -> inside(sheet, i).contains(text.box())));
      assertThat(all)
          .allMatch(
              text ->
                  text.size() >= 5.5f
                      && all.stream().filter(other -> other.box().intersects(text.box())).count()
                          == 1);
      return all.stream()
          .filter(text -> inside(sheet, 0).contains(text.box()))
          .map(Printed::text)
          .collect(Collectors.joining())
          .replace(" ", "");
    }
  }

  /** Clear of the edge by 2 mm. */
  private static Rectangle2D inside(LabelSheet sheet, int index) {
    PDRectangle label = sheet.label(index);
    return FreeRoom.grown(
        new Rectangle2D.Float(
            label.getLowerLeftX(), label.getLowerLeftY(), label.getWidth(), label.getHeight()),
        -5.67);
  }

  @ParameterizedTest
  @EnumSource
  void longNamesAndListsArePrintedWholeBesideEitherCode(LabelSheet sheet) throws IOException {
    for (String prefix : List.of("W", "Mühle-2025-north-block-")) {
      assertThat(firstLabel(sheet, FIELD, prefix, List.of(TESTS.split(", "))))
          .contains(prefix + "1a", FIELD.replace(" ", ""), "0-15cm", TESTS.replace(" ", ""));
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void whatCannotFitIsMarkedAndWarnedOf() throws IOException {
    List<String> tests = IntStream.range(0, 40).mapToObj(i -> "Trace element " + i).toList();
    assertThat(firstLabel(LabelSheet.LETTER_30, FIELD, "W", tests))
        .contains("W1a", "Longmeadow", "0-15cm", "Traceelement0")
        .endsWith("…");
    assertThat(warnings).singleElement().asString().contains("W1a", "too small");
  }
}
