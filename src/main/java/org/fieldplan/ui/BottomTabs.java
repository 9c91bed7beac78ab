package org.fieldplan.ui;

import atlantafx.base.theme.Styles;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.panels.CompareTab;
import org.fieldplan.ui.panels.CurveTab;
import org.fieldplan.ui.panels.OutputsTab;
import org.fieldplan.ui.panels.SafeguardsTab;
import org.fieldplan.ui.panels.SamplesTab;
import org.fieldplan.ui.panels.TradeOffTab;
import org.fieldplan.ui.panels.VariogramTab;
import org.fieldplan.ui.state.Workspace;

/**
 * The tabs below the map. Each is built when it is first opened, since tables and charts would hold
 * up the first picture.
 */
final class BottomTabs extends TabPane {
  private static final int OUTPUTS = 1;

  BottomTabs(Workspace workspace, MapView map, Runnable resultsImporter) {
    add("Samples", () -> new SamplesTab(workspace, map));
    add("Outputs", () -> new OutputsTab(workspace));
    add("Safeguards", () -> new SafeguardsTab(workspace));
    add("Error curve", () -> new CurveTab(workspace));
    add("Trade-off", () -> new TradeOffTab(workspace));
    add("Compare", () -> new CompareTab(workspace));
    add("Variogram", () -> new VariogramTab(workspace, resultsImporter));
    setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
    getStyleClass().add(Styles.DENSE);
    setMinHeight(34);
    getSelectionModel()
        .selectedItemProperty()
        .addListener((property, old, now) -> Platform.runLater(this::buildSelected));
  }

  private void add(String title, Supplier<Tab> builder) {
    Tab standIn = new Tab(title);
    standIn.setUserData(
        (Runnable)
            () -> {
              Tab built = builder.get();
              getTabs().add(getTabs().indexOf(standIn), built);
              getSelectionModel().select(built);
              getTabs().remove(standIn);
            });
    getTabs().add(standIn);
  }

  /** Builds the open tab, if that is still to do. */
  void buildSelected() {
    if (getSelectionModel().getSelectedItem().getUserData() instanceof Runnable builder) {
      builder.run();
    }
  }

  void showOutputs() {
    getSelectionModel().select(OUTPUTS);
  }
}
