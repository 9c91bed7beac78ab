package org.fieldplan.ui.map;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import javafx.scene.paint.Color;
import org.fieldplan.core.assess.Score;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Kriging;
import org.fieldplan.core.layer.Layer;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Replay;
import org.fieldplan.core.route.Route;
import org.fieldplan.io.Units;

/**
 * What one frame shows.
 *
 * @param stale whether the samples are those of an earlier project, or still settling
 * @param selected one place, or the outline of an area
 * @param sketch the corners drawn so far, and then the cursor
 * @param measured the outline whose sides and area are given, ending in the corner that moves
 * @param output the index of the output that the heatmap is of
 * @param quantity what the heatmap shows of the lab results, if not the plan's error
 * @param layer the one that is shown in place of the heatmap
 * @param replay the steps that are being played, of which the samples are one
 * @param quoted the errors that are given in figures for these samples
 * @param crosshair where the keyboard points
 * @param corners whether corners are shown for dragging
 */
record MapScene(
    Project project,
    List<Sample> samples,
    Route route,
    boolean stale,
    Set<Switch> switches,
    List<Point> selected,
    List<Point> sketch,
    List<Point> measured,
    boolean corners,
    int output,
    Optional<Kriging.Quantity> quantity,
    Optional<Layer> layer,
    Optional<Replay> replay,
    Optional<Score> quoted,
    Optional<Point> crosshair,
    Units units,
    boolean dark) {
  /** Lines and text on the bare background. */
  Color ink() {
    return dark ? Color.gray(0.88) : Pen.INK;
  }

  boolean shows(Switch layer) {
    return switches.contains(layer);
  }

  /** The prediction points that the user gave, if the plan is for them. */
  static List<Point> ownPoints(Project project) {
    return project.site().wholeField() ? List.of() : project.site().points();
  }

  /** The prediction points that are drawn. */
  List<Point> points() {
    return shows(Switch.POINTS) ? ownPoints(project) : List.of();
  }
}
