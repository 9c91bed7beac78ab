package org.fieldplan.ui.files;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.Alert;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.fieldplan.app.export.Exports;
import org.fieldplan.app.export.PlanFile;
import org.fieldplan.app.plan.Plans;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.FieldWork;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.write.AreaFile;
import org.fieldplan.io.write.Format;
import org.fieldplan.io.write.LabelSheet;
import org.fieldplan.io.write.Paper;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Planning;
import org.fieldplan.ui.state.Session;
import org.fieldplan.ui.state.Workspace;

/**
 * Exports the plans of a field or of the whole farm, and records them as sent once the file is
 * there.
 */
@Internal
public final class PlanExports {
  private static final int MOST_NAMED = 6;

  private final Workspace workspace;
  private final Session session;
  private final Dialogs dialogs;
  private final Destinations destinations;
  private final Job job;
  private final Consumer<Runnable> refresh;

  /** The last argument takes in the ids that another program has used, and then goes on. */
  PlanExports(
      Workspace workspace, Dialogs dialogs, Destinations destinations, Consumer<Runnable> refresh) {
    this.refresh = refresh;
    this.workspace = workspace;
    this.dialogs = dialogs;
    this.destinations = destinations;
    session = workspace.session();
    job = workspace.job("exporting", dialogs::error);
  }

  /** A new set of entries for a menu, with the field kit first. */
  public List<MenuItem> menu() {
    List<MenuItem> items = new ArrayList<>();
    items.add(
        Widgets.item(
            "Field kit (everything, zipped)",
            () -> export(new PlanFile.Kit(LabelSheet.usual(Paper.usual(workspace.units()))))));
    items.add(new SeparatorMenuItem());
    Arrays.stream(Format.values())
        .filter(format -> format != Format.PDF)
        .forEach(format -> items.add(Widgets.item(format.title(), () -> export(format))));
    MenuItem areas = Widgets.item("Cells or zones as polygons…", this::chooseAreas);
    areas
        .visibleProperty()
        .bind(session.projectProperty().map(project -> project.sampling().dividesField()));
    items.add(areas);
    items.add(new SeparatorMenuItem());
    Arrays.stream(Paper.values())
        .forEach(
            paper ->
                items.add(
                    Widgets.item(
                        "Field sheet, " + paper.title() + " (PDF)",
                        () -> export(Format.PDF, paper))));
    items.add(Widgets.item("Bag labels (PDF)…", this::chooseLabels));
    items.add(Widgets.item("Order sheet for the lab (CSV)", () -> export(new PlanFile.Order())));
    return items;
  }

  private void chooseAreas() {
    ComboBox<AreaFile.Kind> format =
        Widgets.named(
            "area-format", Widgets.choice(List.of(AreaFile.Kind.values()), AreaFile.Kind::title));
    format.setValue(AreaFile.Kind.ZIP);
    dialogs.form(
        "Cells or zones",
        "Export",
        () -> Platform.runLater(() -> export(new PlanFile.Areas(format.getValue()))),
        Widgets.captioned("Format", format));
  }

  private void chooseLabels() {
    ComboBox<LabelSheet> sheet =
        Widgets.named(
            "label-sheet", Widgets.choice(List.of(LabelSheet.values()), LabelSheet::title));
    sheet.setValue(LabelSheet.usual(Paper.usual(workspace.units())));
    List<Round> rounds =
        scope().stream().filter(FarmField::hasPlan).map(field -> field.exported(null)).toList();
    int fresh = rounds.stream().mapToInt(round -> round.unlabelled().size() * round.bags()).sum();
    CheckBox onlyNew =
        Widgets.named(
            "new-labels",
            new CheckBox("Only the " + Names.count(fresh, "label") + " not printed yet"));
    onlyNew.setSelected(fresh > 0 && rounds.stream().anyMatch(round -> round.labelled() > 0));
    onlyNew.setVisible(onlyNew.isSelected());
    onlyNew.setManaged(onlyNew.isSelected());
    dialogs.form(
        "Bag labels",
        "Export",
        () ->
            Platform.runLater(
                () -> export(new PlanFile.Labels(sheet.getValue(), onlyNew.isSelected()))),
        Widgets.captioned("Sheet of labels", sheet),
        onlyNew,
        Widgets.help(
            "Each bag gets its id, field, depth and date, and a barcode. Print at 100%, not \"fit to page\"."));
  }

  void export(Format format) {
    export(format, Paper.usual(workspace.units()));
  }

  private void export(Format format, Paper paper) {
    if (scope().stream()
        .anyMatch(field -> field.hasPlan() && !format.suits(field.project().site()))) {
      dialogs.error(
          format.name()
              + " needs latitude and longitude, but this field is in local metres. Use Edit, Place on the Earth, or import the boundary with its coordinate system.");
      return;
    }
    export(new PlanFile.Samples(format), paper);
  }

