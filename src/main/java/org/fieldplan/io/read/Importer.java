package org.fieldplan.io.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Dissolve;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Backdrop;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.io.table.Sheet;
import org.fieldplan.io.table.Table;

/** Puts what a file holds into a project. */
public final class Importer {
  /** What an imported priority zone weighs until the user says otherwise. */
  public static final double ZONE_WEIGHT = 3;

  private Importer() {}

  /**
   * The project with the source in the given role. No-go areas and zones are added; the rest
   * replace.
   */
  public static Project into(Project project, Source source, Role role, Consumer<String> warnings) {
    source.warnings().forEach(warnings);
    return InputFile.about(
        source.file(),
        () -> {
          Site site = without(project.site(), role);
          List<Feature> features = role.isOutline() ? source.outlines() : source.places();
          Limits.check(
              (double) features.stream().flatMap(Feature::places).count(),
              Limits.POINTS,
              role.isOutline() ? "corners" : "points");
          Locator locator =
              new Locator(
                  site,
                  source,
                  features,
                  warning -> warnings.accept(InputFile.name(source.file()) + ": " + warning));
          Project placed =
              Objects.equals(locator.georeference(), site.georeference())
                  ? project
                  : unplaced(project);
          site = without(placed.site(), role).withGeoreference(locator.georeference());
          if (role == Role.BACKDROP) {
            List<Point> corners = locator.places();
            return placed
                .withSite(site)
                .withBackdrop(
                    new Backdrop(
                        source.file().toAbsolutePath().toString(),
                        corners.get(0),
                        corners.get(1),
                        corners.get(2)));
          }
          if (role == Role.PLAN) {
            return placed
                .withSite(site)
                .withLayout(
                    new Layout(
                        spots(project.suite(), source, locator, warnings).stream()
                            .map(
                                spot ->
                                    Sample.of(
                                        spot.place(),
                                        project.suite().get(spot.output()).output(),
                                        false))
                            .toList(),
                        Layout.State.EDITED));
          }
          if (role == Role.EXISTING) {
            List<Spot> spots = spots(project.suite(), source, locator, warnings);
            warnOfRepeats(source, spots, warnings);
            Project bare = placed.withSite(site);
            return bare.withSuite(
                bare.suite()
                    .withEach(
                        i ->
                            bare.suite()
                                .get(i)
                                .withExisting(
                                    Spot.places(
                                        spots.stream()
                                            .filter(spot -> spot.output() == i)
                                            .toList()))));
          }
          return placed.withSite(with(site, role, locator));
        });
  }

  private static void warnOfRepeats(Source source, List<Spot> spots, Consumer<String> warnings) {
    long repeats = spots.size() - spots.stream().distinct().count();
    if (repeats > 0) {
      warnings.accept(
          InputFile.name(source.file())
              + ": "
              + Names.count(repeats, "row")
              + " at a place already listed counted as a further sample there. If those are other depths or years, take them out.");
    }
  }

  /** With several outputs, a table's output column says which was measured. */
  private static List<Spot> spots(
      Suite suite, Source source, Locator locator, Consumer<String> warnings) {
    List<Point> places = locator.places();
    if (suite.size() == 1) {
      InputException.require(
          Set.copyOf(source.outputs()).size() <= 1,
          "The file lists several outputs, but the project has one. Open the project or the model that it was planned with.");
      return Spot.of(places, 0);
    }
    if (source.outputs().isEmpty()) {
      warnings.accept(
          InputFile.name(source.file())
              + ": No table column says what is measured, so each place counts as one sample of "
              + suite.get(suite.primary()).name()
              + ".");
      return Spot.of(places.stream().distinct().toList(), suite.primary());
    }
    return IntStream.range(0, places.size())
        .mapToObj(i -> new Spot(places.get(i), indexOf(suite, source.outputs().get(i))))
        .toList();
  }

  /** A source's places in a project's metres, and that project, tied to the Earth if it was not. */
  @Internal
  public record Located(Project project, List<Point> places) {}

