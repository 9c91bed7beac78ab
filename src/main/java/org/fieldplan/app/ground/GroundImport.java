package org.fieldplan.app.ground;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.lab.BagTable;
import org.fieldplan.io.read.ExportedPlan;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.Role;

/** Puts a file into fields that are there already. */
public final class GroundImport {
  private GroundImport() {}

  /** No-go and priority areas are added to the project's own. Anything else replaces them. */
  public static Project into(Project project, GroundFile given, Role role, Consumer<String> notes) {
    GroundFile file =
        role == Role.PLAN || role == Role.EXISTING
            ? new GroundFile(
                ExportedPlan.spelledOut(given.data(), project.suite()), given.choices())
            : given.as(role);
    if (role == Role.EXISTING) {
      BagTable.checkNoCores(file.data(), file.choices().sheets());
    }
    Project placed = Importer.into(project, file.source(project.site()), role, notes);
    return role == Role.PLAN
        ? BagTable.into(
            placed, file.data(), file.choices().sheets(), file.choices().places(placed.site()))
        : placed;
  }

  /**
   * The same for some fields of a farm. Several share the file: each takes what lies in it.
   *
   * @return the farm, with the keys of the fields that took anything
   */
  public static Fields into(Fields fields, GroundFile file, Role role, Consumer<String> notes) {
    return FieldShares.of(fields, role, project -> into(project, file, role, notes), notes);
  }

  /** Whether several fields can share a file in this role. */
  public static boolean canShare(Role role) {
    return role != Role.BOUNDARY && role != Role.PLAN && role != Role.BACKDROP;
  }

  /** The farm with a file's no-go areas added to those of the fields that they reach. */
  public static Farm noGo(Fields fields, Path file, Consumer<String> notes) {
    return into(fields, GroundFile.read(file), Role.NO_GO, notes).farm();
  }

  /** The farm with a file's priority areas added, each of weight 1 until its terms are applied. */
  public static Farm priorityAreas(
      Fields fields, GroundFile file, UnaryOperator<PriorityZone> terms, Consumer<String> notes) {
    UnaryOperator<Project> read =
        project -> {
          Project more = into(project, file, Role.ZONES, notes);
          List<PriorityZone> zones = new ArrayList<>(more.site().zones());
          zones
              .subList(Math.min(zones.size(), project.site().zones().size()), zones.size())
              .replaceAll(zone -> terms.apply(zone.withWeight(1)));
          return more.withSite(more.site().withZones(zones));
        };
    return FieldShares.of(fields, Role.ZONES, read, notes).farm();
  }

  /**
   * With the no-go or the priority areas of some files, if there are any, in place of the fields'
   * own. A field that gets the same ones back keeps its plan.
   */
  public static Fields replacing(
      Fields fields, Role role, List<Path> files, BiFunction<Fields, Path, Farm> adding) {
    if (files.isEmpty()) {
      return fields;
    }
    Fields next =
        fields.eachProject(
            project -> {
              Site site = project.site();
              return project.withSite(
                  role == Role.NO_GO
                      ? site.withField(site.field().withNoGo(List.of()))
                      : site.withZones(List.of()));
            });
    for (Path file : files) {
      next = next.withFarm(adding.apply(next, file));
    }
    return next.each(
        field -> {
          FarmField old = fields.farm().field(field.key());
          return old.project().site().equals(field.project().site()) ? old : field;
        });
  }

  /**
   * With another project for the one chosen field. A lone field that has sent nothing only lends
   * its settings to ground that lies elsewhere, which starts a new farm.
   */
  public static Fields movedTo(Fields one, Project project) {
    FarmField field = one.chosen().get(0);
    boolean lent =
        !one.farm().hasSeveral()
            && field.rounds().stream().allMatch(round -> round.date() == null)
            && !Objects.equals(
                project.site().georeference(), field.project().site().georeference());
    return lent ? Fields.of(Farm.of(project)) : one.eachProject(old -> project);
  }

  /** The samples of a plan that was read from a file, at the file's costs unless prices vary. */
  public static List<Sample> priced(Project project, GroundFile file) {
    List<Sample> samples = project.layout().samples();
    return project.pricesVary() || project.sampling().corePrice() > 0
        ? samples
        : Importer.priced(samples, file.data().file(), file.part(project.site()));
  }
}
