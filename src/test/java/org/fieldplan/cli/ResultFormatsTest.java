package org.fieldplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fieldplan.cli.Maps.JOIN;
import static org.fieldplan.cli.Maps.P;
import static org.fieldplan.cli.Maps.PH;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results come alike from every format of points, from both kinds of workbook, and from Modus. */
class ResultFormatsTest {
  private static final List<String> AT = Maps.places();

  @TempDir Path folder;

  private Maps maps() {
    return new Maps(new Console(folder));
  }

  /** The form is repeated for each place, with its $X, $Y, $P and its number $N. */
  private String write(String name, String start, String form, String between, String end)
      throws IOException {
    Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    form.replace("$X", AT.get(i).split(",")[0])
                        .replace("$Y", AT.get(i).split(",")[1])
                        .replace("$P", "" + P[i])
                        .replace("$N", "" + (i + 1)))
            .collect(Collectors.joining(between, start, end))
            .replace('\'', '"'));
    return "@" + name + " --value P";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.geojson|{'type':'FeatureCollection','features':[|{'type':'Feature','properties':{'P':$P,'lon':1,'lat':2},'geometry':{'type':'Point','coordinates':[$X,$Y]}}|,|]}",
        "a.json|{'spatialReference':{'wkid':4326},'features':[|{'attributes':{'P':'$P'},'geometry':{'x':$X,'y':$Y}}|,|]}",
        "a.kml|<kml>|<Placemark><ExtendedData><Data name='P'><value>$P</value></Data></ExtendedData><Point><coordinates>$X,$Y</coordinates></Point></Placemark>|``|</kml>",
        "b.kml|<kml>|<Placemark><description><![CDATA[<table><tr><td>P</td> <td>$P</td></tr></table>]]></description><Point><coordinates>$X,$Y</coordinates></Point></Placemark>|``|</kml>",
        "a.gpx|<gpx>|<wpt lat='$Y' lon='$X'><name>$N</name><extensions><ogr:P>$P</ogr:P></extensions></wpt>|``|</gpx>"
      })
  void aPointsAttributesAreItsResults(
      String name, String start, String form, String between, String end) throws IOException {
    assertThat(maps().of(write(name, start, form, between, end)).is(P).warnings()).isEmpty();
  }

  @Test
  void aGeoPackageAsksWhichTableAndJoinsOneWithNoShapes() throws Exception {
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("a.gpkg"));
        Statement sql = database.createStatement()) {
      sql.executeUpdate(
          """
          CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
          INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, 'undefined');
          CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
          INSERT INTO gpkg_geometry_columns VALUES ('spring', 'geom', 4326);
          CREATE TABLE gpkg_contents (table_name, data_type);
          INSERT INTO gpkg_contents VALUES ('spring', 'features'), ('autumn', 'attributes');
          CREATE TABLE spring (fid, geom, sample, P);
          CREATE TABLE autumn (fid, sample, P)""");
      for (int i = 0; i < 12; i++) {
        String[] xy = AT.get(i).split(",");
        sql.executeUpdate(
            String.format(
                Locale.ROOT,
                "INSERT INTO spring VALUES (%d, x'47500000000010E60000000001%016X%016X', 'S%1$d', %s); INSERT INTO autumn VALUES (%d, 'S%1$d', %s)",
                i + 1,
                Double.doubleToLongBits(Double.parseDouble(xy[0])),
                Double.doubleToLongBits(Double.parseDouble(xy[1])),
                P[i],
                12 - i,
                PH[i]));
      }
    }
    maps().asks("@a.gpkg --value P", "spring", "autumn", "--sheet");
    maps().of("@a.gpkg --value P --sheet spring").is(P);
    maps().of("@a.gpkg --value P --sheet Autumn").is(PH);
  }

  private static String nutrient(String element, String method, String value) {
    return "<NutrientResult><Element>"
        + element
        + "</Element><ModusTestID>"
        + method
        + "</ModusTestID><Value>"
        + value
        + "</Value><ValueUnit>ppm</ValueUnit></NutrientResult>";
  }

  private String modus(String geometry, String topsoil, String subsoil) throws IOException {
    return write(
        "lab.xml",
        """
        <ModusResult xmlns='urn:modus'><Event><EventMetaData><EventDate>2025-10-01</EventDate></EventMetaData>
        <EventSamples><Soil><DepthRefs>
        <DepthRef DepthID='1'><StartingDepth>0</StartingDepth><EndingDepth>6</EndingDepth><DepthUnit>in</DepthUnit></DepthRef>
        <DepthRef DepthID='2'><StartingDepth>6</StartingDepth><EndingDepth>24</EndingDepth><DepthUnit>in</DepthUnit></DepthRef>
        </DepthRefs>""",
        "<SoilSample><SampleMetaData><SampleNumber>$N</SampleNumber>"
            + geometry
            + "</SampleMetaData><Depths><Depth DepthID='1'><NutrientResults>"
            + topsoil
            + "</NutrientResults></Depth><Depth DepthID='2'><NutrientResults>"
            + subsoil
            + "</NutrientResults></Depth></Depths></SoilSample>",
        "",
        "</Soil></EventSamples></Event></ModusResult>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<Geometry epsg='4326'>POINT($X $Y)</Geometry>",
        "<Geometry><wkt>POINT ($X $Y)</wkt></Geometry>",
        "<Geometry/>"
      })
  void modusIsPlacedByItsPointsOrItsIds(String geometry) throws IOException {
    String join = geometry.contains("POINT") ? "" : JOIN;
    maps()
        .of(modus(geometry, nutrient("P", "S-P-B1", "$P"), nutrient("NO3-N", "S-NO3", "4")) + join)
        .is(P)
        .from(12);
  }

  @Test
  void modusDepthsAndMethodsAreNotPooled() throws IOException {
    String deep = modus("", nutrient("P", "S-P-B1", "$P"), nutrient("P", "S-P-B1", "5")) + JOIN;
    maps().asks(deep, "0-6 in", "6-24 in");
    maps().of(deep + " --where Depth=0-6").is(P);
    maps()
        .asks(
            modus("", nutrient("P", "S-P-B1", "$P") + nutrient("P", "S-P-OL", "5"), "") + JOIN,
            "P (S-P-B1) (ppm)",
            "S-P-OL");
    maps().of("@lab.xml --value P~(S-P-B1)" + JOIN).is(P);
  }

  @Test
  void anOldWorkbookIsReadAsItLooks() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook();
        OutputStream out = Files.newOutputStream(folder.resolve("lab.xls"))) {
      book.createSheet("Draft").createRow(0).createCell(0).setCellValue("P");
      book.getSheetAt(0).createRow(1).createCell(0).setCellValue(1);
      book.setSheetHidden(0, true);
      HSSFSheet sheet = book.createSheet("Report");
      HSSFRow titles = sheet.createRow(0);
      List.of("Sample", "Taken", "P")
          .forEach(
              title -> titles.createCell(titles.getPhysicalNumberOfCells()).setCellValue(title));
      CellStyle percent = book.createCellStyle();
      percent.setDataFormat((short) 10);
      CellStyle date = book.createCellStyle();
      date.setDataFormat((short) 14);
      for (int i = 0; i < 24; i++) {
        HSSFRow row = sheet.createRow(i + 1);
        if (i % 2 == 0) {
          row.createCell(0).setCellValue(i / 2 + 1);
          sheet.addMergedRegion(new CellRangeAddress(i + 1, i + 2, 0, 0));
        }
        row.createCell(1).setCellValue(LocalDate.of(i % 2 == 0 ? 2019 : 2025, 4, 1));
        row.getCell(1).setCellStyle(date);
        row.createCell(2).setCellValue(i % 2 == 0 ? 0.01 : P[i / 2] / 100);
        row.getCell(2).setCellStyle(percent);
      }
      book.write(out);
    }
    maps()
        .of("@lab.xls --value P --where Taken=2025-04-01" + JOIN)
        .is(P)
        .warns("Read the sheet \"Report\"");
  }

  @Test
  void textUnderAWorkbooksNameIsReadAsTextButAWebPageIsNot() throws IOException {
    maps().of(write("a.xls", "id\tP\n", "$N\t$P", "\n", "") + JOIN).is(P);
    maps()
        .asks(
            write("b.xls", "<html><table>", "<tr><td>$N<td>$P", "\n", "</table>") + JOIN,
            "web page");
  }

  @Test
  void aSummarySheetIsPassedOverAndMergedCellsHoldForTheirRows() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("a.xlsx"));
        Workbook book = new Workbook(out, "Test", "1.0")) {
      Worksheet summary = book.newWorksheet("Summary");
      summary.value(0, 0, "Statistic");
      summary.value(0, 1, "P");
      summary.value(1, 0, "Mean");
      summary.value(1, 1, 39);
      Worksheet sheet = book.newWorksheet("Data");
      IntStream.range(0, 3).forEach(i -> sheet.value(0, i, List.of("id", "Depth", "P").get(i)));
      for (int i = 0; i < 12; i++) {
        sheet.value(2 * i + 1, 0, i + 1);
        sheet.range(2 * i + 1, 0, 2 * i + 2, 0).merge();
        sheet.value(2 * i + 1, 1, "0-15");
        sheet.value(2 * i + 1, 2, 1);
        sheet.value(2 * i + 2, 1, "15-60");
        sheet.value(2 * i + 2, 2, P[i]);
        sheet.style(2 * i + 2, 2).format("0.0\"%\"").set();
      }
    }
    maps()
        .of("@a.xlsx --value P --where Depth=15-60" + JOIN)
        .is(P)
        .warns("Read the sheet \"Data\"");
  }
}
