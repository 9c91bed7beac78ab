package org.fieldplan.io.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.io.GroundKind;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Text;
import org.fieldplan.io.table.Columns;
import org.fieldplan.io.table.Decimal;
import org.fieldplan.io.table.Heading;
import org.fieldplan.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one of the user's files holds, in the format that its extension names.
 *
 * @param ground the polygons of one of FieldPlan's own exports, which are read only when asked for
 */
@Internal
public record Dataset(Path file, List<Part> parts, List<Part> ground) {
  public Dataset(Path file, List<Part> parts) {
    this(file, parts, List.of());
  }

  /**
   * Of an export, one kind of its ground. Any other file comes back as it is, and so does an export
   * of which a part is named, or to which someone has added polygons.
   */
  public Dataset as(GroundKind kind, List<String> names) {
    if (ground.isEmpty()
        || ground.stream().anyMatch(part -> isNamed(part, names))
        || parts.stream().anyMatch(part -> part.shapes().rows().size() > 1)) {
      return this;
    }
    List<Part> found = ground.stream().filter(part -> part.name().equals(kind.table())).toList();
    InputException.require(
        !found.isEmpty(),
        InputFile.name(file)
            + ": This export of a plan has no "
            + kind.title().toLowerCase(Locale.ROOT)
            + ".");
    return new Dataset(file, found);
  }

  private static boolean isNamed(Part part, List<String> names) {
    return names.stream().anyMatch(name -> Text.sameName(part.name(), name));
  }

  /** Whether a part has this name, in any letter case. */
  public boolean has(String name) {
    return Stream.concat(parts.stream(), ground.stream())
        .anyMatch(part -> Text.sameName(part.name(), name));
  }

  /** Whether a table's header has a column of this name, with or without its unit. */
  public boolean hasColumn(String name) {
    return parts.stream()
        .map(Part::table)
        .flatMap(table -> table.rows().stream().skip(Math.max(0, Columns.headerOf(table))).limit(1))
        .flatMap(header -> header.cells().stream())
        .anyMatch(
            title -> Text.sameName(title, name) || Text.sameName(Heading.of(title).name(), name));
  }

  /** The parts with these names or, if there is none, all that are not hidden. */
  public List<Part> among(List<String> names) {
    boolean named = names.stream().anyMatch(this::has);
    List<Part> found =
        named
            ? Stream.concat(parts.stream(), ground.stream())
                .filter(part -> isNamed(part, names))
                .toList()
            : parts.stream().filter(part -> !part.hidden()).toList();
    if (found.isEmpty()) {
      throw whichSheet(parts, "Only hidden sheets have anything in them");
    }
    return found;
  }

  public InputException whichSheet(List<Part> open, String cause) {
    List<String> names = open.stream().map(Part::name).toList();
    return new Question.WhichSheet(names)
        .asked(
            InputFile.name(file)
                + ": "
                + cause
                + ": "
                + Question.listed(names)
                + ". Choose the one to read",
            "--sheet NAME");
  }

  /** The outlines and places of the named parts or, with none named, of those that have any. */
  public Source source(List<String> names, boolean preferDegrees, @Nullable Decimal decimal) {
    return source(names, preferDegrees, decimal, Optional.empty());
  }

  /** The same, with a table's coordinates in the columns that the user chose, if any. */
  public Source source(
      List<String> names,
      boolean preferDegrees,
      @Nullable Decimal decimal,
      Optional<Columns> columns) {
    if (among(names).stream().anyMatch(Part::holdsShapes)) {
      return Source.ofShapes(file, among(names));
    }
    Part part = withPlaces(names, preferDegrees, decimal);
    Source source =
        columns
            .map(chosen -> Source.of(file, part.table(), chosen))
            .orElseGet(() -> read(part, preferDegrees, decimal))
            .withWarnings(part.warnings());
    return parts.size() == 1 || names.stream().anyMatch(this::has)
        ? source
        : source.withWarnings(List.of("Read the sheet \"" + part.name() + "\"."));
  }

  /** The table that has places. Several are a question, unless their places are the same. */
  public Part withPlaces(List<String> names, boolean preferDegrees, @Nullable Decimal decimal) {
    List<Part> placed = among(names).stream().filter(Dataset::hasPlaces).toList();
    List<Part> hidden = parts.stream().filter(Part::hidden).filter(Dataset::hasPlaces).toList();
    if (placed.isEmpty() && !hidden.isEmpty() && names.stream().noneMatch(this::has)) {
      throw whichSheet(hidden, "Only hidden sheets have coordinates");
    }
    if (placed.size() > 1 && !agree(placed, preferDegrees, decimal)) {
      throw whichSheet(placed, "Several sheets have coordinates");
    }
    return placed.isEmpty() ? among(names).get(0) : placed.get(0);
  }

  public static boolean hasPlaces(Part part) {
    return part.holdsShapes()
        ? part.table().rows().size() > 1
        : Columns.hasCoordinates(part.table());
  }

  /** Whether the parts list the same places under the same ids. */
  private boolean agree(List<Part> placed, boolean preferDegrees, @Nullable Decimal decimal) {
    try {
      return placed.stream()
              .map(
                  part -> List.of(read(part, preferDegrees, decimal).features(), ids(part.table())))
              .distinct()
              .count()
          == 1;
    } catch (InputException e) {
      return false;
    }
  }

  private static List<String> ids(Table table) {
    int header = Math.max(0, Columns.headerOf(table));
    int column = Heading.idColumn(table.rows().get(header));
    return table.rows().stream().skip(header + 1L).map(row -> row.cell(column)).toList();
  }

  private Source read(Part part, boolean preferDegrees, @Nullable Decimal decimal) {
    return Source.of(
        file,
        part.table(),
        InputFile.about(
            file, () -> Columns.find(part.table(), preferDegrees).withDecimal(decimal)));
  }
}
