package org.fieldplan.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.select.Method;

/** The names of choices: as files and the command line spell them, and as people read them. */
public final class Names {
  private Names() {}

  /** The program's version. */
  public static String version() {
    return Objects.toString(
        Names.class.getPackage().getImplementationVersion(), "(development build)");
  }

  /** Such as {@code centroid-greedy}. */
  public static String key(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String key) {
    List<E> choices = List.of(type.getEnumConstants());
    return choices.stream()
        .filter(choice -> key(choice).equalsIgnoreCase(key))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "\""
                        + key
                        + "\" is not one of "
                        + choices.stream().map(Names::key).collect(Collectors.joining(", "))
                        + "."));
  }

  public static String of(Method method) {
    return method.strategy().title();
  }

  public static String of(Covariance covariance) {
    return switch (covariance) {
      case GAUSSIAN -> "Gaussian";
      case EXPONENTIAL -> "Exponential";
      case MATERN32 -> "Matérn 3/2";
      case MATERN52 -> "Matérn 5/2";
      case SPHERICAL -> "Spherical";
    };
  }

  /** Such as "1 sample" and "1,200 samples". */
  public static String count(long count, String thing) {
    return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
  }

  /** " of pH", for the first target; nothing where it is the only output. */
  @Internal
  public static String whose(Project project) {
    return whose(project.suite(), project.output().name());
  }

  static String whose(Suite suite, String output) {
    return suite.jointNames().contains(output) ? " of " + output : "";
  }

  /** Such as "30 samples" or, with several outputs, "52 analyses at 30 stops". */
  public static String size(Plan plan) {
    Optional<String> mixed = Bags.size(plan);
    if (mixed.isPresent()) {
      return mixed.get()
          + (plan.project().suite().jointNames().isEmpty()
              ? ""
              : ", " + plan.samples().size() * plan.project().suite().bags() + " analyses");
    }
    int bags = plan.project().suite().bags();
    int samples = plan.samples().size() * bags;
    return plan.project().suite().jointNames().isEmpty()
        ? count(samples, "sample") + (bags > 1 ? " at " + count(plan.stops(), "stop") : "")
        : Figures.grouped(samples)
            + (samples == 1 ? " analysis at " : " analyses at ")
            + count(plan.stops(), "stop");
  }

  /**
   * An error with its sign and the output's unit, such as "±0.21 mg/kg"; for logarithms, "±21%".
   */
  public static String error(double error, Project project) {
    return project.lab().log()
        ? "±" + Figures.rough(100 * error) + "%"
        : ("±" + Figures.rough(error) + " " + project.unit()).strip();
  }

  /** The error that goes with a floor under the variance, rounded down so that it stays proven. */
  public static String floor(double variance, Project project) {
    return error(
        BigDecimal.valueOf(Math.sqrt(Math.max(0, variance)))
            .round(new MathContext(3, RoundingMode.FLOOR))
            .doubleValue(),
        project);
  }

  /** A model in one line, saying whether it was fitted or assumed. */
  public static String of(Model model, Units units) {
    String anisotropy =
        model.ratio() == 1
            ? ""
            : " along "
                + Figures.plain(model.azimuth())
                + "° and × "
                + Figures.plain(model.ratio())
                + " across";
    return (!model.fitted()
            ? "assumed: "
            : model.averaged() ? "an average of many, roughly: " : "fitted: ")
        + of(model.covariance())
        + ", sill "
        + Figures.rough(model.sill())
        + ", L "
        + units.length(model.lengthScale())
        + anisotropy
        + ", noise "
        + Figures.rough(model.noise())
        + ", "
        + key(model.mean())
        + " mean";
  }
}
