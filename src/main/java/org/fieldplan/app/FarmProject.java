package org.fieldplan.app;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.fieldplan.app.export.Exports;
import org.fieldplan.app.export.PlanFile;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.ground.Layers;
import org.fieldplan.app.ground.NewFields;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.app.plan.NextPlans;
import org.fieldplan.app.plan.Plans;
import org.fieldplan.app.plan.Setup;
import org.fieldplan.app.results.ResultChoice;
import org.fieldplan.app.results.ResultImport;
import org.fieldplan.app.results.ResultOffer;
import org.fieldplan.app.store.ProjectStore;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.FieldWork;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.farm.ResultColumn;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.farm.TestNames;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.io.AtomicFiles;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.Units;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.write.Format;
import org.fieldplan.io.write.LabelSheet;
import org.fieldplan.io.write.MapFile;
import org.fieldplan.io.write.Paper;

/**
 * A farm and its record, for other programs: from its outlines to its plans, results and maps. It
 * does what the window does, with the window's defaults.
 *
 * <p>Each job is done for every field. One that is refused throws {@link InputException}, whose
 * message is fit to show, and changes nothing. An instance is for one thread at a time.
 */
public final class FarmProject {
  private final App app;
  private final Consumer<String> notes;
  private Progress progress = Progress.NONE;
  private Optional<ProjectStore.Version> version = Optional.empty();
  private Farm farm;

  /** What one bag of soil stands for. */
  public enum Bags {
    POINTS,
    CELLS,
    ZONES
  }

  /** What a sheet is, if it has other results for samples that have some. */
  public enum Sheet {
    /**
     * A few re-runs replace their results. A sheet that would replace most of a round is refused.
     */
    ORDINARY,
    CORRECTION,
    LATER_VISIT
  }

  private FarmProject(App app, Farm farm, Consumer<String> notes) {
    this.app = app;
    this.farm = farm;
    this.notes = notes;
  }

  /**
   * A new farm, with a field for each outline in a file.
   *
   * @param notes is given every warning, now and later, as a plain sentence
   */
  public static FarmProject fromOutlines(Path file, Consumer<String> notes) {
    return new FarmProject(new App(), NewFields.farm(file, Defaults.WINDOW, notes), notes);
  }

  /** The farm in a {@code .fieldplan} file of any version. */
  public static FarmProject open(Path file, Consumer<String> notes) {
    App app = new App();
    ProjectStore.Version opened = app.store().open(file);
    FarmProject project = new FarmProject(app, opened.farm(), notes);
    project.took(opened);
    return project;
  }

  /**
   * Keeps whatever another program has saved to the file meanwhile, and a copy of a project that
   * was not opened.
   */
  public void save(Path file) {
    took(app.store().save(farm, version, file, Map.of()));
  }

  private void took(ProjectStore.Version file) {
    file.notes().forEach(notes);
    version = Optional.of(file);
    farm = file.farm();
  }

  /** Reports how far long work is, and may cancel it. */
  public void setProgress(Progress value) {
    progress = value;
  }

  public List<String> fieldNames() {
    return farm.fields().stream().map(FarmField::name).toList();
  }

  /** Changes the settings of a field, such as its outputs, prices or goal. */
  public void edit(String field, UnaryOperator<Project> change) {
    Project old = field(field).project();
    farm = farm.with(field(field).withProject(Defaults.WINDOW.following(old, change.apply(old))));
  }

  /** Adds the named bands or columns of a file as layers or, with no names, its usual ones. */
  public void addLayers(Path file, String... names) {
    farm = Layers.into(Fields.of(farm), file, List.of(names), notes, progress);
  }

  /** Says what goes into each bag of the next plan. */
  public void useBags(Bags bags, int cores) {
    farm =
        Fields.of(farm)
            .eachProject(
                project ->
                    project.withSampling(
                        old -> old.withKind(Sampling.Kind.valueOf(bags.name())).withCores(cores)))
            .farm();
  }

  /**
   * Plans a new round of so many samples in each field, and gives the plans by the fields' names.
   */
  public Map<String, Plan> plan(int samples) {
    return planned(
        field ->
            NextPlans.weighingLayers(
                NextPlans.anew(
                    field, Optional.empty(), project -> Setup.withCount(project, samples)),
                app.models(),
                progress));
  }

  /** Adds samples to each field's last round. The others keep their places and their ids. */
  public Map<String, Plan> addSamples(int samples) {
    return planned(field -> NextPlans.adding(field, samples));
  }

  /** Plans a new round at the places of each field's last one. */
  public Map<String, Plan> revisit() {
    return planned(field -> NextPlans.revisit(field, List.of(), app.models(), progress));
  }

