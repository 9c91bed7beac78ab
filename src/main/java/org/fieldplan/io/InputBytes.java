package org.fieldplan.io;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;

/**
 * A file, or one in an archive, that is read as a stream and as often as needed.
 *
 * @param entry the name in the archive; empty for a file of its own
 * @param size in bytes, when unpacked
 */
@Internal
public record InputBytes(Path file, String entry, long size) {
  private static final int MOST_MEGABYTES = 4_000;

  public static InputBytes of(Path file) throws IOException {
    return new InputBytes(file, "", Files.size(file));
  }

  /** The files in a zip archive. There are none if it is not a sound one. */
  public static List<InputBytes> within(Path archive) throws IOException {
    try (ZipFile zip = zip(archive)) {
      return InputFile.entries(zip).stream()
          .map(each -> new InputBytes(archive, each.getName(), each.getSize()))
          .toList();
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      return List.of();
    }
  }

  private static ZipFile zip(Path archive) throws IOException {
    return new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1);
  }

  public String name() {
    return entry.isEmpty() ? InputFile.name(file) : entry;
  }

  public InputStream open() throws IOException {
    InputException.require(
        size >> 20 <= MOST_MEGABYTES,
        name()
            + " has "
            + Figures.grouped((double) (size >> 20))
            + " MB, which is more than the limit of "
            + Figures.grouped(MOST_MEGABYTES)
            + " MB.");
    if (entry.isEmpty()) {
      return Files.newInputStream(file);
    }
    ZipFile zip = zip(file);
    ZipEntry found = zip.getEntry(entry);
    if (found == null) {
      zip.close();
      throw new NoSuchFileException(entry);
    }

    return new FilterInputStream(zip.getInputStream(found)) {
      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  /** Its first bytes, or all if it has no more. */
  public byte[] start(int count) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(count);
    }
  }
}
