package org.fieldplan;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/**
 * Tells Java's optimising compiler where its work does not pay. Left alone it takes a third of the
 * processor time of a command, on code that only starts the program and on copies of the numeric
 * loops in each of their callers.
 *
 * <p>A jar cannot carry options for Java, so the hints go in by the diagnostic command {@code
 * Compiler.directives_add}. Its public door, the MBean server, takes about as long to open as the
 * hints save, so the jar's manifest opens the class behind it. The hints change no result. Their
 * first entry lists methods that keep their quickly compiled form, and their second the methods
 * that are called rather than copied. A stale name in either only costs time.
 */
final class CompilerHints {
  private CompilerHints() {}

  /** False if this Java does not take them, in which case the program is merely slower. */
  static boolean give() {
    try (InputStream hints =
        Objects.requireNonNull(CompilerHints.class.getResourceAsStream("/compiler-hints.json"))) {
      // This loads the native library.
      Class.forName("com.sun.management.internal.PlatformMBeanProviderImpl");
      Class<?> commands = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
      Method instance = commands.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
      if (!instance.trySetAccessible() || !execute.trySetAccessible()) {
        return false;
      }
      Object target = instance.invoke(null);
      // Files.createTempFile would first start the secure random numbers, which is slow.
      Path file =
          Path.of(System.getProperty("java.io.tmpdir"), "fieldplan-" + System.nanoTime() + ".json");
      OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
      try {
        try (out) {
          hints.transferTo(out);
        }
        return String.valueOf(execute.invoke(target, "Compiler.directives_add \"" + file + "\""))
            .contains("added");
      } finally {
        Files.delete(file);
      }
    } catch (IOException | ReflectiveOperationException | LinkageError | RuntimeException e) {
      return false;
    }
  }
}
