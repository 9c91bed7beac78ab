package org.fieldplan.io.write;

import java.awt.Color;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.fieldplan.core.Cache;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Surface;
import org.fieldplan.core.farm.Patch;
import org.fieldplan.core.farm.ResultColumn;
import org.fieldplan.core.farm.ResultSummary;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.problem.ProcessFactory;
import org.fieldplan.io.ColourScale;
import org.fieldplan.io.Outcomes;
import org.fieldplan.io.Units;

/** A PDF with a page for each map: the sampled values on it, its figures and a histogram. */
@Internal
public final class MapReport {
  /** More values than this would hide each other and the map. */
  private static final int MOST_WRITTEN = 120;

  private static final float BARS = 70;

  private MapReport() {}

  public static byte[] bytes(
      String title,
      List<ResultColumn> surveys,
      Units units,
      Paper paper,
      Consumer<String> warnings,
      Cache cache,
      Progress progress) {
    InputException.require(!surveys.isEmpty(), "There are no lab results to report.");
    try (Pages pages = new Pages(title, paper, warnings)) {
      for (int i = 0; i < surveys.size(); i++) {
        progress.report((double) i / surveys.size());
        ResultColumn survey = surveys.get(i);
        ResultSummary found = ResultSummary.of(survey, cache, progress.silent());
        pages.section(survey.field().name() + ": " + survey.title());
        pages.paragraph(
            "Round "
                + survey.round().number()
                + (survey.round().date() == null ? "" : ", sent on " + survey.round().date())
                + " · "
                + units.area(found.squareMetres()),
            false,
            Pages.BODY);
        pages.picture(map(found.project(), units, cache, progress.silent()));
        for (String line : Outcomes.lines(found, units)) {
          pages.paragraph(line, false, 11);
        }
        histogram(pages, found);
        pages.skip(20);
        for (String credit : Origin.credits(found.project().site().layers())) {
          pages.paragraph(credit, false, Pages.SMALL);
        }
      }
      return pages.bytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BufferedImage map(Project project, Units units, Cache cache, Progress progress)
      throws IOException {
    List<Reading> readings = Reading.byBag(project.lab().readings());
    MapCanvas canvas =
        new MapCanvas(
            project.site().boundedField(), Reading.places(readings), 1.5, new PictureText());
    ColourScale colours = ColourScale.of(Kriging.Quantity.VALUE, project);
    canvas.drawField(
        new ProcessFactory(project, cache, progress)
            .kriging()
            .surface(Kriging.Quantity.VALUE, canvas.box(), 3 * Surface.COARSE, progress),
        colours);
    canvas.outline(Patch.ofResults(readings));
    for (Reading reading : readings) {
      Point place = reading.place();
      String text = Outcomes.value(reading.value());
      if (readings.size() > MOST_WRITTEN) {
        canvas.mark(canvas.dot(place, 4), new Color(colours.colourOf(reading.value())));
      } else {
        double width = 7.6 * text.length() + 8;
        canvas.mark(
            new RoundRectangle2D.Double(
                canvas.x(place.x()) - width / 2, canvas.y(place.y()) - 9, width, 18, 8, 8),
            Color.WHITE);
        canvas.write(text, canvas.x(place.x()), canvas.y(place.y()), 13, 0.5);
      }
    }
    canvas.drawFoot(colours, units, "North is up");
    return canvas.finish();
  }

  private static void histogram(Pages pages, ResultSummary found) throws IOException {
    pages.turnUnless(BARS + 40);
    int[] counts = found.histogram();
    int most = Arrays.stream(counts).max().orElseThrow();
    float base = pages.skip(BARS + 22);
    float width = 260f / counts.length;
    for (int i = 0; i < counts.length; i++) {
      float height = BARS * counts[i] / most;
      pages.pen().setNonStrokingColor(new Color(0x2A788E));
      pages.pen().addRect(Pages.MARGIN + i * width, base, width - 2, height);
      pages.pen().fill();
      pages.pen().setNonStrokingColor(Color.BLACK);
      pages.write(
          String.valueOf(counts[i]),
          pages.font(false),
          8,
          Pages.MARGIN + (i + 0.5f) * width - 4,
          base + height + 3);
    }
    String high = Outcomes.value(found.highest());
    pages.write(Outcomes.value(found.lowest()), pages.font(false), 9, Pages.MARGIN, base - 12);
    pages.write(
        high,
        pages.font(false),
        9,
        Pages.MARGIN + 258 - pages.font(false).width(high, 9),
        base - 12);
  }
}
