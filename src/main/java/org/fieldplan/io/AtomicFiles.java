package org.fieldplan.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.fieldplan.core.InputException;

/** Writes files so that a failure or a crash leaves the old ones whole. */
public final class AtomicFiles {
  private AtomicFiles() {}

  public static void write(Path file, byte[] bytes) {
    write(Map.of(file, bytes));
  }

  /** Writes every file beside its place, and renames them only when all are on the disk. */
  public static void write(Map<Path, byte[]> files) {
    Map<Path, Path> written = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, byte[]> file : files.entrySet()) {
        current = file.getKey();
        check(current);
        Path target = Files.exists(current) ? current.toRealPath() : current.toAbsolutePath();
        Path temporary = target.resolveSibling(".fieldplan-" + UUID.randomUUID() + ".tmp");
        written.put(temporary, target);
        fill(temporary, file.getValue(), target);
      }
      for (Map.Entry<Path, Path> move : written.entrySet()) {
        current = move.getValue();
        Files.move(move.getKey(), current, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new InputException(current + " cannot be written: " + InputFile.cause(e) + ".", e);
    } finally {
      written.keySet().forEach(temporary -> temporary.toFile().delete());
    }
  }

  /** Refuses a place that plainly cannot take a file, so that long work is not done in vain. */
  public static void check(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    InputException.require(
        folder != null && Files.isDirectory(folder),
        file + " cannot be written: its folder does not exist.");
    InputException.require(
        !Files.exists(file) || Files.isRegularFile(file),
        file + " cannot be written: it is not an ordinary file.");
    InputException.require(
        !Files.exists(file) || Files.isWritable(file),
        file + " cannot be written: it is read-only.");
  }

  private static void fill(Path temporary, byte[] bytes, Path target) throws IOException {
    try (FileChannel channel =
        FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
      channel.force(true);
    }
  }
}
