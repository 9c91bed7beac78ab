package org.fieldplan.io.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TIFFImage;
import mil.nga.tiff.TiffWriter;
import mil.nga.tiff.util.TiffConstants;
import org.fieldplan.core.Figures;
import org.fieldplan.io.Text;

/** Writes bands of 32-bit numbers as GeoTIFF 1.0. Cells outside the field hold −9999. */
final class GeoTiff {
  private static final float NO_DATA = -9999;

  private GeoTiff() {}

  /** A band has a value for each of the raster's inside cells. Its unit may be empty. */
  record Band(String name, String unit, double[] values) {}

  /** The credit may be empty. */
  static byte[] bytes(Raster raster, List<Band> bands, String credit) {
    Rasters pixels = new Rasters(raster.columns(), raster.rows(), bands.size(), FieldType.FLOAT);
    for (int band = 0; band < bands.size(); band++) {
      for (int i = 0; i < raster.columns() * raster.rows(); i++) {
        pixels.setPixelSample(band, i % raster.columns(), i / raster.columns(), NO_DATA);
      }
      for (int i = 0; i < raster.inside().size(); i++) {
        pixels.setPixelSample(
            band,
            raster.inside().get(i).column(),
            raster.inside().get(i).row(),
            Double.isNaN(bands.get(band).values[i]) ? NO_DATA : (float) bands.get(band).values[i]);
      }
    }
    FileDirectory tags = new FileDirectory();
    tags.setImageWidth(raster.columns());
    tags.setImageHeight(raster.rows());
    tags.setSamplesPerPixel(bands.size());
    tags.setBitsPerSample(Collections.nCopies(bands.size(), 32));
    tags.setSampleFormat(Collections.nCopies(bands.size(), TiffConstants.SAMPLE_FORMAT_FLOAT));
    tags.setUnsignedIntegerListEntryValue(
        FieldTagType.ExtraSamples, Collections.nCopies(bands.size() - 1, 0));
    tags.setCompression(TiffConstants.COMPRESSION_NO);
    tags.setPhotometricInterpretation(TiffConstants.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO);
    tags.setPlanarConfiguration(TiffConstants.PLANAR_CONFIGURATION_CHUNKY);
    tags.setRowsPerStrip(pixels.calculateRowsPerStrip(TiffConstants.PLANAR_CONFIGURATION_CHUNKY));
    tags.setModelPixelScale(List.of(raster.size().x(), raster.size().y(), 0.0));
    tags.setModelTiepoint(List.of(0.0, 0.0, 0.0, raster.corner().x(), raster.corner().y(), 0.0));
    tags.setStringEntryValue(FieldTagType.GDAL_NODATA, Figures.plain(NO_DATA));
    tags.setStringEntryValue(FieldTagType.GDAL_METADATA, metadata(bands));
    if (!credit.isEmpty()) {
      tags.setStringEntryValue(
          FieldTagType.Copyright, credit.replace("©", "(c)").replaceAll("[^ -~]", "?"));
    }
    // Three keys: degrees or projected (1024), a pixel is an area (1025), and the EPSG code.
    raster
        .crs()
        .ifPresent(
            crs ->
                tags.setUnsignedIntegerListEntryValue(
                    FieldTagType.GeoKeyDirectory,
                    List.of(
                        1,
                        1,
                        0,
                        3,
                        1024,
                        0,
                        1,
                        crs.isDegrees() ? 2 : 1,
                        1025,
                        0,
                        1,
                        1,
                        crs.isDegrees() ? 2048 : 3072,
                        0,
                        1,
                        Integer.parseInt(crs.code().substring("EPSG:".length())))));
    tags.setWriteRasters(pixels);
    try {
      return TiffWriter.writeTiffToBytes(new TIFFImage(tags));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The names and units, as GDAL keeps them. */
  private static String metadata(List<Band> bands) {
    return IntStream.range(0, bands.size())
        .mapToObj(
            i -> item("description", i, bands.get(i).name) + item("unittype", i, bands.get(i).unit))
        .collect(Collectors.joining("", "<GDALMetadata>", "</GDALMetadata>"));
  }

  /** GDAL undoes two rounds of escapes. The tag itself holds only ASCII. */
  private static String item(String role, int band, String text) {
    String escaped =
        Text.oneLine(text)
            .replace("&", "&amp;")
            .codePoints()
            .mapToObj(
                letter ->
                    letter > '~' || "&<>".indexOf(letter) >= 0
                        ? "&#" + letter + ";"
                        : Character.toString(letter))
            .collect(Collectors.joining());
    return text.isBlank()
        ? ""
        : "<Item name=\""
            + role.toUpperCase(Locale.ROOT)
            + "\" sample=\""
            + band
            + "\" role=\""
            + role
            + "\">"
            + escaped
            + "</Item>";
  }
}
