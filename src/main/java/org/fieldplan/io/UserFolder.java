package org.fieldplan.io;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Locale;
import org.fieldplan.core.Internal;

/**
 * Where FieldPlan keeps what is not a project: settings, map tiles, copies of unsaved work, and the
 * log of unexpected errors.
 */
public record UserFolder(Path path) {
  private static final int MOST_LOG_BYTES = 1 << 20;

  public static UserFolder usual() {
    return new UserFolder(Path.of(System.getProperty("user.home"), ".fieldplan"));
  }

  public Path settings() {
    return path.resolve("settings.json");
  }

  public Path tiles() {
    return path.resolve("tiles");
  }

  @Internal
  public Path downloads() {
    return path.resolve("downloads");
  }

  public Path recovery() {
    return path.resolve("recovery");
  }

  /**
   * Adds an error to the log, which starts afresh when it is large. Returns a sentence that says
   * where the details are.
   */
  public String log(Throwable error) {
    Path log = path.resolve("errors.log");
    StringWriter text = new StringWriter();
    text.append(
        String.format(
            Locale.ROOT,
            "%n%s, FieldPlan %s, Java %s, %s%n",
            Instant.now(),
            Names.version(),
            Runtime.version(),
            System.getProperty("os.name")));
    error.printStackTrace(new PrintWriter(text));
    try {
      Files.createDirectories(path);
      Files.writeString(
          log,
          text.toString(),
          StandardOpenOption.CREATE,
          log.toFile().length() > MOST_LOG_BYTES
              ? StandardOpenOption.TRUNCATE_EXISTING
              : StandardOpenOption.APPEND);
      return "The details are in " + log + ".";
    } catch (IOException e) {
      return "The details could not be written to " + log + ": " + error + ".";
    }
  }
}
