package org.fieldplan;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fieldplan.cli.Cli;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Region;
import org.fieldplan.io.Json;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.ui.FieldPlanApp;

/** Opens the window, or runs a command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {

    if (Cli.takes(args)) {
      System.setProperty("java.awt.headless", "true");

      CompilerHints.give();
      preload(args);
      System.exit(Cli.run(utf8(System.out), utf8(System.err), args));
    }
    // Java reads this once, before its first connection.
    System.getProperties().putIfAbsent("java.net.useSystemProxies", "true");
    ClassArchive.mendLater();
    System.exit(FieldPlanApp.open(args));
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Loads what nearly every command needs on another core, while the options are read. */
  private static void preload(String[] args) {
    Thread loader =
        new Thread(
            () -> {
              Json.text(Json.parse("{\"a\":[1.5]}".getBytes(StandardCharsets.UTF_8)));
              Region.of(
                      new Field(
                          List.of(new Box(0, 0, 9, 9).outline()),
                          List.of(new Box(1, 1, 2, 2).outline())))
                  .setBack(1);
              if (Arrays.stream(args).anyMatch(Main::needsCoordinateSystems)) {
                Crs.of("EPSG:32631");
              }
            });
    loader.setDaemon(true);
    loader.start();
  }

  /** A table in plain metres does without them, and they are slow to load. */
  private static boolean needsCoordinateSystems(String argument) {
    return argument.startsWith("--crs")
        || Stream.of(".fieldplan", ".geojson", ".kml", ".kmz", ".shp", ".zip", ".gpkg")
            .anyMatch(argument::endsWith);
  }
}
