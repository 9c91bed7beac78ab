package org.fieldplan.io.write;

import com.linuxense.javadbf.DBFDataType;
import com.linuxense.javadbf.DBFField;
import com.linuxense.javadbf.DBFWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fieldplan.core.farm.Dispatch;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;

/** A plan as a zipped point Shapefile: in WGS 84, or in local metres with no .prj. */
final class ShapefileWriter {
  private static final String WGS84 =
      "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";
  private static final int HEADER = 100;
  private static final int RECORD = 28;
  private static final int POINT = 1;

  private ShapefileWriter() {}

  @SuppressWarnings("ByteBufferBackingArray") // Both buffers are allocated whole, in header().
  static byte[] zip(Dispatch dispatch) throws IOException {
    List<Bag> bags = Bag.of(dispatch);
    List<Point> places =
        bags.stream()
            .flatMap(
                bag ->
                    bag.samples().stream()
                        .map(
                            sample ->
                                Objects.requireNonNullElse(
                                    bag.stop().degrees(), bag.stop().given())))
            .toList();
    ByteBuffer shapes = header(places, RECORD);
    ByteBuffer index = header(places, 8);
    for (int i = 0; i < places.size(); i++) {
      // Lengths and offsets count 16-bit words.
      index.order(ByteOrder.BIG_ENDIAN).putInt(shapes.position() / 2).putInt((RECORD - 8) / 2);
      shapes.order(ByteOrder.BIG_ENDIAN).putInt(i + 1).putInt((RECORD - 8) / 2);
      shapes
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(POINT)
          .putDouble(places.get(i).x())
          .putDouble(places.get(i).y());
    }
    Map<String, byte[]> parts =
        new TreeMap<>(
            Map.of(
                "shp",
                shapes.array(),
                "shx",
                index.array(),
                "dbf",
                table(bags, Bag.extras(dispatch)),
                "cpg",
                "UTF-8".getBytes(StandardCharsets.US_ASCII)));
    if (dispatch.plans().get(0).project().site().georeference() != null) {
      parts.put("prj", WGS84.getBytes(StandardCharsets.US_ASCII));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry("samples." + part.getKey()));
        zip.write(part.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static ByteBuffer header(List<Point> places, int recordBytes) {
    Box box = places.isEmpty() ? new Box(0, 0, 0, 0) : Box.around(places);
    ByteBuffer buffer = ByteBuffer.allocate(HEADER + recordBytes * places.size());
    buffer
        .putInt(9994)
        .position(24)
        .putInt(buffer.capacity() / 2)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(1000)
        .putInt(POINT);
    return buffer
        .putDouble(box.west())
        .putDouble(box.south())
        .putDouble(box.east())
        .putDouble(box.north())
        .position(HEADER);
  }

  private static byte[] table(List<Bag> bags, Map<String, Function<Bag, String>> extras) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DBFWriter writer = new DBFWriter(bytes, StandardCharsets.UTF_8)) {
      writer.setFields(
          Stream.concat(
                  Stream.of(
                      new DBFField("id", DBFDataType.CHARACTER, 80),
                      new DBFField("output", DBFDataType.CHARACTER, 254),
                      new DBFField("cost", DBFDataType.NUMERIC, 19, 4),
                      new DBFField("repeat", DBFDataType.NUMERIC, 4, 0)),
                  extras.keySet().stream()
                      .map(title -> new DBFField(title, DBFDataType.CHARACTER, 254)))
              .toArray(DBFField[]::new));
      for (Bag bag : bags) {
        for (Sample sample : bag.samples()) {
          writer.addRecord(
              Stream.<Object>concat(
                      Stream.of(bag.id(), sample.output(), sample.cost(), bag.stop().repeat()),
                      extras.values().stream().map(cell -> cell.apply(bag)))
                  .toArray());
        }
      }
    }
    return bytes.toByteArray();
  }
}
