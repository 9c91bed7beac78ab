package org.fieldplan.ui.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import org.fieldplan.app.online.Services;
import org.fieldplan.app.plan.LabPackage;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Json;
import org.fieldplan.io.Names;
import org.fieldplan.io.Units;
import org.fieldplan.io.UserFolder;
import org.fieldplan.io.tiles.TileServer;

/** The user's choices that outlast a project, kept in a folder of their own. */
public final class Settings {
  private static final int MOST_RECENT = 8;

  private final UserFolder folder;
  private final BooleanProperty dark = new SimpleBooleanProperty();
  private final ObjectProperty<Units> units = new SimpleObjectProperty<>(Units.METRIC);
  private final BooleanProperty tiles = new SimpleBooleanProperty();
  private final ObjectProperty<TileServer> tileServer =
      new SimpleObjectProperty<>(TileServer.OPEN_STREET_MAP);
  private final BooleanProperty online = new SimpleBooleanProperty();

  private final ObjectProperty<Services> services = new SimpleObjectProperty<>(Services.USUAL);
  private final ObservableList<Path> recent = FXCollections.observableArrayList();

  private final ObservableList<LabPackage> packages = FXCollections.observableArrayList();

  private Consumer<String> failures = message -> {};
  private boolean failed;

  /** Reads the folder, so it must be called off the JavaFX thread. */
  public Settings(UserFolder folder) {
    this.folder = folder;
    try {
      JsonNode json = Json.parse(Files.readAllBytes(file()));
      dark.set(json.path("dark").asBoolean());
      services.set(Services.read(json.path("services")));
      online.set(json.path("online").asBoolean());

      json.path("recent").forEach(each -> recent.add(Path.of(each.asText())));
      units.set(Names.parse(Units.class, json.path("units").asText()));
      tileServer.set(
          new TileServer(json.path("tileAddress").asText(), json.path("tileAttribution").asText()));
      tiles.set(json.path("tiles").asBoolean());
      json.path("packages")
          .forEach(
              each ->
                  packages.add(
                      new LabPackage(
                          each.path("tests").valueStream().map(JsonNode::asText).toList(),
                          each.path("price").asDouble())));
    } catch (IOException | InputException | InvalidPathException e) {
      // Missing or damaged settings are the defaults.
    }
    Job saving = new Job("settings", message -> tellOnce());
    Changes.on(() -> save(saving), dark, units, tiles, tileServer, online, services);
    Stream.of(recent, packages)
        .forEach(list -> list.addListener((ListChangeListener<Object>) change -> save(saving)));
  }

  /** Who is told, in words for the user, the first time that the settings cannot be saved. */
  @Internal
  public void onSaveFailure(Consumer<String> listener) {
    failures = listener;
  }

  private void tellOnce() {
    if (!failed) {
      failed = true;
      failures.accept(
          "The settings cannot be saved in "
              + folder.path()
              + ", so they last only until you quit.");
    }
  }

  private void save(Job saving) {
    ObjectNode json =
        Json.object()
            .put("dark", dark.get())
            .put("units", Names.key(units.get()))
            .put("tiles", tiles.get())
            .put("tileAddress", tileServer.get().address())
            .put("tileAttribution", tileServer.get().attribution())
            .put("online", online.get());
    json.set("services", services.get().json());
    recent.stream().map(Path::toString).forEach(json.putArray("recent")::add);
    packages.forEach(
        each ->
            each.tests()
                .forEach(
                    json.withArrayProperty("packages")
                            .addObject()
                            .put("price", each.price())
                            .putArray("tests")
                        ::add));
    saving.start(
        "",
        run ->
            InputFile.about(
                file(),
                () -> {
                  Files.createDirectories(folder.path());
                  AtomicFiles.write(file(), Json.text(json).getBytes(StandardCharsets.UTF_8));
                  return file();
                }),
        written -> {});
  }

  private Path file() {
    return folder.settings();
  }

  public UserFolder folder() {
    return folder;
  }

  public BooleanProperty dark() {
    return dark;
  }

  public ObjectProperty<Units> units() {
    return units;
  }

  /** Whether map tiles are fetched. */
  public BooleanProperty tiles() {
    return tiles;
  }

  public ObjectProperty<TileServer> tileServer() {
    return tileServer;
  }

  /** Whether the user has agreed to searches, aerial pictures and free layers. */
  @Internal
  public BooleanProperty online() {
    return online;
  }

  @Internal
  public ObjectProperty<Services> services() {
    return services;
  }

  /** Project files, the latest first. */
  public ObservableList<Path> recent() {
    return recent;
  }

  public void remember(Path project) {
    recent.setAll(
        Stream.concat(Stream.of(project.toAbsolutePath()), recent.stream())
            .distinct()
            .limit(MOST_RECENT)
            .toList());
  }

  /** The lab packages that the user has saved. */
  @Internal
  public ObservableList<LabPackage> packages() {
    return packages;
  }
}
