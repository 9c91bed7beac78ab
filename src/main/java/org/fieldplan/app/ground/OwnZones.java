package org.fieldplan.app.ground;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.composite.Strata;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.field.Tiling;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.io.layer.LayerFile;
import org.fieldplan.io.layer.RasterZones;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Question;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.ZoneImport;

/** The zones that bags come from: the user's own, or as many as the layers suggest. */
public final class OwnZones {
  /** Those of outlines, and of rasters of classes. */
  public static final List<String> EXTENSIONS = LayerFile.EXTENSIONS;

  private OwnZones() {}

  /** What a file of zones holds: its outlines or, of a raster, the bands to choose from. */
  public static Dataset open(Path file) {
    return LayerFile.isRaster(file) ? RasterZones.bands(file) : UserFiles.read(file);
  }

  /**
   * With a file's outlines as the zones. Slivers, and those on other ground, are left out.
   *
   * @param naming the attribute that names them, if the user has chosen one
   */
  public static Project into(
      Project project, GroundFile file, Optional<String> naming, Consumer<String> notes) {
    return read(project, file, notes).into(project, naming, notes);
  }

  private static ZoneImport read(Project project, GroundFile given, Consumer<String> notes) {
    ReadChoices choices = given.choices();
    GroundFile file =
        LayerFile.isRaster(given.data().file())
            ? new GroundFile(
                RasterZones.traced(
                    given.data(),
                    choices.sheets(),
                    project.site(),
                    new LayerFile.Reading(choices.system(), notes, Progress.NONE)),
                choices)
            : given.as(Role.ZONES);
    return new ZoneImport(file.parts(), file.source(project.site()));
  }

  /** The attributes that could name a file's zones, the likeliest first. */
  public static List<String> namings(Project project, GroundFile file) {
    try {
      ZoneImport zones = read(project, file, note -> {});
      return Stream.concat(zones.likelyNaming().stream(), zones.namings().stream())
          .distinct()
          .toList();
    } catch (InputException shownByThePreview) {
      return List.of();
    }
  }

  /** The same for a field of a farm, with the money for a bag from each zone. */
  public static Preview<Farm> preview(
      Farm farm, FarmField field, GroundFile file, Optional<String> naming) {
    return Preview.of(
        notes -> {
          Project zoned = into(field.project(), file, naming, notes);
          List<Zone> zones = zoned.sampling().own();
          Region ground = Region.of(zoned.site().boundedField());
          double covered =
              Tiling.on(ground, zones).stream().mapToDouble(Region::squareMetres).sum()
                  / ground.squareMetres();
          return new Preview<>(
              farm.with(field.withProject(zoned.withBudgetFor(zoned.sampling().fewest()))),
              Names.count(zones.size(), "zone")
                  + ", which cover "
                  + Figures.fixed(100 * covered, 0)
                  + "% of the field: "
                  + Question.listed(
                      IntStream.range(0, zones.size())
                          .mapToObj(i -> zones.get(i).titleAt(i))
                          .toList())
                  + "."
                  + (covered < 0.99 ? " The rest of the field will not be sampled." : ""),
              new Drawing(
                  zoned.site(),
                  zones.stream().flatMap(zone -> zone.areas().stream()).toList(),
                  List.of(),
                  List.of()));
        });
  }

  /** How many zones the site's layers suggest. */
  public static int suggested(Site site, Progress progress) {
    return Strata.suggested(site, progress);
  }
}
