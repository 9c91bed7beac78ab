package org.fieldplan.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.fieldplan.app.ground.Defaults;
import org.fieldplan.app.online.InventedEarth;
import org.fieldplan.app.online.Service;
import org.fieldplan.app.online.Services;
import org.fieldplan.app.online.Years;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.select.Method;
import org.fieldplan.ui.map.Tool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DrawnFieldTest extends WindowTestBase {
  private InventedEarth earth;

  @AfterEach
  void stopTheServer() {
    earth.close();
  }

  @Test
  void aTypedFieldGetsFreeLayersOnlyOnRequestAndKeepsThem() throws IOException {
    int year = Years.latest(LocalDate.now(ZoneId.systemDefault())).from();
    earth = new InventedEarth(9.52, 52.12).with(year + "-07-05", InventedEarth.Cover.CROP);
    interact(
        () -> {
          Services services =
              Services.USUAL
                  .with(Service.CATALOGUE, earth.address("/stac").toString())
                  .with(Service.ELEVATION, earth.address("/dem").toString());
          workspace.settings().services().set(services);
          workspace
              .session()
              .open(
                  by(Method.COVERAGE, Defaults.WINDOW.newField().withBudgetFor(3)),
                  Optional.empty());
          window.map().tool().set(Tool.BOUNDARY);
        });
    Stream.of("52.12, 9.52", "52.121, 9.52", "52.121, 9.522", "52.13, 9.53")
        .forEach(corner -> fill("corner", corner));
    push(KeyCode.SHORTCUT, KeyCode.Z);
    fill("corner", "");
    assertThat(plan().project().site().field().boundary().get(0).outline()).hasSize(3);
    assertThat(read(window.map().tool()::get)).isEqualTo(Tool.BOUNDARY);

    menu("#free-layers", "Cancel");
    assertThat(earth.requests).isEmpty();
    earth.fault = exchange -> InventedEarth.send(exchange, 403, new byte[0]);
    Project drawn = project();
    menu("#free-layers", "Go online");
    menu("OK");
    assertThat(project()).isEqualTo(drawn);

    CompletableFuture<Boolean> edited = new CompletableFuture<>();
    earth.fault = exchange -> !edited.join();
    clickOn("#free-layers");
    await(() -> lookup("#cancel-free-layers").query().getParent().getParent().isVisible());
    interact(() -> workspace.edit(project -> project.withName("Renamed")));
    edited.complete(true);
    settle();
    assertThat(message()).contains(year + "-07-05", "no layers of bare soil");
    menu("OK");
    interact(workspace::undo);
    assertThat(project().name()).isEqualTo("Renamed");
    assertThat(project().site().layers()).isEmpty();
    interact(workspace.session()::redo);

    Path file = answer("drawn.fieldplan");
    menu("_File", "Save");
    earth.requests.clear();
    interact(() -> workspace.session().open(Project.blank(), Optional.empty()));
    interact(() -> window.open(file));
    settle();
    assertThat(text("layer-2")).isEqualTo("Crop vigour");
    assertThat(text("layer-sources")).contains(year + "-07-05", "Copernicus Sentinel data");
    assertThat(earth.requests).isEmpty();
  }
}
