package org.fieldplan.io.write;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.io.GroundKind;
import org.fieldplan.io.Text;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.WKBWriter;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;

/**
 * Plans as an OGC GeoPackage 1.2, in WGS 84 or local metres: a table of the samples, and one for
 * each kind of ground that there is. Users' text is only ever a parameter of a statement.
 */
final class GeoPackageWriter {
  private static final int WGS84 = 4326;
  private static final int LOCAL = -1;
  private static final GeometryFactory SHAPES = new GeometryFactory();

  /** The standard prescribes these tables and rows. */
  private static final String SCHEMA =
      """
      PRAGMA application_id = 0x47504B47;
      PRAGMA user_version = 10200;
      CREATE TABLE gpkg_spatial_ref_sys (
        srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
        organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
      CREATE TABLE gpkg_contents (
        table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
        description TEXT DEFAULT '',
        last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
        srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
      CREATE TABLE gpkg_geometry_columns (
        table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
        column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
        srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
        z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
      INSERT INTO gpkg_spatial_ref_sys VALUES
        ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
        ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
        ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",\
      SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],\
      PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],\
      UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AUTHORITY["EPSG","4326"]]', NULL);
      """;

  /** Its cells are text, whole numbers or doubles, under the same titles in every row. */
  private record Row(Geometry shape, Map<String, Object> cells) {}

  private final Connection database;
  private final int system;
  private final String credits;

  private GeoPackageWriter(Connection database, RoundExport dispatch) {
    this.database = database;
    system = dispatch.plans().get(0).project().site().georeference() == null ? LOCAL : WGS84;
    credits = Credits.of(dispatch);
  }

  static byte[] bytes(RoundExport dispatch) {
    try (Connection database = new SQLiteConfig().createConnection("jdbc:sqlite::memory:");
        Statement statement = database.createStatement()) {
      statement.executeUpdate(SCHEMA);
      GeoPackageWriter writer = new GeoPackageWriter(database, dispatch);
      writer.table("samples", "POINT", samples(dispatch));
      List<GroundShape> ground = GroundShape.of(dispatch);
      for (GroundKind kind : ground.stream().map(GroundShape::kind).distinct().toList()) {
        writer.table(
            kind.table(),
            "MULTIPOLYGON",
            ground.stream()
                .filter(shape -> shape.kind() == kind)
                .map(GeoPackageWriter::row)
                .toList());
      }
      return database.unwrap(SQLiteConnection.class).serialize("main");
    } catch (SQLException e) {
      // SQLite unpacks a library into the temporary folder, and runs it there.
      throw new InputException(
          "The GeoPackage could not be made. Check that the temporary folder can be written to. The cause: "
              + Text.oneLine(String.valueOf(e.getMessage())),
          e);
    }
  }

  private static List<Row> samples(RoundExport dispatch) {
    Map<String, Function<Bag, String>> extras = Bag.extras(dispatch);
    List<Row> rows = new ArrayList<>();
    for (Bag bag : Bag.byCore(dispatch)) {
      Point place = Objects.requireNonNullElse(bag.stop().degrees(), bag.stop().given());
      for (Sample sample : bag.samples()) {
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("id", bag.id());
        cells.put("output", sample.output());
        cells.put("cost", sample.cost());
        cells.put("repeat", bag.stop().repeat());
        extras.forEach((title, cell) -> cells.put(title, cell.apply(bag)));
        rows.add(new Row(SHAPES.createPoint(new Coordinate(place.x(), place.y())), cells));
      }
    }
    return rows;
  }

  private static Row row(GroundShape shape) {
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("name", shape.name());
    cells.put("field", shape.field());
    if (shape.kind() == GroundKind.ZONES) {
      cells.put("zone", shape.zone());
      cells.put("colour", shape.ink().hex());
    }
    cells.put(GroundKind.ATTRIBUTE, shape.kind().mark());
    return new Row(
        SHAPES.createMultiPolygon(
            shape.polygons().stream().map(GeoPackageWriter::polygon).toArray(Polygon[]::new)),
        cells);
  }

  private static Polygon polygon(List<List<Point>> corners) {
    List<LinearRing> rings =
        corners.stream().map(GroundShape::coordinates).map(SHAPES::createLinearRing).toList();
    return SHAPES.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private void table(String name, String type, List<Row> rows) throws SQLException {
    Map<String, Object> first = rows.isEmpty() ? Map.of() : rows.get(0).cells;
    run(
        "CREATE TABLE "
            + name
            + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom "
            + type
            + first.entrySet().stream()
                .map(cell -> ", \"" + cell.getKey() + "\" " + typeOf(cell.getValue()))
                .collect(Collectors.joining())
            + ")",
        List.of());
    Envelope box = new Envelope();
    for (Row row : rows) {
      box.expandToInclude(row.shape.getEnvelopeInternal());
      run(
          "INSERT INTO " + name + " VALUES (NULL, ?" + ", ?".repeat(first.size()) + ")",
          Stream.concat(Stream.of(blob(row.shape)), row.cells.values().stream()).toList());
    }
    run(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES (?, 'features', ?, ?, ?)",
        List.of(name, name, credits, system));
    if (!box.isNull()) {
      run(
          "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
          List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), name));
    }
    run(
        "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)",
        List.of(name, type, system));
  }

  private static String typeOf(Object value) {
    return value instanceof Double ? "REAL" : value instanceof Integer ? "MEDIUMINT" : "TEXT";
  }

  /** "GP", version 0, flags for big-endian numbers and no envelope, the system, and the shape. */
  private byte[] blob(Geometry shape) {
    byte[] known = new WKBWriter().write(shape);
    return ByteBuffer.allocate(8 + known.length)
        .put(new byte[] {'G', 'P', 0, 0})
        .putInt(system)
        .put(known)
        .array();
  }

  private void run(String sql, List<?> values) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (int i = 0; i < values.size(); i++) {
        statement.setObject(i + 1, values.get(i));
      }
      statement.executeUpdate();
    }
  }
}
