package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fieldplan.app.results.ResultChoice;
import org.fieldplan.app.results.ResultImport;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.farm.TestNames;
import org.fieldplan.core.plan.Depth;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.lab.DepthChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which of a field's rounds and depths are meant. */
final class RoundOptions {
  @Option(
      names = "--depth",
      paramLabel = "FROM-TO",
      description =
          "A depth in cm, such as 0-15, with a bag of its own. May repeat. Of results, the depth to take.")
  private List<String> depths = new ArrayList<>();

  @Option(names = "--round", paramLabel = "N", description = "Take only the results of this round.")
  private @Nullable Integer round;

  @Option(
      names = "--sampled",
      paramLabel = "FILE",
      description = "The places really sampled, from the GPS unit. They replace the planned ones.")
  private @Nullable Path sampled;

  @Option(
      names = "--round-date",
      paramLabel = "N=YYYY-MM-DD",
      description = "The day on which round N was sampled. May repeat.")
  private Map<Integer, String> dates = new LinkedHashMap<>();

  @Option(
      names = "--rename-test",
      paramLabel = "OLD=NEW",
      description =
          "Give a test another name in every round and in later sheets, or make it one with another test. May repeat.")
  private Map<String, String> renamed = new LinkedHashMap<>();

  List<Depth> depths() {
    return depths(depths);
  }

  static List<Depth> depths(List<String> depths) {
    return new Overrides<List<Depth>>(List.of())
        .with(
            "--depth",
            depths,
            (none, given) -> given.stream().map(text -> Depth.parse(text, false)).toList())
        .get();
  }

  Project withDepths(Project project) {
    return depths.isEmpty() ? project : project.withSuite(project.suite().withDepths(depths()));
  }

  /** The farm with its tests renamed, and its rounds where they were really sampled. */
  Farm corrected(Farm given, FileOptions files, Consumer<String> warnings) {
    Overrides<Farm> farm = new Overrides<>(given);
    renamed.forEach(
        (from, to) ->
            farm.with(
                "--rename-test",
                from.strip(),
                (old, name) -> TestNames.renamed(old, name, to.strip())));
    Path file = sampled;
    return file == null
        ? farm.get()
        : ResultImport.sampledAt(
            farm.get(),
            files.open(file),
            files.sheets(),
            files.places(given.fields().get(0).project().site()),
            note -> warnings.accept(InputFile.name(file) + ": " + note));
  }

  Fields dated(Fields fields) {
    return fields.each(
        given -> {
          Overrides<FarmField> field = new Overrides<>(given);
          dates.forEach(
              (number, day) ->
                  field.with(
                      "--round-date",
                      day,
                      (old, text) ->
                          old.with(
                              old.round(number)
                                  .orElseThrow(
                                      () -> new InputException("There is no round " + number + "."))
                                  .sampledOn(Text.date(text)))));
          return field.get();
        });
  }

  /** For a plan, the depths are first of all those of its new bags. */
  DepthChoice depthChoice(boolean planning) {
    return new DepthChoice(depths(), !planning);
  }

  ResultChoice choice(boolean pool, boolean planning) {
    InputException.require(round == null || round > 0, "--round: Rounds are numbered from 1.");
    return new ResultChoice(round == null ? 0 : round, depthChoice(planning), pool);
  }

  /** Refuses an option that would do nothing. */
  void checkUnused(boolean results) {
    InputException.require(round == null || results, "--round goes with --value.");
  }

  /** The same for results that do not pass through rounds. */
  void checkNoRounds() {
    InputException.require(round == null, "--round needs a project that has rounds.");
  }
}
