package org.fieldplan.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.fieldplan.io.read.Feature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WkbTest {
  /** A type is written as #10, a count as :1, and anything else is an ordinate. */
  private static Feature read(String words, ByteOrder order) {
    ByteBuffer bytes = ByteBuffer.allocate(1_000).order(order);
    for (String word : words.split(" +", -1)) {
      switch (word.charAt(0)) {
        case '#' ->
            bytes
                .put((byte) (order.equals(ByteOrder.BIG_ENDIAN) ? 0 : 1))
                .putInt(Long.valueOf(word.substring(1)).intValue());
        case ':' -> bytes.putInt(Integer.parseInt(word.substring(1)));
        default -> bytes.putDouble(Double.parseDouble(word));
      }
    }
    Feature.Builder shape = new Feature.Builder();
    new Wkb().read(bytes.flip(), shape);
    return shape.build("", null);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a circle, #10 :1 #8 :3 0 0  200 0  0 0, 31415.9",
    "two arcs clockwise, #10 :1 #8 :5 0 0  100 100  200 0  100 -100  0 0, 31415.9",
    "three quarters, #12 :1 #10 :1 #9 :2 #8 :3 100 0  -100 0  0 -100 #2 :3 0 -100  0 0  100 0, 23561.9",
    "a straight arc, #10 :1 #9 :2 #8 :3 0 0  50 0  100 0 #2 :3 100 0  0 100  0 0, 5000",
    "heights and measures, #3010 :1 #3008 :3 0 0 7 8  200 0 7 8  0 0 7 8, 31415.9",
    "heights by a flag, #2147483651 :1 :4 0 0 7  100 0 7  0 100 7  0 0 7, 5000",
    "after an empty point, #7 :2 #1 NaN NaN #17 :1 :4 0 0  100 0  0 100  0 0, 5000"
  })
  void aSurfaceHasItsArea(String what, String shape, double area) {
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      assertThat(read(shape, order).areas().get(0).squareMetresInOutline())
          .as(what)
          .isCloseTo(area, withinPercentage(0.01));
    }
  }

  @Test
  void anUnknownTypeIsNamed() {
    assertThatThrownBy(() -> read("#42 :0", ByteOrder.BIG_ENDIAN)).hasMessageContaining("type 42");
  }
}
