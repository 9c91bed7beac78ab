package org.fieldplan.io.tiles;

import java.net.URLConnection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a server said about keeping its answer, read as RFC 9111 asks of a private cache.
 *
 * @param control the Cache-Control header in lower case, or empty
 * @param millis for how long after it arrived the answer may be used without asking
 * @param tag the ETag, or empty
 * @param modified the Last-Modified header, or empty
 */
record Freshness(String control, long millis, String tag, String modified) {
  /** Where the server says nothing. OpenStreetMap's policy asks for a week at least. */
  static final Freshness UNSAID = new Freshness("", TimeUnit.DAYS.toMillis(30), "", "");

  private static final Pattern MAX_AGE = Pattern.compile("(?:^|[, ])max-age=\"?(\\d{1,12})");

  /** With the headers of a new answer. A 304 need not repeat those that have not changed. */
  Freshness updatedBy(URLConnection answer, long now) {
    String said =
        answer.getHeaderFields().entrySet().stream()
            .filter(header -> "Cache-Control".equalsIgnoreCase(header.getKey()))
            .map(Map.Entry::getValue)
            .flatMap(List::stream)
            .collect(Collectors.joining(","))
            .toLowerCase(Locale.ROOT);
    String current = said.isEmpty() ? control : said;
    long age = TimeUnit.SECONDS.toMillis(Math.max(0, answer.getHeaderFieldLong("Age", 0)));
    return new Freshness(
        current,
        lifetime(current, answer, now).orElse(millis) - age,
        Objects.requireNonNullElse(answer.getHeaderField("ETag"), tag),
        Objects.requireNonNullElse(answer.getHeaderField("Last-Modified"), modified));
  }

  private static OptionalLong lifetime(String control, URLConnection answer, long now) {
    if (control.contains("no-cache")) {
      return OptionalLong.of(0);
    }
    Matcher seconds = MAX_AGE.matcher(control);
    if (seconds.find()) {
      return OptionalLong.of(TimeUnit.SECONDS.toMillis(Long.parseLong(seconds.group(1))));
    }
    // A date that cannot be read, such as "0", means that it has expired.
    return answer.getHeaderField("Expires") == null
        ? OptionalLong.empty()
        : OptionalLong.of(answer.getExpiration() - answer.getHeaderFieldDate("Date", now));
  }

  boolean mayBeStored() {
    return !control.contains("no-store");
  }

  /** Whether an old copy may stand in while the server cannot be reached. */
  boolean mayServeStale() {
    return !control.contains("must-revalidate") && !control.contains("no-cache");
  }

  /** Makes a request conditional, so that an unchanged tile is not sent again. */
  void addConditions(URLConnection request) {
    if (!tag.isEmpty()) {
      request.setRequestProperty("If-None-Match", tag);
    }
    if (!modified.isEmpty()) {
      request.setRequestProperty("If-Modified-Since", modified);
    }
  }
}
