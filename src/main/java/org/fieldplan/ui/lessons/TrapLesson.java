package org.fieldplan.ui.lessons;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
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

/** Table 1 of Krause et al., and SATURATE's bisection round by round. */
final class TrapLesson extends Lesson {
  private final Slider round =
      slider("lesson-round", number -> "Round " + Figures.plain(number), 1, 1, 8, 1);
  private final Slider epsilon =
      slider("lesson-epsilon", small -> "ε = " + Figures.plain(small), 0.1, 0.02, 0.4, 0.02);

  TrapLesson(Job job) {
    super(
        job,
        "Two places have the scores F1 and F2, and you want the lower one high. You may pick two of four samples: s1 gives F1 a full 1, s2 does so for F2, and t1 and t2 give both a little ε. Greedy takes the t's, since one s alone does not raise the lower score. SATURATE asks instead: can both reach this level? After a yes it tries higher, and after a no lower. Drag through its rounds.");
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
      return new Frame(
          "Level "
              + Figures.fixed(Trap.TOP - last.level(), 2)
              + ": "
              + names(last.cover())
              + (last.met() ? " fills it." : " falls short.")
              + "\n\nGreedy: "
              + names(greedy)
              + ", worst "
              + worst(trap, greedy)
              + "\nSATURATE in the end: "
              + names(found)
              + ", worst "
              + worst(trap, found),
          board -> {
            Platform.runLater(() -> round.setMax(rounds.size()));
            bars(board, 4, Board.ORANGE, "Greedy " + names(greedy), trap.values(greedy));
            bars(
                board,
                28,
                Board.BLUE,
                "This round " + names(last.cover()),
                trap.values(last.cover()));
            board.line(
                Board.INK,
                2,
                26,
                height(Trap.TOP - last.level()),
                54 + 4.5 * shown.size(),
                height(Trap.TOP - last.level()));
            board.text(
                Board.INK,
                "level " + Figures.fixed(Trap.TOP - last.level(), 2),
                20,
                height(Trap.TOP - last.level()));
            for (int i = 0; i < shown.size(); i++) {
              board.dot(
                  shown.get(i).met() ? Board.BLUE : Color.WHITE,
                  1,
                  new Point(58.5 + 4.5 * i, height(Trap.TOP - shown.get(i).level())));
              board.text(Board.INK, String.valueOf(i + 1), 58.5 + 4.5 * i, 8);
            }
            board.text(Board.INK, "The level in each round: blue for yes", 76, 4);
          });
    };
  }

  private static double height(double value) {
    return 11 + 24 * value;
  }

  private static void bars(Board board, double west, Color colour, String title, double[] values) {
    for (int i = 0; i < values.length; i++) {
      board.bar(
          colour, new Box(west + 10 * i, height(0), west + 10 * i + 8, height(values[i]) + 0.1));
      board.text(
          Board.INK, "F" + (i + 1) + " " + Figures.fixed(values[i], 2), west + 10 * i + 4, 8);
    }
    board.text(colour, title, west + 9, 4);
  }

  private static String names(List<Integer> chosen) {
    return chosen.stream()
        .sorted()
        .map(Trap.NAMES::get)
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String worst(Trap trap, List<Integer> chosen) {
    return Figures.fixed(Trap.TOP - trap.problem().worst(chosen), 2);
  }
}
