package org.fieldplan.io.format;

import com.linuxense.javadbf.DBFCharsetHelper;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways in which a Shapefile's .cpg names an encoding. */
final class CodePages {
  /** Windows' numbers for encodings that are known by another name. */
  private static final Map<String, String> WINDOWS =
      Map.ofEntries(
          Map.entry("65001", "UTF-8"),
          Map.entry("20866", "KOI8-R"),
          Map.entry("21866", "KOI8-U"),
          Map.entry("10000", "x-MacRoman"),
          Map.entry("10006", "x-MacGreek"),
          Map.entry("10007", "x-MacCyrillic"),
          Map.entry("10029", "x-MacCentralEurope"),
          Map.entry("20932", "EUC-JP"),
          Map.entry("51932", "EUC-JP"),
          Map.entry("51949", "EUC-KR"),
          Map.entry("54936", "GB18030"));

  /** Windows numbers the parts of ISO 8859 on from here. */
  private static final int ISO_8859 = 28_590;

  private CodePages() {}

  static Optional<Charset> named(String text) {
    String name =
        text.strip()
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^(ANSI|OEM|CP|WINDOWS|WIN)[-_ ]*(?=\\d)", "")
            .replaceFirst("^(?:ISO)?[-_ ]*8859[-_ ]?(\\d+)$", "ISO-8859-$1")
            .replaceFirst("^UTF[_ ]8$", "UTF-8");
    if (name.matches("LDID/\\d{1,3}")) {
      return Optional.ofNullable(
          DBFCharsetHelper.getCharsetByByte(Integer.parseInt(name.substring(5))));
    }
    if (name.matches("28(59[1-9]|60[0-6])")) {
      name = "ISO-8859-" + (Integer.parseInt(name) - ISO_8859);
    }
    return Stream.of(WINDOWS.getOrDefault(name, "windows-" + name), "cp" + name, name)
        .filter(found -> found.matches("[A-Za-z0-9][\\w-]*") && Charset.isSupported(found))
        .findFirst()
        .map(Charset::forName);
  }
}
