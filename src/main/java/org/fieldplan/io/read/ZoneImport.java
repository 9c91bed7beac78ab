package org.fieldplan.io.read;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.field.Tiling;
import org.fieldplan.core.field.Zone;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Sampling;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.Names;

/** Makes a file's outlines the zones that a project's bags come from. */
@Internal
public final class ZoneImport {
  /** Less ground than this, in square metres, has no room for a bag's cores. */
  private static final double LEAST = 50;

  private final Source source;
  private final List<Feature> outlines;
  private final ZoneLabels labels;

  /** The source was read from these parts. */
  public ZoneImport(List<Part> parts, Source source) {
    this.source = source;
    outlines = InputFile.about(source.file(), source::outlines);
    labels = new ZoneLabels(parts, outlines);
  }

  /** The attributes that could name the zones. */
  public List<String> namings() {
    return labels.titles();
  }

  /** The attribute that names them, if the user has chosen none. */
  public Optional<String> likelyNaming() {
    return labels.key(Optional.empty());
  }

  /** Outlines with one name are one zone. Slivers, and outlines on other ground, are left out. */
  public Project into(Project project, Optional<String> naming, Consumer<String> warnings) {
    source.warnings().forEach(warnings);
    Consumer<String> notes = note -> warnings.accept(InputFile.name(source.file()) + ": " + note);
    return InputFile.about(
        source.file(),
        () -> {
          InputException.require(
              project.site().extent().isPresent(),
              "Zones need a field to lie on. Give its boundary first.");
          Limits.check(
              (double) outlines.stream().flatMap(Feature::places).count(),
              Limits.POINTS,
              "corners");
          Region field = Region.of(project.site().boundedField());
          List<Zone> zones =
              withoutSlivers(
                  grouped(project.site(), field, labels.key(naming), notes), field, notes);
          Project zoned =
              project.withSampling(old -> old.withKind(Sampling.Kind.ZONES).withOwn(zones));
          Tiling.on(field, zones);
          return zoned;
        });
  }

  private List<Zone> grouped(
      Site site, Region field, Optional<String> key, Consumer<String> notes) {
    Iterator<Area> located = new Locator(site, source, outlines, notes).areas().iterator();
    List<Zone> owners = labels.zones(key);
    Map<Zone, List<Area>> ground = new LinkedHashMap<>();
    int taken = 0;
    for (int i = 0; i < outlines.size(); i++) {
      List<Area> areas =
          outlines.get(i).areas().stream()
              .map(any -> located.next())
              .filter(Region::hasInside)
              .toList();
      Region.check(areas, "Zone " + owners.get(i).titleAt(i));
      if (!areas.isEmpty() && liesIn(Region.of(areas), field)) {
        ground.computeIfAbsent(owners.get(i), any -> new ArrayList<>()).addAll(areas);
        taken++;
      }
    }
    InputException.require(
        taken > 0, "None of its zones lies in the field. Check their coordinates.");
    if (taken < outlines.size()) {
      notes.accept(
          "Left out " + Names.count(outlines.size() - taken, "zone") + " outside the field.");
    }
    if (taken > ground.size()) {
      notes.accept(
          "Its "
              + taken
              + " outlines make "
              + Names.count(ground.size(), "zone")
              + ", since those with the same "
              + key.map(title -> "\"" + title + "\"").orElse("name")
              + " are one.");
    }
    return ground.entrySet().stream()
        .map(each -> each.getKey().withAreas(each.getValue()))
        .toList();
  }

  /** A neighbour's zone may reach a little way over the edge. */
  private static boolean liesIn(Region zone, Region field) {
    return zone.within(field, 0)
        .filter(
            part ->
                part.squareMetres() > 0.02 * Math.min(field.squareMetres(), zone.squareMetres()))
        .isPresent();
  }

  /** A sliver is tiny, or nowhere 2 m wide, and is so beside much larger zones. */
  private static List<Zone> withoutSlivers(List<Zone> zones, Region field, Consumer<String> notes) {
    List<Region> parts =
        zones.stream().map(zone -> Region.of(zone.areas()).within(field, 0).orElseThrow()).toList();
    double largest = parts.stream().mapToDouble(Region::squareMetres).max().orElseThrow();
    List<Zone> kept = new ArrayList<>();
    List<String> slivers = new ArrayList<>();
    for (int i = 0; i < zones.size(); i++) {
      double area = parts.get(i).squareMetres();
      if (area < Math.min(LEAST, largest / 20)
          || (area < largest / 10 && parts.get(i).within(field, 1).isEmpty())) {
        slivers.add(zones.get(i).titleAt(i) + " (" + Figures.rough(area) + " m²)");
      } else {
        kept.add(zones.get(i));
      }
    }
    if (!slivers.isEmpty()) {
      notes.accept(
          "Left out "
              + Names.count(slivers.size(), "sliver")
              + ", too small or too narrow for a bag: zone "
              + slivers.stream()
                  .limit(12)
                  .collect(
                      Collectors.joining(", ", "", slivers.size() > 12 ? " and others." : ".")));
    }
    return kept;
  }
}
