package org.fieldplan.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldplan.app.ground.GroundImport;
import org.fieldplan.app.results.ResultChoice;
import org.fieldplan.app.results.ResultImport;
import org.fieldplan.app.results.ResultOffer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.farm.ResultLink;
import org.fieldplan.core.farm.TestResults;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.read.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that bring lab results into a farm's record, and say which of them are used. */
final class RecordOptions {
  @Option(
      names = "--existing",
      paramLabel = "FILE",
      description = "Samples already taken; with --value, their results.")
  private @Nullable Path existing;

  @Mixin private ResultOptions results = new ResultOptions();

  @Option(
      names = "--replace",
      description = "The sheet corrects the results that its samples have, however many.")
  private boolean replace;

  @Option(
      names = "--later-visit",
      description = "The sheet is of a later visit to the places that its ids name.")
  private boolean laterVisit;

  @Option(
      names = "--with-earlier",
      description = "Map results that have places of their own together with the last ones.")
  private boolean withEarlier;

  @Mixin private RoundOptions rounds = new RoundOptions();

  /** The name of the first test that is used, by the keys of the fields that have it. */
  private final Map<Integer, String> firstTests = new HashMap<>();

  /** What a command does with the farm. */
  record Purpose(boolean hasProject, boolean maps, boolean saves) {}

  RoundOptions rounds() {
    return rounds;
  }

  ResultOptions rows() {
    return results;
  }

  /** Whether results are read from a file. */
  boolean readsSheet() {
    return existing != null && results.isGiven();
  }

  boolean isGiven() {
    return results.isGiven();
  }

  /** Empty if the options bring no results into use for a field. */
  Optional<String> firstTest(FarmField field) {
    return Optional.ofNullable(firstTests.get(field.key()));
  }

  /**
   * Refuses the options that would do nothing. A map takes the likeliest column if none is named.
   */
  void check(Farm farm, Purpose purpose, FileOptions files, Consumer<String> warnings) {
    if (purpose.maps && purpose.hasProject && existing != null && !results.isGiven()) {
      results.choose(
          ResultOffer.of(
              files.open(existing), farm, farm.fields().get(0).project().output().name()),
          warnings);
    }
    InputException.require(
        existing != null || purpose.hasProject || !results.isGiven(),
        "--value names a column of the file given with --existing.");
    InputException.require(!replace || !laterVisit, "Give --replace or --later-visit, not both.");
    InputException.require(
        !(replace || laterVisit || withEarlier)
            || (existing != null && results.isGiven() && purpose.hasProject),
        "--replace, --later-visit and --with-earlier go with a project, --existing and --value.");
    results.checkUnused();
    rounds.checkUnused(results.isGiven());
  }

  /** The farm was as {@code start} has it before the other options were applied. */
  Fields apply(
      Fields fields, Farm start, Purpose purpose, FileOptions files, Consumer<String> warnings) {
    Path sheet = existing;
    if (!results.isGiven()) {
      return rounds.dated(
          sheet != null
              ? fields.withFarm(
                  GroundImport.into(fields, files.ground(sheet), Role.EXISTING, warnings).farm())
              : purpose.maps
                  ? fields.each(field -> latest(fields.farm(), field, warnings))
                  : fields);
    }
    if (!purpose.hasProject && !fields.farm().hasSeveral()) {
      rounds.checkNoRounds();
    }
    Optional<ResultImport> read =
        Optional.ofNullable(sheet)
            .map(
                file ->
                    results.read(
                        held(fields, start),
                        file,
                        files,
                        rounds.depthChoice(!purpose.maps),
                        new ResultImport.Choices(purpose.saves, withEarlier, repeat(purpose)),
                        warnings));
    Fields entered =
        rounds.dated(fields.withFarm(read.map(ResultImport::farm).orElse(fields.farm())));
    ResultChoice choice = rounds.choice(results.pools(), !purpose.maps);
    Fields done =
        entered.each(
            field ->
                use(
                    entered.farm(),
                    field,
                    read.map(found -> choice.ofSheet(found, field))
                        .orElseGet(() -> choice.ofRecord(entered.farm(), field, results.values())),
                    warnings));
    InputException.require(
        !firstTests.isEmpty(),
        "There are no results of "
            + results.values().get(0)
            + " for "
            + Question.listed(fields.chosen().stream().map(FarmField::name).toList())
            + (sheet == null ? ". Give them with --existing." : "."));
    return done;
  }

  /** Nothing can be lost while nothing is saved, so there is nothing to ask. */
  private ResultImport.Repeat repeat(Purpose purpose) {
    return laterVisit
        ? ResultImport.Repeat.LATER_VISIT
        : replace
            ? ResultImport.Repeat.REPLACE
            : purpose.saves ? ResultImport.Repeat.ASK : ResultImport.Repeat.UNASKED;
  }

  /** A project whose plan builds on no results is mapped from its last round that has some. */
  private FarmField latest(Farm farm, FarmField field, Consumer<String> warnings) {
    return field
        .last(round -> round.hasResults() && !field.project().suite().hasResults())
        .map(
            round -> {
              List<String> names = round.columns().stream().map(TestResults::name).toList();
              String name =
                  names.stream()
                      .filter(field.project().output().name()::equalsIgnoreCase)
                      .findFirst()
                      .orElse(names.get(0));
              return use(
                  farm,
                  field,
                  rounds.choice(false, false).ofRecord(farm, field, List.of(name)),
                  warnings);
            })
        .orElse(field);
  }

  private FarmField use(
      Farm farm, FarmField field, Map<String, List<ResultLink>> picked, Consumer<String> warnings) {
    if (picked.isEmpty()) {
      return field;
    }
    firstTests.put(field.key(), picked.values().iterator().next().get(0).output());
    Path sheet = existing;
    return sheet == null
        ? results.use(farm, field, picked, warnings)
        : InputFile.about(
            sheet,
            () ->
                results.use(
                    farm,
                    field,
                    picked,
                    note -> warnings.accept(InputFile.name(sheet) + ": " + note)));
  }

  /** Results may be joined to the plan that a project held before the options reopened it. */
  private static Fields held(Fields fields, Farm start) {
    return fields.each(
        field ->
            start
                .find(field.key())
                .filter(
                    old ->
                        old.sent().isEmpty()
                            && Sample.places(old.project().layout().samples())
                                .equals(Sample.places(field.project().layout().samples())))
                .map(
                    old ->
                        field.withProject(
                            field
                                .project()
                                .withLayout(
                                    new Layout(
                                        field.project().layout().samples(),
                                        old.project().layout().state()))))
                .orElse(field));
  }
}
