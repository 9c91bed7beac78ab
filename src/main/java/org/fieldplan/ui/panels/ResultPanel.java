package org.fieldplan.ui.panels;

import atlantafx.base.controls.Spacer;
import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.SplitMenuButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.controlsfx.control.PopOver;
import org.fieldplan.app.plan.PlanWords;
import org.fieldplan.core.Internal;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Round;
import org.fieldplan.core.plan.GoalRatio;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Plan;
import org.fieldplan.core.plan.Site;
import org.fieldplan.core.plan.Verdict;
import org.fieldplan.io.Findings;
import org.fieldplan.io.Names;
import org.fieldplan.io.Outcomes;
import org.fieldplan.io.Summary;
import org.fieldplan.io.Units;
import org.fieldplan.io.write.Format;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Planning;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * One error and one ratio for the chosen goal, what lies behind them, and the way to export the
 * plan.
 */
public final class ResultPanel extends BorderPane {
  private final Workspace workspace;
  private final Label round =
      Widgets.named("round", Widgets.note("", Styles.TEXT_BOLD, Styles.ACCENT));
  private final Label standing = Widgets.named("standing", Widgets.help(""));
  private final Label headline = Widgets.named("headline", Widgets.note("", Styles.TITLE_3));
  private final Label cost =
      Widgets.named("cost", Widgets.note("", Styles.TITLE_4, Styles.TEXT_MUTED));
  private final Label state = Widgets.named("state", Widgets.note("", "badge"));
  private final Label title = Widgets.named("error-title", Widgets.note(""));
  private final Label error = Widgets.named("error", Widgets.note("", "figure", "large"));
  private final Label meaning = Widgets.named("error-meaning", Widgets.help(""));
  private final Label ratio = Widgets.named("ratio-proven", Widgets.note("", "figure", "large"));
  private final Label ofBest = Widgets.note("");
  private final Label ratioMeaning = Widgets.help("");
  private final ProgressBar bar = new ProgressBar(0);
  private final Label errorWhy = Widgets.named("error-why", Widgets.note(""));
  private final Label ratioWhy = Widgets.named("ratio-why", Widgets.note(""));
  private final Label others = Widgets.named("other-targets", Widgets.note(""));
  private final Label costs = Widgets.named("costs", Widgets.note(""));
  private final Label helpers = Widgets.named("helpers", Widgets.note(""));
  private final Label safeguards = Widgets.named("safeguarded", Widgets.note(""));
  private final Label warnings = Widgets.named("warnings", Widgets.note("", Styles.WARNING));
  private final Hyperlink lemma =
      Widgets.named("lemma", Widgets.link("Use Lemma 2's spacing", this::useLemma));
  private final Label ratioTitle = Widgets.named("ratio-title", Widgets.label(""));
  private final VBox figures;
  private int ratedField;
  private RatioFigure shown = RatioFigure.NONE;

  /**
   * What stood there when the last event had been dealt with. One event can pass through several
   * states.
   */
  private RatioFigure seen = RatioFigure.NONE;

  public ResultPanel(Workspace workspace, Consumer<Format> exporter) {
    this(
        workspace,
        Arrays.stream(Format.values())
            .map(format -> Widgets.item(format.title(), () -> exporter.accept(format)))
            .toList(),
        new MenuButton("Export…"));
  }

  private ResultPanel(Workspace workspace, List<MenuItem> exports, MenuButton button) {
    this.workspace = workspace;
    bar.setMaxWidth(Double.MAX_VALUE);
    lemma.managedProperty().bind(lemma.visibleProperty());
    figures =
        new VBox(
            10,
            Widgets.card(
                Widgets.row(title, new Spacer(), why("why-error", errorWhy)),
                error,
                meaning,
                others),
            Widgets.card(
                Widgets.row(ratioTitle, new Spacer(), why("why-ratio", ratioWhy, lemma)),
                ratio,
                ofBest,
                bar,
                ratioMeaning),
            costs,
            helpers,
            safeguards,
            warnings);
    setCenter(
        Widgets.scrolling(
            new VBox(10, new VBox(2, round, headline, cost, state, standing), figures)));
    setBottom(exports(exports, button));
    getStyleClass().addAll("side", "results");
    Changes.on(
        () -> {
          forgetRatio();
          update();
        },
        workspace.session().openings());
    workspace.watchPlan(this::update);
    workspace.watchFarm(this::showRound);
    Changes.on(this::update, workspace.preview());
  }

