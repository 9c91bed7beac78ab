package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fieldplan.app.results.SheetChange;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Change;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.farm.TestResults;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.Json;
import org.fieldplan.io.Outcomes;
import org.fieldplan.io.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two sets of results from the same places. */
@Command(
    name = "change",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Says how results have changed at places that were sampled twice.")
final class ChangeCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "PROJECT",
      description = "A .fieldplan file, whose rounds give the places of ids.")
  private @Nullable Path file;

  @Option(
      names = "--before",
      paramLabel = "FILE",
      required = true,
      description = "The earlier results.")
  private Path before = Path.of("");

  @Option(
      names = "--after",
      paramLabel = "FILE",
      required = true,
      description = "The later results.")
  private Path after = Path.of("");

  @Mixin private FieldChoice choice = new FieldChoice();
  @Mixin private ResultOptions results = new ResultOptions();
  @Mixin private RoundOptions rounds = new RoundOptions();
  @Mixin private FileOptions files = new FileOptions();
  @Mixin private Report report = new Report();

  @Override
  public void run() {
    InputException.require(
        results.values().size() == 1, "Name one column of results with --value.");
    InputException.require(
        !results.takesLogs(), "--log does not go with change, which is in the results' own unit.");
    rounds.checkUnused(false);
    Fields fields =
        choice.of(
            rounds.corrected(
                file == null ? Farm.of(Project.blank()) : report.open(file).farm(),
                files,
                report::warn));
    SheetChange change =
        SheetChange.of(
            rounds.dated(fields),
            sheet(before),
            sheet(after),
            rounds.choice(results.pools(), false),
            report::warn,
            field -> report.about(fields, field));
    files.checkUsed(report::warn);
    ObjectNode figures = Json.object();
    List<String> lines = new ArrayList<>();
    if (fields.areSeveral()) {
      change
          .fields()
          .forEach(
              (field, own) ->
                  lines.add(
                      Text.oneLine(field.name())
                          + ": "
                          + add(
                              own,
                              change.test(),
                              figures
                                  .withArrayProperty("fields")
                                  .addObject()
                                  .put("name", field.name()))));
    }
    lines.add(add(change.all(), change.test(), figures));
    report.print(figures, lines);
  }

  private SheetChange.Sheet sheet(Path sheet) {
    return new SheetChange.Sheet(
        files.open(sheet), project -> results.request(project, files, rounds.depthChoice(false)));
  }

  private static String add(Change change, TestResults column, ObjectNode figures) {
    figures
        .put("pairs", change.pairs())
        .put("meanChange", change.mean())
        .put("low", change.low())
        .put("high", change.high())
        .put("moreThanNoise", change.isMoreThanNoise());
    return column.name()
        + " changed by "
        + Outcomes.mean(change, column.unit())
        + ". "
        + Outcomes.verdict(change);
  }
}
