package org.fieldplan.ui.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Alert;
import javafx.scene.control.MenuItem;
import org.fieldplan.app.export.Exports;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.ResultColumn;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.Units;
import org.fieldplan.io.write.AreaFile;
import org.fieldplan.io.write.MapFile;
import org.fieldplan.io.write.Paper;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.ResultsView;
import org.fieldplan.ui.state.Workspace;

/** Exports the maps of lab results. */
@Internal
public final class MapExports {
  private final Workspace workspace;
  private final Destinations destinations;
  private final Dialogs dialogs;
  private final Job job;

  private record Made(byte[] bytes, List<String> warnings) {}

  MapExports(Workspace workspace, Dialogs dialogs, Destinations destinations) {
    this.workspace = workspace;
    this.destinations = destinations;
    this.dialogs = dialogs;
    job = workspace.job("mapping", dialogs::error);
  }

  /** The map on show, as csv or tif. */
  void map(String extension) {
    Project project = workspace.viewed();
    export(
        project.name() + " " + project.output().name(),
        extension,
        (warnings, progress) -> {
          MapFile map = workspace.app().exports().map(project, 0, progress);
          return extension.equals("tif") ? map.tiff() : map.csv();
        });
  }

  /** Entries for the cells or zones on show, with their values. */
  public List<MenuItem> areaMenu() {
    ResultsView results = workspace.results();
    return Arrays.stream(AreaFile.Kind.values())
        .map(
            kind -> {
              MenuItem item =
                  Widgets.item(
                      "Zones: " + kind.title(),
                      () -> results.survey().ifPresent(survey -> areas(survey, kind)));
              item.visibleProperty()
                  .bind(Bindings.createBooleanBinding(results::hasPatches, results.mapped()));
              return item;
            })
        .toList();
  }

  private void areas(ResultColumn survey, AreaFile.Kind kind) {
    Project project = workspace.viewed();
    export(
        project.name() + " " + project.output().name() + " zones",
        Names.key(kind),
        (warnings, progress) ->
            workspace
                .app()
                .exports()
                .areas(project.name(), List.of(survey), any -> project, kind, warnings, progress));
  }

  /** A PDF with a page for each survey. */
  public void report(List<ResultColumn> surveys) {
    String title =
        surveys.stream().map(each -> each.field().key()).distinct().count() > 1
            ? workspace.session().farm().title()
            : surveys.get(0).field().name();
    Units units = workspace.units();
    export(
        title + " report",
        "pdf",
        (warnings, progress) ->
            workspace
                .app()
                .exports()
                .report(
                    title,
                    surveys,
                    new Exports.Page(units, Paper.usual(units)),
                    warnings,
                    progress));
  }

  private void export(
      String name, String extension, BiFunction<Consumer<String>, Progress, byte[]> maker) {
    destinations.choose(
        "Export the map",
        name,
        extension,
        file ->
            job.queue(
                "Mapping",
                run -> {
                  List<String> warnings = new ArrayList<>();
                  return new Made(maker.apply(warnings::add, run.progress()), warnings);
                },
                made ->
                    destinations.write(file, made::bytes, () -> exported(file, made.warnings))));
  }

  private void exported(Path file, List<String> warnings) {
    workspace.notice().set("Exported to " + file);
    if (!warnings.isEmpty()) {
      dialogs.tell(
          Alert.AlertType.INFORMATION,
          "Exported " + InputFile.name(file),
          String.join("\n\n", warnings));
    }
  }
}
