package org.fieldplan.io.write;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.io.IOException;
import java.io.InputStream;
import java.text.AttributedString;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldplan.io.Typeface;
import org.fieldplan.io.read.Question;
import org.jspecify.annotations.Nullable;

/**
 * Lays out text that the bundled typeface lacks letters for, with the system's fonts. Java joins
 * the letters of scripts that need it, and orders those that run from right to left.
 */
final class Lettering {
  /** A letter with its marks. */
  static final Pattern LETTER = Pattern.compile("\\X");

  /** The size that text is laid out in. It is large, so that no outline is fitted to pixels. */
  static final float SIZE = 1_000;

  private static final FontRenderContext EXACT = new FontRenderContext(null, true, true);

  /** Each font has its own idea of these. */
  private static final Pattern UNSETTLED = Pattern.compile("[\\p{Co}\\p{Cn}\\p{Cs}\\x{FFFD}]");

  private static final Pattern UNSEEN = Pattern.compile("[\\p{Z}\\p{Cf}]*");
  private static final Pattern LATIN = Pattern.compile("\\p{IsLatin}");

  private final Typeface face;
  private final Supplier<List<String>> families;
  private final Map<String, Optional<Font>> found = new HashMap<>();
  private @Nullable Font bundled;

  /** The families are asked for, and tried in order, only once a letter is missing. */
  Lettering(Typeface face, Supplier<List<String>> families) {
    this.face = face;
    this.families = families;
  }

  /** The system's own choice first, which follows the user's language, and then the plainest. */
  static List<String> installed() {
    try {
      return Stream.concat(
              Stream.of(Font.SANS_SERIF),
              Arrays.stream(
                      GraphicsEnvironment.getLocalGraphicsEnvironment()
                          .getAvailableFontFamilyNames(Locale.ROOT))
                  .filter(name -> !name.matches("(?i).*last ?resort.*"))
                  .sorted(Comparator.comparing(name -> !name.contains("Sans"))))
          .toList();
    } catch (RuntimeException | InternalError | LinkageError noFonts) {
      // A bare server has none, and Java says so in several ways.
      return List.of();
    }
  }

  /** The warning for some words, in a kind of file. */
  static String lacking(Set<String> words, String file) {
    return "No font on this computer can print all of "
        + Question.listed(words)
        + ", so the "
        + file
        + " has question marks there. Install a font that has those letters, such as one of the Noto fonts, and start FieldPlan again, or use other letters.";
  }

  /** Whether one of the system's fonts has a letter. */
  boolean has(String letter) {
    return system(letter).isPresent();
  }

  /** One line, in {@link #SIZE}. Letters that no font has become question marks. */
  TextLayout line(String given) {
    Font own = bundled();
    List<String> letters =
        LETTER
            .matcher(given)
            .results()
            .map(MatchResult::group)
            .map(letter -> own.canDisplayUpTo(letter) < 0 || has(letter) ? letter : "?")
            .toList();
    AttributedString text = new AttributedString(String.join("", letters));
    // A name in Hebrew or Arabic does not turn the sentence round that it stands in.
    if (LATIN.matcher(given).find()) {
      text.addAttribute(TextAttribute.RUN_DIRECTION, TextAttribute.RUN_DIRECTION_LTR);
    }
    for (int first = 0, at = 0; first < letters.size(); ) {
      List<String> word =
          letters.subList(first, letters.size()).stream()
              .takeWhile(letter -> own.canDisplayUpTo(letter) >= 0)
              .toList();
      // Letters join only within one font, so a word is kept in one if it can be.
      Optional<Font> whole = word.isEmpty() ? Optional.of(own) : system(String.join("", word));
      for (String letter : word.isEmpty() ? List.of(letters.get(first)) : word) {
        text.addAttribute(
            TextAttribute.FONT,
            whole.or(() -> system(letter)).orElse(own),
            at,
            at + letter.length());
        at += letter.length();
        first++;
      }
    }
    return new TextLayout(text.getIterator(), EXACT);
  }

  private Optional<Font> system(String text) {
    return found.computeIfAbsent(
        text,
        any ->
            UNSETTLED.matcher(text).find()
                ? Optional.empty()
                : families.get().stream()
                    .map(
                        name ->
                            new Font(
                                name, face == Typeface.BOLD ? Font.BOLD : Font.PLAIN, (int) SIZE))
                    .filter(font -> draws(font, text))
                    .findFirst());
  }

  /** A font of coloured pictures has the letters, but no outlines for them. */
  private static boolean draws(Font font, String text) {
    return font.canDisplayUpTo(text) < 0
        && (UNSEEN.matcher(text).matches()
            || !font.createGlyphVector(EXACT, text).getOutline().getBounds2D().isEmpty());
  }

  private Font bundled() {
    if (bundled == null) {
      try (InputStream in = face.open()) {
        bundled = Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(SIZE);
      } catch (IOException | FontFormatException e) {
        throw new IllegalStateException(e);
      }
    }
    return bundled;
  }
}
