package org.fieldplan;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Field;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Lab;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.Names;
import org.fieldplan.io.ProjectFile;

/** Fields, models and reference figures that several tests and the benchmarks share. */
public final class Fixtures {
  /** The model of the experiments in Dutta, Wilde and Smith. */
  public static final Model PAPER =
      new Model(Covariance.GAUSSIAN, 12.87 * 12.87, 8.33, 0.0361, Mean.KNOWN, 0, 1, false);

  private Fixtures() {}

  /** One of the paper's nine regimes, with the figures that an independent program reached. */
  public record Regime(Map<String, String> row) {
    public double figure(String column) {
      return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
    }

    public Project project(Method method, Goal goal) {
      List<Point> points = places(row.get("file"));
      int side = Map.of(20, 7, 300, 25, 1000, 45).get(points.size());
      return Fixtures.project(
          square(figure("side")).withPoints(points),
          PAPER,
          Request.of(figure("budget")).withMethod(method).withGoal(goal).withGridSide(side));
    }

    @Override
    public String toString() {
      return row.get("file").replaceAll("regimes/|\\.csv", "");
    }
  }

  public static List<Regime> regimes() {
    return rows("regimes.csv").stream().map(Regime::new).toList();
  }

  public static List<Map<String, String>> rows(String file) {
    return table("/reference/" + file);
  }

  public static List<Map<String, String>> table(String resource) {
    try (Reader reader =
        new InputStreamReader(
            Fixtures.class.getResourceAsStream(resource), StandardCharsets.UTF_8)) {
      return CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).stream()
          .map(CSVRecord::toMap)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Point> places(String file) {
    return rows(file).stream().map(Fixtures::place).toList();
  }

  public static Point place(Map<String, String> row) {
    return new Point(Double.parseDouble(row.get("x")), Double.parseDouble(row.get("y")));
  }

  /** Places from alternating x and y. */
  public static List<Point> points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
        .toList();
  }

  public static List<Point> scatter(int count, double side, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> new Point(side * random.nextDouble(), side * random.nextDouble()).rounded())
        .limit(count)
        .toList();
  }

  public static Site square(double side) {
    return Site.EMPTY.withField(
        Field.EMPTY.withBoundary(List.of(new Box(0, 0, side, side).outline())));
  }

  /** An L with a pond in it, and a second part across a lane, all within 100 m. */
  public static Site awkward() {
    return Site.EMPTY.withField(
        new Field(
            List.of(
                Area.of(points(0, 0, 100, 0, 100, 40, 40, 40, 40, 100, 0, 100)),
                Area.of(points(55, 55, 100, 60, 70, 100))),
            List.of(new Box(10, 10, 30, 32).outline())));
  }

  public static Model model(Covariance covariance, double lengthScale, Mean mean) {
    return new Model(covariance, 1, lengthScale, 0.1, mean, 0, 1, false);
  }

  public static Project project(Site site, Model model, Request request) {
    return Project.blank().withSite(site).withModel(model).withRequest(request);
  }

  /** The model of a row of meuse-kriging.csv. */
  public static Model meuseModel(Map<String, String> row) {
    return new Model(
        Names.parse(Covariance.class, row.get("covariance")),
        0.6,
        Double.parseDouble(row.get("length_scale")),
        0.05,
        Names.parse(Mean.class, row.get("mean")),
        Double.parseDouble(row.get("azimuth")),
        Double.parseDouble(row.get("ratio")),
        false);
  }

  /** Meuse's zinc, as logarithms. */
  public static Lab meuseZinc() {
    return new Lab(
        rows("meuse.csv").stream()
            .map(row -> new Reading(place(row), Double.parseDouble(row.get("zinc"))))
            .toList(),
        true,
        5.9,
        null);
  }

  /**
   * Noisy readings of a smooth synthetic pattern around 6.5, with waves a few hundred metres long.
   */
  public static List<Reading> readings(List<Point> places) {
    Random random = new Random(5);
    return places.stream()
        .map(
            place ->
                new Reading(
                    place,
                    6.5
                        + 0.6 * Math.sin(place.x() / 70) * Math.cos(place.y() / 90)
                        + 0.3 * Math.sin((place.x() + place.y()) / 45)
                        + 0.1 * random.nextGaussian()))
        .toList();
  }

  public static Plan plan(Project project) {
    return new Planner(project, Progress.NONE).plan(Progress.NONE);
  }

  /** A sample field as the release shipped it: farm or meuse. */
  public static Project released(String name) {
    return ProjectFile.read(Path.of("src/test/resources/release-1", name + ".fieldplan"));
  }

  /** The fall in the targets' mean variances, by their weights and as shares of their sills. */
  public static double gain(Plan plan) {
    Suite suite = plan.project().suite();
    return IntStream.range(0, plan.scores().size())
        .mapToDouble(
            t ->
                suite.get(t).weight()
                    * (plan.befores().get(t).knownMeanVariance()
                        - plan.scores().get(t).knownMeanVariance())
                    / suite.get(t).model().sill())
        .sum();
  }
}
