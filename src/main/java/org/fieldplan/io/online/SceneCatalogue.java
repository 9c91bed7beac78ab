package org.fieldplan.io.online;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Json;

/** Finds Sentinel-2 scenes through the item search of a STAC service. */
public record SceneCatalogue(Connection connection, URI root) {
  /** The older collection leaves in doubt whether its offset has been applied. */
  private static final String COLLECTION = "sentinel-2-c1-l2a";

  /** Scenes with more cloud than this seldom show a field. */
  private static final int MOST_CLOUD = 80;

  /**
   * The search is for whole squares of this many to a degree, so that neighbours share its answer.
   */
  private static final int SQUARES = 20;

  private static final int MOST_PAGES = 200;
  private static final int MOST_PAGE_BYTES = 20 << 20;

  /** A request for a page. With no body, it is a GET. */
  private record Page(URI address, Optional<JsonNode> body) {}

  /**
   * The scenes that may show some of the places, which are in degrees and lie together. They come
   * by date.
   */
  public List<Scene> search(List<Point> places, LocalDate from, LocalDate to, Progress progress) {
    ObjectNode body = Json.object();
    body.putArray("collections").add(COLLECTION);
    double first = places.get(0).x();
    Box box =
        Box.around(
            places.stream()
                .map(
                    place ->
                        new Point(first + Math.IEEEremainder(place.x() - first, 360), place.y()))
                .toList());
    body.putArray("bbox")
        .add(Math.IEEEremainder(Math.floor(SQUARES * box.west()), 360 * SQUARES) / SQUARES)
        .add(Math.floor(SQUARES * box.south()) / SQUARES)
        .add(Math.IEEEremainder(Math.ceil(SQUARES * box.east()), 360 * SQUARES) / SQUARES)
        .add(Math.ceil(SQUARES * box.north()) / SQUARES);
    body.put("datetime", from + "T00:00:00Z/" + to + "T23:59:59Z").put("limit", 100);
    body.putObject("query").putObject("eo:cloud_cover").put("lte", MOST_CLOUD);
    Map<String, Scene> scenes = new HashMap<>();
    Set<Page> asked = new HashSet<>();
    for (Optional<Page> page = Optional.of(new Page(Web.below(root, "search"), Optional.of(body)));
        page.isPresent() && asked.add(page.get()); ) {
      JsonNode answer = answer(page.get(), progress);
      int known = scenes.size();
      answer
          .path("features")
          .forEach(item -> Scene.of(item).ifPresent(scene -> scenes.put(scene.id(), scene)));
      if (asked.size() == MOST_PAGES) {
        throw Web.failure(root, "lists more scenes than there can be. Ask for fewer years.");
      }
      // The last page may have a link too.
      page = scenes.size() == known ? Optional.empty() : next(answer, page.get());
    }
    return scenes.values().stream()
        .filter(
            scene ->
                !scene.day().isBefore(from)
                    && !scene.day().isAfter(to)
                    && places.stream().anyMatch(scene::mayShow))
        .sorted(Comparator.comparing(Scene::day).thenComparing(Scene::id))
        .toList();
  }

  private JsonNode answer(Page page, Progress progress) {
    String body = page.body.map(Json::text).orElse("");
    String key = page.address + " " + body;
    Optional<byte[]> known = connection.downloads().find(key, Duration.ofDays(1));
    HttpRequest.Builder request =
        HttpRequest.newBuilder(page.address)
            .header("Accept", "application/geo+json, application/json");
    byte[] bytes =
        known.orElseGet(
            () ->
                connection
                    .web()
                    .fetch(
                        body.isEmpty()
                            ? request
                            : request
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(body)),
                        MOST_PAGE_BYTES,
                        progress));
    try {
      JsonNode answer = Json.parse(bytes);
      InputException.require(answer.path("features").isArray(), "It has no features.");
      if (known.isEmpty()) {
        connection.downloads().keep(key, bytes);
      }
      return answer;
    } catch (InputException e) {
      throw new InputException(
          root.getHost()
              + " did not answer with a list of scenes. Check the catalogue's address, and that you are signed in to this network.",
          e);
    }
  }

  /** A link may ask for its body to be merged with the last one. */
  private static Optional<Page> next(JsonNode answer, Page last) {
    return answer
        .path("links")
        .valueStream()
        .filter(link -> link.path("rel").asText().equals("next"))
        .findFirst()
        .map(
            link -> {
              ObjectNode body = Json.object();
              Stream.concat(
                      last.body.stream()
                          .filter(any -> link.path("merge").asBoolean() || !link.has("body")),
                      Stream.of(link.path("body")))
                  .forEach(
                      part ->
                          part.properties()
                              .forEach(each -> body.set(each.getKey(), each.getValue())));
              boolean posted =
                  link.has("method")
                      ? link.path("method").asText().equalsIgnoreCase("POST")
                      : link.has("body");
              return new Page(
                  Web.address(link.path("href").asText()),
                  posted ? Optional.of(body) : Optional.empty());
            });
  }
}
