package org.fieldplan.app.online;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Json;
import org.fieldplan.io.tiles.Tile;

/** Adds a place search and the mapping agencies' tiles to an {@link InventedEarth}. */
public final class InventedAtlas implements InventedEarth.Fault {
  /** The words of each search, in order. */
  public final List<String> searches = new CopyOnWriteArrayList<>();

  /** The others send white tiles. */
  volatile Set<Service> covering = Set.of(Service.USGS, Service.IGN, Service.PDOK, Service.PNOA);

  private final InventedEarth earth;

  public InventedAtlas(InventedEarth earth) {
    this.earth = earth;
    earth.fault = this;
  }

  /**
   * Serves an invented farm until it is stopped, and prints the settings.json that points the
   * window at it. Its longitude and latitude may be given.
   */
  public static void main(String[] args) throws IOException {
    InventedEarth earth =
        args.length == 2
            ? new InventedEarth(Double.parseDouble(args[0]), Double.parseDouble(args[1]))
            : new InventedEarth(-93.975, 43.924);
    earth.side = 512;
    earth.tile = 256;
    earth.pageSize = 100;
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    for (int year = today.getYear() - 3; year <= today.getYear(); year++) {
      earth
          .with(year + "-04-20", InventedEarth.Cover.BARE)
          .with(year + "-07-15", InventedEarth.Cover.CROP);
    }
    earth.with(today.minusDays(9).toString(), InventedEarth.Cover.BARE);
    ObjectNode settings = Json.object();
    settings.set("services", new InventedAtlas(earth).services().json());
    System.out.println(Json.text(settings));
  }

  /** Every address is on this computer. */
  public Services services() {
    Services services = Services.USUAL;
    for (Service service : Service.values()) {
      services =
          services.with(
              service,
              earth.address("/")
                  + switch (service) {
                    case SEARCH -> "places";
                    case CATALOGUE -> "stac";
                    case ELEVATION -> "dem";
                    default -> "tiles/" + service + "/{z}/{x}/{y}";
                  });
    }
    return services;
  }

  @Override
  public boolean answers(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    if (path.equals("/places/search")) {
      return InventedEarth.send(
          exchange,
          200,
          places(
              URLDecoder.decode(
                  exchange.getRequestURI().getRawQuery().replaceFirst(".*\\bq=([^&]*).*", "$1"),
                  StandardCharsets.UTF_8)));
    }
    String[] parts = path.split("/", -1);
    return path.startsWith("/tiles/")
        && InventedEarth.send(
            exchange,
            200,
            picture(
                new Tile(
                    Integer.parseInt(parts[3]),
                    Integer.parseInt(parts[4]),
                    Integer.parseInt(parts[5])),
                covering.contains(Service.valueOf(parts[2]))));
  }

  /** "Nowhere" has no match, "Springfield" has three, and any other words name the centre. */
  private byte[] places(String words) {
    searches.add(words);
    ArrayNode list = Json.object().putArray("places");
    for (int i = 0;
        i < (words.equalsIgnoreCase("nowhere") ? 0 : words.equalsIgnoreCase("springfield") ? 3 : 1);
        i++) {
      double north = earth.centre.y() + 0.005 * i;
      list.addObject()
          .put("display_name", words + ", County " + (i + 1) + ", Invented Land")
          .put("lat", "" + north)
          .put("lon", "" + earth.centre.x())
          .putArray("boundingbox")
          .add("" + (north - 0.001))
          .add("" + (north + 0.001))
          .add("" + earth.centre.x())
          .add("" + (earth.centre.x() + 0.01));
    }
    return Json.text(list).getBytes(StandardCharsets.UTF_8);
  }

  /** Fields of 600 by 400 m between tracks, with the centre in the middle of one. */
  private byte[] picture(Tile tile, boolean covered) throws IOException {
    Point from = earth.ground(tile.corner(0, 0));
    Point to = earth.ground(tile.corner(1, 1));
    int[] colours = {0x8A6F4D, 0x4F7A3A, 0xB5A55C, 0x3C6632, 0x6E8B45};
    BufferedImage image = new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB);
    image.setRGB(
        0,
        0,
        256,
        256,
        IntStream.range(0, 256 * 256)
            .map(
                i -> {
                  int x = (int) (from.x() + (to.x() - from.x()) * (i % 256) / 256) + 305;
                  int y = (int) (from.y() + (to.y() - from.y()) * (i >> 8) / 256) + 205;
                  boolean track = Math.floorMod(x, 600) < 10 || Math.floorMod(y, 400) < 10;
                  return !covered
                      ? 0xFFFFFF
                      : track
                          ? 0xC8C4B8
                          : colours[
                              Math.floorMod(
                                  Math.floorDiv(x, 600) + 2 * Math.floorDiv(y, 400),
                                  colours.length)];
                })
            .toArray(),
        0,
        256);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(image, "png", png);
    return png.toByteArray();
  }
}
