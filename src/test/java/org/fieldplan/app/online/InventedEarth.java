package org.fieldplan.app.online;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Json;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.AffineTransformationFactory;

/**
 * A catalogue, scenes and elevation tiles on the loopback address, for some invented ground whose
 * truth is known.
 */
public final class InventedEarth implements AutoCloseable {
  private static final List<String> BANDS =
      List.of("red", "nir", "swir16", "swir22", "scl", "visual");

  /** Longitude and latitude. Places on the ground are metres east and north of it. */
  public final Point centre;

  /** The path of each request, in order. */
  public final List<String> requests = new CopyOnWriteArrayList<>();

  /** May answer a request in the server's place, and says whether it did. */
  public volatile Fault fault = exchange -> false;

  /**
   * Pixels on a scene's side and on a tile's, and the noise in each, in ten-thousandths of
   * reflectance.
   */
  public volatile int side = 192;

  public volatile int tile = 64;
  public volatile double noise;

  public volatile boolean heedsRanges = true;
  public volatile int pageSize = 3;

  private final Frame frame;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, Shot> shots = new LinkedHashMap<>();
  private final Map<String, byte[]> files = new ConcurrentHashMap<>();

  /** See {@link #fault}. */
  public interface Fault {
    boolean answers(HttpExchange exchange) throws IOException;
  }

  /** What covers the ground on a day. Stubble is as free of plants as bare soil is. */
  public enum Cover {
    BARE,
    STUBBLE,
    YOUNG_CROP,
    CROP
  }

  /** A scene. It has no pixels outside what it shows. */
  public record Shot(
      String day, Cover cover, Predicate<Point> clouded, Predicate<Point> shown, int epsg) {}

  public InventedEarth(double longitude, double latitude) throws IOException {
    centre = new Point(longitude, latitude);
    frame = new Frame(new Georeference("EPSG:4326", longitude, latitude));
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  public static double soilRed(Point place) {
    return 0.16 + 0.04 * Math.sin(place.x() / 90) * Math.cos(place.y() / 130);
  }

  public static double soilSwir(Point place) {
    return 0.3 + 0.05 * Math.cos((place.x() + 2 * place.y()) / 240);
  }

  public static double cropNdvi(Point place) {
    return 0.75 + 0.1 * Math.sin(place.y() / 110 + place.x() / 300);
  }

  public static double height(Point place) {
    return 80 + 0.03 * place.x() + 6 * Math.sin(place.y() / 300);
  }

  public URI address(String path) {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
  }

  public int zone() {
    return (centre.y() < 0 ? 32_701 : 32_601) + (int) Math.floor((centre.x() + 180) / 6);
  }

  public InventedEarth with(String day, Cover cover) {
    return with(new Shot(day, cover, place -> false, place -> true, zone()));
  }

  public InventedEarth with(Shot shot) {
    shots.put("S2_" + shots.size(), shot);
    return this;
  }

  /** A rectangle on the ground, as GeoJSON. */
  public String feature(String name, Box ground) {
    List<Point> corners = ground.outline().outline();
    return Stream.concat(corners.stream(), corners.stream().limit(1))
        .map(frame::toLongitudeLatitude)
        .map(each -> "[" + each.x() + "," + each.y() + "]")
        .collect(
            Collectors.joining(
                ",",
                "{\"type\":\"Feature\",\"properties\":{\"name\":\""
                    + name
                    + "\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[",
                "]]}}"));
  }

  public Point ground(Point degrees) {
    return frame.fromLongitudeLatitude(degrees);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      requests.add(path);
      if (fault.answers(exchange)) {
        return;
      }
      byte[] bytes =
          path.equals("/stac/search")
              ? page(Json.parse(exchange.getRequestBody().readAllBytes()))
              : files.computeIfAbsent(path, this::file);
      Matcher range =
          Pattern.compile("bytes=(\\d+)-(\\d+)")
              .matcher(Objects.toString(exchange.getRequestHeaders().getFirst("Range"), ""));
      if (bytes.length > 0 && heedsRanges && range.matches()) {
        int from = Integer.parseInt(range.group(1));
        int to = Math.min(bytes.length - 1, Integer.parseInt(range.group(2)));
        exchange
            .getResponseHeaders()
            .set("Content-Range", "bytes " + from + "-" + to + "/" + bytes.length);
        send(exchange, 206, Arrays.copyOfRange(bytes, from, to + 1));
      } else {
        send(exchange, bytes.length > 0 ? 200 : 404, bytes);
      }
    }
  }

  /** For a {@link Fault} too, so it says true. */
  public static boolean send(HttpExchange exchange, int status, byte[] bytes) throws IOException {
    exchange.getResponseHeaders().set("Connection", "close");
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
    return true;
  }

