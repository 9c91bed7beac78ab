package org.fieldplan.io.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowLayers;
import org.fieldplan.core.Cache;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.layer.Origin;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.Units;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldSheetTest {
  private static final Georeference IOWA = new Georeference("EPSG:4326", -93.975, 43.924);

  private static final Layer LAYER = SlowLayers.layer("Slope", 100, Point::x);

  private static Plan plan(Site site, Sampling sampling, int bags) {
    Project project =
        Fixtures.project(
            site,
            Fixtures.model(Covariance.EXPONENTIAL, 200, Mean.UNKNOWN),
            Request.of(bags).withMethod(Method.GRID));
    return Fixtures.plan(
        project.withSampling(any -> sampling).withOuting(new Outing(new Point(0, 0), "W")));
  }

  private static PDDocument sheet(Plan plan) throws IOException {
    return Loader.loadPDF(Format.PDF.bytes(plan, Optional.empty(), Units.METRIC, Progress.NONE));
  }

  private static COSDictionary viewport(PDPage page) {
    return (COSDictionary) page.getCOSObject().getCOSArray(COSName.getPDFName("VP")).getObject(0);
  }

  /** With all the digits that the file has. */
  private static double[] numbers(COSDictionary holder, String key) throws IOException {
    COSArray array = holder.getCOSArray(COSName.getPDFName(key));
    double[] numbers = new double[array.size()];
    for (int i = 0; i < numbers.length; i++) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      ((COSFloat) array.getObject(i)).writePDF(text);
      numbers[i] = Double.parseDouble(text.toString(StandardCharsets.US_ASCII));
    }
    return numbers;
  }

  /** The centres of a page's circles, each of which is drawn as four curves. */
  private static List<Point> markers(PDPage page) throws IOException {
    List<Object> tokens = new PDFStreamParser(page).parse();
    List<Point> ends =
        IntStream.range(0, tokens.size())
            .filter(
                i -> tokens.get(i) instanceof Operator operator && operator.getName().equals("c"))
            .mapToObj(
                i ->
                    new Point(
                        ((COSNumber) tokens.get(i - 2)).floatValue(),
                        ((COSNumber) tokens.get(i - 1)).floatValue()))
            .toList();
    return IntStream.range(0, ends.size() / 4)
        .mapToObj(i -> Point.mean(ends.subList(4 * i, 4 * i + 4)))
        .toList();
  }

  /** As a reader does it: the corners are projected, and the page is laid straight between them. */
  private static List<Point> markersOnEarth(PDPage page) throws IOException {
    COSDictionary measure = viewport(page).getCOSDictionary(COSName.getPDFName("Measure"));
    assertThat(measure.getNameAsString(COSName.SUBTYPE)).isEqualTo("GEO");
    assertThat(numbers(measure, "LPTS")).containsExactly(0, 0, 0, 1, 1, 1, 1, 0);
    Crs system = Crs.ofWkt(measure.getCOSDictionary(COSName.getPDFName("GCS")).getString("WKT"));
    double[] box = numbers(viewport(page), "BBox");
    double[] degrees = numbers(measure, "GPTS");
    Point low = system.fromLongitudeLatitude(new Point(degrees[1], degrees[0]));
    Point high = system.fromLongitudeLatitude(new Point(degrees[5], degrees[4]));
    assertThat(
            system
                .fromLongitudeLatitude(new Point(degrees[3], degrees[2]))
                .distance(new Point(low.x(), high.y())))
        .isLessThan(0.01);
    return markers(page).stream()
        .map(
            at ->
                low.plus(
                    (high.x() - low.x()) * (at.x() - box[0]) / (box[2] - box[0]),
                    (high.y() - low.y()) * (at.y() - box[1]) / (box[3] - box[1])))
        .map(system::toLongitudeLatitude)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"-93.975,43.924", "172.5,-43.6", "179.997,-16.8", "25.1,69.9"})
  void everyMarkerLiesAtItsCoordinates(double longitude, double latitude) throws IOException {
    Plan plan =
        plan(
            Fixtures.square(800)
                .withGeoreference(new Georeference("EPSG:4326", longitude, latitude)),
            Sampling.POINTS,
            4);
    try (PDDocument sheet = sheet(plan)) {
      List<Point> markers = markersOnEarth(sheet.getPage(0));
      assertThat(Stop.of(plan))
          .hasSize(4)
          .allMatch(
              stop ->
                  markers.stream().anyMatch(at -> Frame.metresBetween(at, stop.degrees()) < 0.05));
      assertThat(sheet.getNumberOfPages()).isOne();
      assertThat(sheet.getPage(0).getResources().getXObjectNames()).as("pictures").isEmpty();
    }
  }

  @Test
  void aFieldInLocalMetresIsNotPlaced() throws IOException {
    try (PDDocument sheet = sheet(plan(Fixtures.square(800), Sampling.POINTS, 4))) {
      assertThat(sheet.getPage(0).getCOSObject().containsKey("VP")).isFalse();
      assertThat(new PDFTextStripper().getText(sheet)).contains("local metres", "Gate", "W4");
    }
  }

  @ParameterizedTest
  @CsvSource({"600,600,false", "3000,30,true"})
  void everyCoreIsNamedOnceBesideItsMarkerAndNoNamesOverlap(
      double east, double north, boolean inParts) throws IOException {
    Site site =
        Site.EMPTY
            .withField(Field.EMPTY.withBoundary(List.of(new Box(0, 0, east, north).outline())))
            .withGeoreference(IOWA);
    Plan plan =
        plan(
            site, new Sampling(Sampling.Kind.CELLS, 15, 0, 3, 0.3, 0, List.of(), null, null, 0), 5);
    Map<String, Stop> unnamed =
        Stop.waypoints(plan).stream().collect(Collectors.toMap(Stop::id, stop -> stop));
    assertThat(unnamed).hasSize(75);
    int maps = 0;
    try (PDDocument sheet = sheet(plan)) {
      for (PDPage page : sheet.getPages()) {
        if (!page.getCOSObject().containsKey("VP")) {
          continue;
        }
        maps++;
        double[] box = numbers(viewport(page), "BBox");
        List<Point> onPage = markers(page);
        List<Point> onEarth = markersOnEarth(page);
        List<Printed> names =
            Printed.on(sheet, sheet.getPages().indexOf(page)).stream()
                .filter(each -> each.text().matches("W\\d-\\d+") && each.box().getY() > box[1])
                .toList();
        for (Printed name : names) {
          Stop core = unnamed.remove(name.text());
          Point marker = onPage.get(core.degrees().indexOfNearest(onEarth));
          assertThat(FreeRoom.grown(name.box(), 32).contains(marker.x(), marker.y())).isTrue();
          assertThat(names).filteredOn(other -> other.box().intersects(name.box())).hasSize(1);
          assertThat(name.size()).isGreaterThanOrEqualTo(6.5f);
        }
      }
      assertThat(new PDFTextStripper().getText(sheet)).contains("Cell 1", "Cell 5");
    }
    assertThat(unnamed).isEmpty();
    assertThat(maps > 1).isEqualTo(inParts);
  }

  @Test
  void theLayersInUseAreCredited() throws IOException {
    Plan plain = plan(Fixtures.square(100), Sampling.POINTS, 4);
    Layer layer = LAYER.from(new Origin("Contains invented data.", List.of()));
    Plan credited =
        with(
            plain,
            plain
                .project()
                .withSite(
                    plain
                        .project()
                        .site()
                        .withLayers(
                            List.of(
                                layer,
                                layer
                                    .named("Off")
                                    .switched(false)
                                    .from(new Origin("Unused.", List.of()))))));
    try (PDDocument sheet = sheet(credited)) {
      assertThat(new PDFTextStripper().getText(sheet))
          .contains("Contains invented data.")
          .doesNotContain("Unused.");
    }
    BufferedImage picture = picture(credited, warning -> {});
    int below = 2 * MapCanvas.HEIGHT;
    assertThat(picture.getRGB(0, below, 600, picture.getHeight() - below, null, 0, 600))
        .contains(MapCanvas.INK.getRGB());
  }

  @Test
  void thePictureWarnsOfLettersThatNoFontHas() throws IOException {
    Plan plan = plan(Fixtures.square(100), Sampling.POINTS, 4);
    List<String> warnings = new ArrayList<>();
    Layer layer = LAYER.from(new Origin("By \uE123x", List.of()));
    picture(
        with(plan, plan.project().withSite(plan.project().site().withLayers(List.of(layer)))),
        warnings::add);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("\uE123x", "picture has question marks");
  }

  private static Plan with(Plan plan, Project project) {
    return new Plan(
        project,
        plan.samples(),
        plan.scores(),
        plan.befores(),
        plan.squareMetres(),
        plan.predictionPoints(),
        plan.route(),
        List.of());
  }

  private static BufferedImage picture(Plan plan, Consumer<String> warnings) throws IOException {
    Format.Style style = new Format.Style(Units.METRIC, Paper.A4, new Cache(), warnings);
    return ImageIO.read(
        new ByteArrayInputStream(Format.PNG.bytes(RoundExport.of(plan), style, Progress.NONE)));
  }
}