  private Map<String, Plan> planned(UnaryOperator<FarmField> change) {
    Fields asked = Fields.of(farm).each(change);
    Map<Integer, Plan> plans = plans(asked.farm());
    farm =
        asked
            .each(
                field ->
                    field.withProject(Objects.requireNonNull(plans.get(field.key())).project()))
            .farm();
    Map<String, Plan> named = new LinkedHashMap<>();
    plans(farm).forEach((key, plan) -> named.put(farm.field(key).name(), plan));
    return named;
  }

  private Map<Integer, Plan> plans(Farm of) {
    Plans plans = app.plans().forFields(of.fields().size());
    return FieldWork.of(of.fields(), (field, own) -> plans.plan(field, own, drafts -> {}), progress)
        .all();
  }

  /** What is proven of a plan; empty if it has no samples or is too large. */
  public Optional<Proof> prove(Plan plan) {
    return app.plans().prove(plan, progress);
  }

  /**
   * Writes the plans in the format that the file's extension names. This sends their round, on that
   * day if it is new.
   */
  public void export(Path file, LocalDate day) {
    send(file, new PlanFile.Samples(Format.of(file)), day);
  }

  /** The same for the bags' labels, as a PDF on A4. Those that were printed before are left out. */
  public void exportLabels(Path file, LocalDate day) {
    send(file, new PlanFile.Labels(LabelSheet.usual(Paper.A4), true), day);
  }

  private void send(Path file, PlanFile kind, LocalDate day) {
    Exports.Outgoing outgoing =
        app.exports()
            .plans(
                RoundExport.of(farm, plans(farm), day),
                Map.of(file, kind),
                new Exports.Page(Units.METRIC, Paper.A4),
                progress);
    AtomicFiles.write(outgoing.files());
    outgoing.warnings().forEach(notes);
    farm = outgoing.rounds().recordedIn(farm);
  }

  /**
   * Puts every column of a lab's sheet into the rounds that own its ids, or at its own coordinates.
   */
  public void addResults(Path file, Sheet sheet) {
    Project first = farm.fields().get(0).project();
    ResultOffer offer = ResultOffer.of(UserFiles.read(file), farm, first.output().name());
    InputException.require(
        !offer.likely().isEmpty(), InputFile.name(file) + ": No column plainly holds results.");
    ResultImport.Repeat repeat =
        switch (sheet) {
          case ORDINARY -> ResultImport.Repeat.ASK;
          case CORRECTION -> ResultImport.Repeat.REPLACE;
          case LATER_VISIT -> ResultImport.Repeat.LATER_VISIT;
        };
    ResultImport read =
        ResultImport.of(
            farm,
            offer.data(),
            offer.request(first.site()),
            new ResultImport.Choices(true, false, repeat),
            notes);
    read.hints().forEach(hint -> notes.accept(hint.words() + "."));
    farm = read.farm();
  }

  /**
   * Gives a test another name in every field and round, and in later sheets. If that name is taken,
   * the two become one.
   */
  public void renameTest(String from, String to) {
    farm = TestNames.renamed(farm, from, to);
  }

  /**
   * A field's latest results of a test, with all that they are mapped together with. They are those
   * of its first depth.
   */
  public List<Reading> results(String field, String test) {
    return latest(field(field), test).map(ResultColumn::readings).orElse(List.of());
  }

  /**
   * Writes the map of those results as a GeoTIFF, a report or a table, as the extension says: tif,
   * pdf or csv.
   */
  public void exportMap(String field, String test, Path file) {
    ResultColumn results =
        latest(field(field), test)
            .orElseThrow(() -> new InputException(field + " has no results of " + test + "."));
    if (InputFile.extension(InputFile.name(file)).equals("pdf")) {
      AtomicFiles.write(
          file,
          app.exports()
              .report(
                  field,
                  List.of(results),
                  new Exports.Page(Units.METRIC, Paper.A4),
                  notes,
                  progress));
      return;
    }
    boolean tiff = MapFile.isTiff(file);
    MapFile map = app.exports().map(app.maps().summary(results, progress).project(), 0, progress);
    AtomicFiles.write(file, tiff ? map.tiff() : map.csv());
  }

  private Optional<ResultColumn> latest(FarmField field, String test) {
    return field
        .last(
            round ->
                round.columns().stream().anyMatch(each -> ResultChoice.isCalled(farm, each, test)))
        .stream()
        .flatMap(round -> ResultColumn.of(field, round).stream())
        .filter(each -> ResultChoice.isCalled(farm, each.column(), test))
        .min(Comparator.comparingInt(each -> each.column().depth()));
  }

  private FarmField field(String name) {
    return farm.fields().stream()
        .filter(each -> Text.sameName(each.name(), name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "No field is called "
                        + name
                        + ". There are: "
                        + Question.listed(fieldNames())
                        + "."));
  }
}
