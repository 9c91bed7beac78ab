package org.fieldplan.ui.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.CheckBoxTreeItem;
import org.controlsfx.control.CheckTreeView;
import org.fieldplan.io.Names;
import org.fieldplan.io.logger.Channel;
import org.fieldplan.io.logger.ChannelGroup;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Changes;

/** A log's columns under their quantities, with a tick for each that is to be a site. */
final class ColumnTicks {
  private final CheckTreeView<String> tree = Widgets.named("log-columns", new CheckTreeView<>());
  private final Map<CheckBoxTreeItem<String>, Channel> channels = new LinkedHashMap<>();
  private final Runnable changed;
  private boolean touched;
  private boolean pending;

  ColumnTicks(Runnable changed) {
    this.changed = changed;
    tree.setShowRoot(false);
    tree.setPrefHeight(250);
    tree.setMinHeight(250);
    tree.setAccessibleText("The columns that are sensors");
    show(List.of(), List.of());
  }

  Node node() {
    return Widgets.captioned(
        "Tick the sensors to choose among. They must measure one quantity, in one unit.", tree);
  }

  /** A log's only quantity starts with its ticks on. */
  void show(List<ChannelGroup> groups, List<Channel> housekeeping) {
    channels.clear();
    touched = false;
    CheckBoxTreeItem<String> root = new CheckBoxTreeItem<>("");
    for (ChannelGroup group : groups) {
      CheckBoxTreeItem<String> branch =
          branch(
              group.quantity().label() + ": " + Names.count(group.channels().size(), "sensor"),
              group.channels());
      branch.setSelected(groups.size() == 1);
      branch.setExpanded(groups.size() == 1);
      root.getChildren().add(branch);
    }
    if (!housekeeping.isEmpty()) {
      root.getChildren()
          .add(
              branch(
                  "About the logger itself: " + Names.count(housekeeping.size(), "column"),
                  housekeeping));
    }
    tree.setRoot(root);
    channels.keySet().forEach(item -> Changes.on(this::tick, item.selectedProperty()));
  }

  private CheckBoxTreeItem<String> branch(String title, List<Channel> members) {
    CheckBoxTreeItem<String> branch = new CheckBoxTreeItem<>(title);
    for (Channel channel : members) {
      CheckBoxTreeItem<String> item = new CheckBoxTreeItem<>(channel.name());
      channels.put(item, channel);
      branch.getChildren().add(item);
    }
    return branch;
  }

  /** One click on a quantity ticks all its columns, which is one change. */
  private void tick() {
    touched = true;
    if (!pending) {
      pending = true;
      Platform.runLater(
          () -> {
            pending = false;
            changed.run();
          });
    }
  }

  /** Empty until the user has changed a tick. */
  Optional<Set<Channel>> ticked() {
    return Optional.of(
            channels.entrySet().stream()
                .filter(entry -> entry.getKey().isSelected())
                .map(Map.Entry::getValue)
                .collect(Collectors.toSet()))
        .filter(any -> touched);
  }
}
