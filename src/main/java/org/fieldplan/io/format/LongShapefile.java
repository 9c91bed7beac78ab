package org.fieldplan.io.format;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.InputBytes;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.table.LazyCells;
import org.fieldplan.io.table.Positions;
import org.fieldplan.io.table.RowSample;
import org.fieldplan.io.table.RowStream;
import org.fieldplan.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A Shapefile of readings whose attributes are read as a stream, since they are too many to hold.
 */
final class LongShapefile implements RowStream {
  private static final int DESCRIPTOR = 32;
  private static final int MOST_SMALL_BYTES = 1 << 16;
  private static final String DAMAGED = "The Shapefile's .dbf is damaged or cut short.";

  private final InputBytes table;
  private final ShapePlaces places;
  private final int count;
  private final int headerLength;
  private final int recordLength;
  private final UnaryOperator<String> decoder;
  private final List<String> titles = new ArrayList<>();
  private final List<Attribute> attributes = new ArrayList<>();

  /** Where a column lies in each record, and its dBASE type. */
  private record Attribute(int offset, int length, char type) {
    boolean isNumber() {
      return type == 'N' || type == 'F';
    }
  }

  private LongShapefile(InputBytes table, byte @Nullable [] codePage, ShapePlaces places, int count)
      throws IOException {
    this.table = table;
    this.places = places;
    this.count = count;
    byte[] start = table.start(MOST_SMALL_BYTES);
    InputException.require(start.length > DESCRIPTOR, DAMAGED);
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    ShapefileReader.checkRows(header.getInt(4), count);
    headerLength = header.getChar(8);
    recordLength = header.getChar(10);
    decoder = DbfReader.decoder(start, codePage);
    int offset = 1;
    for (int at = DESCRIPTOR;
        at + DESCRIPTOR <= Math.min(headerLength, start.length) && start[at] != '\r';
        at += DESCRIPTOR) {
      String title =
          decoder.apply(
              new String(start, at, 11, StandardCharsets.ISO_8859_1)
                  .replaceFirst("(?s)\0.*", "")
                  .strip());
      titles.add(title + (titles.contains(title) ? " (" + (titles.size() + 1) + ")" : ""));
      attributes.add(new Attribute(offset, start[at + 16] & 0xFF, (char) start[at + 11]));
      offset += start[at + 16] & 0xFF;
    }
    InputException.require(
        offset <= recordLength && table.size() >= headerLength + (long) count * recordLength,
        DAMAGED);
  }

  /**
   * How many shapes a Shapefile has, going by its index. Its files are given by their extensions.
   */
  static long count(Map<String, InputBytes> files) {
    return files.keySet().containsAll(List.of("shp", "shx", "dbf"))
        ? (file(files, "shx").size() - ShapefileReader.HEADER) / 8
        : 0;
  }

  private static InputBytes file(Map<String, InputBytes> files, String extension) {
    return Objects.requireNonNull(files.get(extension));
  }

  private static byte @Nullable [] small(Map<String, InputBytes> files, String extension)
      throws IOException {
    return files.containsKey(extension) ? file(files, extension).start(MOST_SMALL_BYTES) : null;
  }

  /** A sample of the readings, which can stream them all. Empty if the shapes are no readings. */
  static Optional<Part> read(String name, Map<String, InputBytes> files, Progress progress)
      throws IOException {
    InputException.require(
        count(files) <= MOST,
        (name.isEmpty() ? "It" : name + ".shp")
            + " has "
            + Figures.grouped((double) count(files))
            + " shapes, which is more than the limit of "
            + Figures.grouped(MOST)
            + ". Export one field or one year at a time.");
    int count = (int) count(files);
    ShapePlaces places =
        new ShapePlaces(file(files, "shp"), file(files, "shx"), count, progress.stage("", 0, 0.3));
    if (places.areLarge()) {
      return Optional.empty();
    }
    LongShapefile all = new LongShapefile(file(files, "dbf"), small(files, "cpg"), places, count);
    RowSample sample = new RowSample();
    all.scan(sample::offer, progress.stage("", 0.3, 1));
    Part.Builder part = new Part.Builder();
    sample.rows().forEach(row -> all.add(row, part));
    if (places.arePatches()) {
      part.warn("Its shapes are small and many, so each was taken as a reading at its middle.");
    }
    return Optional.of(
        part.build(name, ShapefileReader.system(part, small(files, "prj"))).sampling(all));
  }

  private void add(Table.Row row, Part.Builder part) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int i = 0; i < titles.size(); i++) {
      values.put(
          titles.get(i),
          attributes.get(i).isNumber() ? Feature.numberOrText(row.cell(i)) : row.cell(i));
    }
    Feature.Builder shape = new Feature.Builder();
    shape.points(places.has(shape(row)) ? List.of(places.get(shape(row))) : List.of());
    part.add(shape, values);
  }

  private static int shape(Table.Row row) {
    return (int) row.number() - 1;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Point place(Table.Row row, Positions positions) {
    return places.get(shape(row));
  }

  /**
   * Two more cells stand where a table of points has its coordinates, and are filled if the row has
   * a place.
   */
  @Override
  public void scan(Consumer<Table.Row> each, Progress progress) throws IOException {
    byte[] record = new byte[recordLength];
    int width = attributes.size();
    byte[] lastRaw = new byte[recordLength];
    String[] lastMade = new String[width];
    IntFunction<String> cell =
        column -> {
          if (column >= width) {
            return "0";
          }
          // A cell that repeats the one above it, as a crop's name does, is not made again.
          Attribute attribute = attributes.get(column);
          int end = attribute.offset + attribute.length;
          if (lastMade[column] == null
              || !Arrays.equals(record, attribute.offset, end, lastRaw, attribute.offset, end)) {
            System.arraycopy(record, attribute.offset, lastRaw, attribute.offset, attribute.length);
            lastMade[column] = cell(record, attribute);
          }
          return lastMade[column];
        };
    List<String> placed = new LazyCells(() -> width + 2, cell);
    List<String> unplaced = new LazyCells(() -> width, cell);
    Set<Integer> numeric =
        IntStream.range(0, width)
            .filter(i -> attributes.get(i).isNumber())
            .boxed()
            .collect(Collectors.toSet());
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(table.open(), 1 << 18))) {
      in.skipNBytes(headerLength);
      for (int i = 0; i < count; i++) {
        if (i % 4_096 == 0) {
          progress.report(i / (double) count);
        }
        in.readFully(record);
        // A star marks a record as deleted.
        if (record[0] != '*') {
          each.accept(new Table.Row(i + 1L, places.has(i) ? placed : unplaced, numeric));
        }
      }
    } catch (EOFException e) {
      throw new InputException(DAMAGED, e);
    }
  }

  private String cell(byte[] record, Attribute attribute) {
    String text =
        new String(record, attribute.offset, attribute.length, StandardCharsets.ISO_8859_1).trim();
    if (attribute.isNumber()) {
      return text.startsWith("*") ? "" : withoutPadding(text);
    }
    // Of the dates, only those that are missing start with a zero.
    if (attribute.type == 'D' && text.length() == 8) {
      return text.startsWith("0")
          ? ""
          : text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6);
    }
    return decoder.apply(text);
  }

  /** The year 2023 may be stored as 2023.000000. */
  private static String withoutPadding(String number) {
    int point = number.indexOf('.');
    if (point < 1 || number.indexOf('e') > 0 || number.indexOf('E') > 0) {
      return number;
    }
    int end = number.length();
    while (number.charAt(end - 1) == '0') {
      end--;
    }
    return number.substring(0, end - 1 == point ? point : end);
  }
}