  /** Fields whose results are back do not go out again with the others. */
  private List<FarmField> scope() {
    List<FarmField> all =
        workspace.wholeFarm().get() ? session.farm().fields() : List.of(session.field());
    List<FarmField> open =
        all.stream().filter(field -> field.sent().filter(Round::hasResults).isEmpty()).toList();
    return open.stream().anyMatch(FarmField::hasPlan) ? open : all;
  }

  private void export(PlanFile kind) {
    export(kind, Paper.usual(workspace.units()));
  }

  /**
   * Two exports at once could give the same ids to different places, so each waits for the last.
   */
  private void export(PlanFile kind, Paper paper) {
    job.whenIdle(
        () ->
            destinations
                .writing()
                .whenIdle(
                    () -> {
                      if (job.running().get()) {
                        export(kind, paper);
                      } else {
                        refresh.accept(
                            () -> chooseFields(fields -> chooseFile(kind, paper, fields)));
                      }
                    }));
  }

  private void chooseFields(Consumer<List<FarmField>> chosen) {
    workspace.preview().set(Optional.empty());
    List<FarmField> ready = scope().stream().filter(FarmField::hasPlan).toList();
    List<String> left =
        scope().stream().filter(field -> !field.hasPlan()).map(FarmField::name).toList();
    Optional<Plan> old =
        workspace
            .planning()
            .last()
            .map(Planning.Result::plan)
            .filter(plan -> !plan.samples().isEmpty());
    if (left.isEmpty()) {
      chosen.accept(ready);
    } else if (!ready.isEmpty()) {
      dialogs.ask(
          Names.count(left.size(), "field") + (left.size() == 1 ? " has" : " have") + " no plan",
          String.join(", ", left.subList(0, Math.min(MOST_NAMED, left.size())))
              + (left.size() > MOST_NAMED ? " and more" : "")
              + " would be left out. \"Plan all\" makes the plans that are missing.",
          List.of("Export the others"),
          answer -> chosen.accept(ready));
    } else if (old.isPresent()) {
      dialogs.ask(
          "This plan is out of date",
          "It was made before your latest changes, and does not take them into account.",
          List.of("Export the old plan"),
          answer ->
              workspace.attempt(
                  () -> chosen.accept(List.of(session.field().withProject(old.get().project())))));
    } else {
      dialogs.error("There is no plan to export yet.");
    }
  }

  private void chooseFile(PlanFile kind, Paper paper, List<FarmField> fields) {
    destinations.choose(
        kind instanceof PlanFile.Kit ? "Export the field kit" : "Export the plan",
        (fields.size() == 1 ? fields.get(0).name() : session.farm().title()) + kind.suffix(),
        kind.extension(),
        file -> make(kind, new Exports.Page(workspace.units(), paper), fields, file));
  }

  private void make(PlanFile kind, Exports.Page page, List<FarmField> fields, Path file) {
    Plans planning = workspace.app().plans().forFields(fields.size());
    Farm farm = session.farm();
    int document = session.documents().get();
    job.start(
        "Exporting",
        run -> {
          Map<Integer, Plan> plans =
              FieldWork.of(
                      fields,
                      (field, progress) -> planning.plan(field.project(), progress),
                      run.progress().stage("Exporting", 0, 0.3))
                  .all();
          return workspace
              .app()
              .exports()
              .plans(
                  RoundExport.of(farm, plans, LocalDate.now(ZoneId.systemDefault())),
                  Map.of(file, kind),
                  page,
                  run.progress().stage("Exporting", 0.3, 1));
        },
        made -> {
          if (document == session.documents().get()
              && fields.stream().allMatch(this::canBeRecorded)) {
            destinations.write(
                file,
                () -> Objects.requireNonNull(made.files().get(file)),
                () -> record(made, file, document));
          } else {
            dialogs.error(
                "The field or its rounds changed during the export, so nothing was written. Export it again.");
          }
        });
  }

  private boolean canBeRecorded(FarmField field) {
    return session
        .farm()
        .find(field.key())
        .filter(
            now ->
                now.rounds().equals(field.rounds())
                    && Objects.equals(
                        now.project().site().georeference(), field.project().site().georeference()))
        .isPresent();
  }

  private void record(Exports.Outgoing made, Path file, int document) {
    RoundExport dispatch = made.rounds();
    if (document == session.documents().get()) {
      session.send(dispatch);
    }
    String what =
        dispatch.items().size() == 1
            ? Names.size(dispatch.plans().get(0))
            : dispatch.items().size() + " fields";
    workspace
        .notice()
        .set(
            "Exported "
                + what
                + " to "
                + InputFile.name(file)
                + "."
                + (session.hasUnsavedRounds()
                    ? " The ids are now fixed. Save the project, so that the lab's results find their places."
                    : ""));
    List<String> limits = made.warnings();
    if (!limits.isEmpty()) {
      dialogs.tell(
          Alert.AlertType.INFORMATION,
          "Exported " + InputFile.name(file),
          String.join("\n\n", limits));
    }
  }
}
