package org.fieldplan.io.read;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fieldplan.Fixtures;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.InputFile;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.io.WKBWriter;

/** One synthetic field on the equator, a square with a hole, written in each format. */
public final class Specimens {
  /** 0.01° squared less 0.002° squared, on the WGS 84 ellipsoid. */
  static final double SQUARE_METRES = 1113.195 * 1105.743 * 0.96;

  private static final List<List<Point>> RINGS =
      List.of(
          Fixtures.points(3, 0, 3.01, 0, 3.01, 0.01, 3, 0.01, 3, 0),
          Fixtures.points(3.002, 0.002, 3.004, 0.002, 3.004, 0.004, 3.002, 0.004, 3.002, 0.002));
  private static final String WKT =
      "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]";

  private Specimens() {}

  /** Writes the field in the format that the file's extension names. */
  public static Path write(Path file) throws IOException, SQLException {
    String extension = InputFile.extension(InputFile.name(file));
    switch (extension) {
      case "geojson" ->
          Files.writeString(
              file,
              "{\"type\":\"Feature\",\"properties\":{\"Name\":\"West\"},\"geometry\":{\"type\":\"MultiPolygon\",\"coordinates\":[["
                  + rings("[%s,%s,7]", ",", "[%s]", ",")
                  + "]]}}");
      case "kml" -> Files.writeString(file, kml());
      case "kmz" -> zip(file, Map.of("doc.kml", kml().getBytes(StandardCharsets.UTF_16)));
      case "gpx" ->
          Files.writeString(
              file,
              "<gpx><trk><name>West</name>"
                  + rings("<trkpt lon='%s' lat='%s'/>", "", "<trkseg>%s</trkseg>", "")
                  + "</trk></gpx>");
      case "csv" ->
          Files.writeString(file, "field,lon,lat\n" + rings("West,%s,%s", "\n", "%s", "\n"));
      case "zip" -> zip(file, shapefile("in/FIELD"));
      case "gpkg" -> geoPackage(file);
      default -> {
        for (Map.Entry<String, byte[]> part :
            shapefile(InputFile.stem(InputFile.name(file))).entrySet()) {
          Files.write(file.resolveSibling(part.getKey()), part.getValue());
        }
      }
    }
    return file;
  }

  private static String rings(String corner, String between, String ring, String betweenRings) {
    return RINGS.stream()
        .map(
            each ->
                ring.formatted(
                    each.stream()
                        .map(place -> corner.formatted(place.x(), place.y()))
                        .collect(Collectors.joining(between))))
        .collect(Collectors.joining(betweenRings));
  }

  private static String kml() {
    return "<kml><Folder><Placemark><name>West</name><Polygon><outerBoundaryIs>"
        + rings(
            "%s, %s,0",
            "\n",
            "<LinearRing><coordinates>%s</coordinates></LinearRing>",
            "</outerBoundaryIs><innerBoundaryIs>")
        + "</innerBoundaryIs></Polygon></Placemark></Folder></kml>";
  }

  static void zip(Path file, Map<String, byte[]> entries) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
  }

  private static Map<String, byte[]> shapefile(String stem) {
    int content = 44 + 8 + 16 * 10;
    ByteBuffer shapes =
        ByteBuffer.allocate(108 + content)
            .putInt(9994)
            .position(100)
            .putInt(1)
            .putInt(content / 2)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(5)
            .position(144)
            .putInt(2)
            .putInt(10)
            .putInt(0)
            .putInt(5);
    RINGS.stream()
        .flatMap(List::stream)
        .forEach(place -> shapes.putDouble(place.x()).putDouble(place.y()));
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    try (DBFWriter writer = new DBFWriter(table)) {
      writer.setFields(new DBFField[] {new DBFField("NAME", DBFDataType.CHARACTER, 10)});
      writer.addRecord(new Object[] {"West"});
    }
    return Map.of(
        stem + ".shp",
        shapes.array(),
        stem + ".shx",
        ByteBuffer.allocate(108)
            .putInt(9994)
            .putInt(24, 54)
            .position(100)
            .putInt(50)
            .putInt(content / 2)
            .array(),
        stem + ".dbf",
        table.toByteArray(),
        stem + ".PRJ",
        WKT.getBytes(StandardCharsets.UTF_8));
  }

  private static void geoPackage(Path file) throws SQLException {
    GeometryFactory factory = new GeometryFactory();
    List<LinearRing> rings =
        RINGS.stream()
            .map(
                ring ->
                    factory.createLinearRing(
                        ring.stream()
                            .map(place -> new Coordinate(place.x(), place.y()))
                            .toArray(Coordinate[]::new)))
            .toList();
    byte[] shape =
        new WKBWriter().write(factory.createPolygon(rings.get(0), new LinearRing[] {rings.get(1)}));
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = database.createStatement()) {
      statement.executeUpdate(
          "CREATE TABLE gpkg_geometry_columns AS SELECT 'my fields' table_name, 'geom' column_name, 1 srs_id;"
              + "CREATE TABLE gpkg_spatial_ref_sys AS SELECT 1 srs_id, 'EPSG' organization, 4326 organization_coordsys_id, '"
              + WKT
              + "' definition; CREATE TABLE \"my fields\" (name TEXT, geom BLOB)");
      try (PreparedStatement insert =
          database.prepareStatement("INSERT INTO \"my fields\" VALUES ('West', ?)")) {
        insert.setBytes(
            1,
            ByteBuffer.allocate(8 + shape.length)
                .put(new byte[] {'G', 'P', 0, 0})
                .putInt(1)
                .put(shape)
                .array());
        insert.execute();
      }
    }
  }
}
