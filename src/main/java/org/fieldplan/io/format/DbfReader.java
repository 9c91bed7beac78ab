package org.fieldplan.io.format;

import com.linuxense.javadbf.DBFCharsetHelper;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Text;
import org.fieldplan.io.read.Feature;
import org.jspecify.annotations.Nullable;

/** A Shapefile's table of attributes. */
final class DbfReader {
  private static final int LANGUAGE_AT = 29;
  private static final int DESCRIPTOR = 32;
  private static final int TYPE_AT = 11;

  private DbfReader() {}

  /** Each record's attributes, or nothing for one that is marked as deleted. */
  static List<Optional<Map<String, Object>>> read(byte[] table, byte @Nullable [] codePage) {
    // Numbers are stored as text. JavaDBF gives up at GDAL's "nan", so it is told that they are.
    byte[] asText = table.clone();
    StringBuilder types = new StringBuilder();
    for (int at = DESCRIPTOR;
        at + DESCRIPTOR <= table.length && table[at] != '\r';
        at += DESCRIPTOR) {
      types.append((char) table[at + TYPE_AT]);
      if ("NFD".indexOf(table[at + TYPE_AT]) >= 0) {
        asText[at + TYPE_AT] = 'C';
        asText[at + 17] = 0;
      }
    }
    // Latin-1 keeps the bytes as they are, for decoding below.
    try (DBFReader reader =
        new DBFReader(new ByteArrayInputStream(asText), StandardCharsets.ISO_8859_1, true)) {
      UnaryOperator<String> decoder = decoder(table, codePage);
      List<String> titles =
          IntStream.range(0, reader.getFieldCount())
              .mapToObj(i -> decoder.apply(reader.getField(i).getName()))
              .toList();
      List<Optional<Map<String, Object>>> records = new ArrayList<>();
      for (Object[] row = reader.nextRecord(); row != null; row = reader.nextRecord()) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (int i = 1; i < row.length; i++) {
          String title =
              titles.get(i) + (attributes.containsKey(titles.get(i)) ? " (" + i + ")" : "");
          attributes.put(
              title,
              value(decoder.apply(Objects.toString(row[i], "")).strip(), types.charAt(i - 1)));
        }
        records.add(Boolean.TRUE.equals(row[0]) ? Optional.empty() : Optional.of(attributes));
      }
      return records;
    } catch (RuntimeException e) {
      throw new InputException("The Shapefile's .dbf is damaged or cut short.", e);
    }
  }

  private static Object value(String text, char type) {
    return switch (type) {
      case 'N', 'F' -> text.matches("\\*+") ? "" : Feature.numberOrText(text);
      case 'D' ->
          text.replaceFirst("^0+$", "").replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
      default -> text;
    };
  }

  /**
   * By the .cpg file, else by the table's language byte. Many programs write "Western" there
   * whatever the text is, so that is left to detection, as is text that is sound UTF-8.
   */
  static UnaryOperator<String> decoder(byte[] table, byte @Nullable [] codePage) {
    Optional<Charset> named =
        Optional.ofNullable(codePage).map(Text::decode).flatMap(CodePages::named);
    int language = table[LANGUAGE_AT] & 0xFF;
    Optional<Charset> marked =
        Optional.ofNullable(DBFCharsetHelper.getCharsetByByte(language))
            .filter(found -> language != 0 && language != 3 && language != 0x57);
    return raw -> {
      if (raw.chars().allMatch(letter -> letter < 0x80)) {
        return raw.replace("\0", "");
      }
      byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
      boolean unicode = new String(bytes, StandardCharsets.UTF_8).indexOf('\uFFFD') < 0;
      return named
          .or(() -> marked.filter(found -> !unicode))
          .map(charset -> new String(bytes, charset))
          .orElseGet(() -> Text.decode(bytes));
    };
  }
}
