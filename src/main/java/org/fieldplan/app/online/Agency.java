package org.fieldplan.app.online;

import java.util.List;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.tiles.TileServer;

/**
 * A mapping agency whose aerial pictures are open to all, with no account.
 *
 * @param deepest its last level of zoom that shows more detail
 * @param lands boxes of degrees around its country, which take in some of the neighbours too
 */
record Agency(Service service, String credit, int deepest, List<Box> lands) {
  /** Spain's comes last in Europe, since it sends pictures of places abroad too. */
  private static final List<Agency> ALL =
      List.of(
          new Agency(
              Service.USGS,
              "Aerial picture: USDA and USGS, The National Map",
              16,
              List.of(
                  new Box(-125, 24.4, -66.9, 49.4),
                  new Box(-168.2, 54.5, -130, 71.5),
                  new Box(-160.3, 18.8, -154.7, 22.3))),
          new Agency(
              Service.PDOK,
              "Aerial picture: Beeldmateriaal Nederland and PDOK, CC BY 4.0",
              19,
              List.of(new Box(3.3, 50.7, 7.3, 53.6))),
          new Agency(
              Service.IGN,
              "Aerial picture: © IGN France, Licence Ouverte",
              19,
              List.of(new Box(-5.2, 42.3, 8.3, 51.1), new Box(8.5, 41.3, 9.6, 43.1))),
          new Agency(
              Service.PNOA,
              "Aerial picture: PNOA, © IGN España, CC BY 4.0",
              18,
              List.of(
                  new Box(-9.4, 41.8, 3.4, 43.9),
                  new Box(-7.6, 35.9, 0.3, 41.8),
                  new Box(0.3, 38.6, 4.4, 41.8),
                  new Box(-18.2, 27.6, -13.4, 29.5))));

  /** Those that may have pictures of a longitude and latitude. */
  static List<Agency> around(Point degrees) {
    return ALL.stream()
        .filter(
            agency ->
                agency.lands.stream()
                    .anyMatch(land -> land.squaredDistance(degrees.x(), degrees.y()) == 0))
        .toList();
  }

  TileServer server(Services services) {
    return new TileServer(services.address(service), credit);
  }
}
