package org.fieldplan.app.ground;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.GroundKind;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.read.Dataset;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.OutlineNames;
import org.fieldplan.io.read.Part;
import org.fieldplan.io.read.Role;
import org.fieldplan.io.read.Source;

/**
 * One of the user's files, and how it is to be read.
 *
 * @param picked the outlines to take, under their names; if empty, all that it has
 */
public record GroundFile(Dataset data, ReadChoices choices, Optional<List<Feature>> picked) {
  public GroundFile(Dataset data, ReadChoices choices) {
    this(data, choices, Optional.empty());
  }

  /** Reads a file that leaves nothing open. */
  public static GroundFile read(Path file) {
    return new GroundFile(UserFiles.read(file), ReadChoices.NONE);
  }

  /**
   * As it is read for a site: a table with both kinds of coordinates, by the kind that suits it.
   */
  public GroundFile on(Site site) {
    return new GroundFile(
        data,
        new ReadChoices(
            choices.sheets(),
            choices.columns(),
            choices.degreesOn(site),
            choices.decimal(),
            choices.system()),
        picked);
  }

  /** As it is read for a role: one of FieldPlan's exports, by the polygons that suit the role. */
  public GroundFile as(Role role) {
    GroundKind kind =
        role == Role.BOUNDARY
            ? GroundKind.OUTLINE
            : role == Role.NO_GO ? GroundKind.NO_GO : GroundKind.ZONES;
    return role.isOutline()
        ? new GroundFile(data.as(kind, choices.sheets()), choices, picked)
        : this;
  }

  public GroundFile only(List<Feature> outlines) {
    return new GroundFile(data, choices, Optional.of(outlines));
  }

  /** Its outlines, under the names that they would have as fields. */
  public List<Feature> fields() {
    return picked.orElseGet(
        () ->
            InputFile.about(
                data.file(),
                () -> OutlineNames.named(parts(), source(Site.EMPTY), OutlineNames.likely(data))));
  }

  /**
   * The same under the attribute that has the wanted names, if those are not their names as fields.
   */
  public List<Feature> fields(List<String> wanted) {
    List<Feature> fields = fields();
    if (hasAll(fields, wanted)) {
      return fields;
    }
    Source source = source(Site.EMPTY);
    return OutlineNames.holding(parts(), source, wanted)
        .map(title -> OutlineNames.named(parts(), source, Optional.of(title)))
        .orElse(fields);
  }

  /** Its outlines under their own names, if it has all the wanted ones, or else as fields. */
  public List<Feature> outlines(List<String> wanted) {
    List<Feature> own = InputFile.about(data.file(), source(Site.EMPTY)::outlines);
    return hasAll(own, wanted) ? own : fields(wanted);
  }

  private static boolean hasAll(List<Feature> outlines, List<String> names) {
    return names.stream()
        .allMatch(name -> outlines.stream().anyMatch(each -> Text.sameName(each.name(), name)));
  }

  /** The sheets or tables that are read. */
  List<Part> parts() {
    return data.among(choices.sheets());
  }

  Source source(Site site) {
    Source all =
        choices
            .system()
            .apply(
                data.source(
                    choices.sheets(),
                    choices.degreesOn(site),
                    choices.decimal(),
                    choices.columns()));
    return picked.map(all::only).orElse(all);
  }

  /** The sheet that its places come from. */
  Part part(Site site) {
    return data.withPlaces(choices.sheets(), choices.degreesOn(site), choices.decimal());
  }

  String stem() {
    return InputFile.stem(InputFile.name(data.file()));
  }
}
