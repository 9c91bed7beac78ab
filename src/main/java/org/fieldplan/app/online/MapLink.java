package org.fieldplan.app.online;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;

/**
 * Reads the place in a {@code geo:} URI, or in a link to Google's, Apple's, Bing's or
 * OpenStreetMap's map. No link is ever opened.
 */
final class MapLink {
  private static final Pattern LINK =
      Pattern.compile("(?i)(?:\\bhttps?://|\\bgeo:|\\bwww\\.|\\b(?:[a-z]+\\.)+[a-z]{2,}/)\\S+");
  private static final Pattern SHORT =
      Pattern.compile(
          "(?i)\\b(goo\\.gl|g\\.co|share\\.google|binged\\.it|bit\\.ly|tinyurl\\.com|maps\\.apple(\\.com)?/p|(osm|openstreetmap)\\.org/go)/");
  private static final String DEGREES = "(-?\\d+(?:\\.\\d+)?)";

  /**
   * Pins, each with a latitude and a longitude. They count for more than the middle of the view.
   */
  private static final List<Pattern> PINS =
      patterns(
          ".*!3d%s!4d%s",
          "^(?=.*[?&]mlat=%s)(?=.*[?&]mlon=%s)",
          "[?&]sp=point\\.%s_%s",
          "[?&](?:q|query|coordinate|destination|daddr)=(?:loc:)?%s, ?%s");

  private static final List<Pattern> VIEWS =
      patterns(
          "^geo:(?!0,0\\?)%s,%s",
          "/@%s,%s",
          "[#&]map=[\\d.]+/%s/%s",
          "[?&]cp=%s~%s",
          "[?&](?:ll|center)=%s, ?%s",
          "^(?=.*[?&]lat=%s)(?=.*[?&]lon=%s)");

  /** What was typed into the map's own search. */
  private static final Pattern WORDS =
      Pattern.compile("(?:[?&](?:q|query|address|where1)=|/maps/(?:place|search)/)([^&/?#@]+)");

  private MapLink() {}

  private static List<Pattern> patterns(String... forms) {
    return Arrays.stream(forms)
        .map(form -> Pattern.compile(form.replace("%s", DEGREES), Pattern.CASE_INSENSITIVE))
        .toList();
  }

  /** Empty if the text holds no link. A link that names no place is refused. */
  static Optional<Whereabouts> read(String text) {
    return LINK.matcher(text)
        .results()
        .findFirst()
        .map(MatchResult::group)
        .map(
            raw -> {
              InputException.require(
                  !SHORT.matcher(raw).find(),
                  "A shortened link does not say where the place is. Open it in your browser, and paste the long address from there.");
              String link = decoded(raw);
              InputException.require(
                  !link.matches("(?i)geo:.*;crs=(?!wgs84).*"),
                  "Only geo: links in WGS 84 can be read.");
              Optional<String> words =
                  WORDS
                      .matcher(raw)
                      .results()
                      .findFirst()
                      .map(found -> decoded(found.group(1)).strip())
                      .filter(found -> !found.isEmpty());
              return first(PINS, link)
                  .or(() -> words.flatMap(PastedDegrees::read))
                  .or(() -> first(VIEWS, link))
                  .map(Whereabouts::at)
                  .or(() -> words.map(Whereabouts::called))
                  .orElseThrow(
                      () ->
                          new InputException(
                              "This link does not say where the place is. Copy the place's coordinates from that map, and paste those."));
            });
  }

  private static Optional<Point> first(List<Pattern> patterns, String link) {
    return patterns.stream()
        .map(pattern -> pattern.matcher(link))
        .filter(Matcher::find)
        .findFirst()
        .map(
            found ->
                PastedDegrees.place(
                    Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))));
  }

  /** A per cent sign that starts no escape stays as it is. */
  private static String decoded(String text) {
    return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
  }
}
