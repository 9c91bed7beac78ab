package org.fieldplan.app.ground;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.fieldplan.core.InputException;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.io.Units;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.table.Columns;

/**
 * What importing a file would do to a farm, and what there is to choose from.
 *
 * @param outcome the farm afterwards, with the keys of the fields that the file went into
 */
public record ImportPreview(Optional<Shown> sheet, Outlines outlines, Preview<Fields> outcome) {
  /** Where a file goes. */
  public enum Target {
    /** Into the field on show. */
    HERE,
    /** To all the fields, each of which takes what lies in it. */
    SHARED,
    /** Into the fields that its outlines are, and beside them. */
    FARM,
    /** In the farm's place. */
    AFRESH
  }

  /**
   * What the user has chosen.
   *
   * @param field the one on show
   * @param joined whether several outlines make one field
   */
  public record Choices(
      Farm farm,
      FarmField field,
      Role role,
      Target target,
      boolean joined,
      Outlines.Picks picks,
      Units units,
      Defaults defaults) {}

  /** A table, and where its coordinates seem to be. */
  public record Shown(Part part, Columns columns) {}

  /** A refusal leaves the table and the outlines on offer, as far as they could be read. */
  public static ImportPreview of(GroundFile given, Choices choices) {
    AtomicReference<Optional<Shown>> sheet = new AtomicReference<>(Optional.empty());
    AtomicReference<Outlines> outlines = new AtomicReference<>(Outlines.NONE);
    Site site = choices.target == Target.AFRESH ? Site.EMPTY : choices.field.project().site();
    Preview<Fields> outcome =
        Preview.of(
            notes -> {
              GroundFile file = given.as(choices.role).on(site);
              if (file.data().parts().stream().noneMatch(Part::holdsShapes)) {
                Part part = file.part(site);
                Columns guess = Columns.findOrGuess(part.table(), file.choices().degrees());
                sheet.set(Optional.of(new Shown(part, guess)));
                file =
                    new GroundFile(
                        file.data(),
                        file.choices()
                            .withColumns(file.choices().columns().or(() -> Optional.of(guess))));
              }
              if (choices.role.isOutline()) {
                Outlines found = Outlines.of(file, choices.picks);
                outlines.set(found);
                file = file.only(found.ticked());
                InputException.require(!found.ticked().isEmpty(), "Tick at least one outline.");
              }
              boolean apart =
                  choices.role == Role.BOUNDARY && !choices.joined && file.fields().size() > 1;
              return apart
                  ? several(file, choices, notes)
                  : choices.target == Target.SHARED
                      ? shared(file, choices, notes)
                      : one(file, choices, notes);
            });
    return new ImportPreview(
        Objects.requireNonNull(sheet.get()), Objects.requireNonNull(outlines.get()), outcome);
  }

  private static Preview<Fields> several(GroundFile file, Choices choices, Consumer<String> notes) {
    // On a farm each field gets letters of its own for its ids, which need not follow an old
    // field's.
    Project like = choices.field.project().withOuting(Outing.DEFAULT);
    Fields fields =
        placed(NewFields.each(like, file, choices.defaults, notes), file, choices, notes);
    List<Site> sites = fields.chosen().stream().map(each -> each.project().site()).toList();
    return new Preview<>(
        fields,
        Names.count(sites.size(), "field")
            + " of "
            + choices.units.area(sites.stream().mapToDouble(Site::squareMetres).sum())
            + " in all, each with a plan of its own"
            + system(sites.get(0), "Their"),
        Drawing.NONE);
  }

  private static Fields placed(
      List<NewFields.Outline> outlines, GroundFile file, Choices choices, Consumer<String> notes) {
    return choices.target == Target.FARM
        ? new FarmUpdate(choices.farm, outlines, choices.defaults).apply(notes)
        : Fields.of(NewFields.farm(file, outlines));
  }

  private static Preview<Fields> shared(GroundFile file, Choices choices, Consumer<String> notes) {
    Fields reached = GroundImport.into(Fields.of(choices.farm), file, choices.role, notes);
    InputException.require(
        !reached.keys().isEmpty(), "Nothing in this file lies in any of the fields.");
    return new Preview<>(
        reached,
        FieldShares.describe(reached),
        Drawing.of(Fields.of(reached.farm()), choices.role));
  }

  private static Preview<Fields> one(GroundFile file, Choices choices, Consumer<String> notes) {
    Project old = choices.field.project();
    Project start = choices.target == Target.HERE ? old : Importer.unplaced(old);
    Project project =
        choices.defaults.following(old, GroundImport.into(start, file, choices.role, notes));
    Fields done;
    if (choices.target == Target.HERE) {
      Project named =
          old.site().extent().isPresent()
              ? project
              : NewFields.started(project, file, file.source(old.site())).project();
      done = new Fields(choices.farm, List.of(choices.field.key())).eachProject(any -> named);
    } else {
      Project own = choices.farm.hasSeveral() ? project.withOuting(Outing.DEFAULT) : project;
      done =
          placed(
              List.of(NewFields.started(own, file, file.source(Site.EMPTY))), file, choices, notes);
    }
    FarmField field = done.chosen().get(0);
    double length = field.project().model().lengthScale();
    boolean updated = choices.target == Target.FARM && choices.farm.find(field.key()).isPresent();
    return new Preview<>(
        done,
        describe(field.project(), choices)
            + (updated || length == old.model().lengthScale()
                ? ""
                : "\nUntil there are lab results, FieldPlan assumes a patch size (L) of "
                    + choices.units.length(length)
                    + " for a field of this size. That is the distance over which the soil changes."),
        Drawing.of(done, choices.role));
  }

  private static String system(Site site, String whose) {
    return Frame.of(site)
        .map(frame -> ". " + whose + " coordinates are in " + frame.user() + ".")
        .orElse(", in local metres. To export for a GPS unit, choose the coordinate system above.");
  }

  private static String describe(Project project, Choices choices) {
    Site site = project.site();
    String what =
        switch (choices.role) {
          case BOUNDARY ->
              "A field of " + choices.units.area(Region.of(site.field()).squareMetres());
          case NO_GO -> Names.count(site.field().noGo().size(), "no-go area");
          case ZONES -> Names.count(site.zones().size(), "priority area");
          case POINTS -> Names.count(site.points().size(), "prediction point");
          case CANDIDATES -> Names.count(site.candidates().size(), "candidate place");
          case EXISTING -> Names.count(site.existing().size(), "existing sample");
          case PLAN -> Names.count(project.layout().samples().size(), "sample");
          case BACKDROP -> "A background image";
        };
    return what + system(site, "The field's");
  }
}
