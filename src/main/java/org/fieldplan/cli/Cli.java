package org.fieldplan.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.List;
import org.fieldplan.core.InputException;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.Names;
import org.fieldplan.io.Units;
import org.fieldplan.io.UserFolder;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.write.LabelSheet;
import org.fieldplan.io.write.Paper;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs a command, and turns its outcome into an exit status and at most one message. */
@Command(
    name = "fieldplan",
    mixinStandardHelpOptions = true,
    customSynopsis = {
      "fieldplan [FILE]             open the window",
      "       fieldplan COMMAND [OPTIONS]  see fieldplan COMMAND --help"
    },
    description = "Plans where to take soil samples.")
public final class Cli {
  private static final int BAD_INPUT = 2;
  private static final List<String> COMMANDS =
      List.of("plan", "evaluate", "fit", "map", "change", "layers");

  private Cli() {}

  /** Whether the arguments are for the command line, rather than a file for the window. */
  public static boolean takes(String... args) {
    return args.length > 1
        || (args.length == 1 && !Files.isRegularFile(new File(args[0]).toPath()));
  }

  /** Returns 0 on success, 2 for bad usage or input, and 1 for anything else. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Cli());
    // Reading a command's annotations is slow, so only the one that is named is added.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    COMMANDS.stream()
        .filter(name -> !named || name.equals(args[0]))
        .forEach(name -> line.addSubcommand(command(name)));
    line.setOut(out).setErr(err).setExpandAtFiles(false);
    line.getCommandSpec().version("FieldPlan " + Names.version());
    line.registerConverter(
        Double.class,
        text ->
            Decimal.POINT.parse(text).stream()
                .filter(value -> !text.contains(","))
                .findAny()
                .orElseThrow(
                    () ->
                        new CommandLine.TypeConversionException(
                            "\"" + text + "\" is not a number. Write it with a decimal point.")));
    register(line, Method.class);

    register(line, Covariance.class);
    register(line, Mean.class);
    register(line, Decimal.class);
    register(line, Units.class);
    register(line, Paper.class);
    register(line, LabelSheet.class);
    line.setParameterExceptionHandler(
        (e, given) -> {
          boolean unknown = e.getCommandLine().getParent() == null && !given[0].startsWith("-");
          err.println(
              "fieldplan: "
                  + (unknown
                      ? "\"" + given[0] + "\" is not a command, nor one file to open."
                      : e.getMessage())
                  + " (See --help.)");
          return BAD_INPUT;
        });
    line.setExecutionExceptionHandler(
        (e, command, parsed) -> {
          err.println(
              "fieldplan: "
                  + (e instanceof InputException
                      ? e.getMessage()
                      : "Something went wrong inside FieldPlan. " + UserFolder.usual().log(e)));
          return e instanceof InputException ? BAD_INPUT : 1;
        });
    line.setExecutionStrategy(Cli::execute);
    int status = line.execute(args);
    out.flush();
    err.flush();
    return status;
  }

  private static int execute(CommandLine.ParseResult parsed) {
    if (parsed.hasSubcommand() && !parsed.subcommand().isUsageHelpRequested()) {
      try {
        IdleOptions.check(parsed.subcommand());
      } catch (InputException e) {
        throw new CommandLine.ExecutionException(parsed.commandSpec().commandLine(), "", e);
      }
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static <E extends Enum<E>> void register(CommandLine line, Class<E> type) {
    line.registerConverter(
        type,
        text -> {
          try {
            return Names.parse(type, text);
          } catch (InputException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
          }
        });
  }

  private static Runnable command(String name) {
    return switch (name) {
      case "plan" -> new PlanCommand();
      case "evaluate" -> new EvaluateCommand();
      case "fit" -> new FitCommand();
      case "map" -> new MapCommand();
      case "layers" -> new LayersCommand();
      default -> new ChangeCommand();
    };
  }
}
