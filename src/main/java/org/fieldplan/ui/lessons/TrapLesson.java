package org.fieldplan.ui.lessons;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Slider;
import javafx.scene.paint.Color;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.lesson.Trap;
import org.fieldplan.core.select.SetProblem;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.ui.state.Job;

/** Table 1 of Krause et al. as two fields, and SATURATE's bisection round by round. */
final class TrapLesson extends Lesson {
  private final Slider round =
      slider("lesson-round", number -> "SATURATE's round " + Figures.plain(number), 1, 1, 8, 1);
  private final Slider epsilon =
      slider(
          "lesson-epsilon", small -> "A fence sample tells " + whole(small), 0.1, 0.02, 0.4, 0.02);

  TrapLesson(Job job) {
    super(
        job,
        new Words(
            "Two fields, two samples: how do you leave neither field unknown?",
            "A sample in the middle of a field tells half of all there is to know of it. One on the fence tells a little about both. Greedy helps the worse field at each step; SATURATE asks whether both can reach a level, and then tries a higher or a lower one.",
            "Drag through SATURATE's rounds.",
            "Greedy stays on the fence, since one middle sample alone leaves the other field unknown. SATURATE takes both middles."));
  }

  @Override
  Function<Progress, Frame> scene() {
    Trap trap = new Trap(value(epsilon));
    int wanted = (int) value(round);
    return progress -> {
      List<SetProblem.Round> rounds = new ArrayList<>();
      List<Integer> found = trap.problem().saturate(2, 0.01, rounds::add);
      List<Integer> greedy = trap.problem().greedy(List.of(), 2);
      List<SetProblem.Round> shown = rounds.subList(0, Math.min(wanted, rounds.size()));
      SetProblem.Round last = shown.get(shown.size() - 1);
      double level = Trap.TOP - last.level();
      return new Frame(
          "Can both reach "
              + whole(level)
              + "? "
              + (last.met() ? "Yes." : "No.")
              + "\n\nThe worse field is known to\nGreedy: "
              + worst(trap, greedy)
              + "\nSATURATE in the end: "
              + worst(trap, found),
          board -> {
            Platform.runLater(() -> round.setMax(rounds.size()));
            fields(board, 3, Board.ORANGE, "Greedy", trap, greedy);
            fields(board, 55, Board.BLUE, "SATURATE, round " + shown.size(), trap, last.cover());
            board.line(Board.INK, 3, 53, height(level), 99, height(level));
            board.text(Board.INK, "level", 50, height(level));
            board.text(Board.INK, "The four places on offer. Filled ones are taken.", 50, 3);
          });
    };
  }

  private static double height(double value) {
    return 11 + 28 * value / Trap.TOP;
  }

  /** Each field fills up with how well it is known. */
  private static void fields(
      Board board, double west, Color colour, String title, Trap trap, List<Integer> chosen) {
    double[] values = trap.values(chosen);
    for (int i = 0; i < values.length; i++) {
      Box field = new Box(west + 21 * i, height(0), west + 21 * i + 21, height(Trap.TOP));
      board.bar(
          colour.deriveColor(0, 0.35, 1.2, 0.6),
          new Box(field.west(), field.south(), field.east(), height(values[i]) + 0.05));
      List<Point> ring = field.outline().rings().get(0);
      board.line(Board.INK, 2, Stream.concat(ring.stream(), Stream.of(ring.get(0))).toList());
      board.text(
          Board.INK,
          (i == 0 ? "West: " : "East: ") + whole(values[i]) + " known",
          field.centre().x(),
          8);
    }
    List<Point> places =
        List.of(
            new Point(west + 10.5, 25),
            new Point(west + 31.5, 25),
            new Point(west + 21, 20),
            new Point(west + 21, 30));
    IntStream.range(0, places.size())
        .forEach(i -> board.dot(chosen.contains(i) ? colour : Color.WHITE, 1.3, places.get(i)));
    board.text(colour, title, west + 21, 45);
  }

  /** As a share of knowing all. */
  private static String whole(double value) {
    return Figures.fixed(100 * value / Trap.TOP, 0) + "%";
  }

  private static String worst(Trap trap, List<Integer> chosen) {
    return whole(Trap.TOP - trap.problem().worst(chosen));
  }
}
