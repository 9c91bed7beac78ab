package org.fieldplan.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fieldplan.Fixtures;
import org.fieldplan.SlowCokriging;
import org.fieldplan.core.field.Area;
import org.fieldplan.core.field.Box;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PriorityZone;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Request;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Suite;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.SampleField;

/**
 * The projects whose plans were recorded with the release. Only released calls may be used here, so
 * that the same classes run against its jar.
 */
public final class RecordedCases {
  private final Map<String, Project> cases = new LinkedHashMap<>();

  private static final Method[] RELEASED =
      Arrays.stream(Method.values())
          .filter(method -> !List.of("CLHS", "ZIGZAG").contains(method.name()))
          .toArray(Method[]::new);

  private RecordedCases() {}

  /** By name, which is that of a group, then the details, the goal and the method. */
  public static Map<String, Project> all() {
    RecordedCases all = new RecordedCases();
    all.regimes();
    all.fields();
    all.rules();
    all.outputs();
    all.safeguards(
        "points",
        Fixtures.project(
            Fixtures.square(500).withPoints(Fixtures.scatter(300, 500, 1)),
            Fixtures.model(Covariance.MATERN32, 90, Mean.UNKNOWN),
            Request.of(40)));
    all.safeguards("farm", Fixtures.released("farm").withLayout(Layout.NONE));
    all.large();
    return all.cases;
  }

  private void add(String name, Project project, Method... methods) {
    for (Goal goal : Goal.values()) {
      for (Method method : methods) {
        cases.put(
            name + " " + goal + " " + method,
            project.withRequest(project.request().withGoal(goal).withMethod(method)));
      }
    }
  }

  private void regimes() {
    for (Fixtures.Regime regime : Fixtures.regimes()) {
      add(
          "regimes " + regime,
          regime.project(Method.AUTO, Goal.AVERAGE),
          Method.AUTO,
          Method.CENTROID_GREEDY,
          Method.GRID_GREEDY,
          Method.SATURATE);
    }
  }

  private void fields() {
    for (Covariance covariance : Covariance.values()) {
      Model model =
          Fixtures.model(covariance, covariance == Covariance.SPHERICAL ? 50 : 20, Mean.UNKNOWN);
      add(
          "fields square " + covariance,
          Fixtures.project(Fixtures.square(100), model, Request.of(50)),
          Method.AUTO,
          Method.CENTROID_GREEDY);
      add(
          "fields awkward " + covariance,
          Fixtures.project(Fixtures.awkward(), model, Request.of(50)),
          Method.AUTO,
          Method.SATURATE);
    }
  }

  private void rules() {
    Site site =
        Fixtures.awkward()
            .withExisting(Fixtures.scatter(4, 100, 1))
            .withZones(List.of(new PriorityZone(new Box(50, 0, 100, 40).outline(), 3)));
    Project project =
        Fixtures.project(
            site,
            Fixtures.model(Covariance.EXPONENTIAL, 25, Mean.UNKNOWN).withAnisotropy(30, 0.6),
            Request.of(18).withSetBack(2).withSpacing(7));
    Layout pin =
        new Layout(List.of(Sample.of(new Point(5, 60), project.output(), true)), Layout.State.OPEN);
    add("rules spaced", project.withLayout(pin), RELEASED);
    add(
        "rules candidates",
        project.withSite(site.withCandidates(Fixtures.scatter(200, 100, 2))),
        RELEASED);
    add(
        "rules pairs",
        project.withRequest(Request.of(20)).withTactics(none -> none.withPairShare(0.2)),
        Method.AUTO,
        Method.CENTROID_GREEDY);
  }

  private void outputs() {
    Suite suite = SlowCokriging.suite(Covariance.GAUSSIAN, Mean.UNKNOWN);
    Project project =
        Project.blank()
            .withSuite(suite)
            .withSite(Fixtures.square(100).withPoints(Fixtures.scatter(150, 100, 1)))
            .withRequest(Request.of(70));
    add("outputs helpers", project, RELEASED);
    add(
        "outputs targets",
        project
            .withSite(Fixtures.awkward())
            .withSuite(
                suite
                    .withStopPrice(2)
                    .with(1, zinc -> zinc.withCap(6).withExisting(Fixtures.scatter(8, 100, 3)))
                    .with(2, nickel -> nickel.withWeight(2))),
        RELEASED);
    add(
        "outputs jura",
        SampleField.JURA.load().withLayout(Layout.NONE),
        Method.AUTO,
        Method.M_GREEDY);
  }

  private void safeguards(String field, Project project) {
    Box box = project.site().extent().orElseThrow();
    Area corner = new Box(box.west(), box.south(), box.centre().x(), box.centre().y()).outline();
    double deviation = Math.sqrt(project.model().sill());
    Map<String, Project> options = new LinkedHashMap<>();
    options.put("unsure", project.withSafeguards(none -> none.withUnsure(true)));
    options.put("one-lost", project.withSafeguards(none -> none.withLost(1)));
    options.put("two-lost", project.withSafeguards(none -> none.withLost(2)));
    options.put("walk", project.withSafeguards(none -> none.withWalkLimit(2_300)));
    options.put("typical", project.withSafeguards(none -> none.withTypicalLimit(0.7 * deviation)));
    options.put(
        "required",
        project.withSite(
            project.site().withZones(List.of(new PriorityZone(corner, 1, 0.55 * deviation, 1)))));
    options.put(
        "dear",
        project.withSite(project.site().withZones(List.of(new PriorityZone(corner, 1, 0, 3)))));
    options.forEach(
        (name, guarded) ->
            add("safeguards " + field + " " + name, guarded, Method.AUTO, Method.SATURATE));
  }

  private void large() {
    add(
        "large 1500-points",
        Fixtures.project(
            Fixtures.square(500).withPoints(Fixtures.scatter(1_500, 500, 1)),
            Fixtures.model(Covariance.EXPONENTIAL, 100, Mean.UNKNOWN),
            Request.of(50)),
        Method.AUTO,
        Method.SATURATE);
    cases.put("large short AVERAGE AUTO", LargeField.project(Covariance.GAUSSIAN, 8));
    cases.put("large long AVERAGE AUTO", LargeField.project(Covariance.MATERN32, 200));
  }
}
