package org.fieldplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java takes hints for a whole process, so each case has its own. */
class CompilerHintsTest {
  @TempDir Path folder;

  public static void main(String[] args) {
    System.out.print(CompilerHints.give());
  }

  @Test
  void javaTakesThemInSilenceAndNoFileIsLeft() throws Exception {
    Path spaced = Files.createDirectory(folder.resolve("with space"));
    assertThat(run(spaced)).isEqualTo("true");
    assertThat(spaced).isEmptyDirectory();
  }

  @Test
  void theProgramGoesOnWithoutThem() throws Exception {
    assertThat(run(folder.resolve("missing"))).isEqualTo("false");
  }

  private static String run(Path temporary) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=jdk.management/com.sun.management.internal=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                CompilerHintsTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
