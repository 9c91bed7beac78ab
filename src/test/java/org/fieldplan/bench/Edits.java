package org.fieldplan.bench;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.fieldplan.Fixtures;
import org.fieldplan.app.App;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.plan.Plans;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Aim;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.select.Goal;
import org.fieldplan.ui.state.Item;

/**
 * Runs of small edits on several kinds of field: how soon the plan follows, how much of it moves,
 * and how good it stays.
 */
public final class Edits {
  private static final int EDITS = Integer.getInteger("edits", 30);

  private Edits() {}

  /** With the window's defaults and 48 samples, so that a run stays within 50. */
  public static Map<String, Project> cases() {
    Map<String, Project> cases = new LinkedHashMap<>();
    Project farm = Fixtures.released("farm");
    Project whole =
        Defaults.WINDOW.newField().withSite(farm.site()).withAssumedLengthScale().withBudgetFor(48);
    Site square = Fixtures.square(800);
    cases.put("Whole field, balanced", whole);
    cases.put("Whole field, average", aimed(whole, Aim.AVERAGE));
    cases.put("Whole field, worst case", aimed(whole, Aim.WORST));
    cases.put(
        "Two parts, smooth model, average",
        Fixtures.project(
            Fixtures.awkward(),
            Fixtures.model(Covariance.MATERN32, 20, Mean.UNKNOWN),
            Request.of(30)));
    cases.put("5 layers, balanced", whole.withSite(LayerSpeeds.layered()).withAssumedLengthScale());
    cases.put(
        "150 points, balanced",
        whole.withSite(square.withPoints(Fixtures.scatter(150, 800, 1))).withAssumedLengthScale());
    cases.put(
        "300 points, Gaussian, average",
        Fixtures.project(
            Fixtures.square(120).withPoints(Fixtures.scatter(300, 120, 2)),
            Fixtures.PAPER,
            Request.of(48)));
    cases.put(
        "1,500 points, 5 layers, average",
        aimed(whole, Aim.AVERAGE)
            .withSite(LayerSpeeds.layered().withPoints(Fixtures.scatter(1_500, 800, 3)))
            .withAssumedLengthScale());
    cases.keySet().removeIf(name -> !name.matches(System.getProperty("cases", ".*")));
    return cases;
  }

  private static Project aimed(Project project, Aim aim) {
    return project.withRequest(project.request().withAim(aim));
  }

  /**
   * One of: a sample more or fewer, L by 5%, a corner by 3% of the field, and a point added, moved
   * or removed.
   */
  public static Project edited(Project project, int turn, Random random) {
    Site site = project.site();
    double reach = 0.03 * Math.sqrt(site.squareMetres());
    return switch (turn % (site.wholeField() ? 3 : 6)) {
      case 0 -> project.withBudgetFor((int) project.stopsBought() + (turn / 6 % 2 == 0 ? 1 : -1));
      case 1 ->
          project.withModel(
              project
                  .model()
                  .withLengthScale(
                      project.model().lengthScale() * (random.nextBoolean() ? 1.05 : 1 / 1.05)));
      case 2 -> {
        List<Point> ring = site.field().boundary().get(0).outline();
        int corner = random.nextInt(ring.size());
        yield new Item(Item.Kind.BOUNDARY, 0, 0, corner)
            .moved(
                project,
                List.of(),
                ring.get(corner)
                    .plus(
                        reach * (2 * random.nextDouble() - 1),
                        reach * (2 * random.nextDouble() - 1))
                    .rounded());
      }
      default -> {
        List<Point> points = new ArrayList<>(site.points());
        Point near = points.get(random.nextInt(points.size()));
        if (turn % 6 != 3) {
          points.remove(near);
        }
        if (turn % 6 != 5) {
          points.add(
              Region.of(site.field())
                  .snap(
                      near.plus(
                          2 * reach * random.nextGaussian(), 2 * reach * random.nextGaussian())));
        }
        yield project.withSite(site.withPoints(points));
      }
    };
  }

  static void run() {
    System.out.println(
        "| Case | Processor ms | Samples moved | Renumbered | Kept, shifted or replaced | Variance at once | Settled | Worst variance at once | Settled |");
    cases().forEach(Edits::run);
  }

  private static void run(String name, Project first) {
    Plans plans = new App().plans();
    Random random = new Random(1);
    Plan shown = plans.plan(first, Progress.NONE).kept();
    double[][] figures = new double[7][EDITS];
    int[] fates = new int[3];
    for (int turn = 0; turn < EDITS; turn++) {
      Project edited = edited(shown.project(), turn, random);
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Plan followed = plans.follow(shown.project(), edited, Progress.NONE).orElseThrow();
      figures[0][turn] =
          (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
      Plan fresh = plans.plan(edited, Progress.NONE);
      Plan settled =
          plans
              .planner(edited, Progress.NONE)
              .follower()
              .settled(followed, fresh, Progress.NONE)
              .map(plan -> plan.routed(true, Progress.NONE).kept())
              .orElse(followed);
      List<Sample> before = shown.samples();
      Goal goal = edited.request().goal();
      figures[1][turn] = followed.samples().stream().filter(each -> !before.contains(each)).count();
      figures[2][turn] =
          followed.samples().stream()
              .filter(
                  each ->
                      before.contains(each)
                          && Math.abs(before.indexOf(each) - followed.samples().indexOf(each)) > 1)
              .count();
      figures[3][turn] = followed.loss(goal) / fresh.loss(goal);
      figures[4][turn] = settled.loss(goal) / fresh.loss(goal);
      figures[6][turn] = followed.loss(Goal.WORST) / fresh.loss(Goal.WORST);
      figures[5][turn] = settled.loss(Goal.WORST) / fresh.loss(Goal.WORST);
      fates[
          settled.equals(followed) ? 0 : fresh.samples().containsAll(settled.samples()) ? 2 : 1]++;
      shown = settled;
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %s | %d, %d, %d | %s | %s | %s | %s |%n",
        name,
        spread("%.0f", figures[0]),
        spread("%.0f", figures[1]),
        spread("%.0f", figures[2]),
        fates[0],
        fates[1],
        fates[2],
        spread("%.4f", figures[3]),
        spread("%.4f", figures[4]),
        spread("%.2f", figures[6]),
        spread("%.2f", figures[5]));
  }

  /** The median, and in brackets the largest. */
  public static String spread(String format, double[] figures) {
    double[] sorted = Arrays.stream(figures).sorted().toArray();
    return String.format(
        Locale.ROOT,
        format + " (" + format + ")",
        sorted[sorted.length / 2],
        sorted[sorted.length - 1]);
  }
}
