package org.fieldplan.io.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Json;
import org.fieldplan.io.Units;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormatTest {
  private static final Project FARM = Fixtures.released("farm");
  private static final Plan PLAN =
      Fixtures.plan(
          FARM.withName("Łąka Χωράφι Поле A & <B>")
              .withOutput(FARM.output().withName("=1+1"))
              .withOuting(FARM.outing().withIdPrefix("<W>")));

  @TempDir Path folder;

  private static byte[] bytes(Format format) {
    return format.bytes(PLAN, Optional.empty(), Units.METRIC, Progress.NONE);
  }

  private static String text(Format format) {
    return new String(bytes(format), StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @EnumSource(names = {"CSV", "GPX", "KML", "GEOJSON", "SHAPEFILE"})
  void anExportedPlanImportsAgainInOrderUnderAnyLocale(Format format) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Path file = Files.write(folder.resolve("plan." + format.extension()), bytes(format));
      List<Sample> back =
          Importer.into(FARM, Source.read(file, true, null), Role.PLAN, warning -> {})
              .layout()
              .samples();
      assertThat(back).hasSameSizeAs(PLAN.samples());
      assertThat(IntStream.range(0, back.size()))
          .allMatch(i -> back.get(i).place().distance(PLAN.samples().get(i).place()) < 0.002);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void namesStayTextAndIdsAreTheSameEverywhere() {
    assertThat(text(Format.CSV))
        .startsWith("id,x,y,latitude,longitude,output,cost,repeat\n<W>1,447")
        .contains(",'=1+1,25,1\n<W>40,");
    assertThat(text(Format.GPX))
        .contains("A &amp; &lt;B&gt;", "<name>&lt;W&gt;40</name>", "<rte>", "<name>Gate</name>");
    assertThat(text(Format.KML)).contains("A &amp; &lt;B&gt;", "<name>&lt;W&gt;40</name>");
    assertThat(Json.parse(bytes(Format.GEOJSON)).at("/features/39/properties/id").asText())
        .isEqualTo("<W>40");
  }

  @Test
  void theFieldSheetPrintsThreeScriptsAndEverySampleButNoModel() throws IOException {
    try (PDDocument sheet = Loader.loadPDF(bytes(Format.PDF))) {
      String text = new PDFTextStripper().getText(sheet);
      assertThat(text)
          .contains(PLAN.project().name(), "Notes")
          .doesNotContain("Matérn", "sill", "error", "best possible");
      assertThat(Stop.of(PLAN))
          .allSatisfy(
              stop ->
                  assertThat(text)
                      .contains(
                          stop.id() + " " + Figures.fixed(Double.parseDouble(stop.latitude()), 6)));
    }
  }

  @Test
  void thePictureShowsTheHeatmapInsideTheFieldOnly() throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(bytes(Format.PNG)));
    assertThat(image.getRGB(image.getWidth() * 3 / 4, image.getHeight() / 6))
        .as("beyond the concave corner")
        .isEqualTo(0xFFFFFFFF);
    assertThat(
            IntStream.range(500, 800)
                .filter(x -> ((image.getRGB(x, 600) >> 16) & 0xFF) < 90)
                .count())
        .as("pixels of low error, which have little red")
        .isGreaterThan(200);
  }

  @Test
  void aRepeatIsARowOfItsOwnThatSaysSo() {
    Plan repeated =
        Fixtures.plan(
            Fixtures.project(
                Site.EMPTY.withPoints(Fixtures.points(7, 8)), Fixtures.PAPER, Request.of(2)));
    assertThat(
            new String(
                Format.CSV.bytes(repeated, Optional.empty(), Units.METRIC, Progress.NONE),
                StandardCharsets.UTF_8))
        .isEqualTo("id,x,y,output,cost,repeat\n1,7.000,8.000,value,1,1\n2,7.000,8.000,value,1,2\n");
  }
}