  /** Locates a source's places, however many, without giving them a role. */
  @Internal
  public static Located places(Project project, Source source, Consumer<String> warnings) {
    source.warnings().forEach(warnings);
    return InputFile.about(
        source.file(),
        () -> {
          Locator locator =
              new Locator(
                  project.site(),
                  source,
                  source.places(),
                  warning -> warnings.accept(InputFile.name(source.file()) + ": " + warning));
          Project placed =
              Objects.equals(locator.georeference(), project.site().georeference())
                  ? project
                  : unplaced(project);
          return new Located(
              placed.withSite(placed.site().withGeoreference(locator.georeference())),
              locator.places());
        });
  }

  /** A place that the user typed, in the site's own system or as longitude and latitude. */
  public static Point locate(Site site, Point typed) {
    boolean degrees = Math.abs(typed.x()) <= 180 && Math.abs(typed.y()) <= 90;
    Crs crs = Frame.of(site).map(frame -> degrees ? Crs.WGS84 : frame.user()).orElse(null);
    List<Feature> features = List.of(Feature.ofPoints("", crs, List.of(typed)));
    Source source = new Source(Path.of(""), features, "", false, List.of(), List.of());
    return crs == null
        ? typed
        : new Locator(site, source.inSystem(crs, true), features, warning -> {}).places().get(0);
  }

  /** The samples that were read from a file, at the prices in its cost column if it has one. */
  public static List<Sample> priced(List<Sample> samples, Path file) {
    return Table.isTable(file)
        ? priced(
            samples,
            file,
            Part.of(new Sheet("", false, InputFile.about(file, () -> Table.read(file)), List.of())))
        : samples;
  }

  /** The same, given the part that they were read from. */
  @Internal
  public static List<Sample> priced(List<Sample> samples, Path file, Part part) {
    List<Double> costs = InputFile.about(file, () -> ExportedPlan.costs(part));
    return costs.size() != samples.size()
        ? samples
        : IntStream.range(0, costs.size())
            .mapToObj(i -> samples.get(i).withCost(costs.get(i)).withPinned(false))
            .toList();
  }

  /** The project with nothing on the ground, ready for another field. */
  public static Project unplaced(Project project) {
    return project
        .withSite(Site.EMPTY)
        .withSampling(
            old ->
                (old.kind() == Sampling.Kind.ZONES ? old.withKind(Sampling.Kind.CELLS) : old)
                    .withOwn(List.of())
                    .withTurn(null))
        .withTactics(tactics -> tactics.withFocus(false).withRevisit(false))
        .withLayout(Layout.NONE)
        .withOuting(project.outing().withGate(null))
        .withBackdrop(null);
  }

  private static Site without(Site site, Role role) {
    return switch (role) {
      case BOUNDARY -> site.withField(site.field().withBoundary(List.of()));
      case POINTS -> site.withPoints(List.of());
      case CANDIDATES -> site.withCandidates(List.of());
      case EXISTING -> site.withExisting(List.of());
      case NO_GO, ZONES, PLAN, BACKDROP -> site;
    };
  }

  private static Site with(Site site, Role role, Locator locator) {
    List<Area> areas = locator.areas();
    if (role.isOutline()) {
      Region.check(areas, role == Role.BOUNDARY ? "The boundary" : "The outline");
    }
    return switch (role) {
      case BOUNDARY -> site.withField(site.field().withBoundary(Dissolve.touching(areas)));
      case NO_GO ->
          site.withField(
              site.field()
                  .withNoGo(Stream.concat(site.field().noGo().stream(), areas.stream()).toList()));
      case ZONES ->
          site.withZones(
              Stream.concat(
                      site.zones().stream(),
                      areas.stream().map(area -> new PriorityZone(area, ZONE_WEIGHT)))
                  .toList());
      case POINTS -> site.withPoints(locator.places());
      case CANDIDATES -> site.withCandidates(locator.places());
      case EXISTING, PLAN, BACKDROP -> site;
    };
  }

  /** A bag's further tests follow its first output, after commas. */
  private static int indexOf(Suite suite, String cell) {
    return suite
        .find(cell)
        .orElseGet(
            () -> suite.find(cell.replaceFirst(", .*", "")).orElseGet(() -> suite.indexOf(cell)));
  }
}