  /**
   * With the given entries in its Export menu. The first is the field kit, which the button fires.
   */
  @Internal
  public static ResultPanel offering(Workspace workspace, List<MenuItem> exports) {
    SplitMenuButton button = new SplitMenuButton();
    button.setText("Export field kit…");
    button.setTooltip(
        new Tooltip(
            "One zip file with all that the GPS unit, the phone, the printer and the lab need.\nThe arrow offers each file on its own."));
    button.setOnAction(event -> exports.get(0).fire());
    return new ResultPanel(workspace, exports, button);
  }

  /** The pop-over is made when it is first asked for, so that the window opens sooner. */
  private static Node why(String id, Node... content) {
    VBox words = new VBox(8, content);
    words.getStyleClass().add("why");
    Hyperlink link = Widgets.named(id, new Hyperlink("Why?"));
    link.setMinWidth(USE_PREF_SIZE);
    link.setOnAction(
        event -> {
          link.setVisited(false);
          if (!(link.getUserData() instanceof PopOver)) {
            PopOver made = new PopOver(words);
            made.setArrowLocation(PopOver.ArrowLocation.RIGHT_TOP);
            made.setDetachable(false);
            made.setAnimated(false);
            // Only a sheet on its own root outranks the one that it brings.
            made.getRoot().getStylesheets().addAll(link.getScene().getStylesheets());
            link.setUserData(made);
          }
          ((PopOver) link.getUserData()).show(link.getParent().getParent(), -4);
        });
    return link;
  }

  private Node exports(List<MenuItem> entries, MenuButton export) {
    Widgets.named("export", export).setGraphic(new FontIcon(Feather.DOWNLOAD));
    export.getStyleClass().add(Styles.ACCENT);
    export.setMaxWidth(Double.MAX_VALUE);
    export.setPopupSide(Side.TOP);
    export.getItems().setAll(entries);
    CheckBox all = Widgets.named("whole-farm", new CheckBox());
    all.selectedProperty().bindBidirectional(workspace.wholeFarm());
    all.textProperty()
        .bind(
            workspace
                .session()
                .farmProperty()
                .map(farm -> "Export all " + farm.fields().size() + " fields"));
    Widgets.showWhile(all, workspace.session().farmProperty().map(Farm::hasSeveral));
    workspace.watchPlan(
        () ->
            export.setDisable(
                workspace.planning().last().isEmpty()
                    && workspace.session().farm().fields().stream().noneMatch(FarmField::hasPlan)));
    VBox box = new VBox(8, all, export);
    box.getStyleClass().add("side-content");
    return box;
  }

  /** Which round the plan is, once there are any, and what that means for its ids. */
  private void showRound() {
    FarmField field = workspace.session().field();
    Optional<Round> sent = field.sent();
    round.setText(
        field.rounds().isEmpty()
            ? ""
            : "Round "
                + sent.map(Round::number).orElse(field.nextNumber())
                + " · "
                + (field.isAmended()
                    ? "changed since the export"
                    : sent.map(Outcomes::state).orElse("draft")));
    standing.setText(PlanWords.standing(field));
  }

  private void update() {
    Planning planning = workspace.planning();
    Site site = workspace.project().site();
    Optional<Plan> last =
        planning
            .last()
            .map(Planning.Result::plan)
            .filter(
                plan ->
                    !site.equals(Site.EMPTY) && (site.wholeField() || !site.points().isEmpty()));
    boolean working = planning.planningJob().running().get();
    boolean stale = planning.isOutOfDate();
    figures.setVisible(last.isPresent());
    figures.setOpacity(stale ? 0.45 : 1);
    headline.setText(last.map(Names::size).orElse(working ? "Planning…" : "No plan yet"));
    cost.setText(last.map(PlanWords::cost).orElse(""));
    if (workspace.preview().get().isPresent()) {
      state.setText("Your plan, not the one on the map");
    } else if (stale && last.isPresent()) {
      state.setText(
          working
              ? "Out of date: planning…"
              : planning.problem().isEmpty()
                  ? "Out of date: press Plan"
                  : "Out of date: see the map");
    } else {
      state.setText(
          workspace.project().layout().state() == Layout.State.EDITED ? "Edited by hand" : "");
    }
    last.ifPresent(this::show);
  }

