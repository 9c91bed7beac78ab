package org.fieldplan.io.format;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fieldplan.core.InputException;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/**
 * Every table of features or attributes of an OGC GeoPackage. Views are left out, since one can run
 * without end.
 */
final class GeoPackageReader {
  private static final String LAYERS =
      """
      SELECT g.table_name, g.column_name, s.organization, s.organization_coordsys_id, s.definition
      FROM gpkg_geometry_columns g JOIN sqlite_master m ON lower(m.name) = lower(g.table_name) AND m.type = 'table'
      LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
      """;
  private static final String PLAIN_TABLES =
      """
      UNION ALL SELECT c.table_name, NULL, NULL, 0, NULL
      FROM gpkg_contents c JOIN sqlite_master m ON lower(m.name) = lower(c.table_name) AND m.type = 'table'
      WHERE c.data_type = 'attributes' AND c.table_name <> 'layer_styles'""";

  private GeoPackageReader() {}

  static List<Part> read(Path file) throws IOException {
    InputException.require(
        InputFile.startsWith(InputFile.bytes(file), "SQLite format 3"),
        "This is not a GeoPackage.");
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    List<Part> parts = new ArrayList<>();
    Wkb shapes = new Wkb();
    try (Connection database = config.createConnection("jdbc:sqlite:" + file.toUri());
        Statement statement = database.createStatement()) {
      statement.setQueryTimeout(10);
      boolean listed;
      try (ResultSet contents =
          statement.executeQuery(
              "SELECT 1 FROM sqlite_master WHERE name = 'gpkg_contents' AND type = 'table'")) {
        listed = contents.next();
      }
      try (ResultSet layers = statement.executeQuery(LAYERS + (listed ? PLAIN_TABLES : ""))) {
        while (layers.next()) {
          Part.Builder part = new Part.Builder();
          addRows(
              database,
              layers.getString(1),
              Objects.toString(layers.getString(2), ""),
              shapes,
              part);
          parts.add(part.build(layers.getString(1), system(layers, part)));
        }
      }
    } catch (SQLException
        | BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException e) {
      throw new InputException("The GeoPackage is damaged or cut short.", e);
    }
    return parts;
  }

  private static @Nullable Crs system(ResultSet layer, Part.Builder part) throws SQLException {
    String wkt = Objects.toString(layer.getString(5), "undefined");
    if (layer.getInt(4) <= 0 || wkt.matches("(?is)(LOCAL_CS|ENGCRS).*")) {
      return null;
    }
    String code = layer.getString(3) + ":" + layer.getInt(4);
    return part.attempt(() -> wkt.equals("undefined") ? Crs.of(code) : Crs.ofWkt(wkt));
  }

  /** The column is that of the shapes; empty for a table with none. */
  private static void addRows(
      Connection database, String table, String column, Wkb shapes, Part.Builder part)
      throws SQLException {
    try (Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT * FROM \"" + table.replace("\"", "\"\"") + "\"")) {
      while (rows.next()) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          String name = rows.getMetaData().getColumnName(i);
          Object value = rows.getObject(i);
          if (!(value instanceof byte[]) && !name.equalsIgnoreCase(column)) {
            attributes.put(name, Objects.requireNonNullElse(value, ""));
          }
        }
        Feature.Builder parts = new Feature.Builder();
        byte[] blob = column.isEmpty() ? null : rows.getBytes(column);
        // Bit 4 of the flags marks an empty shape, and bits 1 to 3 give the size of the envelope.
        if (blob != null && (blob[3] & 16) == 0) {
          int start = 8 + new int[] {0, 32, 48, 48, 64}[(blob[3] >> 1) & 7];
          shapes.read(ByteBuffer.wrap(blob).position(start), parts);
        }
        part.add(parts, attributes);
      }
    }
  }
}