  /** As in the real service, even the last page has a link to the next. */
  private byte[] page(JsonNode asked) {
    String[] times = asked.path("datetime").asText().split("/");
    int skip = asked.path("next").asInt();
    ObjectNode page = Json.object();
    ArrayNode features = page.putArray("features");
    shots.entrySet().stream()
        .filter(
            each ->
                asked.path("collections").path(0).asText().equals("sentinel-2-c1-l2a")
                    && (each.getValue().day + "T12").compareTo(times[0]) > 0
                    && each.getValue().day.compareTo(times[1]) < 0
                    && new Box(
                                asked.at("/bbox/0").asDouble(),
                                asked.at("/bbox/1").asDouble(),
                                asked.at("/bbox/2").asDouble(),
                                asked.at("/bbox/3").asDouble())
                            .squaredDistance(centre.x(), centre.y())
                        < 0.01)
        .skip(skip)
        .limit(pageSize)
        .forEach(
            each -> {
              ObjectNode item = features.addObject().put("id", each.getKey());
              item.putObject("properties")
                  .put("datetime", each.getValue().day + "T10:30:00.5Z")
                  .put("eo:cloud_cover", Math.floorMod(each.getKey().hashCode() * 7, 60));
              item.putArray("bbox")
                  .add(centre.x() - 0.5)
                  .add(centre.y() - 0.5)
                  .add(centre.x() + 0.5)
                  .add(centre.y() + 0.5);
              for (String band : BANDS) {
                ObjectNode about =
                    item.withObjectProperty("assets")
                        .putObject(band)
                        .put("href", address("/scenes/" + each.getKey() + "/" + band).toString())
                        .putArray("raster:bands")
                        .addObject()
                        .put("nodata", 0);
                if (BANDS.indexOf(band) < 4) {
                  about.put("scale", 0.0001).put("offset", -0.1);
                }
              }
            });
    page.putArray("links")
        .addObject()
        .put("rel", "next")
        .put("method", "POST")
        .put("href", address("/stac/search").toString())
        .set("body", asked.<ObjectNode>deepCopy().put("next", skip + pageSize));
    return Json.text(page).getBytes(StandardCharsets.UTF_8);
  }

  private byte[] file(String path) {
    Matcher land =
        Pattern.compile(
                "/dem/(Copernicus_DSM_COG_10_([NS])(\\d\\d)_00_([EW])(\\d{3})_00_DEM)/\\1.tif")
            .matcher(path);
    if (land.matches()) {
      return heights(
          Integer.parseInt(land.group(5)) * (land.group(4).equals("W") ? -1 : 1),
          Integer.parseInt(land.group(3)) * (land.group(2).equals("S") ? -1 : 1));
    }
    String[] parts = path.split("/");
    return parts.length == 4 && shots.containsKey(parts[2])
        ? scene(shots.get(parts[2]), parts[3])
        : new byte[0];
  }

  /**
   * Only the corner of the tile that is near the centre. Its first row is on its north edge, and it
   * lacks that on its south edge.
   */
  private byte[] heights(int west, int south) {
    int count = 128;
    double left =
        Math.max(
            west, Math.min(west + 1 - count / 3600.0, Math.rint(3600 * centre.x() - 64) / 3600));
    double top =
        Math.min(
            south + 1, Math.max(south + count / 3600.0, Math.rint(3600 * centre.y() + 64) / 3600));
    AffineTransformation toGround = toGround(Crs.WGS84, 0.01);
    return TiledTiff.bytes(
        new TiledTiff.Shape(4326, left, top, 1 / 3600.0, count, 64, 32, 1),
        (x, y, band) -> height(moved(toGround, x, y)));
  }

  private AffineTransformation toGround(Crs system, double step) {
    List<Point> from =
        Stream.of(new Point(0, 0), new Point(step, 0), new Point(0, step))
            .map(
                each ->
                    each.plus(
                        system.fromLongitudeLatitude(centre).x(),
                        system.fromLongitudeLatitude(centre).y()))
            .toList();
    Coordinate[] both =
        Stream.concat(
                from.stream(), from.stream().map(each -> ground(system.toLongitudeLatitude(each))))
            .map(each -> new Coordinate(each.x(), each.y()))
            .toArray(Coordinate[]::new);
    return AffineTransformationFactory.createFromControlVectors(
        both[0], both[1], both[2], both[3], both[4], both[5]);
  }

  private static Point moved(AffineTransformation change, double x, double y) {
    Coordinate moved = change.transform(new Coordinate(x, y), new Coordinate());
    return new Point(moved.x, moved.y);
  }

  private byte[] scene(Shot shot, String band) {
    Crs system = Crs.of("EPSG:" + shot.epsg);
    Point middle = system.fromLongitudeLatitude(centre);
    AffineTransformation toGround = toGround(system, 1_000);
    int metres = band.matches("scl|swir.*") ? 20 : 10;
    Random random = new Random(1);
    return TiledTiff.bytes(
        new TiledTiff.Shape(
            shot.epsg,
            20 * Math.rint(middle.x() / 20 - side / 4.0),
            20 * Math.rint(middle.y() / 20 + side / 4.0),
            metres,
            side * 10 / metres,
            tile,
            band.matches("scl|visual") ? 8 : 16,
            band.equals("visual") ? 3 : 1),
        (x, y, colour) -> {
          Point place = moved(toGround, x, y);
          boolean cloud = shot.clouded.test(place);
          double stored =
              switch (band) {
                case "scl" -> cloud ? 9 : shot.cover.ordinal() < 2 ? 5 : 4;
                case "visual" ->
                    cloud
                        ? 250
                        : 1
                            + 900
                                * reflectance(shot.cover, "red", place)
                                * (colour == 0
                                    ? 1
                                    : colour == 2 ? 0.6 : shot.cover.ordinal() < 2 ? 0.8 : 2);
                default ->
                    1_000
                        + 10_000 * (cloud ? 0.6 : reflectance(shot.cover, band, place))
                        + noise * (2 * random.nextDouble() - 1);
              };
          return shot.shown.test(place) ? stored : 0;
        });
  }

  private static double reflectance(Cover cover, String band, Point place) {
    double red = cover == Cover.BARE ? soilRed(place) : cover == Cover.STUBBLE ? 0.25 : 0.05;
    double ndvi =
        cover == Cover.CROP
            ? cropNdvi(place)
            : cover == Cover.YOUNG_CROP ? 0.5 + 0.05 * Math.sin(place.x() / 50) : 0.15;
    return switch (band) {
      case "red" -> red;
      case "nir" -> red * (1 + ndvi) / (1 - ndvi);
      case "swir16" -> cover == Cover.BARE ? soilSwir(place) : 0.35;
      default -> cover == Cover.BARE ? 0.95 * soilSwir(place) : 0.25;
    };
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
