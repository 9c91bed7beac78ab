package org.fieldplan.io.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static final String DHDN =
      "GEOGCS[\"DHDN\",DATUM[\"Deutsches_Hauptdreiecksnetz\",SPHEROID[\"Bessel 1841\",6377397.155,299.1528128]#],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";

  private static String gaussKruger(String shift, double easting) {
    return transverseMercator(DHDN.replace("#", shift), 9, easting, 1)
        .replace("0.9996", "1")
        .replaceFirst("]$", ",AUTHORITY[\"EPSG\",\"31467\"]]");
  }

  private static void assertLandsAt(
      Crs crs, double x, double y, double longitude, double latitude) {
    assertThat(
            Frame.metresBetween(
                Crs.of(crs.code()).toLongitudeLatitude(new Point(x, y)),
                new Point(longitude, latitude)))
        .isLessThan(0.2);
  }

  /** The places are those of PROJ's cs2cs. */
  @Test
  void aTextsOwnShiftAndParametersOutrankTheCodeThatItClaims() {
    assertLandsAt(
        Crs.ofWkt(gaussKruger(",TOWGS84[500,100,400]", 3_500_000)),
        3_500_000,
        5_500_000,
        9.00028452,
        49.63724510);
    assertLandsAt(Crs.ofWkt(gaussKruger("", 500_000)), 500_000, 5_500_000, 8.99895897, 49.63670826);
    assertThat(Crs.ofWkt(gaussKruger("", 3_500_000)).code()).isEqualTo("EPSG:31467");
  }

  @Test
  void aParameterThatIsNotUnderstoodIsNotPassedOver() {
    assertThatThrownBy(
            () ->
                Crs.ofWkt(transverseMercator(GRS80, -93, 0, 1).replace("False_Northing", "Twist")))
        .hasMessageContaining("has not been checked");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7415",
        "EPSG:28992+5709",
        "urn:ogc:def:crs:EPSG::7415",
        "urn:ogc:def:crs:EPSG:6.18:28992",
        "urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709",
        "http://www.opengis.net/def/crs/EPSG/0/28992",
        "epsg 28992"
      })
  void aSystemWithHeightsGivesItsHorizontalPart(String name) {
    assertThat(Crs.of(name).code()).isEqualTo("EPSG:28992");
  }

  @Test
  void soDoesItsText() {
    String heights =
        "VERTCS[\"H\",VDATUM[\"D\"],PARAMETER[\"Direction\",1.0],UNIT[\"Foot\",0.3048]]";
    String grid = transverseMercator(GRS80, -93, 500_000, 1);
    assertThat(List.of("COMPD_CS[\"Both\"," + grid + "," + heights + "]", grid + "," + heights))
        .allMatch(text -> Crs.ofWkt(text).code().equals("EPSG:26915"));
  }

  @Test
  void aSiteKeepsToOneShiftSoThatItIsNotTornAtARegionsEdge() {
    // ED50 has one shift for Galicia and another for the rest of Spain.
    Crs ed50 = Crs.of("EPSG:4230");
    Point west = new Point(-8, 42.5);
    Point east = new Point(-2, 42.5);
    Crs fixed = new Frame(new Georeference(ed50.code(), west.x(), west.y())).user();
    assertThat(fixed.toLongitudeLatitude(west)).isEqualTo(ed50.toLongitudeLatitude(west));
    assertThat(Frame.metresBetween(fixed.toLongitudeLatitude(east), ed50.toLongitudeLatitude(east)))
        .isBetween(1.0, 20.0);
  }

  @Test
  void aRoughOrMissingShiftIsSaid() {
    assertThat(Crs.of("EPSG:26714").datumCaveat(new Point(-99, 40)).orElseThrow())
        .contains("good to about");
    assertThat(Crs.of("EPSG:2383").datumCaveat(new Point(114, 35)).orElseThrow())
        .contains("100 m or more");
    assertThat(Crs.of("EPSG:4547").datumCaveat(new Point(114, 35))).isEmpty();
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
