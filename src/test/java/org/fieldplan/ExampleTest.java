package org.fieldplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleTest {
  @Test
  void theManualsExampleCompilesAndWritesItsPlan(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            Files.readString(Path.of("docs/java.md")).replaceAll("(?s).*```java|```.*", ""));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                        .toString(),
                    source.toString()))
        .isZero();
    Path plan = folder.resolve("plan.csv");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Main.class.getClassLoader())) {
      loader
          .loadClass("Example")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {plan.toString()});
    }
    assertThat(Files.readAllLines(plan)).hasSize(21).first().asString().contains("id,x,y");
  }
}
