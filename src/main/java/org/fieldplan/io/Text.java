package org.fieldplan.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.mozilla.universalchardet.UniversalDetector;

/** Decodes text in whatever encoding it was saved, and makes users' text safe to write. */
public final class Text {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private Text() {}

  /** By the byte-order mark if there is one; else UTF-16, UTF-8 or the likeliest code page. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charset(bytes));
    return text.replaceFirst("^\uFEFF+", "");
  }

  /** The encoding that {@link #decode} would take. */
  @Internal
  public static Charset charset(byte[] bytes) {
    if (InputFile.startsWith(bytes, "\u00FF\u00FE\0\0")
        || InputFile.startsWith(bytes, "\0\0\u00FE\u00FF")) {
      return Charset.forName("UTF-32");
    }
    if (InputFile.startsWith(bytes, "\u00FF\u00FE")
        || InputFile.startsWith(bytes, "\u00FE\u00FF")) {
      return StandardCharsets.UTF_16;
    }
    if (bytes.length >= 4
        && (bytes[0] == 0) != (bytes[1] == 0)
        && (bytes[2] == 0 || bytes[3] == 0)) {
      return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      return codePage(bytes);
    }
  }

  /** Only Cyrillic and Greek pages can be told from a little text, by their runs of high bytes. */
  private static Charset codePage(byte[] bytes) {
    if (IntStream.range(2, bytes.length)
        .noneMatch(i -> bytes[i] < 0 && bytes[i - 1] < 0 && bytes[i - 2] < 0)) {
      return WESTERN;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes, 0, Math.min(bytes.length, 1 << 20));
    detector.dataEnd();
    String name = String.valueOf(detector.getDetectedCharset());
    if (name.equals("MACCYRILLIC")) {
      return Charset.forName("windows-1251");
    }
    return name.matches("WINDOWS-125.|ISO-8859-[57]|KOI8-R") ? Charset.forName(name) : WESTERN;
  }

  /** Whatever the letter case, and whether an accent is part of its letter or follows it. */
  @Internal
  public static boolean sameName(String one, String other) {
    return Normalizer.normalize(one.strip(), Normalizer.Form.NFC)
        .equalsIgnoreCase(Normalizer.normalize(other.strip(), Normalizer.Form.NFC));
  }

  /** One line, without the characters that XML forbids. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }

  /** A file name that any system accepts and that stays in its folder. */
  public static String fileName(String text) {
    String name = oneLine(text).replaceAll("[\\\\/:*?\"<>|]", "_").replaceAll("^[. ]+|[. ]+$", "");
    if (name.isEmpty() || name.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?")) {
      return "field_" + name;
    }
    return name.substring(
        0, name.offsetByCodePoints(0, Math.min(60, name.codePointCount(0, name.length()))));
  }

  /** A day as 2025-04-30. */
  @Internal
  public static LocalDate date(String text) {
    try {
      return LocalDate.parse(text.strip());
    } catch (DateTimeParseException e) {
      throw new InputException(
          "\"" + Figures.shortened(text) + "\" is no date. Write it as 2025-04-30.", e);
    }
  }
}