  private void show(Plan plan) {
    Units units = workspace.units();
    Optional<Planning.Judgement> judged = workspace.planning().verdict();
    Optional<Verdict> verdict = judged.map(Planning.Judgement::verdict);
    title.setText(PlanWords.errorName(plan.project()));
    error.setText(PlanWords.error(plan, 0));
    meaning.setText(PlanWords.errorMeaning(plan.project()));
    others.setText(
        IntStream.range(1, plan.scores().size())
            .mapToObj(
                t ->
                    plan.project().suite().get(plan.project().suite().targets().get(t)).name()
                        + ": "
                        + PlanWords.error(plan, t))
            .collect(Collectors.joining("\n")));
    errorWhy.setText(
        String.join(
            "\n\n",
            PlanWords.whyError(plan, verdict, judged.map(Planning.Judgement::gridSamples), units)));
    costs.setText(String.join("\n", Summary.costs(plan)));
    helpers.setText(verdict.flatMap(found -> Findings.ofHelpers(plan, found)).orElse(""));
    safeguards.setText(
        verdict
            .map(found -> String.join("\n\n", Findings.ofSafeguards(plan, found.stress(), units)))
            .orElse(""));
    warnings.setText(String.join("\n\n", plan.warnings()));
    showRatio(plan, verdict);
  }

  /** The ratio of another field or project is not one from before a change. */
  private void forgetRatio() {
    shown = RatioFigure.NONE;
    seen = RatioFigure.NONE;
    ratedField = workspace.session().field().key();
  }

  private void showRatio(Plan plan, Optional<Verdict> verdict) {
    if (ratedField != workspace.session().field().key()) {
      forgetRatio();
    }
    Optional<Proof> proof = workspace.planning().proof();
    double share = proof.map(found -> GoalRatio.of(plan, found)).orElse(0.0);
    boolean coming = workspace.planning().isProving();
    shown = seen.next(share, coming);
    Platform.runLater(() -> seen = shown);
    ratioTitle.setText(shown.title());
    ratio.setText(shown.figure(coming));
    ratio.pseudoClassStateChanged(Styles.STATE_SUCCESS, shown.share() >= 0.8);
    Stream.of(ratio, bar).forEach(node -> node.setOpacity(shown.earlier() ? 0.55 : 1));
    boolean best = proof.filter(found -> GoalRatio.isBest(plan, found)).isPresent();
    ofBest.setText(best ? "No other plan does better." : shown.caption(coming));
    ratioMeaning.setText(shown.share() > 0 || coming ? PlanWords.ratioMeaning(plan.project()) : "");
    bar.setProgress(shown.share());
    ratioWhy.setText(
        Stream.concat(
                proof
                    .map(found -> Findings.whyRatio(plan, found, workspace.units()))
                    .orElse(
                        List.of(
                            coming
                                ? "FieldPlan is checking this plan against the best possible."
                                : "The check against the best possible plan was cancelled, or the plan is too large for it."))
                    .stream(),
                verdict.stream()
                    .flatMap(found -> Findings.ofTheorems(plan, found, workspace.units()).stream()))
            .collect(Collectors.joining("\n\n")));
    lemma.setVisible(lemmaSpacing() > plan.project().request().spacing());
  }

  private double lemmaSpacing() {
    return workspace
        .planning()
        .verdict()
        .flatMap(found -> found.verdict().guarantee())
        .map(found -> Math.ceil(found.spacing()))
        .orElse(0.0);
  }

  private void useLemma() {
    double metres = lemmaSpacing();
    workspace.edit(project -> project.withRequest(project.request().withSpacing(metres)));
  }
}
