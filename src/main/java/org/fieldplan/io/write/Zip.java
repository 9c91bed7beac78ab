package org.fieldplan.io.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs files into a zip archive. */
final class Zip {
  private Zip() {}

  /** In the order of the map, and followed by the credits, if there are any. */
  static byte[] of(Map<String, byte[]> files, String credits) {
    Map<String, byte[]> all = new LinkedHashMap<>(files);
    if (!credits.isEmpty()) {
      all.put(Credits.FILE, (credits + "\n").getBytes(StandardCharsets.UTF_8));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : all.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
