package org.fieldplan.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.app.export.Exports;
import org.fieldplan.app.export.PlanFile;
import org.fieldplan.app.store.ProjectStore;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.write.AreaFile;
import org.fieldplan.io.write.Format;
import org.fieldplan.io.write.LabelSheet;
import org.fieldplan.io.write.Paper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that a plan is written to. */
final class ExportOptions {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "csv, gpx, kml, geojson, gpkg, zip (Shapefile), pdf or png. May repeat.")
  private List<Path> outs = new ArrayList<>();

  @Option(
      names = "--kit",
      paramLabel = "FILE",
      description =
          "The field kit, as zip: GPX, KML, GeoPackage, CSV, field sheet, labels and lab order.")
  private @Nullable Path kit;

  @Option(names = "--labels", paramLabel = "FILE", description = "Bag labels, as PDF.")
  private @Nullable Path labels;

  @Option(
      names = "--label-sheet",
      paramLabel = "NAME",
      description = "a4-21, a4-14, a4-24, letter-30 or letter-10: the paper, and the labels on it.")
  private @Nullable LabelSheet sheet;

  @Option(
      names = "--new-labels",
      description = "With --labels: only those that have not been printed yet.")
  private boolean onlyNew;

  @Option(names = "--lab-form", paramLabel = "FILE", description = "The lab's order sheet, as CSV.")
  private @Nullable Path form;

  @Option(
      names = "--areas",
      paramLabel = "FILE",
      description = "The cells or zones as polygons: zip (Shapefile), geojson, kml or csv.")
  private @Nullable Path areas;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The day of a new round (default today).")
  private @Nullable String date;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Also write the project. With an export, that sends the round.")
  private @Nullable Path save;

  private Map<Path, PlanFile> kinds(Paper paper) {
    Map<Path, PlanFile> kinds = new LinkedHashMap<>();
    outs.forEach(out -> kinds.put(out, new PlanFile.Samples(Format.of(out))));
    LabelSheet stickers = sheet == null ? LabelSheet.usual(paper) : sheet;
    if (kit != null) {
      kinds.put(kit, new PlanFile.Kit(stickers));
    }
    if (labels != null) {
      kinds.put(labels, new PlanFile.Labels(stickers, onlyNew));
    }
    if (form != null) {
      kinds.put(form, new PlanFile.Order());
    }
    if (areas != null) {
      kinds.put(areas, new PlanFile.Areas(AreaFile.Kind.of(areas)));
    }
    return kinds;
  }

  boolean saves() {
    return save != null;
  }

  private LocalDate day() {
    return new Overrides<>(LocalDate.now(ZoneId.systemDefault()))
        .with("--date", date, (today, text) -> Text.date(text))
        .get();
  }

  /** Refuses what could not be written, before the long work. */
  void check(Fields fields, FileOptions files) {
    kinds(Paper.A4)
        .values()
        .forEach(kind -> fields.chosen().forEach(field -> kind.check(field.project().site())));
    checkExtension("--kit", kit, "zip");
    checkExtension("--labels", labels, "pdf");
    checkExtension("--lab-form", form, "csv");
    InputException.require(!onlyNew || labels != null, "--new-labels goes with --labels.");
    InputException.require(
        sheet == null || labels != null || kit != null,
        "--label-sheet goes with --labels or --kit.");
    InputException.require(
        save == null || !outs.contains(save), "--save and --out name the same file.");
    List<Path> all =
        Stream.concat(
                outs.stream().distinct(),
                Stream.of(kit, labels, form, areas, save).filter(Objects::nonNull))
            .toList();
    InputException.require(
        all.stream().map(file -> file.toAbsolutePath().normalize()).distinct().count()
            == all.size(),
        "Two of the options name the same file.");
    all.forEach(files::checkOutput);
    Optional.ofNullable(save).ifPresent(ProjectStore::check);
    day();
  }

  private static void checkExtension(String option, @Nullable Path file, String extension) {
    InputException.require(
        file == null || InputFile.extension(InputFile.name(file)).equals(extension),
        option + ": The extension must be " + extension + ".");
  }

  /** The plans under the ids that they go out with. */
  RoundExport dispatch(Farm farm, Map<Integer, Plan> plans) {
    return RoundExport.of(farm, plans, day());
  }

  /** The farm's fields hold their plans. */
  void write(Farm farm, RoundExport rounds, Optional<ProjectStore.Version> opened, Report report) {

    Exports.Outgoing outgoing =
        report
            .app()
            .exports()
            .plans(rounds, kinds(report.paper()), report.page(), report.progress());
    outgoing.warnings().forEach(report::warn);
    Farm after = outgoing.files().isEmpty() ? farm : outgoing.rounds().recordedIn(farm);
    if (save == null && !farm.used().isEmpty() && !after.used().equals(farm.used())) {
      report.warn(
          (farm.fields().stream().anyMatch(FarmField::isAmended)
                  ? "Some samples have new ids, and the project does not know of them. Add --save, so that their"
                  : "This is a new round, with new ids, and the project does not know of it. Add --save, so that its")
              + " results can find their places.");
    }
    report.write(outgoing.files(), after, opened, save);
  }
}
