package org.fieldplan.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.AbstractMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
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

/** Each save runs in a process of its own, which can be killed, or denied room or rights. */
class FailedSaveTest {
  @TempDir Path folder;
  private Path file;
  private byte[] good;

  /** Saves a large project over a file. If CRASH is set, it dies once those bytes are out. */
  public static final class Saver {
    private Saver() {}

    public static void main(String[] args) {
      byte[] bytes = ProjectFile.bytes(large());

      Map.Entry<Path, byte[]> fatal =
          new AbstractMap.SimpleEntry<>(Path.of(args[0] + ".csv"), bytes) {
            @Override
            public byte[] getValue() {
              Runtime.getRuntime().halt(9);
              return bytes;
            }
          };
      Set<Map.Entry<Path, byte[]>> entries =
          new LinkedHashSet<>(Set.of(Map.entry(Path.of(args[0]), bytes)));
      if (System.getenv("CRASH") != null) {
        entries.add(fatal);
      }
      try {
        System.out.println("saving");
        AtomicFiles.write(
            new AbstractMap<>() {
              @Override
              public Set<Map.Entry<Path, byte[]>> entrySet() {
                return entries;
              }
            });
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

  private ProcessBuilder saver(String... before) {
    ProcessBuilder saver =
        new ProcessBuilder(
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
            .redirectErrorStream(true);
    // Java announces these options, which would add to the lines that the tests count.
    saver
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return saver;
  }

  @Test
  void aProcessThatDiesWhileSavingLeavesTheLastFile() throws Exception {
    ProcessBuilder crashing = saver();
    crashing.environment().put("CRASH", "1");
    assertThat(crashing.start().waitFor()).isEqualTo(9);
    assertThat(file).hasBinaryContent(good);
    assertThat(folder.toFile().listFiles())
        .as("the bytes that were written")
        .anyMatch(other -> other.length() == ProjectFile.bytes(large()).length);
    assertThat(saver().start().waitFor()).isZero();
    assertThat(ProjectFile.read(file)).isEqualTo(large());
  }

  /** A limit on the size of files fails a write part way, as a full disk does. */
  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void runningOutOfRoomLeavesTheLastFile() throws IOException {
    assertThat(saver("sh", "-c", "ulimit -f 200; exec \"$@\"", "sh").start().inputReader().lines())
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
    ProcessBuilder saver =
        superuser
            ? saver("/usr/bin/setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override")
            : saver();
    assertThat(saver.start().inputReader().lines())
        .hasSize(2)
        .last()
        .asString()
        .contains("cannot be written: permission is denied");
    assertThat(file).hasBinaryContent(good);
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  @Test
  void aFileThatAnotherProgramHoldsIsWaitedForAndThenLeftWhole() {
    AtomicInteger refusals = new AtomicInteger(100);
    // As Windows answers while a spreadsheet has the file open.
    AtomicFiles.Mover held =
        (from, to) -> {
          if (refusals.decrementAndGet() >= 0) {
            throw new FileSystemException(
                to.toString(), null, "It is being used by another process.\r\n");
          }
          Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        };
    assertThatThrownBy(() -> AtomicFiles.write(Map.of(file, new byte[1]), held))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("process. If another program has it open, close it");
    assertThat(file).hasBinaryContent(good);
    assertThat(folder.toFile().list()).hasSize(1);
    refusals.set(2);
    AtomicFiles.write(Map.of(file, new byte[1]), held);
    assertThat(file).hasSize(1);
  }
}
