package org.fieldplan.io.tiles;

import java.net.URI;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;

/**
 * Where tiles come from.
 *
 * @param address with {z}, {x} and {y} in it
 * @param attribution the credit that the map must show
 */
public record TileServer(String address, String attribution) {
  public static final TileServer OPEN_STREET_MAP =
      new TileServer(
          "https://tile.openstreetmap.org/{z}/{x}/{y}.png", "© OpenStreetMap contributors");

  public TileServer {
    InputException.require(
        address.matches("https?://[\\w.-]+(:\\d{1,5})?/[\\w/.?&=%{}@:,~+-]*")
            && Stream.of("{z}", "{x}", "{y}").allMatch(address::contains)
            && address.replaceAll("\\{[zxy]}|%\\p{XDigit}{2}", "").matches("[^{}%]*"),
        "The address must start with https:// or http://, and have {z}, {x} and {y} in its path.");
    InputException.require(
        !attribution.isBlank(), "Give the credit that the map's owner asks for.");
  }

  @Internal
  public URI uri(Tile tile) {
    return URI.create(
        address
            .replace("{z}", "" + tile.zoom())
            .replace("{x}", "" + tile.column())
            .replace("{y}", "" + tile.row()));
  }
}
