package org.fieldplan.io.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;
import org.fieldplan.core.field.Point;
import org.fieldplan.io.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SceneTest {
  private static Scene read(String json) {
    return Scene.of(Json.parse(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8)))
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'raster:bands':[{'nodata':0,'scale':0.0001,'offset':-0.1}]",
        "'nodata':0,'raster:scale':0.0001,'raster:offset':-0.1"
      })
  void bothVersionsOfStacGiveTheScale(String figures) {
    Scene scene =
        read(
            "{'id':'a','properties':{'datetime':'2024-04-22T17:53:02Z'},'assets':{'nir':{'href':'file:///nir.tif'},'red':{'href':'http://127.0.0.1/red.tif',"
                + figures
                + "}}}");
    assertThat(scene.day()).isEqualTo("2024-04-22");
    assertThat(scene.assets())
        .isEqualTo(
            Map.of(
                "red", new Scene.Asset(URI.create("http://127.0.0.1/red.tif"), 0.0001, -0.1, 0)));
  }

  @Test
  void boundsMayCrossTheDateLine() {
    Scene scene =
        read("{'bbox':[179.5,-17,-179.6,-16],'properties':{'datetime':'2024-04-22T22:00:00Z'}}");
    assertThat(Stream.of(179.9, -179.9, 0.0).map(east -> scene.mayShow(new Point(east, -16.5))))
        .containsExactly(true, true, false);
  }
}
