package org.fieldplan.io.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Font;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.fieldplan.io.Typeface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Text that the bundled typeface lacks. Where the computer has no font for a script, its test is
 * skipped.
 */
class PagesTest {
  private final List<String> warnings = new ArrayList<>();

  private PDDocument printed(String text, Supplier<List<String>> families) throws IOException {
    try (Pages pages = new Pages("", Paper.A4, warnings::add, families)) {
      pages.section(text);
      return Loader.loadPDF(pages.bytes());
    }
  }

  private static void assumeAFontFor(String text) {
    assumeTrue(
        Lettering.installed().stream()
            .anyMatch(name -> new Font(name, Font.BOLD, 9).canDisplayUpTo(text) < 0));
  }

  @Test
  void bundledLettersAskForNoOtherFont() throws IOException {
    try (PDDocument pdf =
        printed(
            "Łąka Поле",
            () -> {
              throw new AssertionError("The system's fonts were listed.");
            })) {
      assertThat(new PDFTextStripper().getText(pdf).strip()).isEqualTo("Łąka Поле");
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void withNoFontAWarningNamesTheWords() throws IOException {
    try (PDDocument pdf = printed("Bag 北1 of 𠮷田", List::of)) {
      assertThat(new PDFTextStripper().getText(pdf).strip()).isEqualTo("Bag ?1 of ??");
    }
    assertThat(warnings).singleElement().asString().contains("\"北1\", \"𠮷田\",");
  }

  @ParameterizedTest
  @ValueSource(strings = {"北", "ש", "ح", "Ա"})
  void aSystemFontDrawsTheLetterAndItCanBeFound(String letter) throws IOException {
    assumeAFontFor(letter);
    try (PDDocument pdf = printed(letter, Lettering::installed)) {
      assertThat(new PDFTextStripper().getText(pdf).strip()).isEqualTo(letter);
      BufferedImage page = new PDFRenderer(pdf).renderImage(0);
      assertThat(
              Arrays.stream(page.getRGB(40, 45, 25, 28, null, 0, 25))
                  .filter(colour -> colour != -1)
                  .count())
          .isBetween(30L, 400L);
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void arabicIsJoinedAndRunsFromTheRight() {
    assumeAFontFor("حقل");
    Lettering lettering = new Lettering(Typeface.BOLD, Lettering::installed);
    assertThat(lettering.line("ببب").getAdvance())
        .isLessThan(2.5f * lettering.line("ب").getAdvance());
    assertThat(lettering.line("حقل 1").isLeftToRight()).isFalse();
    assertThat(lettering.line("حقل has 12 bags").isLeftToRight()).isTrue();
  }
}
