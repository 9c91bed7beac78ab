package org.fieldplan.ui.map;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.canvas.GraphicsContext;
import org.fieldplan.app.online.Pictures;
import org.fieldplan.app.online.Services;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.online.Connection;
import org.fieldplan.io.tiles.Tile;
import org.fieldplan.io.tiles.TileServer;
import org.fieldplan.io.tiles.TileStore;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Settings;
import org.fieldplan.ui.state.Workspace;

/** The aerial picture, or the tiles of the user's own server. */
final class TileLayer implements MapLayer {
  private static final int MOST_TILES = 300;
  private static final String AGAIN = "Tick Aerial picture afresh for another try.";

  private final Workspace workspace;
  private final Runnable repaint;
  private final Job choosing;
  private final BooleanProperty aerial = new SimpleBooleanProperty();
  private final Map<Tile, Picture> tiles = new LinkedHashMap<>();
  private final Set<Tile> failed = new HashSet<>();
  private Optional<Feed> feed = Optional.empty();
  private Optional<Source> source = Optional.empty();
  private List<Tile> inView = List.of();

  /** Why there is no picture, once none is being looked for. */
  private String excuse = "";

  /** What is asked for: the user's own server, or else the best picture that the services have. */
  private record Feed(Optional<TileServer> own, Services services, Georeference reference) {}

  private record Source(Pictures pictures, TileStore store, Frame frame) {}

  TileLayer(Workspace workspace, Runnable repaint) {
    this.workspace = workspace;
    this.repaint = repaint;
    choosing =
        workspace.job(
            "picture",
            message -> {
              excuse = "There is no picture, but you can still draw. " + message + " " + AGAIN;
              workspace.notice().set(message);
              repaint.run();
            });
    Settings settings = workspace.settings();
    Changes.on(
        repaint,
        choosing.running(),
        aerial,
        settings.online(),
        settings.services(),
        settings.tiles(),
        settings.tileServer());
    // Opening a project must not tell anyone where it lies.
    Changes.on(() -> aerial.set(false), workspace.session().documents());
    Changes.on(() -> aerial.set(aerial.get() && settings.online().get()), settings.online());
  }

  /** Whether the user has asked for the aerial picture. It is fetched only with their consent. */
  BooleanProperty aerial() {
    return aerial;
  }

  /** Whom the tiles are by, or why there are none. */
  String credit() {
    return source
        .map(
            found ->
                found.pictures.credit()
                    + (inView.stream().anyMatch(failed::contains)
                        ? "\nSome of the picture could not be fetched. Check the connection to the internet. You can still draw."
                        : ""))
        .orElse(choosing.running().get() ? "Looking for a picture…" : excuse);
  }

  boolean showsAnything() {
    return !tiles.isEmpty();
  }

  void update(MapScene scene, Viewport viewport) {
    Settings settings = workspace.settings();
    boolean best = aerial.get() && settings.online().get();
    boolean on = best || settings.tiles().get();
    Optional<Feed> wanted =
        Optional.ofNullable(scene.project().site().georeference())
            .filter(found -> on)
            .map(
                found ->
                    new Feed(
                        Optional.of(settings.tileServer().get()).filter(own -> !best),
                        settings.services().get(),
                        found));
    if (!wanted.equals(feed)) {
      connect(wanted);
    }
    if (wanted.isEmpty()) {
      excuse = on ? "Pictures and map tiles need a place on Earth: Edit, Place on the Earth" : "";
    }
    Box box = viewport.box();
    boolean inReach =
        Math.abs(box.centre().x()) + Math.abs(box.centre().y()) + box.width() < 5 * Frame.REACH;
    inView =
        source
            .filter(found -> inReach)
            .map(found -> found.pictures.covering(found.frame, box, 1 / viewport.scale()))
            .orElse(List.of());
    source.ifPresent(
        found ->
            found.store.want(inView.stream().filter(tile -> !tiles.containsKey(tile)).toList()));
  }

  private void connect(Optional<Feed> wanted) {
    choosing.cancel();
    source.ifPresent(found -> found.store.close());
    source = Optional.empty();
    tiles.clear();
    failed.clear();
    feed = wanted;
    wanted.ifPresent(
        found ->
            found.own.ifPresentOrElse(
                server -> open(found, Pictures.of(server)), () -> choose(found)));
  }

  private void choose(Feed from) {
    excuse = "The search for a picture was cancelled. " + AGAIN;
    Connection connection = Connection.of(workspace.settings().folder());
    Point place = new Point(from.reference.longitude(), from.reference.latitude());
    choosing.start(
        "Looking for a picture",
        run ->
            Pictures.at(
                place, connection, from.services, LocalDate.now(ZoneOffset.UTC), run.progress()),
        pictures -> {
          open(from, pictures);
          repaint.run();
        });
  }

  private void open(Feed from, Pictures pictures) {
    Frame own = new Frame(from.reference);
    TileStore store =
        pictures.open(
            workspace.settings().folder().tiles(),
            (tile, pixels) -> {
              // Tiles overlap by a pixel, or their smoothed edges would show as seams.
              Optional<Picture> picture =
                  pixels.map(
                      each ->
                          new Picture(
                              Picture.image(each),
                              own.fromLongitudeLatitude(tile.corner(0, 0)),
                              own.fromLongitudeLatitude(tile.corner(1.004, 0)),
                              own.fromLongitudeLatitude(tile.corner(0, 1.004))));
              Platform.runLater(() -> arrive(from, tile, picture));
            });
    source = Optional.of(new Source(pictures, store, new Frame(from.reference)));
  }

  private void arrive(Feed from, Tile tile, Optional<Picture> picture) {
    if (!feed.equals(Optional.of(from))) {
      return;
    }
    picture.ifPresentOrElse(
        found -> {
          tiles.put(tile, found);
          failed.remove(tile);
        },
        () -> failed.add(tile));
    if (tiles.size() > MOST_TILES) {
      tiles.keySet().stream()
          .filter(old -> !inView.contains(old))
          .findFirst()
          .ifPresent(tiles::remove);
    }
    repaint.run();
  }

  @Override
  public void paint(GraphicsContext graphics, Viewport viewport, MapScene scene) {
    // Until a tile arrives, the one above it stands in.
    Stream<Tile> standIns =
        inView.stream()
            .filter(tile -> !tiles.containsKey(tile))
            .map(tile -> new Tile(tile.zoom() - 1, tile.column() / 2, tile.row() / 2))
            .distinct();
    Stream.concat(standIns, inView.stream())
        .map(tiles::get)
        .filter(Objects::nonNull)
        .forEach(tile -> tile.paint(graphics, viewport));
  }
}
