package org.fieldplan.io.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodePagesTest {
  @ParameterizedTest
  @CsvSource({
    "28592,ISO-8859-2",
    "28605,ISO-8859-15",
    "88592,ISO-8859-2",
    "ISO 88595,ISO-8859-5",
    "8859-13,ISO-8859-13",
    "ANSI 1251,windows-1251",
    "CP1250,windows-1250",
    "1257,windows-1257",
    "OEM 866,IBM866",
    "852,IBM852",
    "20866,KOI8-R",
    "65001,UTF-8",
    "utf8,UTF-8",
    "932,windows-31j",
    "936,GBK",
    "SJIS,Shift_JIS",
    "Big5,Big5",
    "LDID/200,windows-1250"
  })
  void knowsTheNamesThatProgramsWrite(String written, String meant) {
    assertEquals(Optional.of(Charset.forName(meant)), CodePages.named(written + "\r\n"));
  }

  @Test
  void leavesOtherWordsToDetection() {
    assertEquals(Optional.empty(), CodePages.named("System"));
    assertEquals(Optional.empty(), CodePages.named("?"));
  }
}
