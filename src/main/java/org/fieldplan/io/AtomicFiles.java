package org.fieldplan.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.fieldplan.core.InputException;

/** Writes files so that a failure or a crash leaves the old ones whole. */
public final class AtomicFiles {
  private AtomicFiles() {}

  public static void write(Path file, byte[] bytes) {
    write(Map.of(file, bytes));
  }

  /** Writes every file beside its place, and renames them only when all are on the disk. */
  public static void write(Map<Path, byte[]> files) {
    write(files, (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
  }

  /** Puts one file in another's place. */
  interface Mover {
    void move(Path from, Path to) throws IOException;
  }

  static void write(Map<Path, byte[]> files, Mover mover) {
    Map<Path, Path> written = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, byte[]> file : files.entrySet()) {
        current = file.getKey();
        check(current);
        Path target = Files.exists(current) ? current.toRealPath() : current.toAbsolutePath();
        Path temporary =
            target.resolveSibling(
                ".fieldplan-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        written.put(temporary, target);
        if (Files.exists(target)) {
          // Windows refuses this while a spreadsheet holds the file, and no other is replaced yet.
          FileChannel.open(target, StandardOpenOption.WRITE).close();
        }
        fill(temporary, file.getValue(), target);
      }
      for (Map.Entry<Path, Path> move : written.entrySet()) {
        current = move.getValue();
        move(mover, move.getKey(), current);
      }
    } catch (IOException e) {
      throw new InputException(
          current
              + " cannot be written: "
              + InputFile.cause(e).replaceFirst("\\.?\\s*$", ".")
              + (e instanceof FileSystemException && Files.exists(current)
                  ? " If another program has it open, close it there and try again, or choose another name."
                  : ""),
          e);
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

  /** A virus scanner or a syncing program may hold a file for a moment. */
  private static void move(Mover mover, Path from, Path to) throws IOException {
    for (int left = 5; ; left--) {
      try {
        mover.move(from, to);
        return;
      } catch (FileSystemException held) {
        if (left == 0) {
          throw held;
        }
        LockSupport.parkNanos(100_000_000);
      }
    }
  }
}
