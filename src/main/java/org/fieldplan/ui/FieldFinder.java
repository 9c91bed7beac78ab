package org.fieldplan.ui;

import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.fieldplan.app.online.Whereabouts;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Box;
import org.fieldplan.io.online.PlaceSearch;
import org.fieldplan.ui.files.Dialogs;
import org.fieldplan.ui.files.OnlineConsent;
import org.fieldplan.ui.files.ProjectActions;
import org.fieldplan.ui.map.MapView;
import org.fieldplan.ui.map.Tool;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Settings;
import org.fieldplan.ui.state.Workspace;

/** The box that takes a place, an address or coordinates, and starts a new field there. */
final class FieldFinder {
  /** In metres from the place. An address shows the fields around it, and a town its outskirts. */
  private static final double NEAREST = 500;

  private static final double FARTHEST = 2_500;

  private final Workspace workspace;
  private final MapView map;
  private final ProjectActions projects;
  private final Dialogs dialogs;
  private final OnlineConsent consent;
  private final Job searching;
  private Optional<Form> form = Optional.empty();

  /** Also asks for consent whenever the aerial picture is switched on without it. */
  FieldFinder(Workspace workspace, MapView map, ProjectActions projects, Dialogs dialogs) {
    this.workspace = workspace;
    this.map = map;
    this.projects = projects;
    this.dialogs = dialogs;
    consent = new OnlineConsent(workspace.settings(), dialogs);
    searching =
        workspace.job("search", message -> form.ifPresent(shown -> shown.say(message, false)));
    map.aerial()
        .addListener(
            (property, old, on) -> {
              if (on) {
                consent.ask(() -> {}, () -> map.aerial().set(false));
              }
            });
  }

  void show() {
    form = Optional.of(new Form());
  }

  private void start(PlaceSearch.Match match) {
    projects.start(
        Whereabouts.newField(match.degrees()),
        () -> {
          double reach = Math.max(NEAREST, Math.min(FARTHEST, match.metres() / 2));
          map.frame(new Box(-reach, -reach, reach, reach));
          Settings settings = workspace.settings();
          map.aerial().set(settings.online().get() && !settings.tiles().get());
          readyToDraw();
          workspace
              .notice()
              .set(
                  "The ring marks "
                      + match.name()
                      + "."
                      + (settings.online().get() || settings.tiles().get()
                          ? ""
                          : " Tick Aerial picture to see the ground."));
        });
  }

  private void readyToDraw() {
    map.tool().set(Tool.BOUNDARY);
    map.requestFocus();
  }

  private final class Form {
    private final TextField box = Widgets.named("find-text", new TextField());
    private final Label outcome = Widgets.named("find-outcome", new Label());
    private final VBox matches = Widgets.named("find-matches", new VBox(6));
    private final Dialog<ButtonType> dialog;

    Form() {
      outcome.setWrapText(true);
      outcome.setMinHeight(Region.USE_PREF_SIZE);
      box.setAccessibleText("Place, address or coordinates");
      Hyperlink nowhere =
          Widgets.named(
              "find-nowhere",
              Widgets.link("Or draw a field with no place on Earth", this::drawAnywhere));
      Widgets.showWhile(nowhere, Bindings.isEmpty(matches.getChildren()));
      Widgets.showWhile(outcome, outcome.textProperty().isNotEmpty());
      VBox content =
          new VBox(
              8,
              new Label("A place, an address, coordinates or a map's link"),
              box,
              Widgets.note(
                  "Such as Waseca, Minnesota, or 43.9240, -93.9750. Coordinates need no internet."),
              outcome,
              matches,
              nowhere,
              Widgets.note(PlaceSearch.CREDIT));
      content.setPrefWidth(540);
      Changes.on(
          () -> {
            searching.cancel();
            matches.getChildren().clear();
            outcome.setText("");
          },
          box.textProperty());
      dialog = dialogs.staying("Find the field", "Find", content, this::find);
      dialog.setOnHidden(event -> searching.cancel());
      box.requestFocus();
    }

    private void find() {
      try {
        Whereabouts typed = Whereabouts.read(box.getText());
        typed
            .degrees()
            .ifPresentOrElse(
                degrees ->
                    take(
                        new PlaceSearch.Match(
                            Figures.fixed(degrees.y(), 5) + ", " + Figures.fixed(degrees.x(), 5),
                            degrees,
                            0)),
                () ->
                    consent.whenAgreed(
                        (connection, services) -> {
                          say("Searching…", true);
                          searching.start(
                              "Searching",
                              run ->
                                  services.search(connection).find(typed.words(), run.progress()),
                              this::offer);
                        }));
      } catch (InputException e) {
        say(CommandHint.without(e), false);
      }
    }

    private void offer(List<PlaceSearch.Match> found) {
      if (found.size() == 1) {
        take(found.get(0));
        return;
      }
      say("Which one do you mean?", true);
      for (PlaceSearch.Match match : found) {
        Hyperlink link = Widgets.link(match.name(), () -> take(match));
        link.setTooltip(new Tooltip(match.name()));
        link.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        link.setOnKeyPressed(
            event -> {
              if (event.getCode() == KeyCode.ENTER) {
                event.consume();
                link.fire();
              }
            });
        matches.getChildren().add(link);
      }
      fit();
      matches.getChildren().get(0).requestFocus();
    }

    void say(String message, boolean works) {
      matches.getChildren().clear();
      Dialogs.showOutcome(outcome, message, works, works);
      fit();
    }

    private void drawAnywhere() {
      dialog.close();
      projects.newField(FieldFinder.this::readyToDraw);
    }

    private void fit() {
      dialog.getDialogPane().getScene().getWindow().sizeToScene();
    }

    private void take(PlaceSearch.Match match) {
      dialog.close();
      start(match);
    }
  }
}
