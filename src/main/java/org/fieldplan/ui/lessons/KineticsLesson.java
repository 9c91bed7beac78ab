package org.fieldplan.ui.lessons;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.scene.control.Slider;
import javafx.scene.paint.Color;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.lesson.Kinetics;
import org.fieldplan.io.crs.Frame;
import org.fieldplan.ui.state.Job;

/** Twenty Michaelis–Menten trials when θ₂ is uncertain. */
final class KineticsLesson extends Lesson {
  /** θ₂ runs over powers of √2, from 2 to the −3 to 2 to the 4. */
  private static final int LEAST = -6;

  private static final int MOST = 8;

  private final Slider guess =
      slider(
          "lesson-guess",
          step -> "Your guess of θ2: " + Figures.rough(halfway((int) step)),
          2,
          LEAST,
          MOST,
          1);
  private final Slider doubt =
      slider(
          "lesson-doubt",
          steps -> "It may be out by a factor of " + Figures.rough(halfway((int) steps)),
          8,
          0,
          10,
          1);
  private final Map<Integer, Kinetics> known = new ConcurrentHashMap<>();

  KineticsLesson(Job job) {
    super(
        job,
        new Words(
            "How do you plan an experiment when the best plan depends on its answer?",
            "An enzyme works at the rate θ1·x / (θ2 + x). You have 20 trials at six doses x to find both numbers, but the best doses depend on θ2.",
            "Make your doubt smaller, and then larger.",
            "The orange design is perfect at your guess and poor elsewhere. The blue one is good over the whole grey range."));
  }

  private static double halfway(int step) {
    return Math.pow(2, step / 2.0);
  }

  @Override
  Function<Progress, Frame> scene() {
    int centre = (int) value(guess);
    int from = Math.max(LEAST, centre - (int) value(doubt));
    int to = Math.min(MOST, centre + (int) value(doubt));
    return progress -> {
      List<Kinetics> all =
          IntStream.rangeClosed(LEAST, MOST)
              .mapToObj(
                  step -> {
                    progress.check();
                    return known.computeIfAbsent(step, unused -> new Kinetics(halfway(step)));
                  })
              .toList();
      List<Kinetics> possible = all.subList(from - LEAST, to - LEAST + 1);
      List<Integer> guessed = all.get(centre - LEAST).best();
      List<Integer> robust = Kinetics.robust(possible);
      Function<List<Integer>, String> worst =
          design ->
              percent(
                  possible.stream()
                      .mapToDouble(each -> each.efficiency(design))
                      .min()
                      .orElseThrow());
      return new Frame(
          "Worst efficiency in the grey range\nFor the guess: "
              + worst.apply(guessed)
              + "\nSATURATE: "
              + worst.apply(robust),
          board -> {
            board.bar(Color.gray(0.92), new Box(x(from) - 0.3, 9, x(to) + 0.3, 43));
            board.line(
                Board.FAINT,
                2,
                List.of(new Point(x(LEAST), 43), new Point(x(LEAST), 9), new Point(x(MOST), 9)));
            IntStream.of(-6, -2, 2, 6)
                .forEach(step -> board.text(Board.INK, Figures.plain(halfway(step)), x(step), 6.5));
            IntStream.of(0, 50, 100)
                .forEach(
                    share -> board.text(Board.INK, share + "%", x(LEAST) - 3.5, 9 + 0.34 * share));
            IntStream.range(0, Kinetics.DOSES.size())
                .forEach(
                    dose ->
                        board.text(
                            Board.INK, Figures.plain(Kinetics.DOSES.get(dose)), 5 + 7 * dose, 6.5));
            board.text(Board.INK, "Trials at each dose x", 22, 3);
            board.text(Board.INK, "Efficiency against the true θ2", 75, 3);
            board.text(Board.ORANGE, "For the guess", 35, 47.5);
            board.text(Board.BLUE, "SATURATE", 60, 47.5);
            paint(board, guessed, all, -2.8, Board.ORANGE);
            paint(board, robust, all, 0, Board.BLUE);
          });
    };
  }

  private static double x(int step) {
    return 53 + 3.2 * (step - LEAST);
  }

  private static void paint(
      Board board, List<Integer> design, List<Kinetics> all, double shift, Color colour) {
    for (int dose = 0; dose < Kinetics.DOSES.size(); dose++) {
      int trials = Collections.frequency(design, dose);
      double west = 5 + 7 * dose + shift;
      board.bar(colour, new Box(west, 9, west + 2.8, 9.1 + 1.7 * trials));
      board.text(
          colour, trials == 0 ? "" : String.valueOf(trials), west + 1.4, 10.7 + 1.7 * trials);
    }
    board.line(
        colour,
        4,
        IntStream.range(0, all.size())
            .mapToObj(i -> new Point(x(LEAST + i), 9 + 34 * all.get(i).efficiency(design)))
            .toList());
  }
}
