package org.fieldplan.io.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds every system to what PROJ makes of it: it agrees, or it is refused by name. */
class ControlPointsTest {
  private static final double METRES = 3;

  /** The current projected systems that are refused. docs/formats.md says what they are. */
  private static final String REFUSED =
      "2218 2221 22300 22700 2296 2299 2301 2303 2304 2305 2306 2307 2963 2985 2986 3052 3053 31300 3139 3144 3145 3173 32600 32700 3993 4087 5017 5224 5225 5515 5516 8857 8858 8859 9311";

  private static final Map<String, List<String>> CONTROLS = new LinkedHashMap<>();

  @BeforeAll
  static void load() throws IOException {
    rows("control-points").forEach(row -> CONTROLS.put(row.get(0), row));
  }

  private static List<List<String>> rows(String name) throws IOException {
    try (InputStream in =
        new GZIPInputStream(
            ControlPointsTest.class.getResourceAsStream("/crs/" + name + ".tsv.gz"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(line -> List.of(line.split("\t")))
          .toList();
    }
  }

  /** The largest miss at a code's control points, either way, in metres. */
  private static double miss(Crs crs, String code) {
    List<String> row = CONTROLS.get(code);
    double worst = row.size() > 2 ? 0 : Double.POSITIVE_INFINITY;
    for (String point : row.subList(2, row.size())) {
      double[] figures = Catalogue.numbers(point);
      Point given = new Point(figures[0], figures[1]);
      Point degrees = new Point(figures[2], figures[3]);
      try {
        Crs near = crs.near(degrees);
        Point found = near.toLongitudeLatitude(given);
        Point again = near.toLongitudeLatitude(near.fromLongitudeLatitude(found));
        // The round trip must hold to a millimetre.
        worst =
            Math.max(
                worst,
                Math.max(
                    Frame.metresBetween(found, degrees),
                    Frame.metresBetween(again, found) > 1e-3 ? 1e3 : 0));
      } catch (InputException e) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return worst;
  }

  @Test
  void everyCodeAgreesWithProjOrIsRefusedByName() {
    Map<String, Double> wrong = new TreeMap<>();
    Set<String> refused = new TreeSet<>();
    List<Double> current = new ArrayList<>();
    CONTROLS.forEach(
        (code, row) -> {
          boolean counts = code.startsWith("EPSG") && row.get(1).equals("current projected");
          try {
            double miss = miss(Crs.of(code), code);
            if (!(miss <= METRES)) {
              wrong.put(code, miss);
            } else if (counts) {
              current.add(miss);
            }
          } catch (InputException e) {
            assertThat(e).hasMessageContainingAll(code, "Save the file in WGS 84");
            if (counts) {
              refused.add(code.substring("EPSG:".length()));
            }
          }
        });
    assertThat(wrong).isEmpty();
    assertThat(current).hasSize(5_100);
    assertThat(current.stream().filter(miss -> miss > 0.05)).hasSizeLessThan(50);
    assertThat(String.join(" ", refused)).isEqualTo(REFUSED);
  }

  /** The texts have had their codes taken out. There is one set for each datum and method. */
  @Test
  void wellKnownTextInThreeSpellingsAgreesToo() throws IOException {
    Map<String, Double> wrong = new TreeMap<>();
    Map<String, String> refused = new TreeMap<>();
    List<List<String>> texts = rows("well-known-text");
    int coded = 0;
    for (List<String> row : texts) {
      String code = row.get(0);
      String name = code + " " + row.get(1).substring(0, 20);
      try {
        Crs crs = Crs.of(Crs.ofWkt(row.get(1)).code());
        double miss = miss(crs, code);
        coded += crs.code().startsWith("EPSG") ? 1 : 0;
        if (!(miss <= METRES)) {
          wrong.put(name, miss);
        }
      } catch (InputException e) {
        if (Projection.of(Catalogue.find(code).orElseThrow().parameters()).isPresent()) {
          refused.put(name, e.getMessage());
        }
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(refused).isEmpty();
    assertThat(coded).isGreaterThan(texts.size() * 95 / 100);
  }
}
