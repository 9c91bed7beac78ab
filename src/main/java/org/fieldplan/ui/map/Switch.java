package org.fieldplan.ui.map;

/** What the user can turn on and off in the Show menu. */
enum Switch {
  HEATMAP("Heatmap", true),
  VARIANCE("Heatmap as variance", false),
  BEFORE("Heatmap before sampling", false),
  POINTS("Prediction points and candidates", true),
  GRAPH("√2·L graph", true),
  CLIQUES("Cliques and centroids", true),
  SAMPLES("Samples", true),
  ROUTE("Route", true),
  IMAGE("Backdrop image", true);

  private final String title;
  private final boolean onAtFirst;

  Switch(String title, boolean onAtFirst) {
    this.title = title;
    this.onAtFirst = onAtFirst;
  }

  String title() {
    return title;
  }

  boolean isOnAtFirst() {
    return onAtFirst;
  }
}
