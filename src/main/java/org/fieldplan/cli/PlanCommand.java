package org.fieldplan.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.fieldplan.app.ground.TypedPlaces;
import org.fieldplan.app.plan.NextPlans;
import org.fieldplan.app.plan.Plans;
import org.fieldplan.app.plan.Studies;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.core.farm.NextRound;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.farm.RoundExport;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Verdict;
import org.fieldplan.core.select.Method;
import org.fieldplan.io.Bags;
import org.fieldplan.io.Findings;
import org.fieldplan.io.Names;
import org.fieldplan.io.Outcomes;
import org.fieldplan.io.table.Decimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Makes a plan and writes it out. */
@Command(
    name = "plan",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Makes a plan.")
final class PlanCommand implements Runnable {
  @Mixin private ProjectOptions options = new ProjectOptions();
  @Mixin private RequestOptions request = new RequestOptions();

  @Option(
      names = "--replan",
      description = "Plan anew, keeping pinned samples, although the project holds a plan.")
  private boolean replan;

  @Option(
      names = "--gate",
      paramLabel = "X,Y",
      description = "Where the walk starts, in the field's coordinates (or LONGITUDE,LATITUDE).")
  private @Nullable String gate;

  @Option(
      names = "--id-prefix",
      paramLabel = "TEXT",
      description = "Goes before each sample's number.")
  private @Nullable String prefix;

  @Option(names = "--revisit", description = "A new round at the places of the last one sent.")
  private boolean revisit;

  @Option(
      names = "--add",
      paramLabel = "N",
      description =
          "Add N samples to the last round sent. The others keep their places and their ids.")
  private @Nullable Integer add;

  @Mixin private ExportOptions exports = new ExportOptions();

  @Option(
      names = "--trade-off",
      description =
          "Also list the plans between the best on average and the best worst case or, with --core-cost, between more bags and more cores.")
  private boolean tradeOff;

  @Mixin private NetworkOptions network = new NetworkOptions();

  @Mixin private ProofOptions proving = new ProofOptions();
  @Mixin private Report report = new Report();

  /** A field's plan, and all that is said of it. */
  private record Planned(
      FarmField field,
      Plan plan,
      Verdict verdict,
      Optional<OptionalInt> grid,
      List<Plan> tradeOff,
      List<Plan> byCores) {}

  @Override
  public void run() {
    if (network.ran(options.files(), report)) {
      return;
    }
    Fields fields = fields();
    exports.check(fields, options.files());
    Progress progress = report.progress();
    List<Planned> planned = fields.all(field -> plan(field, fields.areSeveral(), progress));
    Farm farm = fields.farm();
    Map<Integer, Plan> plans = new HashMap<>();
    for (Planned each : planned) {
      farm = farm.with(each.field.withProject(each.plan.kept().project()));
      plans.put(
          each.field.key(), each.plan.withOuting(farm.field(each.field.key()).project().outing()));
    }
    RoundExport dispatch = exports.dispatch(farm, plans);

    List<Report.Part> parts = new ArrayList<>();
    for (RoundExport.Item item : dispatch.items()) {
      Planned own = planned.get(fields.keys().indexOf(item.field()));

      parts.add(describe(own, item));
    }
    exports.write(farm, dispatch, options.opened(), report);

    report.print(fields, parts, options.listsFields(fields));
  }

  private Planned plan(FarmField field, boolean ofMany, Progress progress) {
    Project project = field.project();
    Plans plans = report.app().plans().forFields(ofMany ? 2 : 1);
    Studies studies = report.app().studies();
    Plan plan =
        proving.proving() == Plans.Proving.NONE
            ? plans.plan(field, progress, drafts -> {})
            : plans.planToProve(field, progress);
    boolean byCores = project.sampling().corePrice() > 0;
    boolean matched =
        !ofMany && project.site().usesLayers() && !project.isGuarded() && !plan.samples().isEmpty();
    return new Planned(
        field,
        plan,
        plans.judge(plan, proving.proving(), progress),
        matched ? Optional.of(plans.gridSamples(plan, progress)) : Optional.empty(),
        tradeOff && !byCores ? studies.byGoal(plan, progress) : List.of(),
        tradeOff && byCores ? studies.byCores(plan.kept().project(), progress) : List.of());
  }

  private Report.Part describe(Planned planned, RoundExport.Item item) {
    Plan plan = item.plan();
    Project project = plan.project();
    ObjectNode figures =
        PlanFigures.of(
                project.layout().state() == Layout.State.EDITED
                    ? "given"
                    : project.sampling().isGrid()
                        ? Names.key(Method.GRID)
                        : project.sampling().seed() != null
                            ? RequestOptions.STRATIFIED
                            : Names.key(project.request().method()),
                plan,
                planned.verdict)
            .put("routeMetres", plan.route().metres())
            .put("round", item.round().map(Round::number).orElse(null));
    List<String> summary = report.summary(plan, planned.verdict);
    List<String> tests = project.outing().order().with(List.of(project.output().name()));
    if (tests.size() > 1) {
      tests.forEach(figures.putArray("tests")::add);
      summary.add(
          1,
          "Every bag gets "
              + String.join(", ", tests)
              + ", for "
              + project.outing().order().money(project.output().price())
              + ".");
    }
    planned.grid.ifPresent(
        grid -> {
          figures.put("gridSamples", grid.isPresent() ? Integer.valueOf(grid.getAsInt()) : null);
          summary.add(Findings.ofGrid(grid, plan));
        });
    planned.tradeOff.forEach(each -> addTradeOff(each, figures, summary));
    addCores(planned.byCores, figures, summary);
    summary.addAll(Bags.instructions(plan, report.units()));
    item.round()
        .filter(round -> round.number() > 1 || add != null)
        .ifPresent(
            round -> summary.add("Round " + round.number() + ": ids " + Outcomes.ids(round)));
    return new Report.Part(planned.field, figures, summary, plan.warnings());
  }

  private static void addCores(List<Plan> plans, ObjectNode figures, List<String> summary) {
    for (Plan plan : plans) {
      figures
          .withArrayProperty("coreTradeOff")
          .addObject()
          .put("coresPerBag", plan.project().sampling().cores())
          .put("bags", Sample.bags(plan.samples()).size())
          .put("cost", plan.cost())
          .put("meanVariance", plan.score().meanVariance())
          .put("maxVariance", plan.score().maxVariance());
      summary.add(
          Names.size(plan)
              + ": typical "
              + Names.error(plan.score().typicalError(), plan.project())
              + ", worst "
              + Names.error(plan.score().worstError(), plan.project()));
    }
    if (!plans.isEmpty()) {
      figures.put("bestCores", Studies.best(plans).project().sampling().cores());
      summary.add(Bags.advice(plans));
    }
  }

  private static void addTradeOff(Plan plan, ObjectNode figures, List<String> summary) {
    Project project = plan.project();
    String goal = Names.key(project.request().goal());
    double limit = project.typicalLimit();
    figures
        .withArrayProperty("tradeOff")
        .addObject()
        .put("goal", goal)
        .put("maxTypicalError", limit > 0 ? Double.valueOf(limit) : null)
        .put("meanVariance", plan.score().meanVariance())
        .put("maxVariance", plan.score().maxVariance());
    summary.add(
        "Typical "
            + Names.error(plan.score().typicalError(), project)
            + ", worst "
            + Names.error(plan.score().worstError(), project)
            + ": --goal "
            + goal
            + (limit > 0 ? " --max-typical-error " + Figures.plain(limit) : ""));
  }

  private Fields fields() {
    Fields given = options.fields(report, false, exports.saves());
    checkSize();
    InputException.require(
        gate == null || !given.areSeveral(), "--gate is for one field. Pick it with --field.");
    return asked(given);
  }

  private void checkSize() {
    InputException.require(
        !options.bags().isGrid() || request.givesArea(),
        "--bags grid needs the area of a square, such as --per-sample 2.5ac.");
    InputException.require(
        options.hasFile()
            || request.saysHowMany()
            || revisit
            || add != null
            || options.bags().saysHowMany(),
        "Give --budget or --target-error.");
    InputException.require(
        !revisit || !(request.saysHowMany() || replan),
        "--revisit keeps the last round's places, so it takes no budget.");
    InputException.require(
        add == null || !(request.saysHowMany() || replan || revisit),
        "--add keeps the last round, so it takes no budget, --replan or --revisit.");
  }

  private Fields asked(Fields given) {
    Fields begun =
        given.each(
            field ->
                new Overrides<>(field)
                    .with(
                        "--revisit",
                        revisit ? options.depths() : null,
                        (old, depths) ->
                            NextPlans.revisit(
                                old, depths, report.app().models(), report.progress()))
                    .get());
    return begun
        .eachProject(
            start -> {
              Project asked = request.apply(start);
              Project project =
                  request.saysHowMany() || revisit
                      ? asked
                      : options.bags().withBudget(asked, options.hasFile(), report.progress());
              // On a farm, each field keeps its own letters after the common start.
              Outing outing =
                  new Overrides<>(project.outing())
                      .with(
                          "--id-prefix",
                          prefix,
                          (old, text) ->
                              old.withIdPrefix(
                                  !given.areSeveral()
                                      ? text
                                      : old.idPrefix().startsWith(text)
                                              && old.idPrefix().length() > text.length()
                                          ? old.idPrefix()
                                          : text + old.idPrefix()))
                      .with("--gate", gate, (old, text) -> old.withGate(gate(text, project.site())))
                      .get();
              return project.withOuting(outing);
            })
        .each(
            field ->
                add == null
                    ? NextPlans.weighingLayers(
                        replanned(field), report.app().models(), report.progress())
                    : new Overrides<>(field).with("--add", add, NextPlans::adding).get());
  }

  /** Options that ask for other samples start a new round. New prices and names alone do not. */
  private FarmField replanned(FarmField field) {
    Project asked = field.project();
    Optional<Project> sent =
        options
            .opened()
            .flatMap(file -> file.farm().find(field.key()))
            .filter(old -> old.sent().isPresent() && field.sent().isPresent())
            .map(FarmField::project);
    if (sent.isEmpty()) {
      return replan ? NextRound.afresh(field) : field;
    }
    if (!replan && field.hasPlan() && NextRound.isStillAnswered(sent.get(), asked)) {
      if (!request.saysHowMany() && asked.request().budget() != sent.get().request().budget()) {
        report.warn(
            "The plan has been sent, so new prices move none of its samples. For a new round, give --budget or --replan.");
      }
      return field;
    }
    FarmField draft = NextRound.afresh(field);
    return request.saysHowMany()
            || options.bags().saysHowMany()
            || asked.request().targetError() > 0
        ? draft
        : draft.withProject(
            draft.project().withRequest(asked.request().withBudget(sent.get().request().budget())));
  }

  private static Point gate(String text, Site site) {
    double[] pair =
        Pattern.compile(",")
            .splitAsStream(text)
            .flatMapToDouble(part -> Decimal.POINT.parse(part.strip()).stream())
            .toArray();
    InputException.require(
        pair.length == 2 && text.indexOf(',') == text.lastIndexOf(','),
        "Give two numbers, as X,Y.");
    return TypedPlaces.locate(site, new Point(pair[0], pair[1]));
  }
}
