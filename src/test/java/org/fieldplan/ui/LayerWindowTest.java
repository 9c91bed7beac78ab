package org.fieldplan.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.paint.Color;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.SampleField;
import org.junit.jupiter.api.Test;

/** Layers in the window, on the sample farm. */
class LayerWindowTest extends WindowTestBase {
  @Override
  Project first() {
    return SampleField.FARM.load();
  }

  private List<String> names() {
    return project().site().layers().stream().map(Layer::name).toList();
  }

  @Test
  void aLayerIsSeenSwitchedOffRemovedAndAdded() throws IOException {
    assertThat(why("error")).containsPattern("missed such results by ±0\\.\\d+ to ±0\\.\\d+");
    Point place = new Point(440, 225);
    Color error = colourAt(place);
    menu("#show-layer-0");
    assertThat(text("legend-title")).isEqualTo("Conductivity (mS/m)");
    assertThat(colourAt(place)).isNotEqualTo(error);

    fill("budget", "150");
    List<Sample> before = plan().samples();
    menu("#layer-1");
    assertThat(project().site().layers().stream().map(Layer::isOn))
        .containsExactly(true, false, true);
    assertThat(plan().samples()).hasSize(6).isNotEqualTo(before);
    menu("#remove-layer-0");
    assertThat(names()).containsExactly("Elevation (m)", "Maize yield (t/ha)");
    assertThat(text("legend-title")).startsWith("Error");

    Files.write(
        answer("grid.csv"),
        Stream.concat(
                Stream.of("x,y,Wetness,Flat"),
                IntStream.range(0, 30 * 30)
                    .mapToObj(
                        i ->
                            (446_950 + i % 30 * 30)
                                + ","
                                + (4_653_900 + i / 30 * 30)
                                + ","
                                + Math.sin(i % 30 / 3.0)
                                + ",1"))
            .toList());
    menu("#add-layer");
    settle();
    assertThat(text("import-outcome"))
        .contains("Wetness: from -0.999", "Flat was left out: it is constant");
    menu("#import");
    assertThat(names()).containsExactly("Elevation (m)", "Maize yield (t/ha)", "Wetness");
    assertThat(text("legend-title")).isEqualTo("Wetness");
  }

  @Test
  void aLogOfTwoYearsAsksWhichAndShowsWhatWasDropped() throws IOException {
    Files.write(
        answer("log.csv"),
        Stream.concat(
                Stream.of("x,y,Year,Yield"),
                IntStream.range(0, 1_200)
                    .mapToObj(
                        i ->
                            (447_100 + i % 600 / 60 * 12)
                                + ","
                                + (4_654_100 + i % 60 * 2)
                                + ","
                                + (2023 + i / 600)
                                + ","
                                + (i % 50 == 7 ? 0 : 9 - i / 600 * 6 + Math.sin(i % 60 / 9.0))))
            .toList());
    menu("#add-layer");
    settle();
    assertThat(text("import-outcome")).contains("2023", "2024").doesNotContain("--where");
    choose("which-rows-0", "2024");
    assertThat(text("import-outcome")).contains("Yield: from 2", "12 at zero or below");
    assertThat(text("import-dropped")).contains("Red");
    menu("#import");
    assertThat(names()).endsWith("Yield");
  }

  @Test
  void resultsSayWhichLayerHelped() throws IOException {
    Layer conductivity = project().site().layers().get(0);
    List<Sample> samples = plan().samples();
    Files.write(
        answer("lab.csv"),
        Stream.concat(
                Stream.of("Sample,pH"),
                IntStream.range(0, samples.size())
                    .mapToObj(
                        i ->
                            (i + 1)
                                + ","
                                + (5
                                    + conductivity.at(samples.get(i).place()) / 25
                                    + i * 7 % 5 / 40.0)))
            .toList());
    menu("#import-results", "#import");
    assertThat(text("found-layers"))
        .contains("that helped with pH: Conductivity (mS/m)")
        .containsPattern("No clear link with .*Maize yield");
  }
}
