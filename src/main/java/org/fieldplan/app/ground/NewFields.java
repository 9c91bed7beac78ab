package org.fieldplan.app.ground;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Limits;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.field.Georeference;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.OutlineNames;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.Source;

/** Makes fields of what a file holds, with the settings of another field. */
public final class NewFields {
  /**
   * A field to be, and what it was made of.
   *
   * @param named whether its name is the file's own for that outline
   */
  record Outline(Project project, Source source, boolean named) {}

  private NewFields() {}

  /** A farm with a field for each outline in a file. */
  public static Farm farm(Path file, Defaults defaults, Consumer<String> notes) {
    return farm(defaults.newField(), GroundFile.read(file).as(Role.BOUNDARY), defaults, notes);
  }

  /** The same, with the settings of a project. */
  public static Farm farm(
      Project like, GroundFile file, Defaults defaults, Consumer<String> notes) {
    return farm(file, each(like, file, defaults, notes));
  }

  static Farm farm(GroundFile file, List<Outline> outlines) {
    return Farm.of(file.stem(), outlines.stream().map(Outline::project).toList());
  }

  /** An outline that cannot be a field is left out by name, unless none can. */
  static List<Outline> each(
      Project like, GroundFile file, Defaults defaults, Consumer<String> warnings) {
    List<Feature> features = file.fields();
    Limits.check(features.size(), Farm.MOST, "fields");
    Source all = file.source(Site.EMPTY);
    Set<String> notes = new LinkedHashSet<>();
    List<Outline> fields = new ArrayList<>();
    List<InputException> faults = new ArrayList<>();
    for (Feature feature : features) {
      try {
        Source own = all.only(List.of(feature));
        Project project = Importer.into(Importer.unplaced(like), own, Role.BOUNDARY, notes::add);
        fields.add(started(defaults.following(like, project), file, own));
      } catch (InputException e) {
        faults.add(e);
        notes.add(feature.name() + " was left out. " + CommandHint.without(e));
      }
    }
    if (fields.isEmpty()) {
      throw faults.get(0);
    }
    notes.addAll(overlaps(fields));
    notes.forEach(warnings);
    return fields;
  }

  /** A project that has just got its first ground, named after the one outline or the file. */
  static Outline started(Project project, GroundFile file, Source source) {
    String name = source.features().size() == 1 ? source.features().get(0).name() : "";
    return new Outline(
        project.site().extent().isEmpty()
            ? project
            : assumed(project).withName(name.isBlank() ? file.stem() : name),
        source,
        !name.isBlank() && !OutlineNames.isMadeUp(name));
  }

  /** What was known of another field's soil is only an assumption about this one. */
  public static Project assumed(Project project) {
    Suite suite = project.suite();
    return project
        .withSuite(suite.withEach(i -> suite.get(i).withModel(suite.get(i).model().asAssumed())))
        .withAssumedLengthScale();
  }

  /** The farm with more fields, which give their x and y in the system that it does. */
  static Farm added(Farm farm, List<Project> fields) {
    Optional<Site> known =
        farm.fields().stream()
            .map(each -> each.project().site())
            .filter(site -> site.extent().isPresent())
            .findFirst();
    Georeference first = known.map(Site::georeference).orElse(null);
    List<Project> alike = new ArrayList<>();
    for (Project project : fields) {
      Georeference own = project.site().georeference();
      InputException.require(
          known.isEmpty() || (first == null) == (own == null),
          "A farm cannot mix fields that have GPS coordinates with fields in local metres. Choose this file's coordinate system, or start a new farm with it.");
      InputException.require(
          first == null
              || own == null
              || Frame.metresBetween(
                      new Point(first.longitude(), first.latitude()),
                      new Point(own.longitude(), own.latitude()))
                  < Frame.REACH,
          project.name() + " is more than 200 km from this farm. Start a new farm with it.");
      alike.add(
          project
              .withOuting(Outing.DEFAULT)
              .withSite(
                  first == null || own == null
                      ? project.site()
                      : project
                          .site()
                          .withGeoreference(
                              new Georeference(first.system(), own.longitude(), own.latitude()))));
    }
    return farm.plus(alike);
  }

  /** A file may have the same ground twice, once for each crop or year. */
  private static List<String> overlaps(List<Outline> fields) {
    CommonPlane plane = new CommonPlane(fields.stream().map(each -> each.project.site()));
    List<Region> ground =
        fields.stream().map(each -> Region.of(plane.boundary(each.project.site()))).toList();
    List<String> notes = new ArrayList<>();
    for (int second = 1; second < ground.size(); second++) {
      for (int first = 0; first < second && notes.size() < 12; first++) {
        Region one = ground.get(first);
        Region other = ground.get(second);
        double share =
            one.box()
                    .overlap(other.box())
                    .flatMap(any -> one.within(other, 0))
                    .map(Region::squareMetres)
                    .orElse(0.0)
                / Math.min(one.squareMetres(), other.squareMetres());
        if (share > 0.05) {
          notes.add(
              fields.get(first).project.name()
                  + " and "
                  + fields.get(second).project.name()
                  + " overlap, by "
                  + Figures.fixed(100 * share, 0)
                  + "% of the smaller one, so that ground is sampled twice. Leave one out if they are the same field.");
        }
      }
    }
    return notes;
  }
}
