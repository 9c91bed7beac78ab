package org.fieldplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import org.fieldplan.Fixtures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.plan.Backdrop;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.crs.Crs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ImporterTest {
  private static final List<String> FORMATS =
      List.of("geojson", "kml", "kmz", "gpx", "csv", "zip", "shp", "gpkg");

  @TempDir Path folder;

  private static Project load(Project project, Path file, Role role) {
    return Importer.into(project, Source.read(file, true, null), role, warning -> {});
  }

  private static void assertRefused(Project project, Path file, Role role, String cause) {
    assertThatThrownBy(() -> load(project, file, role))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.getFileName() + ": ")
        .hasMessageContaining(cause);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Project field() throws Exception {
    return load(Project.blank(), Specimens.write(folder.resolve("field.kml")), Role.BOUNDARY);
  }

  @ParameterizedTest
  @FieldSource("FORMATS")
  void everyFormatGivesTheGroundAreaAndTheName(String extension) throws Exception {
    Path file = Specimens.write(folder.resolve("my field #1." + extension));
    assertThat(Region.of(load(Project.blank(), file, Role.BOUNDARY).site().field()).squareMetres())
        .isCloseTo(Specimens.SQUARE_METRES, withinPercentage(0.001));
    assertThat(Source.read(file, true, null).outlines())
        .extracting(Feature::name)
        .containsExactly("West");
  }

  @ParameterizedTest
  @FieldSource("FORMATS")
  void damageAnywhereGivesAMessageOrAFieldButNeverACrash(String extension) throws Exception {
    Path file = Specimens.write(folder.resolve("field." + extension));
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      byte[] damaged =
          Arrays.copyOf(whole, trial % 3 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      Files.write(file, damaged);
      try {
        assertThat(load(Project.blank(), file, Role.BOUNDARY).site().field().boundary())
            .isNotEmpty();
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void webMercatorIsReadAsGroundMetres() throws IOException {
    // At 60° north the map is stretched twofold; the ellipsoid adds 0.34% to the area.
    Source source =
        Source.read(
                file("m.csv", "x,y\n0,8399638\n200,8399638\n200,8399838\n0,8399838"), true, null)
            .inSystem(Crs.of("EPSG:3857"), false);
    assertThat(
            Importer.into(Project.blank(), source, Role.BOUNDARY, warning -> {})
                .site()
                .squareMetres())
        .isCloseTo(10_033.6, within(1.0));
  }

  @Test
  void filesInDifferentSystemsLineUp() throws Exception {
    Project field = field();
    Source utm =
        Source.read(file("p.csv", "x,y\n500000,0"), true, null)
            .inSystem(Crs.of("EPSG:32631"), false);
    assertThat(
            Importer.into(field, utm, Role.POINTS, warning -> {})
                .site()
                .points()
                .get(0)
                .distance(field.site().field().boundary().get(0).outline().get(0)))
        .isLessThan(0.001);
  }

  @Test
  void placesThatMayBeMisplacedAreRefused() throws Exception {
    assertRefused(
        Project.blank(),
        file("a.csv", "x,y\n5.70,50.91\n5.71,50.92"),
        Role.POINTS,
        "look like degrees");

    assertRefused(field(), file("c.csv", "lat,lon\n3.005,0.005"), Role.POINTS, "axes swapped");
    assertRefused(
        field(), file("d.csv", "x,y\n100,200\n300,400"), Role.POINTS, "no coordinate system");
    assertRefused(
        Project.blank().withSite(Fixtures.square(100)),
        Specimens.write(folder.resolve("e.kml")),
        Role.NO_GO,
        "local metres");
  }

  @Test
  void brokenAndMislabelledFilesAreRefused() throws Exception {
    Project blank = Project.blank();
    Path secret = file("secret.txt", "secret");
    assertRefused(
        blank,
        file("a.kml", "<!DOCTYPE kml [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><kml>&e;</kml>"),
        Role.BOUNDARY,
        "external entities");
    assertRefused(blank, file("b.kml", "<gpx/>"), Role.BOUNDARY, "not KML");
    assertRefused(blank, file("c.kmz", "<kml/>"), Role.BOUNDARY, "not a zip");
    assertRefused(
        blank,
        file("d.geojson", "{\"type\":\"Polygon\",\"coordinates\":[[[0,"),
        Role.BOUNDARY,
        "cut short");
    assertRefused(blank, file("e.gpkg", "x,y"), Role.BOUNDARY, "not a GeoPackage");
    assertRefused(
        blank, file("f.csv", "<?xml version='1.0'?><kml/>"), Role.BOUNDARY, "not a table");
    Path shapes = Specimens.write(folder.resolve("g.shp"));
    Files.delete(folder.resolve("g.shx"));
    assertRefused(blank, shapes, Role.BOUNDARY, ".shx part is missing");
  }

  @Test
  void filesPastTheSizeLimitsAreRefused() throws IOException {
    try (RandomAccessFile large =
        new RandomAccessFile(folder.resolve("large.csv").toFile(), "rw")) {
      large.setLength(51 << 20);
    }
    assertRefused(Project.blank(), folder.resolve("large.csv"), Role.POINTS, "limit of 50 MB");
    Specimens.zip(folder.resolve("large.kmz"), Map.of("doc.kml", new byte[101 << 20]));
    assertRefused(Project.blank(), folder.resolve("large.kmz"), Role.BOUNDARY, "limit of 100 MB");
  }

  @Test
  void aWorldFilePlacesAnImageByItsPixelCentres() throws IOException {
    Path image = folder.resolve("air.png");
    ImageIO.write(new BufferedImage(40, 20, BufferedImage.TYPE_INT_RGB), "png", image.toFile());
    assertRefused(Project.blank(), image, Role.BACKDROP, "No world file (.pgw)");
    file("air.PGW", "2\n0\n0\n-2\n1001\n499\n");
    assertThat(load(Project.blank(), image, Role.BACKDROP).backdrop())
        .isEqualTo(
            new Backdrop(
                image.toString(),
                new Point(1_000, 500),
                new Point(1_080, 500),
                new Point(1_000, 460)));
  }
}
