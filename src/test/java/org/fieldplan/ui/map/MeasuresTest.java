package org.fieldplan.ui.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Units;
import org.junit.jupiter.api.Test;

class MeasuresTest {
  private static final Viewport VIEW = new Viewport(new Point(0, 0), 1, 800, 600);

  @Test
  void sidesAreGivenOutsideTheOutlineWhicheverWayItWasDrawn() {
    Area field = new Box(-200, -100, 200, 100).outline();
    List<Point> ring = new ArrayList<>(field.outline());
    for (int way = 0; way < 2; way++) {
      List<Measures.Tag> tags = Measures.of(ring, VIEW, Units.US);
      assertThat(tags)
          .extracting(Measures.Tag::text)
          .containsExactlyInAnyOrder("19.8 ac", "1312 ft", "1312 ft", "656 ft", "656 ft");
      assertThat(tags).allMatch(tag -> field.holds(VIEW.place(tag.x(), tag.y())) == tag.isArea());
      Collections.reverse(ring);
    }
    assertThat(Measures.of(ring.subList(0, 2), VIEW, Units.METRIC))
        .extracting(Measures.Tag::text)
        .containsExactly("400 m");
  }

  @Test
  void aSmallOutlineKeepsAllItsFigures() {
    assertThat(
            Measures.of(
                List.of(new Point(-30, 30), new Point(30, 30), new Point(0, -35)),
                VIEW,
                Units.METRIC))
        .hasSize(4);
  }
}
