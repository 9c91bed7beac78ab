package org.fieldplan.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;

/** Reads users' files whole, within the size limits, and words the errors. */
public final class InputFile {
  private static final int MEGABYTE = 1 << 20;
  private static final int MOST_BYTES = 50 * MEGABYTE;
  @Internal public static final int MOST_UNPACKED = 100 * MEGABYTE;
  private static final int MOST_ENTRIES = 2_000;

  private InputFile() {}

  /** Work on a file that may fail. */
  public interface Reading<T> {
    T run() throws IOException;
  }

  /** Does the work, and puts the file's name before the message of any failure. */
  public static <T> T about(Path file, Reading<T> work) {
    try {
      return work.run();
    } catch (InputException e) {
      throw new InputException(name(file) + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw new InputException(name(file) + ": It cannot be read: " + cause(e) + ".", e);
    }
  }

  public static byte[] bytes(Path file) throws IOException {
    return bytes(file, MOST_BYTES / MEGABYTE);
  }

  static byte[] bytes(Path file, int megabytes) throws IOException {
    int most = megabytes * MEGABYTE;
    InputException.require(!Files.isDirectory(file), "This is a folder, not a file.");
    String tooLarge = "The file is larger than the limit of " + megabytes + " MB.";
    InputException.require(Files.size(file) <= most, tooLarge);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(most + 1);
      InputException.require(bytes.length <= most, tooLarge);
      InputException.require(bytes.length > 0, "The file is empty.");
      return bytes;
    }
  }

  /** The files in a zip archive by name, without the hidden ones that macOS adds. */
  public static Map<String, byte[]> unzip(Path file) throws IOException {
    InputException.require(
        startsWith(bytes(file), "PK"),
        "This is not a zip archive, as a file with this extension must be.");
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {

      int room = MOST_UNPACKED;
      for (ZipEntry entry : entries(zip)) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] bytes = in.readNBytes(room + 1);
          room -= bytes.length;
          InputException.require(
              room >= 0,
              "The archive unpacks to more than the limit of " + MOST_UNPACKED / MEGABYTE + " MB.");
          entries.put(entry.getName(), bytes);
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InputException("The archive is damaged or cut short (" + e.getMessage() + ").", e);
    }
    return entries;
  }

  static List<? extends ZipEntry> entries(ZipFile zip) {
    InputException.require(
        zip.size() <= MOST_ENTRIES,
        "The archive holds more than the limit of " + MOST_ENTRIES + " files.");
    return zip.stream()
        .filter(each -> !each.isDirectory() && !each.getName().matches("(.*/)?(__MACOSX/|\\._).*"))
        .toList();
  }

  public static boolean startsWith(byte[] bytes, String signature) {
    return new String(
            bytes, 0, Math.min(bytes.length, signature.length()), StandardCharsets.ISO_8859_1)
        .equals(signature);
  }

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** In lower case, without the dot; empty if there is none. */
  public static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The name without its extension. */
  public static String stem(String name) {
    return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** The file beside this one that has its name and another extension, in any letter case. */
  public static Optional<Path> sibling(Path file, String extension) throws IOException {
    String wanted = stem(name(file)) + "." + extension;
    try (Stream<Path> files =
        Files.list(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
      return files
          .filter(each -> name(each).equalsIgnoreCase(wanted))
          .min(Comparator.comparing(each -> !name(each).equals(wanted)));
    }
  }

  static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    return e instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : String.valueOf(e.getMessage());
  }
}
