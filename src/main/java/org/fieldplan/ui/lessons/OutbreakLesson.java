package org.fieldplan.ui.lessons;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Slider;
import javafx.scene.paint.Color;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.lesson.Network;
import org.fieldplan.core.select.SetProblem;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.ui.state.Job;

/** Sensors on a synthetic irrigation network, for the worst time to detection. */
final class OutbreakLesson extends Lesson {
  private static final double[] JUNCTIONS = {
    4, 24, 12, 25, 20, 24, 28, 25, 36, 24, 44, 26, 11, 34, 6, 41, 21, 33, 27, 41, 37, 33, 12, 15, 5,
    8, 29, 16, 22, 9, 38, 14, 44, 7
  };
  private static final int[] PIPES = {
    0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 1, 6, 6, 7, 2, 8, 8, 9, 4, 10, 10, 9, 1, 11, 11, 12, 3, 13, 13,
    14, 13, 15, 15, 16
  };
  private static final int[] MOVABLE = {7, 12, 16};
  private static final double SHIFT = 51;

  private final Slider sensors =
      slider("lesson-sensors", count -> "Sensors: " + Figures.plain(count), 3, 1, 6, 1);
  private final Map<Integer, ObjectProperty<Point>> ends =
      Arrays.stream(MOVABLE)
          .boxed()
          .collect(
              Collectors.toMap(
                  i -> i,
                  i ->
                      handle(
                          "pipe-end-" + i,
                          "The end of a pipe",
                          junction(i),
                          new Box(2, 4, 47, 44))));

  OutbreakLesson(Job job) {
    super(
        job,
        new Words(
            "Where should sensors go to catch the worst outbreak early?",
            "Something gets into these synthetic irrigation pipes at any junction, and spreads until it meets a sensor. What counts is the slowest case.",
            "Change the number of sensors, or drag the end of a pipe.",
            "Greedy puts its first sensor in the middle and is stuck with it. SATURATE places them all for one deadline."));
  }

  private static Point junction(int index) {
    return new Point(JUNCTIONS[2 * index], JUNCTIONS[2 * index + 1]);
  }

  @Override
  Function<Progress, Frame> scene() {
    Network network =
        new Network(
            IntStream.range(0, JUNCTIONS.length / 2)
                .mapToObj(
                    i ->
                        Optional.ofNullable(ends.get(i))
                            .map(ObjectProperty::get)
                            .orElse(junction(i)))
                .toList(),
            IntStream.range(0, PIPES.length / 2)
                .mapToObj(i -> List.of(PIPES[2 * i], PIPES[2 * i + 1]))
                .toList());
    int count = (int) value(sensors);
    return progress -> {
      SetProblem problem = network.problem();
      List<Integer> greedy = problem.greedy(List.of(), count);
      List<Integer> saturated = problem.greedy(problem.saturate(count, 0.001, round -> {}), count);
      Function<List<Integer>, String> minutes =
          chosen -> Figures.fixed(problem.worst(chosen) - 1, 1) + " min";
      return new Frame(
          "Slowest detection\nGreedy: "
              + minutes.apply(greedy)
              + "\nSATURATE: "
              + minutes.apply(saturated)
              + "\nBest possible: "
              + minutes.apply(problem.best(count)),
          board -> {
            paint(board, network, greedy, 0, Board.INK);
            paint(board, network, saturated, SHIFT, Board.BLUE);
            board.text(Board.INK, "Greedy's sensors", 24, 47.5);
            board.text(Board.BLUE, "SATURATE's sensors", 24 + SHIFT, 47.5);
          });
    };
  }

  private static void paint(
      Board board, Network network, List<Integer> sensors, double shift, Color colour) {
    List<Point> junctions =
        network.junctions().stream().map(place -> place.plus(shift, 0)).toList();
    network
        .pipes()
        .forEach(pipe -> board.line(Board.FAINT, 5, pipe.stream().map(junctions::get).toList()));
    junctions.forEach(place -> board.dot(Color.WHITE, 0.5, place));
    sensors.forEach(sensor -> board.dot(colour, 1.9, junctions.get(sensor)));
  }
}
