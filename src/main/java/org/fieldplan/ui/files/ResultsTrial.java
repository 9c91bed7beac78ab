package org.fieldplan.ui.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.plan.SuiteFit;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.Units;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.LabSheet;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.read.Results;
import org.fieldplan.io.read.ResultsImport;
import org.fieldplan.io.read.ResultsRequest;
import org.fieldplan.io.read.SheetChoice;
import org.fieldplan.io.table.Columns;

/**
 * What importing lab results would do, under the dialog's choices. It is made in the background.
 *
 * @param sheet the one that was read, as far as that is known
 * @param project empty if the import cannot be made
 * @param output the name of the first output
 * @param idColumn the title of the column that the rows were joined by
 */
record ResultsTrial(
    Optional<Shown> sheet,
    Optional<Project> project,
    String output,
    Optional<String> idColumn,
    Optional<Question> question,
    String message,
    PlacesPreview.Sketch sketch) {

  /** What the dialog shows of a sheet. */
  record Shown(
      Part part, List<String> names, List<String> titles, boolean hasCoordinates, Columns columns) {
    static Shown of(LabSheet sheet, boolean preferDegrees) {
      return new Shown(
          sheet.part(),
          sheet.names(),
          IntStream.range(0, sheet.headers().size()).mapToObj(sheet::title).toList(),
          sheet.hasCoordinates(),
          Columns.findOrGuess(sheet.table(), preferDegrees));
    }
  }

  /** What the user has chosen. */
  record Choices(
      Project project, ResultsRequest request, boolean add, boolean afresh, Units units) {}

  static ResultsTrial of(Dataset data, Choices choices) {
    Optional<Shown> shown = Optional.empty();
    try {
      ResultsRequest request = choices.request;
      shown =
          Optional.of(
              Shown.of(
                  SheetChoice.results(data, request.sheets(), request.values()),
                  request.places().preferDegrees()));
      Project start =
          choices.afresh
              ? Importer.unplaced(choices.project)
                  .withName(InputFile.stem(InputFile.name(data.file())))
              : choices.project;
      List<String> notes = new ArrayList<>();
      return imported(
          shown.get(), ResultsImport.read(start, data, request, notes::add), choices, notes, data);
    } catch (InputException e) {
      Optional<Question> question = Question.behind(e);
      boolean elsewhere =
          !choices.afresh && question.filter(Question.WhichField.class::isInstance).isPresent();
      String hint =
          elsewhere
              ? "If these results are of another field, tick \"Start a new field with them\". "
              : "";
      return new ResultsTrial(
          shown,
          Optional.empty(),
          "",
          Optional.empty(),
          question,
          hint + bare(CommandHint.without(e), data),
          PlacesPreview.Sketch.NONE);
    }
  }

  /** The dialog's title already names the file. */
  private static String bare(String text, Dataset data) {
    return text.replace(InputFile.name(data.file()) + ": ", "");
  }

  private static ResultsTrial imported(
      Shown shown, ResultsImport.Outcome read, Choices choices, List<String> notes, Dataset data) {
    List<Results> fresh = read.results().values().stream().distinct().toList();
    List<Results> results = new ArrayList<>();
    for (Results each : fresh) {
      Lab earlier = earlier(choices, read.project().suite(), fresh, each.column());
      List<Reading> readings =
          Stream.concat(earlier.readings().stream(), each.readings().stream()).toList();
      // An average finds skew by itself. The joint fit, which gives the correlations, does not.
      results.add(
          new Results(
              each.column(),
              readings,
              earlier.log()
                  || (!results.isEmpty() && Lab.NONE.withReadings(each.readings()).wantsLog())));
    }
    Project project = outlined(Results.into(read.project(), results, notes::add), notes::add);
    SuiteFit.check(project.suite());
    List<String> names = results.stream().map(each -> each.column().name()).toList();
    List<String> lines = new ArrayList<>();
    for (String name : names) {
      lines.add(describe(project.suite().get(project.suite().indexOf(name))));
    }
    List<Reading> first = fresh.get(0).readings();
    return new ResultsTrial(
        Optional.of(shown),
        Optional.of(untilFitted(project, names, choices)),
        names.get(0),
        Optional.of(read.idColumn()).filter(column -> column >= 0).map(shown.titles::get),
        Optional.empty(),
        bare(
            Stream.concat(Stream.of(String.join(" ", lines)), notes.stream().distinct())
                .collect(Collectors.joining("\n")),
            data),
        PlacesPreview.Sketch.of(
            project.site(),
            List.of(),
            Reading.places(first),
            first.stream().mapToDouble(Reading::value).toArray(),
            choices.units));
  }

  private static String describe(Analysis analysis) {
    DoubleSummaryStatistics values =
        analysis.lab().readings().stream().mapToDouble(Reading::value).summaryStatistics();
    return Names.count(values.getCount(), "result")
        + " of "
        + analysis.name()
        + ", from "
        + Figures.rough(values.getMin())
        + " to "
        + (Figures.rough(values.getMax()) + " " + analysis.output().unit()).strip()
        + (analysis.lab().log() ? ", as logarithms." : ".");
  }

  /**
   * With models that suit the results' spread and say that they are assumed. They serve while the
   * fit runs, and stay if it is cancelled.
   */
  private static Project untilFitted(Project project, List<String> names, Choices choices) {
    Project scaled = project;
    for (String name : names) {
      scaled =
          scaled.withAnalysis(
              project.suite().indexOf(name),
              analysis -> {
                double mean = analysis.lab().average();
                double variance =
                    Arrays.stream(analysis.lab().values())
                        .map(value -> Math.pow(value - mean, 2))
                        .average()
                        .orElseThrow();
                return analysis.withModel(
                    analysis
                        .model()
                        .withSill(0.85 * variance)
                        .withNoise(0.15 * variance)
                        .asAssumed());
              });
    }
    scaled = choices.afresh ? scaled.withAssumedLengthScale() : scaled;
    // Results that are added to a single fitted model leave it single.
    Model old = choices.project.model();
    return scaled.withModel(
        scaled.model().withAveraged(!choices.add || !old.fitted() || old.averaged()));
  }

  /**
   * Without a boundary the field would be a rectangle, and new samples would go to its empty
   * corners.
   */
  private static Project outlined(Project project, Consumer<String> notes) {
    Site site = project.site();
    if (!site.field().boundary().isEmpty() || !site.wholeField()) {
      return project;
    }
    notes.accept(
        "The field becomes an outline round the results; you can drag its corners, or import the real one.");
    double margin = 0.3 * Math.sqrt(site.squareMetres() / site.existing().size());
    return project.withSite(
        site.withField(
            site.field().withBoundary(List.of(Area.of(Region.hull(site.existing(), margin, 1))))));
  }

  /** The results that a column's are added to. */
  private static Lab earlier(Choices choices, Suite suite, List<Results> all, Output output) {
    InputException.require(
        !choices.add
            || !suite.jointNames().isEmpty()
            || !suite.hasResults()
            || all.stream().anyMatch(each -> suite.find(each.column().name()).isPresent()),
        "The results that are here are of "
            + suite.get(0).name()
            + ", so those of "
            + output.name()
            + " cannot be added to them.");
    Optional<Analysis> same =
        suite.find(output.name()).stream().filter(i -> choices.add).mapToObj(suite::get).findAny();
    String unit = same.filter(Analysis::hasResults).map(found -> found.output().unit()).orElse("");
    InputException.require(
        unit.isEmpty() || output.unit().isEmpty() || unit.equalsIgnoreCase(output.unit()),
        "The results that are here are in "
            + unit
            + ", so those in "
            + output.unit()
            + " cannot be added to them.");
    return same.map(Analysis::lab).orElse(Lab.NONE);
  }
}
