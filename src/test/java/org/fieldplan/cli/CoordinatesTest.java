package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fieldplan.cli.Maps.P;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * However a table writes its places, they land in the same spot, and a bad one costs only its row.
 */
class CoordinatesTest {
  private static final List<String> AT = Maps.places();

  @TempDir Path folder;

  private Maps maps() {
    return new Maps(new Console(folder));
  }

  /** The form has X and Y for the longitude and the latitude. */
  private String table(String header, String form) throws IOException {
    return maps()
            .table(
                header + ";P",
                i ->
                    form.replace("X", AT.get(i).split(",")[0]).replace("Y", AT.get(i).split(",")[1])
                        + ";"
                        + P[i])
        + " --value P";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Longitudine;Latitudine",
        "Lengtegraad;Breedtegraad",
        "Długość geograficzna;Szerokość geograficzna",
        "Zeměpisná délka;Zeměpisná šířka",
        "Долгота;Широта",
        "Längd;Bredd",
        "Geogr. Länge;Geogr. Breite",
        "GPS_Lon_WGS84;GPS_Lat_WGS84",
        "decimalLongitude;decimalLatitude",
        "Longitude E;Latitude N",
        "LONGDD;LATDD",
        "Longitude (deg E, west negative);Latitude (N/S)"
      })
  void headersInManyLanguages(String header) throws IOException {
    maps().of(table(header, "X;Y")).is(P);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "E;N",
        "Este;Norte",
        "Ostwert;Nordwert",
        "X_L93;Y_L93",
        "Coordenada X;Coordenada Y",
        "UTM32N_E;UTM32N_N",
        "UTME;UTMN",
        "Longitude;Latitude",
        "X-Koordinate;Y-Koordinate"
      })
  void headersOfGrids(String header) throws IOException {
    List<String> rows = Files.readAllLines(Path.of(Maps.PLACES + "h-utm.csv"));
    String file = maps().table("id;" + header + ";pH", i -> rows.get(i + 1).replace(',', ';'));
    maps().of(file + " --value pH --crs 25832").is(Maps.PH);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Position|Y, X",
        "GPS|Y X",
        "lon lat|X Y",
        "Place|(Y, X)",
        "Koordinaten|XE YN",
        "Where|N Y E X",
        "geom|POINT Z (X Y 12)",
        "geom|\"SRID=4326;POINT(X Y)\"",
        "Lon;Lat;Hemisphere|X;Y;NE"
      })
  void bothCoordinatesInOneColumn(String header, String form) throws IOException {
    maps().of(table(header, form)).is(P);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Lat (deg S);Lon (deg W)|33.5;61.25", "Latitude_S;Longitude_W|33.5;61.25",
            "Lat °S;Long °W|-33.5;61.25",
        "lat;lon/degrees south;degrees west|33.5;61.25", "lat;;lon;|33.5;S;61.25;W",
            "a;lat;b;lon|S;33.5;W;61.25",
        "lat;lon;LatRef;LonRef|33.5;61.25;South;West", "Lat;Lat N-S;Lon;Lon E-O|33.5;s;61.25;O",
            "Lat;NS;Lon;EW|3330.000;S;06115.000;W",
        "y;N-S;x;E-W|33.5;S;61.25;W", "Position|33°30'S 61°15'W", "Lat;Lon;Field|-33.5;-61.25;North"
      })
  void theSideComesFromAColumnATitleOrAUnit(String header, String row) throws IOException {
    Path file = new Console(folder).write("t.csv", header.replace('/', '\n') + "\n" + row);
    assertThat(Source.read(file, true, null).features().get(0).points())
        .containsExactly(new Point(-61.25, -33.5));
  }

  @Test
  void aSideThatContradictsTheSignIsRefused() throws IOException {
    Path file = new Console(folder).write("t.csv", "lat,N/S,lon,E/W\n-33.5,N,61,W");
    assertThatThrownBy(() -> Source.read(file, true, null))
        .hasMessageContaining("Row 2")
        .hasMessageContaining("which side");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.502251,",
        ",",
        "NA,NA",
        "-9999,-9999",
        "0,52.101213",
        "52.101213,9.502251",
        "-9.502251,52.101213",
        "9.602251,52.101213",
        "no fix,no fix"
      })
  void aBadFixCostsItsOwnRow(String fix) throws IOException {
    String file =
        maps().table("id,lon,lat,P", i -> (i + 1) + "," + (i == 5 ? fix : AT.get(i)) + "," + P[i]);
    maps().of(file + " --value P").from(11).warns("row 7 (id 6)");
  }

  @Test
  void aBadFixDoesNotMakeDegreesLookLikeMetres() throws IOException {
    String file = maps().table("x,y,P", i -> (i == 0 ? "0,0" : AT.get(i)) + "," + P[i]);
    new Console(folder).assertRefuses("fit " + file + " --value P", "look like degrees");
    maps().of(file + " --value P --crs 4326").from(11).warns("0, 0", "row 2");
  }

  @Test
  void aPlaceOutsideTheFieldIsKeptAndNamed() throws IOException {
    String file =
        maps().table("lon,lat,P", i -> (i == 5 ? "9.509,52.101" : AT.get(i)) + "," + P[i]);
    maps()
        .of(file + " --value P --boundary " + Maps.SHEETS + "field.geojson")
        .from(12)
        .warns("Outside the field, but kept: row 7");
  }

  private Point centre(String table, String options) throws IOException {
    Console console = new Console(folder);
    console.write("f.csv", table);
    console.json("plan --boundary @f.csv --budget 1 --method coverage --out @p.csv " + options);
    String[] row = Files.readAllLines(folder.resolve("p.csv")).get(1).split(",");
    return new Point(Double.parseDouble(row[4]), Double.parseDouble(row[3]));
  }

  private static String square(String header, double x, double y, double half) {
    return Stream.of(new Point(-1, -1), new Point(1, -1), new Point(1, 1), new Point(-1, 1))
        .map(
            corner ->
                Figures.plain(x + half * corner.x()) + "," + Figures.plain(y + half * corner.y()))
        .collect(Collectors.joining("\n", header + "\n", ""));
  }

  @Test
  void feetAreConvertedOnlyWhereTheSystemIsInMetres() throws IOException {
    // Iowa North is EPSG:26975 in metres and EPSG:3417 in survey feet.
    double foot = 1200.0 / 3937;
    Point metric = centre(square("x,y", 1_490_000, 1_060_000, 100), "--crs 26975");
    String feet = square("x (US ft),y (US ft)", 1_490_000 / foot, 1_060_000 / foot, 100 / foot);
    assertThat(
            List.of(
                centre(feet, "--crs 3417"),
                centre(feet, "--crs 26975"),
                centre(square("x (m),y (m)", 1_490_000, 1_060_000, 100), "--crs 3417")))
        .allMatch(place -> Frame.metresBetween(place, metric) < 0.5);
  }

  @Test
  void degreesOnAnotherDatumAreShifted() throws IOException {
    String table = square("lon,lat", -3.5, 40, 0.002);
    assertThat(Frame.metresBetween(centre(table, "--crs 4230"), centre(table, "--crs 4326")))
        .isBetween(150.0, 190.0);
  }

  @Test
  void aSystemForAnotherPartOfTheWorldIsRefusedUntilForced() throws IOException {
    String table = square("x,y", 534_282, 5_772_324, 100);
    assertThatThrownBy(() -> centre(table, "--crs 27700"))
        .hasMessageContainingAll("outside the area", "--force-crs");
    assertThat(centre(table, "--force-crs 27700").y()).isGreaterThan(70);
  }

  @Test
  void aSystemThatIsNotCheckedIsRefusedByName() {
    assertThatThrownBy(() -> centre(square("x,y", 150_000, 160_000, 100), "--crs 31300"))
        .hasMessageContainingAll("EPSG:31300", "Belge", "WGS 84");
  }
}
