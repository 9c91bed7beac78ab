package org.fieldplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.fieldplan.Fixtures;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.crs.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Boundaries from task data and Esri JSON, and fields that come in many pieces. */
class BoundariesTest {
  /** On the equator at 3° E, a thousandth of a degree each way. */
  private static final double CELL = 111.3195 * 110.5743;

  @TempDir Path folder;

  private static Site site(Path file) {
    return Importer.into(
            Project.blank(), Source.read(file, true, null), Role.BOUNDARY, warning -> {})
        .site();
  }

  private static double area(Path file) {
    return Region.of(site(file).field()).squareMetres();
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
  }

  /** An unclosed square, in thousandths of a degree. */
  private static String ring(int type, int west, int side) {
    return Fixtures.points(0, 0, 1, 0, 1, 1, 0, 1).stream()
        .map(
            corner ->
                "<PNT A='2' C='"
                    + (west + side * corner.y()) / 1e3
                    + "' D='"
                    + (3 + (west + side * corner.x()) / 1e3)
                    + "'/>")
        .collect(Collectors.joining("", "<LSG A='" + type + "'>", "</LSG>"));
  }

  @Test
  void taskDataMayBeZippedAndKeepItsFieldsInAnotherFile() throws IOException {
    String fields =
        "<XFC><PFD A='PFD1' C='Pond'><PLN A='1'>"
            + ring(1, 0, 3)
            + ring(1, 5, 2)
            + ring(2, 1, 1)
            + "</PLN><PLN A='6'>"
            + ring(1, 2, 1)
            + "</PLN><GGP><PLN A='1'>"
            + ring(1, 20, 9)
            + "</PLN></GGP>"
            + ring(5, 30, 4)
            + "</PFD><PFD A='PFD2' C='No outline'/></XFC>";
    String task =
        "<ISO11783_TaskData VersionMajor='3'><XFR A='PFD00001' B='1'/></ISO11783_TaskData>";
    Path zip = folder.resolve("task.zip");
    Specimens.zip(
        zip,
        Map.of(
            "TASKDATA/TASKDATA.XML",
            task.getBytes(StandardCharsets.UTF_8),
            "TASKDATA/pfd00001.xml",
            fields.getBytes(StandardCharsets.UTF_8)));
    assertThat(area(zip)).isCloseTo((9 + 4 - 1 - 1) * CELL, withinPercentage(0.01));
    Source source = Source.read(zip, true, null);
    assertThat(source.outlines()).extracting(Feature::name).containsExactly("Pond");
    assertThat(source.warnings()).singleElement().asString().contains("obstacles");

    Path bare = file("TASKDATA.XML", task);
    assertThatThrownBy(() -> area(bare)).hasMessageContaining("PFD00001.XML, which is missing");
    file("PFD00001.XML", fields);
    assertThat(area(bare)).isEqualTo(area(zip));
  }

  @Test
  void esriJsonHasHolesAndEsrisOwnCodes() throws IOException {
    String rings =
        "'rings':[[[0,0],[0,300],[300,300],[300,0],[0,0]],[[100,100],[200,100],[200,200],[100,200],[100,100]]]";
    // On the equator, Web Mercator's northings are 0.67% too long.
    assertThat(area(file("a.json", "{'spatialReference':{'wkid':102100}," + rings + "}")))
        .isCloseTo(80_000 * 0.99331, within(2.0));
    assertThatThrownBy(() -> area(file("b.json", "{'geometry':{'curveRings':[]}}")))
        .hasMessageContaining("curves");
  }

  /** Plots of 3 by 12 m on a slant, each with its own corners rounded to six decimals. */
  private Path trial(double alley, int seed) throws IOException {
    Frame frame = new Frame(new Georeference("EPSG:4326", 9.5, 52.1));
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("plot,lon,lat\n");
    for (int plot = 0; plot < 250; plot++) {
      for (Point corner : Fixtures.points(0, 0, 3, 0, 3, 12, 0, 12)) {
        double x = plot % 25 * 3 + corner.x() + 0.02 * random.nextGaussian();
        double y = plot / 25 * (12 + alley) + corner.y() + 0.02 * random.nextGaussian();
        Point degrees = frame.toLongitudeLatitude(new Point(0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y));
        text.append(String.format(Locale.ROOT, "%d,%.6f,%.6f%n", plot, degrees.x(), degrees.y()));
      }
    }
    return file("trial.csv", text.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void trialPlotsBecomeOneFieldWithNoSlivers(int seed) throws IOException {
    Site site = site(trial(0, seed));
    assertThat(site.field().boundary())
        .singleElement()
        .satisfies(area -> assertThat(area.rings()).hasSize(1));
    assertThat(site.squareMetres()).isCloseTo(9_000, withinPercentage(0.3));
    assertThat(Region.of(site.field()).setBack(10).areas()).hasSize(1);
  }

  @Test
  void alleysBetweenPlotsStay() throws IOException {
    Site site = site(trial(1, 1));
    assertThat(site.field().boundary()).hasSize(10);
    assertThat(site.squareMetres()).isCloseTo(9_000, withinPercentage(1));
  }

  @Test
  void overlapsCountOnceAndHolesAndLonePartsStayAsTheyAre() throws IOException {
    Site site =
        site(
            file(
                "a.csv",
                "WKT\n'POLYGON((0 0,100 0,100 100,0 100,0 0),(10 10,20 10,20 20,10 20,10 10))'\n"
                    + "'POLYGON((50 0,150 0,150 100,50 100,50 0))'\n'POLYGON((200 0,250 0,300 0,300 100,200 0))'"));
    assertThat(Region.of(site.field()).squareMetres())
        .isCloseTo(15_000 - 100 + 5_000, within(0.01));
    assertThat(site.field().boundary().get(0).outline()).hasSizeLessThan(6);
    assertThat(site.field().boundary().get(1).outline())
        .isEqualTo(Fixtures.points(200, 0, 250, 0, 300, 0, 300, 100));
  }

  @Test
  void aFixAtZeroInATrackIsSkipped() throws IOException {
    Path track =
        file(
            "a.gpx",
            "<gpx><trk><trkseg><trkpt lon='3' lat='0'/><trkpt lon='0' lat='0'/><trkpt lon='3.001' lat='0'/><trkpt/><trkpt lon='3.001' lat='0.001'/></trkseg></trk></gpx>");
    assertThat(area(track)).isCloseTo(CELL / 2, withinPercentage(0.01));
    assertThat(Source.read(track, true, null).warnings()).hasSize(2);
  }

  @Test
  void aFourBandImageShowsItsFirstThree() {
    BufferedImage image = WorldImage.pixels(Path.of("src/test/resources/cases/places/rgbnir.tif"));
    assertThat(image.getRGB(10, 10)).isEqualTo(0xFF647850);
  }
}
