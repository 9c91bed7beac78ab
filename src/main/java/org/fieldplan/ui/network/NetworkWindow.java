package org.fieldplan.ui.network;

import atlantafx.base.theme.Styles;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.fieldplan.app.network.NetworkExport;
import org.fieldplan.app.network.NetworkSummary;
import org.fieldplan.core.Internal;
import org.fieldplan.core.network.SensorSelection;
import org.fieldplan.core.plan.Site;
import org.fieldplan.io.InputFile;
import org.fieldplan.io.SampleNetwork;
import org.fieldplan.io.lab.SensorSites;
import org.fieldplan.io.write.Format;
import org.fieldplan.ui.files.Choosers;
import org.fieldplan.ui.files.Dialogs;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * Says which sensors of a network to keep. It has a window of its own, and leaves the farm alone.
 */
@Internal
public final class NetworkWindow {
  private final Stage stage = new Stage();
  private final NetworkState state;
  private final NetworkFiles files;
  private final Label source = Widgets.named("network-source", Widgets.help(""));
  private final Label headline =
      Widgets.named("network-headline", Widgets.note("", Styles.TITLE_4));
  private final Label errors = Widgets.named("network-errors", Widgets.note(""));
  private final Label faults =
      Widgets.named("network-faults", Widgets.note("", Styles.WARNING, Styles.TEXT_SMALL));
  private final Label notice = Widgets.help("");
  private final MenuButton export =
      Widgets.named("network-export", new MenuButton("Export…", new FontIcon(Feather.DOWNLOAD)));

  /** It starts on the synthetic network. */
  public NetworkWindow(Stage owner, Workspace workspace, Choosers choosers) {
    state = new NetworkState(workspace);
    files = new NetworkFiles(workspace, choosers, new Dialogs(stage));
    SiteMap map = new SiteMap(state);
    BorderPane middle =
        new BorderPane(map, null, new SiteTable(state).node(), new NetworkCharts(state), null);
    Scene scene = new Scene(new BorderPane(middle, null, null, null, side()));
    scene.getStylesheets().setAll(owner.getScene().getStylesheets());
    stage.setScene(scene);
    stage.initOwner(owner);
    stage.getIcons().setAll(owner.getIcons());
    stage.setTitle("Which sensors to keep – FieldPlan");
    Dialogs.centre(stage, Screen.getPrimary().getVisualBounds());
    Changes.on(this::update, state.found(), state.wish(), state.unit(), state.job().running());
    state.unit().set(SampleNetwork.UNIT);
    source.setText(SampleNetwork.TITLE);
    state
        .job()
        .start(
            "Opening",
            run -> SampleNetwork.log(),
            log -> state.open(log, new SensorSites(Site.EMPTY, SampleNetwork.places(), Map.of())));
  }

  public void show() {
    stage.show();
    stage.toFront();
  }

  private Node side() {
    Button open =
        Widgets.named(
            "open-log",
            Widgets.button(
                "Open readings…",
                () ->
                    files.chooseLog(
                        (log, name) -> {
                          source.setText(
                              log.measured().isEmpty() ? name : name + ": " + log.measured());
                          state.unit().set(log.unit());
                          state.open(log.log(), SensorSites.NONE);
                        })));
    Button places =
        Widgets.named(
            "open-sites",
            Widgets.button(
                "Places and prices…",
                () -> state.log().ifPresent(log -> files.chooseSites(log.sites(), state::place))));
    Label problem = Widgets.named("network-problem", Widgets.error());
    problem.textProperty().bind(state.problem());
    VBox content =
        new VBox(
            10,
            Widgets.row(open, places),
            source,
            new WishPanel(state),
            problem,
            headline,
            errors,
            faults);
    ProgressBar bar = new ProgressBar();
    bar.progressProperty().bind(state.job().share());
    HBox progress = Widgets.row(bar, Widgets.button("Cancel", state.job()::cancel));
    Widgets.showWhile(progress, state.job().running());
    Label reading = Widgets.help("");
    reading.textProperty().bind(files.busy().map(busy -> busy ? "Reading…" : ""));
    export.getStyleClass().add(Styles.ACCENT);
    export.setMaxWidth(Double.MAX_VALUE);
    export.setPopupSide(Side.TOP);
    Stream.of(Format.CSV, Format.GPX, Format.KML, Format.GEOJSON)
        .forEach(
            format ->
                export
                    .getItems()
                    .add(
                        entry(
                            "Sensors to keep (" + format.name() + ")",
                            "kept sensors",
                            format,
                            file -> file.kept(format))));
    export
        .getItems()
        .add(
            entry(
                "Formulas for the dropped sensors (CSV)",
                "weights",
                Format.CSV,
                NetworkExport::weights));
    VBox foot = new VBox(6, reading, notice, progress, export);
    foot.getStyleClass().add("side-content");
    BorderPane side = new BorderPane(Widgets.scrolling(content), null, null, foot, null);
    side.getStyleClass().addAll("side", "steps");
    return side;
  }

  private MenuItem entry(
      String text, String name, Format format, Function<NetworkExport, byte[]> bytes) {
    MenuItem item =
        Widgets.item(
            text,
            () ->
                state
                    .current()
                    .ifPresent(
                        found -> {
                          SensorSites sites = state.sites().get();
                          files.export(
                              name,
                              format.extension(),
                              () -> bytes.apply(new NetworkExport(found, sites)),
                              file -> notice.setText("Exported " + InputFile.name(file)));
                        }));
    item.visibleProperty().bind(state.sites().map(sites -> format.suits(sites.site())));
    return item;
  }

  private void update() {
    Optional<SensorSelection> found = state.current();
    headline.setText(
        found
            .map(NetworkSummary::headline)
            .orElse(
                state.job().running().get()
                    ? "Choosing…"
                    : state.problem().get().isEmpty()
                        ? "Cancelled. To start again, press Enter in the number box."
                        : ""));
    errors.setText(
        found
            .map(each -> String.join("\n\n", NetworkSummary.errors(each, state.unit().get())))
            .orElse(""));
    faults.setText(
        found.map(each -> String.join("\n", NetworkSummary.warnings(each.network()))).orElse(""));
    export.setDisable(found.isEmpty());
  }
}
