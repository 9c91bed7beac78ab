package org.fieldplan.io.tiles;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.InputFile;

/**
 * One server's tiles on the disk, in a folder whose size is limited for all servers together. A
 * cache that cannot be read or written is merely empty.
 */
final class TileCache {
  static final long MOST_BYTES = 200L << 20;
  private static final String MARK = "FieldPlan tile";

  private final Path root;
  private final Path folder;
  private final long mostBytes;

  /** An upper bound on the folder's size; it starts too high so that the first write measures. */
  private long bytes;

  /** A tile's file, and when the server last vouched for it. */
  record Entry(byte[] image, Freshness freshness, long checked) {
    boolean isFresh(long now) {
      return now - checked < freshness.millis();
    }
  }

  private record Stored(File file, long checked, long bytes) {}

  TileCache(Path root, TileServer server, long mostBytes) {
    this.root = root;
    this.mostBytes = mostBytes;
    bytes = mostBytes;
    folder =
        root.resolve(
            UUID.nameUUIDFromBytes(server.address().getBytes(StandardCharsets.UTF_8)).toString());
  }

  private Path file(Tile tile) {
    return folder.resolve(tile.zoom() + "-" + tile.column() + "-" + tile.row());
  }

  Optional<Entry> find(Tile tile) {
    try {
      byte[] all = Files.readAllBytes(file(tile));
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(all));
      Freshness freshness = Freshness.UNSAID;
      // Without the mark, the file is a bare image.
      if (InputFile.startsWith(all, MARK)) {
        in.skipNBytes(MARK.length());
        freshness = new Freshness(in.readUTF(), in.readLong(), in.readUTF(), in.readUTF());
      }
      return Optional.of(
          new Entry(
              in.readAllBytes(), freshness, Files.getLastModifiedTime(file(tile)).toMillis()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Keeps a tile or, if the server forbids that, drops the copy that there was. */
  void keep(Tile tile, byte[] image, Freshness freshness) {
    try {
      if (!freshness.mayBeStored()) {
        Files.deleteIfExists(file(tile));
        return;
      }
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(all);
      out.writeBytes(MARK);
      out.writeUTF(freshness.control());
      out.writeLong(freshness.millis());
      out.writeUTF(freshness.tag());
      out.writeUTF(freshness.modified());
      out.write(image);
      write(file(tile), all.toByteArray());
    } catch (IOException | UncheckedIOException | InputException e) {
      // The tile is still shown.
    }
  }

  /** Until when the server has asked to be left alone; it holds from one run to the next. */
  long pausedUntil() {
    try {
      return Long.parseLong(Files.readString(folder.resolve("paused")));
    } catch (IOException | NumberFormatException e) {
      return 0;
    }
  }

  void pauseUntil(long millis) {
    try {
      write(folder.resolve("paused"), Long.toString(millis).getBytes(StandardCharsets.UTF_8));
    } catch (IOException | UncheckedIOException | InputException e) {
      // The pause still holds for this run.
    }
  }

  private synchronized void write(Path file, byte[] content) throws IOException {
    Files.createDirectories(folder);
    AtomicFiles.write(file, content);
    bytes += content.length;
    if (bytes > mostBytes) {
      trim();
    }
  }

  /** Drops the tiles that were checked longest ago, down to four fifths of the limit. */
  private void trim() throws IOException {
    List<Stored> tiles;
    try (Stream<Path> files = Files.walk(root, 2)) {
      tiles =
          files
              .filter(file -> InputFile.name(file).matches("\\d+-\\d+-\\d+"))
              .map(Path::toFile)
              .map(file -> new Stored(file, file.lastModified(), file.length()))
              .sorted(Comparator.comparingLong(Stored::checked))
              .toList();
    }
    bytes = tiles.stream().mapToLong(Stored::bytes).sum();
    long goal = bytes > mostBytes ? mostBytes / 5 * 4 : mostBytes;
    for (Stored tile : tiles) {
      if (bytes > goal && tile.file.delete()) {
        bytes -= tile.bytes;
      }
    }
  }
}
