package org.fieldplan.io.layer;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.layer.LoggedGround;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.crs.Crs;
import org.fieldplan.io.read.Importer;
import org.fieldplan.io.read.Locator;
import org.fieldplan.io.read.OutlyingPlaces;
import org.fieldplan.io.read.Source;

/** Draws a boundary round a log, for a field that has none. */
final class LogOutline {
  private static final int MOST_PLACES = 30_000;

  private LogOutline() {}

  /** The project with a boundary round some rows, and tied to the Earth if those are. */
  static Project round(Project project, PointTable table, int[] rows, LayerFile.Reading reading) {
    // Rows at even steps could fall in step with the passes.
    List<Point> all =
        (rows.length <= MOST_PLACES
                ? IntStream.range(0, rows.length)
                : new Random(1).ints(MOST_PLACES, 0, rows.length))
            .mapToObj(i -> table.rows().place(rows[i]))
            .toList();
    Point witness = OutlyingPlaces.witness(all.stream());
    Crs crs = reading.system().apply(table.source(all)).features().get(0).crs();
    boolean degrees = crs != null && crs.isDegrees();
    List<Point> fixed =
        all.stream()
            .filter(place -> !degrees || !OutlyingPlaces.isNullFix(place, witness))
            .distinct()
            .toList();
    OutlyingPlaces strays = OutlyingPlaces.among(fixed, degrees);
    List<Point> near =
        fixed.stream()
            .filter(place -> !strays.lone().contains(place) && !strays.grouped().contains(place))
            .toList();
    InputException.require(
        near.size() >= 3,
        "It has too few places to draw an outline round. Give the field's boundary first.");
    Source source = reading.system().apply(table.source(near));
    Locator locator = new Locator(project.site(), source, source.features(), note -> {});
    LoggedGround ground = LoggedGround.of(near.stream().map(locator::toMetres).toList());
    double outside = 100 * (1 - ground.share() * near.size() / fixed.size());
    reading
        .notes()
        .accept(
            "The field has no boundary, so an outline was drawn round these readings."
                + (outside >= 0.5
                    ? " It leaves out "
                        + Figures.fixed(outside, 0)
                        + "% of them, which lie apart from the rest."
                    : ""));
    Project placed =
        Objects.equals(locator.georeference(), project.site().georeference())
            ? project
            : Importer.unplaced(project);
    Site site = placed.site().withGeoreference(locator.georeference());
    return placed.withSite(site.withField(site.field().withBoundary(List.of(ground.outline()))));
  }
}
