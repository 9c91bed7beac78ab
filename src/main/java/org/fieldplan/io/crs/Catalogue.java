package org.fieldplan.io.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * The systems of the EPSG and Esri registers, as tools/coordinate-systems.py takes them from PROJ.
 * The text is searched rather than parsed, since a run needs one or two of its 9,000 lines.
 */
final class Catalogue {
  private static final String SYSTEMS = load("systems");
  private static final List<String> SHIFTS = load("shifts").lines().skip(1).toList();

  private Catalogue() {}

  /**
   * One system.
   *
   * @param figures its {@link Parameters}; empty where PROJ cannot compute it
   * @param base the code of its geographic system
   * @param names its own, and what a .prj may call it or its datum
   * @param xIsNorth whether the register calls its northing X
   */
  record Entry(
      String code,
      String figures,
      String base,
      AreaOfUse area,
      String shifts,
      List<String> names,
      boolean xIsNorth) {
    private static Entry parse(String line) {
      String[] cells = line.split("\t", -1);
      return new Entry(
          cells[0],
          cells[2],
          cells[3],
          AreaOfUse.parse(cells[4]),
          cells[5],
          List.of((cells[1] + "|" + cells[6]).split("\\|", 0)),
          cells[7].equals("north"));
    }

    String name() {
      return names.get(0);
    }

    Parameters parameters() {
      return Parameters.parse(figures);
    }

    Datum datum() {
      return new Datum(
          Ellipsoid.of(parameters()),
          Stream.of(shifts.split(",", 0))
              .filter(number -> number.matches("\\d+"))
              .map(number -> shift(Integer.parseInt(number)))
              .toList(),
          shifts.contains("?"));
    }
  }

  /** By a code such as EPSG:2056. A system with heights gives its horizontal part. */
  static Optional<Entry> find(String code) {
    int start = SYSTEMS.indexOf("\n" + code + "\t") + 1;
    if (start == 0) {
      return Optional.empty();
    }
    String line = SYSTEMS.substring(start, SYSTEMS.indexOf('\n', start));
    String[] cells = line.split("\t", -1);
    return cells.length == 3 ? find(cells[2]) : Optional.of(Entry.parse(line));
  }

  /** The systems in whose line a text stands, EPSG's first and current ones before retired. */
  static Stream<Entry> containing(String text) {
    return Stream.iterate(
            SYSTEMS.indexOf(text, SYSTEMS.indexOf('\n')),
            at -> at >= 0,
            at -> SYSTEMS.indexOf(text, SYSTEMS.indexOf('\n', at)))
        .map(at -> SYSTEMS.substring(SYSTEMS.lastIndexOf('\n', at) + 1, SYSTEMS.indexOf('\n', at)))
        .filter(line -> line.contains("\t+proj="))
        .map(Entry::parse);
  }

  private static DatumShift shift(int number) {
    String[] cells = SHIFTS.get(number).split("\t", -1);
    return new DatumShift(
        AreaOfUse.parse(cells[1]),
        !cells[2].isEmpty(),
        Double.parseDouble(cells[3]),
        DatumShift.Kind.valueOf(cells[4].toUpperCase(Locale.ROOT)),
        numbers(cells[5]));
  }

  static double[] numbers(String text) {
    return Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static String load(String name) {
    try (InputStream in =
        new GZIPInputStream(
            Objects.requireNonNull(
                Catalogue.class.getResourceAsStream("/crs/" + name + ".tsv.gz")))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
