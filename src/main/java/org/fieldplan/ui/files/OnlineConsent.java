package org.fieldplan.ui.files;

import java.util.List;
import java.util.function.BiConsumer;
import org.fieldplan.app.online.Services;
import org.fieldplan.core.Internal;
import org.fieldplan.io.online.Connection;
import org.fieldplan.ui.state.Settings;

/** Asks once whether FieldPlan may go online, and says who will then learn where the field is. */
@Internal
public final class OnlineConsent {
  private final Settings settings;
  private final Dialogs dialogs;

  public OnlineConsent(Settings settings, Dialogs dialogs) {
    this.settings = settings;
    this.dialogs = dialogs;
  }

  /**
   * Runs an action on the JavaFX thread, at once if the user has agreed before, and not at all if
   * they decline. The action should hand the connection to a job: {@code
   * services.freeLayers(connection)}.
   */
  public void whenAgreed(BiConsumer<Connection, Services> action) {
    ask(() -> action.accept(Connection.of(settings.folder()), settings.services().get()), () -> {});
  }

  /** For what makes its own connection, or can do without one. */
  public void ask(Runnable agreed, Runnable declined) {
    if (settings.online().get()) {
      agreed.run();
      return;
    }
    dialogs.ask(
        "May FieldPlan go online?",
        settings.services().get().whoLearns()
            + "\n\nFieldPlan asks only once. You can withdraw under View, Online services.",
        List.of("Go online"),
        answer -> {
          settings.online().set(true);
          agreed.run();
        },
        declined);
  }
}
