package org.fieldplan.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.fieldplan.Fixtures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each save runs in a process of its own, which can be killed, or denied room or rights. */
class FailedSaveTest {
  @TempDir Path folder;
  private Path file;
  private byte[] good;

  /** Saves a large project over a file until that fails, saying when each save begins. */
  public static final class Saver {
    private Saver() {}

    public static void main(String[] args) {
      byte[] bytes = ProjectFile.bytes(large());
      try {
        for (int i = 0; i < 2_000; i++) {
          System.out.println("saving");
          AtomicFiles.write(Path.of(args[0]), bytes);
        }
      } catch (InputException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private static Project large() {
    return Project.blank().withSite(Site.EMPTY.withPoints(Fixtures.scatter(60_000, 1_000, 1)));
  }

  @BeforeEach
  void saveOnce() {
    file = folder.resolve("field.fieldplan");
    good = ProjectFile.bytes(SampleField.FARM.load());
    AtomicFiles.write(file, good);
  }

  private Process saver(String... before) throws IOException {
    return new ProcessBuilder(
            Stream.concat(
                    Stream.of(before),
                    Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Saver.class.getName(),
                        file.toString()))
                .toList())
        .redirectErrorStream(true)
        .start();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void aProcessKilledWhileSavingLeavesAWholeFile(int saves) throws Exception {
    Process saver = saver();
    assertThat(saver.inputReader().lines().limit(saves)).containsOnly("saving").hasSize(saves);
    Thread.sleep(saves);
    saver.destroyForcibly().waitFor();
    assertThat(ProjectFile.read(file)).isIn(SampleField.FARM.load(), large());
  }

  /** A limit on the size of files fails a write part way, as a full disk does. */
  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void runningOutOfRoomLeavesTheLastFile() throws IOException {
    assertThat(saver("sh", "-c", "ulimit -f 200; exec \"$@\"", "sh").inputReader().lines())
        .hasSize(2)
        .last()
        .asString()
        .contains("field.fieldplan cannot be written");
    assertThat(file).hasBinaryContent(good);
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aReadOnlyFolderLeavesTheLastFile() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-xr-xr-x"));
    // The superuser may write anywhere, so its saver gives that right up.
    boolean superuser = Files.isWritable(folder);
    assumeTrue(!superuser || Files.isExecutable(Path.of("/usr/bin/setpriv")));
    Process saver =
        superuser
            ? saver("/usr/bin/setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override")
            : saver();
    assertThat(saver.inputReader().lines())
        .hasSize(2)
        .last()
        .asString()
        .contains("cannot be written: permission is denied");
    assertThat(file).hasBinaryContent(good);
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
