package org.fieldplan.app;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fieldplan.core.field.Point;

/**
 * A synthetic yield log of a square field in Iowa. The yield rises from 150 in the west to 250 in
 * the east, and every hundredth reading is zero.
 *
 * @param side of the field, in metres
 * @param others how many columns of other numbers it has
 */
public record YieldLog(int rows, double side, int others) {
  private static final double SWATH = 9;
  private static final int WIDTH = 12;

  /** At so many metres east and north of the field's corner. */
  public static Point degrees(double x, double y) {
    return new Point(-95.5 + x / 82_530, 42.25 + y / 111_080);
  }

  private Point metres(int row) {
    double passes = row * Math.floor(side / SWATH) / rows;
    int pass = (int) passes;
    double along = pass % 2 == 0 ? passes - pass : 1 - passes + pass;
    return new Point(SWATH * (pass + 0.5) + 0.05 * Math.sin(row * 0.7), side * along);
  }

  private List<String> titles() {
    return Stream.concat(
            Stream.of("Time", "Product", "Year", "Yield"),
            IntStream.range(0, others).mapToObj(i -> "Sensor" + i))
        .toList();
  }

  private List<String> cells(int row, Random random) {
    double yield =
        row % 100 == 50 ? 0 : 150 + 100 * metres(row).x() / side + 5 * random.nextGaussian();
    List<String> cells =
        new ArrayList<>(
            List.of(
                String.valueOf(1_696_000_000 + row / 5),
                "Maïs, late",
                "2023.000",
                String.valueOf(Math.round(100 * yield) / 100.0)));
    IntStream.range(0, others)
        .forEach(i -> cells.add(String.valueOf((1_000_000 + random.nextInt(9_000_000)) / 1e4)));
    return cells;
  }

  public Path boundary(Path file) throws IOException {
    return Files.writeString(
        file,
        Stream.of(
                degrees(0, 0),
                degrees(side, 0),
                degrees(side, side),
                degrees(0, side),
                degrees(0, 0))
            .map(corner -> "[" + corner.x() + "," + corner.y() + "]")
            .collect(Collectors.joining(",", "{\"type\":\"Polygon\",\"coordinates\":[[", "]]}")));
  }

  public Path csv(Path file) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("Longitude,Latitude," + String.join(",", titles()) + "\r\n");
      for (int row = 0; row < rows; row++) {
        Point place = place(row);
        List<String> cells = cells(row, random);
        cells.set(1, "\"" + cells.get(1) + "\"");
        out.write(place.x() + "," + place.y() + "," + String.join(",", cells) + "\r\n");
      }
    }
    return file;
  }

  private Point place(int row) {
    Point exact = degrees(metres(row).x(), metres(row).y());
    return new Point(Math.rint(exact.x() * 1e8) / 1e8, Math.rint(exact.y() * 1e8) / 1e8);
  }

  /** Of points, or of a small rectangle round each. The .shp is the first of the files. */
  public List<Path> shapefile(Path file, boolean patches) throws IOException {
    List<Path> files =
        Stream.of("shp", "shx", "dbf", "prj")
            .map(extension -> Path.of(file.toString().replaceFirst("shp$", extension)))
            .toList();
    int length = patches ? 128 : 20;
    ByteBuffer shapes = header(100 + rows * (8 + length), patches);
    ByteBuffer index = header(100 + rows * 8, patches);
    for (int row = 0; row < rows; row++) {
      index.putInt(shapes.position() / 2).putInt(length / 2);
      shapes
          .order(ByteOrder.BIG_ENDIAN)
          .putInt(row + 1)
          .putInt(length / 2)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(patches ? 5 : 1);
      Point place = place(row);
      if (patches) {
        Point low = place.plus(-5e-5, -1e-5);
        Point high = place.plus(5e-5, 1e-5);
        DoubleStream.of(low.x(), low.y(), high.x(), high.y()).forEach(shapes::putDouble);
        shapes.putInt(1).putInt(5).putInt(0);
        DoubleStream.of(
                low.x(), low.y(), low.x(), high.y(), high.x(), high.y(), high.x(), low.y(), low.x(),
                low.y())
            .forEach(shapes::putDouble);
      } else {
        shapes.putDouble(place.x()).putDouble(place.y());
      }
    }
    Files.write(files.get(0), shapes.array());
    Files.write(files.get(1), index.array());
    attributes(files.get(2));
    Files.writeString(
        files.get(3),
        "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]");
    return files;
  }

  private static ByteBuffer header(int size, boolean patches) {
    return ByteBuffer.allocate(size)
        .putInt(9994)
        .putInt(24, size / 2)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(28, 1_000)
        .putInt(32, patches ? 5 : 1)
        .order(ByteOrder.BIG_ENDIAN)
        .position(100);
  }

  private void attributes(Path file) throws IOException {
    List<String> titles = titles();
    ByteBuffer header = ByteBuffer.allocate(33 + 32 * titles.size()).order(ByteOrder.LITTLE_ENDIAN);
    header
        .put(new byte[] {3, 123, 1, 1})
        .putInt(rows)
        .putShort((short) header.capacity())
        .putShort((short) (1 + WIDTH * titles.size()));
    for (int i = 0; i < titles.size(); i++) {
      header.position(32 + 32 * i).put(titles.get(i).getBytes(StandardCharsets.US_ASCII));
      header
          .put(43 + 32 * i, (byte) (i == 1 ? 'C' : 'N'))
          .put(48 + 32 * i, (byte) WIDTH)
          .put(49 + 32 * i, (byte) (i < 2 ? 0 : 4));
    }
    Random random = new Random(1);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(header.put(header.capacity() - 1, (byte) '\r').array());
      for (int row = 0; row < rows; row++) {
        out.write(
            cells(row, random).stream()
                .map(cell -> " ".repeat(WIDTH - cell.length()) + cell)
                .collect(Collectors.joining("", " ", ""))
                .getBytes(StandardCharsets.ISO_8859_1));
      }
    }
  }

  public static Path zip(Path archive, List<Path> files) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
      out.setLevel(Deflater.BEST_SPEED);
      for (Path file : files) {
        out.putNextEntry(new ZipEntry(String.valueOf(file.getFileName())));
        Files.copy(file, out);
      }
    }
    return archive;
  }
}
