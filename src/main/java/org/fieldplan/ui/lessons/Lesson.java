package org.fieldplan.ui.lessons;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.VBox;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Kernel;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;

/**
 * A live scene: a few sentences, a drawing, controls, and figures that the engine computes in the
 * background.
 */
abstract class Lesson {
  final Board board = new Board();
  final VBox controls = new VBox(14);
  final Label figures = Widgets.named("lesson-figures", Widgets.note("", "lesson-figures"));
  final Job job;
  private final Words words;

  /**
   * A question, the little that it takes to follow the picture, one thing to try, and what to
   * notice then.
   */
  record Words(String question, String setting, String attempt, String notice) {}

  /** One state of a lesson, ready to show. */
  record Frame(String figures, Consumer<Board> painter) {}

  /** The job is the lesson window's. */
  Lesson(Job job, Words words) {
    this.job = job;
    this.words = words;
  }

  Words words() {
    return words;
  }

  /** Reads the controls, and returns the work that turns them into a frame on another thread. */
  abstract Function<Progress, Frame> scene();

  /** Whether a frame takes long enough that a newer request should cancel it. */
  boolean isSlow() {
    return false;
  }

  /** Draws what needs no computing, until the first frame is ready. */
  void sketch(Board empty) {}

  /** Stops anything that runs by itself. */
  void close() {
    job.cancel();
  }

  final void refresh() {
    Function<Progress, Frame> scene = scene();
    Consumer<Frame> show =
        frame -> {
          figures.setText(frame.figures);
          board.show(frame.painter);
        };
    if (isSlow()) {
      job.start("Planning", run -> scene.apply(run.progress()), show);
    } else {
      job.follow(run -> scene.apply(run.progress()), show);
    }
  }

  final ObjectProperty<Point> handle(String id, String name, Point start, Box within) {
    ObjectProperty<Point> place = board.handle(id, name, start, within);
    Changes.on(this::refresh, place);
    return place;
  }

  /** The range is the least value, the most, and the step. */
  final Slider slider(String id, DoubleFunction<String> caption, double start, double... range) {
    Slider slider = Widgets.named(id, new Slider(range[0], range[1], start));
    slider.setBlockIncrement(range[2]);
    Label label = new Label();
    label.textProperty().bind(slider.valueProperty().map(value -> caption.apply(value(slider))));
    label.setLabelFor(slider);
    slider.accessibleTextProperty().bind(label.textProperty());
    Changes.on(this::refresh, label.textProperty());
    controls.getChildren().add(new VBox(4, label, slider));
    return slider;
  }

  /** On a whole step. */
  static double value(Slider slider) {
    return Figures.rounded(
        Math.rint(slider.getValue() / slider.getBlockIncrement()) * slider.getBlockIncrement(), 6);
  }

  static String percent(double share) {
    return Figures.fixed(100 * share, 1) + "%";
  }

  /** The papers' kind of model: Gaussian, with a sill of 1 and a known mean. */
  static Model gaussian(double lengthScale, double noise) {
    return new Model(Covariance.GAUSSIAN, 1, lengthScale, noise, Mean.KNOWN, 0, 1, false);
  }

  /** The mean variance that some samples leave at some points. */
  static double variance(Model model, List<Point> samples, List<Point> points) {
    GaussianProcess process = GaussianProcess.of(Kernel.of(model));
    return Vectors.sum(
            new Posterior(process, Measurement.at(samples, 0), Progress.NONE)
                .variances(new Tiles(process, points, 0), Progress.NONE))
        / points.size();
  }

  /** A square field of 40 m with random prediction points, the same on every run. */
  static Project square(int points, Model model) {
    Random random = new Random(4);
    return Project.blank()
        .withModel(model)
        .withSite(
            Site.EMPTY
                .withField(Field.EMPTY.withBoundary(List.of(new Box(0, 0, 40, 40).outline())))
                .withPoints(
                    Stream.generate(
                            () ->
                                new Point(
                                    1 + 38 * random.nextDouble(), 1 + 38 * random.nextDouble()))
                        .limit(points)
                        .toList()));
  }
}
