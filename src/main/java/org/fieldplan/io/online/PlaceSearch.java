package org.fieldplan.io.online;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Json;

/** Looks up names and addresses in a Nominatim service. */
public record PlaceSearch(Connection connection, URI root, Pace pace) {
  public static final String CREDIT =
      "Search by Nominatim. Data © OpenStreetMap contributors, ODbL.";

  /** The public service allows one request a second. All searches share this. */
  public static final Pace USUAL_PACE = new Pace(Duration.ofMillis(1_100));

  private static final int MOST_MATCHES = 8;
  private static final int MOST_BYTES = 1 << 20;

  /**
   * A place that was found.
   *
   * @param degrees its longitude and latitude
   * @param metres how far it reaches from south to north, or 0 if that is not known
   */
  public record Match(String name, Point degrees, double metres) {}

  /** The best match comes first. There is at least one, or else an {@link InputException}. */
  public List<Match> find(String words, Progress progress) {
    URI address =
        Web.below(
            root,
            "search?format=jsonv2&limit="
                + MOST_MATCHES
                + "&q="
                + URLEncoder.encode(words, StandardCharsets.UTF_8));
    String key = address.toString().toLowerCase(Locale.ROOT);
    Optional<byte[]> known = connection.downloads().find(key, Duration.ofDays(30));
    byte[] bytes = known.orElseGet(() -> ask(address, progress));
    List<Match> matches =
        list(bytes)
            .valueStream()
            .flatMap(each -> match(each).stream())
            .distinct()
            .limit(MOST_MATCHES)
            .toList();
    if (known.isEmpty()) {
      connection.downloads().keep(key, bytes);
    }
    InputException.require(
        !matches.isEmpty(),
        "No place called \""
            + Figures.shortened(words)
            + "\" was found. Try the nearest village and its country, or paste coordinates.");
    return matches;
  }

  private byte[] ask(URI address, Progress progress) {
    Web.Reply reply =
        connection
            .web()
            .send(
                HttpRequest.newBuilder(address), MOST_BYTES, () -> pace.await(progress), progress);
    if (!reply.isOk()) {
      throw Web.refusal(address, reply);
    }
    return reply.bytes();
  }

  private JsonNode list(byte[] bytes) {
    try {
      JsonNode answer = Json.parse(bytes);
      InputException.require(answer.isArray(), "It is no list.");
      return answer;
    } catch (InputException e) {
      throw new InputException(
          root.getHost()
              + " did not answer with a list of places. Check the search's address, and that you are signed in to this network.",
          e);
    }
  }

  /** The figures come as text, and a bounding box starts with its south and north. */
  private static Optional<Match> match(JsonNode place) {
    Point degrees =
        new Point(place.path("lon").asDouble(Double.NaN), place.path("lat").asDouble(Double.NaN));
    double height = place.at("/boundingbox/1").asDouble() - place.at("/boundingbox/0").asDouble();
    return Optional.of(
            new Match(
                place.path("display_name").asText("").replaceAll("\\s+", " "),
                degrees,
                height > 0 ? 111_200 * height : 0))
        .filter(any -> Math.abs(degrees.x()) <= 180 && Math.abs(degrees.y()) <= 90);
  }
}
