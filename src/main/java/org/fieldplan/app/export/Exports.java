package org.fieldplan.app.export;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fieldplan.core.Cache;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.ResultColumn;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.plan.Project;
import org.fieldplan.io.Units;
import org.fieldplan.io.write.AreaFile;
import org.fieldplan.io.write.FieldKit;
import org.fieldplan.io.write.Format;
import org.fieldplan.io.write.GpsLimits;
import org.fieldplan.io.write.MapFile;
import org.fieldplan.io.write.MapReport;
import org.fieldplan.io.write.Paper;

/** Makes the contents of exported files. Safe to use from several threads. */
public final class Exports {
  private final Cache cache;

  /**
   * Files that are ready to be written.
   *
   * @param rounds what the farm must record once they are
   */
  public record Outgoing(RoundExport rounds, Map<Path, byte[]> files, List<String> warnings) {}

  /** How pages are laid out. */
  public record Page(Units units, Paper paper) {}

  public Exports(Cache cache) {
    this.cache = cache;
  }

  public Outgoing plans(
      RoundExport rounds, Map<Path, PlanFile> kinds, Page page, Progress progress) {

    Map<Path, byte[]> files = new LinkedHashMap<>();
    Set<String> warnings =
        new LinkedHashSet<>(
            kinds.containsValue(new PlanFile.Samples(Format.GPX))
                ? GpsLimits.warnings(rounds)
                : List.of());
    Format.Style style = new Format.Style(page.units, page.paper, cache, warnings::add);
    kinds.forEach((file, kind) -> files.put(file, bytes(kind, rounds, style, progress)));
    return new Outgoing(
        kinds.values().stream().anyMatch(PlanFile::hasLabels) ? rounds.labelled() : rounds,
        files,
        List.copyOf(warnings));
  }

  private static byte[] bytes(
      PlanFile kind, RoundExport rounds, Format.Style style, Progress progress) {
    if (kind instanceof PlanFile.Samples samples) {
      return samples.format().bytes(rounds, style, progress);
    }
    if (kind instanceof PlanFile.Kit kit) {
      return FieldKit.bytes(rounds, kit.sheet(), style, progress);
    }
    if (kind instanceof PlanFile.Labels labels) {
      InputException.require(
          !labels.onlyNew() || !rounds.unlabelled().isEmpty(),
          "Every label has been printed already, so there are no new ones.");
      return labels.sheet().bytes(rounds, labels.onlyNew(), style.warnings(), progress);
    }
    return kind instanceof PlanFile.Areas areas
        ? AreaFile.of(rounds).bytes(areas.kind())
        : Format.order(rounds);
  }

  /** The map of a project's first target, in cells of so many metres; zero leaves that open. */
  public MapFile map(Project project, double cellMetres, Progress progress) {
    return new MapFile(project, cellMetres, cache, progress);
  }

  /** A PDF with a page for each of some results. */
  public byte[] report(
      String title,
      List<ResultColumn> results,
      Page page,
      Consumer<String> warnings,
      Progress progress) {
    return MapReport.bytes(title, results, page.units, page.paper, warnings, cache, progress);
  }

  /** The cells or zones of some results, with the values that a project maps for them. */
  public byte[] areas(
      String title,
      List<ResultColumn> results,
      Function<ResultColumn, Project> mapping,
      AreaFile.Kind kind,
      Consumer<String> warnings,
      Progress progress) {
    return AreaFile.of(title, results, mapping, warnings, cache, progress).bytes(kind);
  }
}
