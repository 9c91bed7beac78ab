package org.fieldplan.io.read;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.crs.Crs;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;

/** Every feature table of an OGC GeoPackage. Views are left out, since one can run without end. */
final class GeoPackageReader {
  private static final String LAYERS =
      """
      SELECT g.table_name, g.column_name, s.organization, s.organization_coordsys_id, s.definition
      FROM gpkg_geometry_columns g JOIN sqlite_master m ON lower(m.name) = lower(g.table_name) AND m.type = 'table'
      LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id""";

  private GeoPackageReader() {}

  static List<Feature> read(Path file, Consumer<String> doubts) throws IOException {
    InputException.require(
        InputFile.startsWith(InputFile.bytes(file), "SQLite format 3"),
        "This is not a GeoPackage.");
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    List<Feature> features = new ArrayList<>();
    try (Connection database = config.createConnection("jdbc:sqlite:" + file.toUri());
        Statement statement = database.createStatement()) {
      statement.setQueryTimeout(10);
      try (ResultSet layers = statement.executeQuery(LAYERS)) {
        while (layers.next()) {
          addLayer(
              database, layers.getString(1), layers.getString(2), system(layers, doubts), features);
        }
      }
    } catch (SQLException
        | ParseException
        | IndexOutOfBoundsException
        | IllegalArgumentException e) {
      throw new InputException(
          "The GeoPackage is damaged, cut short, or holds shapes other than points, lines and polygons.",
          e);
    }
    return features;
  }

  private static @Nullable Crs system(ResultSet layer, Consumer<String> doubts)
      throws SQLException {
    String wkt = Objects.toString(layer.getString(5), "undefined");
    if (layer.getInt(4) <= 0 || wkt.matches("(?is)(LOCAL_CS|ENGCRS).*")) {
      return null;
    }
    try {
      return wkt.equals("undefined")
          ? Crs.of(layer.getString(3) + ":" + layer.getInt(4))
          : Crs.ofWkt(wkt);
    } catch (InputException e) {
      doubts.accept(String.valueOf(e.getMessage()));
      return null;
    }
  }

  private static void addLayer(
      Connection database, String table, String column, @Nullable Crs crs, List<Feature> features)
      throws SQLException, ParseException {
    try (Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT * FROM \"" + table.replace("\"", "\"\"") + "\"")) {
      while (rows.next()) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          if (rows.getObject(i) instanceof String text) {
            attributes.put(rows.getMetaData().getColumnName(i), text);
          }
        }
        Feature.Builder parts = new Feature.Builder();
        byte[] blob = rows.getBytes(column);
        // Bit 4 of the flags marks an empty shape, and bits 1 to 3 give the size of the envelope.
        if (blob != null && (blob[3] & 16) == 0) {
          int start = 8 + new int[] {0, 32, 48, 48, 64}[(blob[3] >> 1) & 7];
          add(new WKBReader().read(Arrays.copyOfRange(blob, start, blob.length)), parts);
        }
        features.add(parts.build(Feature.nameAmong(attributes), crs));
      }
    }
  }

  private static void add(Geometry geometry, Feature.Builder parts) {
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        add(geometry.getGeometryN(i), parts);
      }
    } else if (geometry instanceof Polygon polygon && !polygon.isEmpty()) {
      parts.polygon(
          IntStream.rangeClosed(0, polygon.getNumInteriorRing())
              .mapToObj(
                  i -> places(i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1)))
              .toList());
    } else if (geometry.getDimension() == 1) {
      parts.line(places(geometry));
    } else {
      parts.points(places(geometry));
    }
  }

  private static List<Point> places(Geometry geometry) {
    return Arrays.stream(geometry.getCoordinates())
        .map(place -> new Point(place.x, place.y))
        .toList();
  }
}
