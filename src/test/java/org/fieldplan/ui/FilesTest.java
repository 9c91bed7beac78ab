package org.fieldplan.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.paint.Color;
import javax.imageio.ImageIO;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Specimens;
import org.fieldplan.io.tiles.LocalTiles;
import org.fieldplan.io.write.Format;
import org.junit.jupiter.api.Test;

class FilesTest extends WindowTestBase {
  @Test
  void fromAKmlBoundaryToAGpxFile() throws Exception {
    answer("farm.fieldplan");
    menu("_File", "Save");
    Specimens.write(answer("west.kml"));
    menu("#import-boundary");
    assertThat(text("import-outcome")).startsWith("A field of 118 ha");
    clickOn("#import");
    fill("budget", "250");
    fill("id-prefix", "W");
    assertThat(plan().project().name()).isEqualTo("West");
    assertThat(read(() -> workspace.session().file().get()))
        .as("the farm's file, which Save must not replace")
        .isEmpty();
    Path gpx = answer("west.gpx");
    menu("#export", Format.GPX.title());
    assertThat(Files.readString(gpx).lines().filter(line -> line.startsWith("<wpt")))
        .hasSize(10)
        .allMatch(line -> line.matches("<wpt lat=\"0\\.00.* lon=\"3\\.00.*<name>W\\d+<.*"));
    Path kit = answer("kit.zip");
    clickOn("#export");
    await(() -> Files.exists(kit));
    assertThat(InputFile.unzip(kit).get("West.gpx")).isEqualTo(Files.readAllBytes(gpx));
  }

  @Test
  void theImportDialogLetsTheUserMendSwappedColumns() throws IOException {
    Files.writeString(
        answer("points.csv"), "My points\nfirst;second\n4654100,5;447100\n4654200;447150,5\n");
    menu("_File", "Import", "Prediction points…");
    assertThat(text("import-outcome")).contains("far from the field");
    assertThat(lookup("#import").query().isDisabled()).isTrue();
    menu("Swap", "#import");
    assertThat(plan().predictionPoints()).isEqualTo(2);
  }

  @Test
  void degreesWithNoSystemAreAskedAboutAndFieldsCanBePicked() throws IOException {
    Files.writeString(
        answer("two.csv"),
        "field,x,y\nA,5.70,51.0\nA,5.71,51.0\nA,5.70,51.01\nB,5.72,51.0\nB,5.73,51.0\nB,5.72,51.01\n");
    menu("#import-boundary");
    assertThat(text("import-outcome")).contains("look like degrees");
    menu("#system", "GPS latitude and longitude (WGS 84)");
    menu("#fields .check-box");
    clickOn("#import");
    assertThat(plan().project().name()).isEqualTo("B");
    assertThat(plan().squareMetres()).isCloseTo(702 * 1112.5 / 2, withinPercentage(0.1));
  }

  @Test
  void aDamagedFileLeavesTheProjectAlone() throws IOException {
    Project before = project();
    Files.writeString(answer("bad.fieldplan"), "{\"format\": \"FieldPl");
    menu("_File", "Open…");
    assertThat(message()).startsWith("bad.fieldplan: The file is damaged");
    assertThat(project()).isEqualTo(before);
  }

  @Test
  void tilesAreFetchedOnlyOnceSwitchedOnAndAreCredited() throws IOException {
    try (LocalTiles local = new LocalTiles()) {
      interact(() -> workspace.settings().tileServer().set(local.server()));
      menu("#zoom-out");
      assertThat(local.requests()).isEmpty();
      menu("_View", "Map tiles (uses the internet)");
      Point outside = new Point(650, 500);
      for (int i = 0; i < 100 && !colourAt(outside).equals(Color.RED); i++) {
        sleep(100);
      }
      assertThat(colourAt(outside)).isEqualTo(Color.RED);
      assertThat(text("credit")).isEqualTo("Test tiles");
      menu("_View", "Map tiles (uses the internet)");
    }
  }

  @Test
  void anImageWithAWorldFileLiesUnderTheField() throws IOException {
    BufferedImage blue = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    blue.setRGB(0, 0, 0xFF);
    ImageIO.write(blue, "png", folder.resolve("air.png").toFile());
    Files.writeString(folder.resolve("air.pgw"), "100\n0\n0\n-100\n447650\n4654500\n");
    interact(() -> window.open(folder.resolve("air.png")));
    settle();
    clickOn("#import");
    assertThat(colourAt(new Point(650, 480))).isEqualTo(Color.BLUE);
    assertThat(colourAt(new Point(550, 480))).isEqualTo(Color.WHITE);
  }
}
