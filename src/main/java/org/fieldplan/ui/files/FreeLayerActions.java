package org.fieldplan.ui.files;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Alert;
import org.fieldplan.app.online.FreeLayers;
import org.fieldplan.app.online.LayerDelivery;
import org.fieldplan.app.online.Years;
import org.fieldplan.core.Internal;
import org.fieldplan.core.farm.Farm;
import org.fieldplan.core.farm.FarmField;
import org.fieldplan.core.farm.Fields;
import org.fieldplan.ui.state.Changes;
import org.fieldplan.ui.state.Job;
import org.fieldplan.ui.state.Session;
import org.fieldplan.ui.state.Workspace;

/** Gets free layers in the background, and puts them into the farm as one edit. */
@Internal
public final class FreeLayerActions {
  private final Workspace workspace;
  private final Session session;
  private final Dialogs dialogs;
  private final Job job;

  FreeLayerActions(Workspace workspace, Dialogs dialogs) {
    this.workspace = workspace;
    this.dialogs = dialogs;
    session = workspace.session();
    job =
        workspace.job(
            "free layers",
            message -> dialogs.tell(Alert.AlertType.WARNING, "No free layers were added", message));
    Changes.on(job::cancel, session.documents());
    workspace
        .settings()
        .online()
        .addListener(
            (property, old, agreed) -> {
              if (!agreed) {
                job.cancel();
              }
            });
  }

  public Job job() {
    return job;
  }

  /** For the field on show or, if the user says so, for all. */
  public void get() {
    Farm farm = session.farm();
    Fields one = new Fields(farm, List.of(session.field().key()));
    if (job.running().get()) {
      workspace.notice().set("Free layers are already on their way.");
    } else if (farm.hasSeveral()) {
      dialogs.ask(
          "Get free layers for the whole farm?",
          "Neighbouring fields share their satellite pictures, so they add little to the download.",
          List.of("All " + farm.fields().size() + " fields", "Only this field"),
          answer -> check(answer == 0 ? Fields.of(farm) : one));
    } else {
      check(one);
    }
  }

  /** Nobody is asked to go online for a field that could have no layers. */
  private void check(Fields fields) {
    Optional<FarmField> local =
        fields.chosen().stream()
            .filter(field -> field.project().site().isInLocalMetres())
            .findFirst();
    if (local.isPresent()) {
      dialogs.tell(
          Alert.AlertType.INFORMATION,
          "Where on the Earth is this field?",
          "\""
              + local.get().name()
              + "\" is in local metres, so FieldPlan cannot look up its ground. Choose Edit, Place on the Earth, or find the place first and draw the field there.");
      return;
    }
    job.start(
        "",
        run -> {
          FreeLayers.check(fields);
          return fields;
        },
        checked ->
            new OnlineConsent(workspace.settings(), dialogs)
                .whenAgreed(
                    (connection, services) ->
                        job.start(
                            "Fetching free layers",
                            run ->
                                LayerDelivery.Parcel.fetch(
                                    services.freeLayers(connection),
                                    checked,
                                    Years.latest(LocalDate.now(ZoneId.systemDefault())),
                                    run.progress()),
                            this::deliver)));
  }

  /** It waits for the end of a drag, whose step of undo it would join. */
  private void deliver(LayerDelivery.Parcel parcel) {
    Farm now = session.farm();
    boolean waits = session.dragging().get();
    job.start(
        "Adding the free layers",
        run -> {
          run.pause(waits ? 200 : 0);
          return new LayerDelivery(parcel, now, run.progress());
        },
        delivery ->
            delivery
                .into(session.farm())
                .filter(any -> !session.dragging().get())
                .ifPresentOrElse(
                    farm -> {
                      session.editFarm(old -> farm);
                      dialogs.report(delivery.heading(), delivery.report());
                    },
                    () -> deliver(parcel)));
  }
}
