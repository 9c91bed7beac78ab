package org.fieldplan.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fieldplan.Fixtures;
import org.fieldplan.app.export.Exports;
import org.fieldplan.app.export.PlanFile;
import org.fieldplan.app.ground.UserFiles;
import org.fieldplan.app.results.ResultImport;
import org.fieldplan.app.results.ResultOffer;
import org.fieldplan.app.store.History;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.Units;
import org.fieldplan.io.write.Format;
import org.fieldplan.io.write.Paper;

/** One small field's year, played through the app's jobs as either front plays it. */
public final class Season {
  public static final LocalDate DAY = LocalDate.of(2025, 4, 1);

  private final App app = new App();
  private final History history;
  private final Path folder;
  private final List<String> notes = new ArrayList<>();

  /** With a plan of so many samples, which is quick to make. */
  public Season(Path folder, int samples) {
    this(
        folder,
        Farm.of(
            Project.blank()
                .withName("West")
                .withSite(Fixtures.square(200).withPoints(Fixtures.scatter(25, 200, 1)))
                .withOutput(new Output("pH", "", 1))
                .withModel(Project.blank().model().withLengthScale(40))
                .withRequest(Request.of(samples).withMethod(Method.COVERAGE))));
  }

  public Season(Path folder, Farm farm) {
    this.folder = folder;
    history = new History(farm);
    plan();
  }

  public App app() {
    return app;
  }

  public History history() {
    return history;
  }

  public Farm farm() {
    return history.farm();
  }

  public FarmField field() {
    return farm().fields().get(0);
  }

  /** What the last import had to say. */
  public String notes() {
    return String.join("\n", notes);
  }

  /** Makes an edit, and says whether it changed anything. */
  public boolean edit(UnaryOperator<FarmField> change) {
    boolean changed = history.edit(farm().with(change.apply(field())), field().key(), false);
    plan();
    return changed;
  }

  public boolean editProject(UnaryOperator<Project> change) {
    return edit(field -> field.withProject(change.apply(field.project())));
  }

  /** With one sample somewhere else or, with no place, gone. */
  public boolean move(int sample, Optional<Point> to) {
    List<Sample> samples = new ArrayList<>(field().project().layout().samples());
    Sample old = samples.remove(sample);
    to.ifPresent(place -> samples.add(sample, new Sample(place, old.output(), old.cost(), true)));
    return editProject(project -> project.withLayout(new Layout(samples, Layout.State.EDITED)));
  }

  public Plan plan() {
    history.keep(field().key(), app.plans().plan(field(), Progress.NONE, drafts -> {}).project());
    return app.plans().plan(field(), Progress.NONE, drafts -> {});
  }

  /** Sends the plan, and gives the places by their ids as the exported table has them. */
  public Map<String, Point> export() {
    Path file = folder.resolve("plan.csv");
    Exports.Outgoing outgoing =
        app.exports()
            .plans(
                RoundExport.of(farm(), Map.of(field().key(), plan()), DAY),
                Map.of(file, new PlanFile.Samples(Format.CSV)),
                new Exports.Page(Units.METRIC, Paper.A4),
                Progress.NONE);
    history.send(outgoing.rounds());
    return Text.decode(outgoing.files().get(file))
        .lines()
        .skip(1)
        .map(line -> line.split(","))
        .collect(
            Collectors.toMap(
                cells -> cells[0],
                cells -> new Point(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])),
                (first, core) -> first));
  }

  /** Imports a sheet, and says whether it changed anything. */
  public boolean bring(String sheet, ResultImport.Repeat repeat) {
    Path file = folder.resolve("lab.csv");
    ResultOffer offer =
        ResultOffer.of(
            InputFile.about(file, () -> UserFiles.read(Files.writeString(file, sheet))),
            farm(),
            "pH");
    notes.clear();
    ResultImport read =
        ResultImport.of(
            farm(),
            offer.data(),
            offer.request(field().project().site()),
            new ResultImport.Choices(true, false, repeat),
            notes::add);
    read.hints().forEach(hint -> notes.add(hint.words()));
    boolean changed = history.edit(read.farm(), field().key(), false);
    plan();
    return changed;
  }

  public boolean bring(String sheet) {
    return bring(sheet, ResultImport.Repeat.ASK);
  }

  /** A sheet of pH by ids. */
  public static String sheet(Map<String, ?> results) {
    return results.entrySet().stream()
        .map(each -> each.getKey() + "," + each.getValue())
        .collect(Collectors.joining("\n", "Sample ID,pH\n", "\n"));
  }

  /** Every first test's result that is in use, by the id of its bag. */
  public static Map<String, Reading> results(FarmField field) {
    Map<String, Reading> all = new HashMap<>();
    field
        .rounds()
        .forEach(
            round ->
                round.columns().stream()
                    .limit(1)
                    .flatMap(column -> column.values().stream())
                    .forEach(
                        value ->
                            assertThat(
                                    all.put(round.bagId(value.station(), 0), round.reading(value)))
                                .isNull()));
    return all;
  }
}
