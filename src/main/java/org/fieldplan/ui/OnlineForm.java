package org.fieldplan.ui;

import java.util.EnumMap;
import java.util.Map;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.fieldplan.app.online.Service;
import org.fieldplan.app.online.Services;
import org.fieldplan.io.Names;
import org.fieldplan.ui.files.Dialogs;
import org.fieldplan.ui.panels.Widgets;
import org.fieldplan.ui.state.Settings;

/**
 * The form in which the user agrees to go online or withdraws, and changes the services' addresses.
 */
final class OnlineForm {
  private OnlineForm() {}

  static void show(Settings settings, Dialogs dialogs) {
    CheckBox agreed =
        Widgets.named(
            "online",
            new CheckBox("FieldPlan may go online for searches, pictures and free layers"));
    agreed.setSelected(settings.online().get());
    Map<Service, TextField> boxes = new EnumMap<>(Service.class);
    GridPane addresses = new GridPane(8, 4);
    for (Service service : Service.values()) {
      TextField box =
          Widgets.named(
              "address-" + Names.key(service),
              new TextField(settings.services().get().address(service)));
      Label label = new Label(service.title());
      label.setLabelFor(box);
      label.setMinWidth(Region.USE_PREF_SIZE);
      GridPane.setHgrow(box, Priority.ALWAYS);
      addresses.addRow(boxes.size(), label, box);
      boxes.put(service, box);
    }
    dialogs.form(
        "Online services",
        () -> {
          Services services = Services.USUAL;
          for (Map.Entry<Service, TextField> box : boxes.entrySet()) {
            services = services.with(box.getKey(), box.getValue().getText());
          }
          if (settings.online().get() && !agreed.isSelected()) {

            settings.tiles().set(false);
          }
          settings.services().set(services);
          settings.online().set(agreed.isSelected());
        },
        agreed,
        Widgets.note(
            "The services below then learn where your field is. Empty an address to get the usual one back."),
        addresses);
  }
}
