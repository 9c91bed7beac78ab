package org.fieldplan.io.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** The EPSG systems that ship with Proj4J, read here because Proj4J does not give their names. */
final class Epsg {
  private static final List<Entry> ALL = load();

  private Epsg() {}

  record Entry(int number, String name, String parameters) {
    Crs crs() {
      return number == 4326 ? Crs.WGS84 : new Crs("EPSG:" + number, name, parameters);
    }
  }

  static List<Entry> all() {
    return ALL;
  }

  static Optional<Entry> find(int number) {
    // Google's and Esri's numbers for Web Mercator.
    int wanted = number == 900_913 || number == 102_100 ? 3857 : number;
    return ALL.stream().filter(entry -> entry.number == wanted).findFirst();
  }

  private static List<Entry> load() {
    try (InputStream in =
        Objects.requireNonNull(Epsg.class.getResourceAsStream("/proj4/nad/epsg"))) {
      return Pattern.compile("# (.*)\\R<(\\d+)> (.*?) *<>")
          .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .results()
          .map(found -> new Entry(Integer.parseInt(found.group(2)), found.group(1), found.group(3)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
