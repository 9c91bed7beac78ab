package org.fieldplan.io.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.read.ExportedGround;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Source;

/** The files of a zip archive, each read as it would be on its own. */
final class Archive {
  /** Formats that hold nothing but shapes, besides Shapefiles and task data. */
  private static final List<String> OF_SHAPES = List.of("gpkg", "geojson", "kml", "gpx");

  /**
   * Formats that may be only a download's notes. Each group is tried if those before it gave
   * nothing.
   */
  private static final List<List<String>> OTHERS =
      List.of(List.of("json", "xml"), List.of("csv", "tsv", "xlsx", "xlsm", "xls"), List.of("txt"));

  private static final int MOST_MEGABYTES = 100;

  private final Map<String, byte[]> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Part> parts = new ArrayList<>();
  private final List<InputException> faults = new ArrayList<>();

  private final List<String> passed = new ArrayList<>();

  private Archive() {}

  static List<Part> read(Map<String, byte[]> entries) throws IOException {
    Archive archive = new Archive();
    archive.entries.putAll(entries);
    archive.unpackInner(entries);
    archive.readShapes();
    for (List<String> extensions : OTHERS) {
      if (archive.parts.isEmpty()) {
        archive.tryAll(extensions);
      }
    }
    if (archive.parts.isEmpty()) {
      throw archive.faults.stream()
          .findFirst()
          .orElseGet(
              () ->
                  new InputException(
                      "The archive holds no shapes and no tables. FieldPlan reads "
                          + String.join(", ", Source.EXTENSIONS)
                          + "."));
    }
    return archive.parts.stream().map(part -> copy(part, part.name(), archive.passed)).toList();
  }

  /** Archives within it count as its folders. Those within them are not opened. */
  private void unpackInner(Map<String, byte[]> outer) throws IOException {
    long bytes = outer.values().stream().mapToLong(each -> each.length).sum();
    for (String name : named(List.of("zip", "kmz"))) {
      for (Map.Entry<String, byte[]> inner : onDisk(name, InputFile::unzip).entrySet()) {
        bytes += inner.getValue().length;
        InputException.require(
            bytes <= MOST_MEGABYTES << 20,
            "The archive unpacks to more than the limit of " + MOST_MEGABYTES + " MB.");
        entries.put(InputFile.stem(name) + "/" + inner.getKey(), inner.getValue());
      }
    }
  }

  private void readShapes() throws IOException {
    parts.addAll(ShapefileReader.archived(entries));
    Set<String> stems = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    parts.forEach(part -> stems.add(part.name()));
    for (String name : named(OF_SHAPES)) {
      // Portals offer the same shapes in several formats, under one name, and so does a field kit.
      if (stems.add(InputFile.stem(name))) {
        add(name);
      } else if (parts.stream().noneMatch(ExportedGround::isIn)) {
        passed.add(
            "Passed over "
                + Text.oneLine(name)
                + ", since its name is that of another file in the archive. To read it, unpack it.");
      }
    }
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      String name = entry.getKey();
      if (name.matches("(?i)(.*[/\\\\])?TASKDATA\\.XML")) {
        String folder = name.substring(0, name.length() - "TASKDATA.XML".length());
        parts.add(
            Formats.xml(
                entry.getValue(),
                stem -> Optional.ofNullable(entries.get(folder + stem + ".XML"))));
      }
    }
  }

  private List<String> named(List<String> extensions) {
    return extensions.stream()
        .flatMap(
            wanted ->
                entries.keySet().stream().filter(name -> InputFile.extension(name).equals(wanted)))
        .toList();
  }

  /** One that cannot be read gets a warning, if another can be. */
  private void tryAll(List<String> extensions) throws IOException {

    for (String name : named(extensions)) {
      try {
        add(name);
      } catch (InputException e) {
        faults.add(e);
        passed.add("Passed over " + e.getMessage());
      }
    }
  }

  /**
   * A part is called after its file, unless it is a table or a sheet whose own name is still free.
   */
  private void add(String name) throws IOException {
    for (Part part : onDisk(name, Formats::parts)) {
      boolean taken = parts.stream().anyMatch(other -> Text.sameName(other.name(), part.name()));
      String stem = InputFile.stem(name);
      parts.add(
          copy(
              part,
              part.name().isEmpty() ? stem : taken ? stem + "/" + part.name() : part.name(),
              List.of()));
    }
  }

  private static Part copy(Part part, String name, List<String> warnings) {
    return new Part(
        name,
        part.hidden(),
        part.table(),
        part.features(),
        part.doubt(),
        Stream.concat(part.warnings().stream(), warnings.stream()).toList(),
        part.shapes());
  }

  private interface Reader<T> {
    T read(Path file) throws IOException;
  }

  /** SQLite reads only files. The entry's own name is never used as a path. */
  private <T> T onDisk(String name, Reader<T> reader) throws IOException {
    Path folder = Files.createTempDirectory("fieldplan");
    try {
      return reader.read(
          Files.write(
              folder.resolve("entry." + InputFile.extension(name)),
              Objects.requireNonNull(entries.get(name))));
    } catch (InputException e) {
      throw new InputException(Text.oneLine(name) + ": " + e.getMessage(), e);
    } finally {
      try (Stream<Path> left = Files.list(folder)) {
        for (Path file : left.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }
}
