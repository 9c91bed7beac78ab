package org.fieldplan.io.raster;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fieldplan.core.InputException;

/** Where a TIFF's bytes come from. The reader asks for nothing but ranges of them. */
public interface ByteSource extends Closeable {
  long size() throws IOException;

  /** So many bytes from an offset on, all of which lie within the size. */
  ByteBuffer read(long offset, int length) throws IOException;

  static ByteSource of(Path file) throws IOException {
    InputException.require(
        !Files.exists(file) || Files.isRegularFile(file), "This is not an ordinary file.");
    FileChannel channel = FileChannel.open(file);
    return new ByteSource() {
      @Override
      public long size() throws IOException {
        return channel.size();
      }

      @Override
      public ByteBuffer read(long offset, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
          InputException.require(
              channel.read(bytes, offset + bytes.position()) > 0, "The file is cut short.");
        }
        return bytes.flip();
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }
}
