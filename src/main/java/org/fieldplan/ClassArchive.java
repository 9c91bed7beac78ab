package org.fieldplan;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Keeps the packaged program's class-data archive, which takes a third off its start. An archive
 * fits only the folder that it was made in, so a program that has been moved makes it again.
 */
final class ClassArchive {
  /** The launcher gives the archive's path under this name. */
  private static final String PROPERTY = "fieldplan.archive";

  private ClassArchive() {}

  /** For installers: the argument is the archive's path. */
  public static void main(String[] args) throws IOException, InterruptedException {
    make(Path.of(args[0]).toAbsolutePath());
  }

  /** Does nothing if the archive is in use, or this is not the packaged program. */
  static void mendLater() {
    String path = System.getProperty(PROPERTY);
    if (path == null || System.getProperty("java.vm.info", "").contains("sharing")) {
      return;
    }
    Thread later =
        new Thread(
            () -> {
              try {
                Thread.sleep(15_000);
                make(Path.of(path));
              } catch (IOException e) {
                // In a read-only folder the program merely starts more slowly.
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
    later.setDaemon(true);
    later.start();
  }

  private static void make(Path archive) throws IOException, InterruptedException {
    Path list = Files.createTempFile(archive.getParent(), "classes", ".txt");
    Path fresh = Path.of(list + ".jsa");
    Stream.of(list, fresh).forEach(file -> file.toFile().deleteOnExit());
    try (InputStream classes =
        new GZIPInputStream(
            Objects.requireNonNull(ClassArchive.class.getResourceAsStream("/classes.txt.gz")))) {
      Files.copy(classes, list, StandardCopyOption.REPLACE_EXISTING);
    }
    Process dump =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + fresh,
                "-cp",
                archive.resolveSibling("fieldplan.jar").toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (dump.waitFor() == 0) {
      Files.move(fresh, archive, StandardCopyOption.ATOMIC_MOVE);
    }
  }
}
