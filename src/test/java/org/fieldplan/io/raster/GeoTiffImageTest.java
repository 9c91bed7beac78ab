package org.fieldplan.io.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.io.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that GDAL wrote, through tools/test-rasters.py. */
class GeoTiffImageTest {
  private static final Path FOLDER = Path.of("src/test/resources/rasters");
  private static final int[] ALL = {0, 0, 90, 70};

  private static double[] read(Path file, int band, int[] window, int most) throws IOException {
    try (GeoTiffImage image = GeoTiffImage.open(file)) {
      return image.read(band, window, most, Progress.NONE).values();
    }
  }

  private static double[] expected(int[] window, IntBinaryOperator pixel) {
    return IntStream.range(window[1], window[3])
        .flatMap(
            row ->
                IntStream.range(window[0], window[2]).map(column -> pixel.applyAsInt(row, column)))
        .asDoubleStream()
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "byte-plain",
        "byte-packbits",
        "byte-lzw",
        "int16-lzw-predictor",
        "uint16-deflate-tiled",
        "int32-bigtiff",
        "float32-lzw-one-strip",
        "float32-predictor",
        "float64-big-endian",
        "zstd",
        "zstd-top-level"
      })
  void everyEncodingGivesTheSamePixels(String name) throws IOException {
    for (int[] window : List.of(ALL, new int[] {29, 13, 67, 51})) {
      assertThat(read(FOLDER.resolve(name + ".tif"), 0, window, 10_000))
          .containsExactly(
              expected(
                  window,
                  (row, column) ->
                      (column * column * 31 + row * row * row * 17 + row * column * 7) % 251));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bands-by-pixel.tif", "bands-by-band.tif"})
  void aBandHasItsOwnScaleAndNoData(String name) throws IOException {
    assertThat(read(FOLDER.resolve(name), 1, new int[] {29, 5, 32, 6}, 10))
        .containsExactly(Double.NaN, -29.5, -29);
    assertThat(read(FOLDER.resolve(name), 2, ALL, 10_000))
        .containsExactly(expected(ALL, (row, column) -> column));
  }

  @Test
  void tooManyPixelsAreAveraged() throws IOException {
    assertThat(read(FOLDER.resolve("bands-by-band.tif"), 2, new int[] {0, 0, 10, 4}, 3))
        .containsExactly(1.5, 5.5, 8.5);
  }

  @Test
  void anUnknownCompressionIsRefusedByName() {
    assertThatThrownBy(() -> Compression.check(34_887))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("LERC");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mask-inside",
        "mask-big-tiled",
        "mask-beside",
        "mask-and-no-data",
        "mask-cog",
        "mask-each-band",
        "alpha",
        "alpha-beside",
        "alpha-denied",
        "no-data-colour",
        "three-bits",
        "tags",
        "side-car",
        "both"
      })
  void masksAndSideCarsMeanWhatTheyDoToGdal(String name) throws IOException {
    JsonNode gdal = Json.parse(Files.readAllBytes(FOLDER.resolve("meant/" + name + ".json")));
    try (GeoTiffImage image = GeoTiffImage.open(FOLDER.resolve("meant/" + name + ".tif"))) {
      assertThat(image.system().orElseThrow().code())
          .isEqualTo("EPSG:" + gdal.get("system").asText());
      assertThat(image.placement().orElseThrow().getMatrixEntries())
          .containsExactly(
              IntStream.of(1, 2, 0, 4, 5, 3)
                  .mapToDouble(i -> gdal.get("transform").get(i).asDouble())
                  .toArray());
      assertThat(image.bands()).hasSize(gdal.get("bands").size());
      for (int i = 0; i < image.bands().size(); i++) {
        JsonNode band = gdal.get("bands").get(i);
        assertThat(image.bands().get(i).description()).isEqualTo(band.get("description").asText());
        assertThat(image.bands().get(i).unit()).isEqualTo(band.get("unit").asText());
        assertThat(image.read(i, new int[] {3, 15, 20, 17}, 100, Progress.NONE).values())
            .containsExactly(
                IntStream.range(0, 34)
                    .mapToDouble(j -> band.get("values").get(j).asDouble(Double.NaN))
                    .toArray());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"aux.xml", "msk", "vat.dbf"})
  void aDamagedSideCarIsRefusedByName(String extension, @TempDir Path folder) throws IOException {
    Path file = Files.copy(FOLDER.resolve("byte-plain.tif"), folder.resolve("a.tif"));
    Files.writeString(folder.resolve("a.tif." + extension), "<PAMDataset><PAMRasterBand band=");
    assertThatThrownBy(() -> read(file, 0, ALL, 10_000))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a.tif." + extension);
  }

  @Test
  void aCarelessTagIsRefusedOnlyIfItHoldsAScale(@TempDir Path folder) throws IOException {
    String broken =
        Files.readString(FOLDER.resolve("meant/tags.tif"), StandardCharsets.ISO_8859_1)
            .replace("</GDALMetadata>", "<&GDALMetadata>");
    Path file = Files.writeString(folder.resolve("a.tif"), broken, StandardCharsets.ISO_8859_1);
    int[] first = {0, 0, 1, 1};
    assertThatThrownBy(() -> read(file, 0, first, 1)).hasMessageContaining("scale");
    Files.writeString(file, broken.replace("role=", "note="), StandardCharsets.ISO_8859_1);
    assertThat(read(file, 0, first, 1)).containsExactly(1);
  }

  @Test
  void aFileThatIsCutShortIsRefusedButStillReadWhereItIsWhole(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.write(
            folder.resolve("cut.tif"),
            Arrays.copyOf(Files.readAllBytes(FOLDER.resolve("uint16-deflate-tiled.tif")), 4_000));
    assertThatThrownBy(() -> read(file, 0, ALL, 10_000))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short");
    assertThat(read(file, 0, new int[] {1, 0, 3, 1}, 10)).containsExactly(31, 124);
  }
}
