package org.fieldplan.io.format;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.fieldplan.core.Limits;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Composite;
import org.fieldplan.io.read.Feature;
import org.fieldplan.io.read.Geometries;

/**
 * Where a Modus sample was taken, in the file's own coordinates.
 *
 * @param cores empty for a sample at one point
 * @param assumed whether the file gives only an outline, which the cores were spread over
 * @param systems the EPSG codes of its geometries
 */
record ModusPlace(Point place, List<Point> cores, boolean assumed, Set<String> systems) {
  /** An outline stands for about this many cores, which is what a zone's bag usually has. */
  private static final int CORES_IN_AN_OUTLINE = 15;

  /** Empty if neither the sample nor its cores have a geometry. */
  static Optional<ModusPlace> of(ModusNode sample) {
    Set<String> systems = new TreeSet<>();
    ModusNode about = sample.child("SampleMetaData").orElse(sample);
    Optional<Feature> own = shape(about, systems).or(() -> shape(sample, systems));
    List<Point> points = own.map(Feature::points).orElse(List.of());
    List<Point> listed =
        about.all("SubSample").stream()
            .flatMap(core -> shape(core, systems).stream())
            .flatMap(core -> core.points().stream())
            .toList();
    List<Point> given = listed.isEmpty() ? points : listed;
    List<Point> cores = given.isEmpty() ? spread(own.map(Feature::areas).orElse(List.of())) : given;
    if (cores.isEmpty()) {
      return Optional.empty();
    }
    Limits.check(cores.size(), Composite.MOST_CORES, "cores in one bag");
    return Optional.of(
        new ModusPlace(
            points.size() == 1 ? points.get(0) : Point.mean(cores),
            cores.size() == 1 ? List.of() : cores,
            given.isEmpty(),
            systems));
  }

  private static Optional<Feature> shape(ModusNode parent, Set<String> systems) {
    return parent
        .child("Geometry")
        .flatMap(
            geometry -> {
              String text = geometry.text().isEmpty() ? geometry.textOf("wkt") : geometry.text();
              if (!text.matches("(?s)\\p{Alpha}[^(]*\\(.*\\d.*")) {
                return Optional.empty();
              }
              systems.add(geometry.textOf("epsg").isEmpty() ? "4326" : geometry.textOf("epsg"));
              return Optional.of(Geometries.ofText(text).build("", null));
            });
  }

  /** The nodes of the coarsest grid that has enough of them within the areas. */
  private static List<Point> spread(List<Area> areas) {
    List<Point> inside = List.of();
    for (int side = 4;
        !areas.isEmpty() && side < 60 && inside.size() < CORES_IN_AN_OUTLINE;
        side++) {
      Box box = Box.around(areas.stream().flatMap(area -> area.outline().stream()).toList());
      int count = side;
      inside =
          IntStream.range(0, count * count)
              .mapToObj(
                  i ->
                      new Point(
                          box.west() + box.width() * (i % count + 0.5) / count,
                          box.south() + box.height() * (Math.floorDiv(i, count) + 0.5) / count))
              .filter(node -> areas.stream().anyMatch(area -> area.holds(node)))
              .limit(Composite.MOST_CORES)
              .toList();
    }
    return inside;
  }

  ModusPlace swapped() {
    return new ModusPlace(
        place.swapped(), cores.stream().map(Point::swapped).toList(), assumed, systems);
  }
}
