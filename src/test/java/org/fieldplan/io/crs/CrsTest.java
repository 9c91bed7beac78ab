package org.fieldplan.io.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CrsTest {
  private static final String GRS80 =
      "GEOGCS[\"GCS_North_American_1983\",DATUM[\"D_North_American_1983\",SPHEROID[\"GRS_1980\",6378137.0,298.257222101]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

  @Test
  void meusesFirstSampleLandsWithinTwoMetres() {
    assertThat(
            Frame.metresBetween(
                Crs.of("epsg:28992").toLongitudeLatitude(new Point(181_072, 333_611)),
                new Point(5.758536, 50.991562)))
        .isLessThan(2);
  }

  @Test
  void aUsersCoordinatesComeBackToATenthOfAMillimetre() {
    Frame frame = new Frame(new Georeference("EPSG:28992", 5.74, 50.97));
    Point given = new Point(181_072, 333_611);
    assertThat(
            frame
                .toUser(frame.fromLongitudeLatitude(frame.user().toLongitudeLatitude(given)))
                .distance(given))
        .isLessThan(1e-4);
  }

  @Test
  void aFieldMayStraddleTheDateLine() {
    Frame frame = new Frame(new Georeference("EPSG:4326", 179.999, 0));
    Point east = frame.fromLongitudeLatitude(new Point(-179.999, 0));
    assertThat(east.x()).isCloseTo(222.64, within(0.01));
    assertThat(frame.toLongitudeLatitude(east).x()).isCloseTo(-179.999, within(1e-9));
  }

  private static String transverseMercator(
      String geographic, double meridian, double easting, double unit) {
    return "PROJCS[\"Grid\","
        + geographic
        + ",PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\","
        + easting
        + "],PARAMETER[\"False_Northing\",0.0],PARAMETER[\"Central_Meridian\","
        + meridian
        + "],PARAMETER[\"Scale_Factor\",0.9996],PARAMETER[\"Latitude_Of_Origin\",0.0],UNIT[\"Unit\","
        + unit
        + "]]";
  }

  @Test
  void esrisSpellingIsMatchedToItsEpsgCode() {
    assertThat(Crs.ofWkt(transverseMercator(GRS80, -93, 500_000, 1)).code())
        .isEqualTo("EPSG:26915");
    String european =
        GRS80
            .replace("North_American_1983", "European_1950")
            .replace("6378137.0,298.257222101", "6378388.0,297.0");
    assertThat(Crs.ofWkt(transverseMercator(european, 3, 500_000, 1)).code())
        .isEqualTo("EPSG:23031");
    assertThatThrownBy(
            () ->
                Crs.ofWkt(transverseMercator(european.replace("European", "Other"), 3, 500_000, 1)))
        .hasMessageContaining("can identify");
  }

  @Test
  void aSystemWithNoCodeIsBuiltFromItsParametersInItsOwnUnit() {
    Crs own = Crs.of(Crs.ofWkt(transverseMercator(GRS80, -93.25, 1_000, 0.3048)).code());
    assertThat(own.fromLongitudeLatitude(new Point(-93.249, 0)).x())
        .isCloseTo(1_000 + 111.3195 * 0.9996 / 0.3048, within(0.01));
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aWildAngleIsRefusedAndNotWoundDown() {
    assertThatThrownBy(() -> Crs.of("+proj=merc +lon_0=99999999999999999999 +datum=WGS84"))
        .hasMessageContaining("its lon_0 cannot be");
    assertThatThrownBy(
            () ->
                Crs.ofWkt(
                    "GEOGCS[\"X\",DATUM[\"Y\",SPHEROID[\"Z\","
                        + "9".repeat(400)
                        + ",298]],UNIT[\"Degree\",0.017]]"))
        .hasMessageContaining("damaged");
  }
}
