package org.fieldplan.ui.lessons;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Slider;
import javafx.scene.paint.Color;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.ui.state.Job;

/** Propositions 1 and 2 of Dutta, Wilde and Smith. */
final class TwoPointsLesson extends Lesson {
  private static final double BASE = 12;

  private final Slider length =
      slider("lesson-length", metres -> "Length scale L: " + Figures.plain(metres), 20, 8, 30, 1);
  private final ObjectProperty<Point> left =
      handle("left-point", "The left point", new Point(39, BASE), new Box(3, BASE, 50, BASE));
  private final ObjectProperty<Point> right =
      handle("right-point", "The right point", new Point(61, BASE), new Box(50, BASE, 97, BASE));

  TwoPointsLesson(Job job) {
    super(
        job,
        new Words(
            "One sample must serve two spots. Where should it go?",
            "The curve shows how much a sample at each place would tell you about the two. L is the distance over which the soil changes.",
            "Drag the right point away.",
            "Half way is best until they are √2·L apart. Then the best place splits in two."));
  }

  @Override
  Function<Progress, Frame> scene() {
    List<Point> points = List.of(left.get(), right.get());
    double metres = value(length);
    return progress -> {
      double middle = (points.get(0).x() + points.get(1).x()) / 2;
      List<Point> places =
          IntStream.rangeClosed(-750, 750)
              .mapToObj(i -> new Point(middle + i / 10.0, BASE))
              .filter(place -> place.x() >= 1 && place.x() <= 99)
              .toList();
      double[] gains =
          places.stream()
              .mapToDouble(place -> 1 - variance(gaussian(metres, 0.05), List.of(place), points))
              .toArray();
      double most = Vectors.max(gains);
      List<Point> curve =
          IntStream.range(0, gains.length)
              .mapToObj(i -> places.get(i).plus(0, 33 * gains[i]))
              .toList();
      List<Point> peaks =
          IntStream.range(0, gains.length)
              .filter(i -> gains[i] > most - 1e-12)
              .mapToObj(curve::get)
              .toList();
      return new Frame(
          "The points are "
              + Figures.fixed(points.get(0).distance(points.get(1)) / metres, 2)
              + "·L apart.\n"
              + (peaks.size() == 1 ? "One best place, half way." : "Two best places.")
              + "\nIt removes "
              + percent(most)
              + " of the variance.",
          board -> {
            board.line(Board.FAINT, 2, 1, BASE, 99, BASE);
            board.line(
                Board.INK, 5, middle - metres / Math.sqrt(2), 6, middle + metres / Math.sqrt(2), 6);
            board.text(Board.INK, "√2·L", middle, 3.5);
            board.line(Board.BLUE, 4, curve);
            board.text(Board.BLUE, "Gain of one sample", 12, 46);
            for (Point peak : peaks) {
              board.line(Board.BLUE, 1.5, peak.x(), BASE, peak.x(), peak.y());
              board.dot(Color.WHITE, 0.9, peak);
            }
          });
    };
  }
}
