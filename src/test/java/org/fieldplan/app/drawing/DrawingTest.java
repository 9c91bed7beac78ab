package org.fieldplan.app.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.TypedPlaces;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.Units;
import org.fieldplan.io.crs.Frame;
import org.junit.jupiter.api.Test;

class DrawingTest {
  private static final Project NEW = Defaults.WINDOW.newField();
  private static final Project FOUND = TypedPlaces.onEarth(NEW, new Point(-93.975, 43.924));
  private static final Area SQUARE = new Box(0, 0, 100, 100).outline();

  private static TypedCorners typed(Project project, String text) {
    return new TypedCorners(project, List.of()).plus(text, Units.METRIC);
  }

  private static Point degrees(Project project, Point metres) {
    return Frame.of(project.site()).orElseThrow().toLongitudeLatitude(metres);
  }

  @Test
  void latitudeAndLongitudePlaceABareFieldHoweverTheyAreWritten() {
    TypedCorners typed =
        typed(
            NEW,
            "43.92, -93.97\n43,921; -93,97\n\n43°55.26'N 93°58.14'W\ngeo:43.92,-93.969\n43.92\t-93.97");
    assertThat(
            degrees(typed.project(), typed.corners().get(2)).distance(new Point(-93.969, 43.921)))
        .isLessThan(1e-7);
    assertThat(typed.isClosed()).isTrue();
    // A thousandth of a degree is 111.1 m northwards here, and 80.3 m eastwards.
    assertThat(DrawnOutlines.squareMetres(typed.corners()).orElseThrow())
        .isCloseTo(111.1 * 80.3, withinPercentage(0.2));
  }

  @Test
  void aFieldInAGridTakesItsOwnCoordinatesAndDegrees() {
    Project utm = NEW.withSite(NEW.site().withGeoreference(new Georeference("EPSG:32632", 9, 52)));
    List<Point> corners = typed(utm, "52.0000, 9.0000\n500100 5761038.2").corners();
    assertThat(corners.get(0).distance(new Point(0, 0))).isLessThan(0.01);
    assertThat(corners.get(1).distance(new Point(100 / 0.9996, 0))).isLessThan(0.1);
    assertThatThrownBy(() -> typed(DrawnOutlines.withPart(utm, SQUARE), "5761038 500100"))
        .isInstanceOf(InputException.class);
  }

  @Test
  void localCornersAreInTheUnitsOnShow() {
    TypedCorners typed = new TypedCorners(NEW, List.of()).plus("0, 0\n100,0\n100 50.5", Units.US);
    assertThat(typed.project()).isEqualTo(NEW);
    assertThat(typed.corners())
        .containsExactly(new Point(0, 0), new Point(30.48, 0), new Point(30.48, 15.392));
  }

  @Test
  void aCornerThatCannotBelongIsRefused() {
    assertThatThrownBy(() -> typed(FOUND, "43.924, -93.975\n43.925, 93.975"))
        .hasMessageContaining("43.925, 93.975\" is more than 20 km");
    assertThatThrownBy(() -> typed(FOUND, "the barn"))
        .hasMessageContaining("is not a corner. Type its latitude, longitude");
    assertThatThrownBy(() -> typed(FOUND, "-93.975, 143.924"))
        .hasMessageContaining("latitude comes first");
    assertThatThrownBy(() -> typed(DrawnOutlines.withPart(NEW, SQUARE), "43.9240, -93.9750"))
        .hasMessageContaining("local metres");
    assertThatThrownBy(() -> typed(DrawnOutlines.withPart(FOUND, SQUARE), "52.1, 9.5"))
        .hasMessageContaining("more than 20 km");
  }

  @Test
  void aFurtherOutlineOnlyAddsToTheField() {
    Project field = DrawnOutlines.withPart(FOUND, SQUARE);
    assertThat(field.site().georeference()).isEqualTo(FOUND.site().georeference());
    assertThat(
            DrawnOutlines.withPart(field, new Box(200, 0, 210, 10).outline())
                .site()
                .field()
                .boundary())
        .hasSize(2)
        .startsWith(SQUARE);
    assertThat(
            DrawnOutlines.withPart(field, new Box(50, 0, 150, 100).outline()).site().squareMetres())
        .isCloseTo(15_000, withinPercentage(0.01));
    assertThatThrownBy(() -> DrawnOutlines.withPart(field, new Box(10, 10, 20, 20).outline()))
        .hasMessageContaining("adds nothing");
  }

  @Test
  void sidesThatCrossHaveNoAreaAndDoNotClose() {
    List<Point> bow =
        List.of(new Point(0, 0), new Point(100, 80), new Point(100, 0), new Point(0, 50));
    assertThat(DrawnOutlines.squareMetres(bow)).isEmpty();
    assertThatThrownBy(() -> DrawnOutlines.closed(bow)).hasMessageContaining("cross");
  }

  @Test
  void thePatchSizeSuitsTheFieldUnlessItWasSet() {
    assertThat(DrawnOutlines.withPart(NEW, SQUARE).model().lengthScale()).isEqualTo(20);
    assertThat(
            DrawnOutlines.withPart(NEW.withModel(NEW.model().withLengthScale(35)), SQUARE)
                .model()
                .lengthScale())
        .isEqualTo(35);
  }

  @Test
  void aFieldDrawnFarFromThePlaceFoundStaysWhereItWasDrawn() {
    Area far = new Box(400_000, 0, 400_300, 300).outline();
    Project drawn = DrawnOutlines.withPart(FOUND, far);
    Point corner = drawn.site().field().boundary().get(0).outline().get(0);
    assertThat(corner.distance(new Point(0, 0))).isLessThan(300);
    assertThat(degrees(drawn, corner).distance(degrees(FOUND, far.outline().get(0))))
        .isLessThan(1e-7);
  }
}
