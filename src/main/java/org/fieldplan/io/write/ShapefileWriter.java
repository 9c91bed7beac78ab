package org.fieldplan.io.write;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;

/** A zipped Shapefile of points or polygons: in WGS 84, or in local metres with no .prj. */
final class ShapefileWriter {
  private static final String WGS84 =
      "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";
  private static final int HEADER = 100;
  private static final int POINT = 1;
  private static final int POLYGON = 5;

  private ShapefileWriter() {}

  /** A point for each sample or core. */
  static byte[] zip(RoundExport dispatch) {
    Map<String, Function<Bag, String>> extras = Bag.extras(dispatch);
    List<List<List<Point>>> shapes = new ArrayList<>();
    List<List<?>> rows = new ArrayList<>();
    for (Bag bag : Bag.byCore(dispatch)) {
      for (Sample sample : bag.samples()) {
        shapes.add(
            List.of(List.of(Objects.requireNonNullElse(bag.stop().degrees(), bag.stop().given()))));
        rows.add(
            Stream.<Object>concat(
                    Stream.of(bag.id(), sample.output(), sample.cost(), bag.stop().repeat()),
                    extras.values().stream().map(cell -> cell.apply(bag)))
                .toList());
      }
    }
    List<DBFField> fields =
        Stream.concat(
                Stream.of(
                    new DBFField("id", DBFDataType.CHARACTER, 80),
                    new DBFField("output", DBFDataType.CHARACTER, 254),
                    new DBFField("cost", DBFDataType.NUMERIC, 19, 4),
                    new DBFField("repeat", DBFDataType.NUMERIC, 4, 0)),
                extras.keySet().stream()
                    .map(title -> new DBFField(title, DBFDataType.CHARACTER, 254)))
            .toList();
    return zip(
        "samples",
        POINT,
        shapes,
        table(fields, rows),
        dispatch.plans().get(0).project().site().georeference() != null,
        Credits.of(dispatch));
  }

  /** Each shape is its closed rings, with outlines clockwise and holes the other way. */
  static byte[] polygons(
      String name, List<List<List<Point>>> shapes, byte[] table, boolean onEarth, String credits) {
    return zip(name, POLYGON, shapes, table, onEarth, credits);
  }

  @SuppressWarnings("ByteBufferBackingArray") // Both buffers are allocated whole, in header().
  private static byte[] zip(
      String name,
      int type,
      List<List<List<Point>>> all,
      byte[] table,
      boolean onEarth,
      String credits) {
    List<Point> places = all.stream().flatMap(List::stream).flatMap(List::stream).toList();
    ByteBuffer shapes =
        header(type, places, all.stream().mapToInt(rings -> 8 + length(type, rings)).sum());
    ByteBuffer index = header(type, places, 8 * all.size());
    for (int i = 0; i < all.size(); i++) {
      // Lengths and offsets count 16-bit words.
      index
          .order(ByteOrder.BIG_ENDIAN)
          .putInt(shapes.position() / 2)
          .putInt(length(type, all.get(i)) / 2);
      shapes.order(ByteOrder.BIG_ENDIAN).putInt(i + 1).putInt(length(type, all.get(i)) / 2);
      put(shapes.order(ByteOrder.LITTLE_ENDIAN), type, all.get(i));
    }
    Map<String, byte[]> parts =
        new TreeMap<>(
            Map.of(
                "shp",
                shapes.array(),
                "shx",
                index.array(),
                "dbf",
                table,
                "cpg",
                "UTF-8".getBytes(StandardCharsets.US_ASCII)));
    if (onEarth) {
      parts.put("prj", WGS84.getBytes(StandardCharsets.US_ASCII));
    }
    Map<String, byte[]> files = new TreeMap<>();
    parts.forEach((extension, bytes) -> files.put(name + "." + extension, bytes));
    return Zip.of(files, credits);
  }

  private static int length(int type, List<List<Point>> rings) {
    return type == POINT ? 20 : 44 + rings.stream().mapToInt(ring -> 4 + 16 * ring.size()).sum();
  }

  private static void put(ByteBuffer shapes, int type, List<List<Point>> rings) {
    List<Point> places = rings.stream().flatMap(List::stream).toList();
    shapes.putInt(type);
    if (type == POLYGON) {
      putBox(shapes, places).putInt(rings.size()).putInt(places.size());
      int start = 0;
      for (List<Point> ring : rings) {
        shapes.putInt(start);
        start += ring.size();
      }
    }
    places.forEach(place -> shapes.putDouble(place.x()).putDouble(place.y()));
  }

  private static ByteBuffer header(int type, List<Point> places, int bytes) {
    ByteBuffer buffer = ByteBuffer.allocate(HEADER + bytes);
    buffer
        .putInt(9994)
        .position(24)
        .putInt(buffer.capacity() / 2)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(1000)
        .putInt(type);
    return putBox(buffer, places).position(HEADER);
  }

  private static ByteBuffer putBox(ByteBuffer buffer, List<Point> places) {
    Box box = places.isEmpty() ? new Box(0, 0, 0, 0) : Box.around(places);
    return buffer
        .putDouble(box.west())
        .putDouble(box.south())
        .putDouble(box.east())
        .putDouble(box.north());
  }

  static byte[] table(List<DBFField> fields, List<List<?>> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DBFWriter writer = new DBFWriter(bytes, StandardCharsets.UTF_8)) {
      writer.setFields(fields.toArray(DBFField[]::new));
      rows.forEach(row -> writer.addRecord(row.toArray()));
    }
    return bytes.toByteArray();
  }
}
