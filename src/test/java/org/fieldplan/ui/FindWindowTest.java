package org.fieldplan.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Optional;
import org.fieldplan.app.online.InventedAtlas;
import org.fieldplan.app.online.InventedEarth;
import org.fieldplan.app.online.Services;
import org.fieldplan.app.online.Whereabouts;
import org.fieldplan.core.field.Point;
import org.fieldplan.ui.map.Tool;
import org.junit.jupiter.api.Test;

class FindWindowTest extends WindowTestBase {
  @Test
  void nothingIsSentBeforeTheUserAgreesOrWhenAProjectIsOpened() throws IOException {
    try (InventedEarth earth = new InventedEarth(-93.975, 43.924)) {
      Services local = new InventedAtlas(earth).services();
      interact(() -> workspace.settings().services().set(local));
      find("43.9, -93.9");
      assertThat(project().site().georeference().latitude()).isCloseTo(43.9, within(1e-9));
      find("Waseca");
      assertThat(earth.requests).isEmpty();
      clickOn("Go online");
      for (int i = 0; i < 100 && !text("credit").contains("USGS"); i++) {
        sleep(100);
      }
      assertThat(text("credit")).contains("USGS");
      assertThat(project().site().georeference().latitude()).isCloseTo(43.924, within(1e-9));
      assertThat(read(() -> window.map().tool().get())).isEqualTo(Tool.BOUNDARY);
      interact(
          () ->
              workspace
                  .session()
                  .open(Whereabouts.newField(new Point(5.66, 52)), Optional.empty()));
      settle();
      assertThat(text("credit")).isEmpty();
      assertThat(earth.requests).noneMatch(path -> path.contains("PDOK"));
    }
  }

  private void find(String words) {
    menu("_File", "Find a field…");
    interact(() -> lookup("#find-text").queryTextInputControl().setText(words));
    clickOn("#accept");
    settle();
  }
}
