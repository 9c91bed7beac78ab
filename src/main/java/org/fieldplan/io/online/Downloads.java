package org.fieldplan.io.online;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.fieldplan.core.InputException;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.InputFile;

/**
 * Replies on the disk, in a folder whose size is limited. One that cannot be read or written is
 * merely empty.
 */
public final class Downloads {
  public static final long MOST_BYTES = 500L << 20;

  private final Path folder;
  private final long mostBytes;

  /** An upper bound on the folder's size. It starts too high, so that the first write measures. */
  private long bytes;

  private record Stored(File file, long written, long bytes) {}

  public Downloads(Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
    bytes = mostBytes;
  }

  /** What was kept under a key, unless that was too long ago. */
  public Optional<byte[]> find(String key, Duration oldest) {
    Path file = file(key);
    try {
      if (Files.getLastModifiedTime(file).toInstant().plus(oldest).isBefore(Instant.now())) {
        return Optional.empty();
      }
      ByteBuffer all = ByteBuffer.wrap(Files.readAllBytes(file));
      int checksum = all.getInt();
      byte[] content = new byte[all.remaining()];
      all.get(content);
      return Optional.of(content).filter(found -> checksum(found) == checksum);
    } catch (IOException | BufferUnderflowException e) {
      return Optional.empty();
    }
  }

  /** Gives the same bytes back. */
  public byte[] keep(String key, byte[] content) {
    try {
      Files.createDirectories(folder);
      AtomicFiles.write(
          file(key),
          ByteBuffer.allocate(4 + content.length).putInt(checksum(content)).put(content).array());
      grow(4L + content.length);
    } catch (IOException | UncheckedIOException | InputException e) {
      // It will be fetched again when it is next needed.
    }
    return content;
  }

  /** Drops what has turned out to be of no use. */
  public void forget(String key) {
    try {
      Files.deleteIfExists(file(key));
    } catch (IOException e) {
      // It goes when it is too old.
    }
  }

  private static int checksum(byte[] content) {
    CRC32 sum = new CRC32();
    sum.update(content);
    return (int) sum.getValue();
  }

  private Path file(String key) {
    return folder.resolve(UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8)).toString());
  }

  /** Past the limit, the oldest go, down to four fifths of it. */
  private synchronized void grow(long added) throws IOException {
    bytes += added;
    if (bytes <= mostBytes) {
      return;
    }
    List<Stored> all;
    try (Stream<Path> files = Files.list(folder)) {
      all =
          files
              .filter(file -> InputFile.name(file).matches("[-\\p{XDigit}]{36}"))
              .map(Path::toFile)
              .map(file -> new Stored(file, file.lastModified(), file.length()))
              .sorted(Comparator.comparingLong(Stored::written))
              .toList();
    }
    bytes = all.stream().mapToLong(Stored::bytes).sum();
    long wanted = bytes > mostBytes ? mostBytes / 5 * 4 : bytes;
    for (Stored each : all) {
      bytes -= bytes > wanted && each.file.delete() ? each.bytes : 0;
    }
  }
}
