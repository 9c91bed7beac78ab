package org.fieldplan;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.fieldplan.cli.Cli;
import org.fieldplan.ui.FieldPlanApp;

/** Opens the window, or runs a command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    if (Cli.takes(args)) {
      System.setProperty("java.awt.headless", "true");
      System.exit(Cli.run(utf8(System.out), utf8(System.err), args));
    }
    // Java reads this once, before its first connection.
    System.getProperties().putIfAbsent("java.net.useSystemProxies", "true");
    System.exit(FieldPlanApp.open(args));
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
