package org.fieldplan.io.raster;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.fieldplan.core.InputException;

/** Unpacks a strip or a tile, as far as the array that is given for it. */
final class Compression {
  private static final int CLEAR = 256;
  private static final int END = 257;

  /** How a frame says that its window is 8 MB. */
  private static final int ZSTD_WINDOW = 13 << 3;

  private Compression() {}

  /** Refuses a scheme that is not read, by name. */
  static void check(int scheme) {
    InputException.require(
        Set.of(1, 5, 8, 32_946, 32_773, 50_000).contains(scheme),
        "It is compressed with "
            + Map.of(6, "JPEG", 7, "JPEG", 34_887, "LERC", 34_925, "LZMA", 50_001, "WebP")
                .getOrDefault(scheme, "scheme " + scheme)
            + ". Save it with LZW, Deflate, ZSTD or no compression.");
  }

  static void unpack(int scheme, byte[] packed, byte[] into) {
    int length =
        switch (scheme) {
          case 5 -> lzw(packed, into);
          case 32_773 -> packBits(packed, into);
          case 50_000 -> zstd(packed, into);
          default -> inflate(packed, into);
        };
    InputException.require(length >= into.length, "The file is damaged or cut short.");
  }

  private static int inflate(byte[] packed, byte[] into) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      return inflater.inflate(into);
    } catch (DataFormatException damaged) {
      return 0;
    } finally {
      inflater.end();
    }
  }

  private static int packBits(byte[] packed, byte[] into) {
    int out = 0;
    for (int in = 0; in + 1 < packed.length && out < into.length; ) {
      int count = packed[in++];
      if (count >= 0) {
        int length = Math.min(Math.min(count + 1, packed.length - in), into.length - out);
        System.arraycopy(packed, in, into, out, length);
        in += length;
        out += length;
      } else if (count > Byte.MIN_VALUE) {
        int end = Math.min(into.length, out + 1 - count);
        Arrays.fill(into, out, end, packed[in++]);
        out = end;
      }
    }
    return out;
  }

  /** TIFF 6.0, section 13. Each code stands for a run of what has been written already. */
  private static int lzw(byte[] packed, byte[] into) {
    int[] starts = new int[4_097];
    int[] lengths = new int[4_097];
    int next = END + 1;
    int out = 0;
    int held = 0;
    long bits = 0;
    for (int in = 0; out < into.length && in < packed.length; ) {
      bits = bits << 8 | (packed[in++] & 0xFF);
      held += 8;
      // The entry that the last code began is counted already, so this is one code early.
      int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(next));
      if (held < width) {
        continue;
      }
      held -= width;
      int code = (int) (bits >> held) & ((1 << width) - 1);
      if (code == END || code >= next) {
        break;
      } else if (code == CLEAR) {
        next = END + 1;
        continue;
      }
      int length = code < CLEAR ? 1 : Math.min(lengths[code], into.length - out);
      for (int i = 0; i < length; i++) {
        into[out + i] = code < CLEAR ? (byte) code : into[starts[code] + i];
      }
      starts[next] = out;
      lengths[next] = length + 1;
      next = Math.min(next + 1, 4_096);
      out += length;
    }
    return out;
  }

  private static int zstd(byte[] packed, byte[] into) {
    // The top levels announce a window beyond the library's 8 MB (RFC 8878, 3.1.1.1.2). Nothing can
    // refer
    // further back than the start of the block, so one of that size needs no more.
    if (packed.length > 5 && (packed[4] & 0x20) == 0 && (packed[5] & 0xFF) > ZSTD_WINDOW) {
      InputException.require(
          into.length <= 8 << 20,
          "Its strips are too large for its level of ZSTD. Save it in tiles.");
      packed[5] = ZSTD_WINDOW;
    }
    try (InputStream in = new ZstdInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(into, 0, into.length);
    } catch (IOException | RuntimeException damaged) {
      return 0;
    }
  }
}
