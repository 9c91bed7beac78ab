package org.fieldplan.ui.panels;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RatioFigureTest {
  @Test
  void theEarlierFigureStaysButIsNotCalledProven() {
    RatioFigure edited = RatioFigure.NONE.next(0.96, false).next(0, true);
    assertThat(edited.figure(true)).isEqualTo("96%");
    assertThat(edited.title()).isEqualTo("Before the change");

    RatioFigure firstBound = edited.next(0.62, true);
    assertThat(firstBound.figure(true)).isEqualTo("96%");
    assertThat(firstBound.caption(true)).isEqualTo("So far, 62% for this plan…");

    RatioFigure cancelled = firstBound.next(0.62, false);
    assertThat(cancelled.figure(false)).isEqualTo("62%");
    assertThat(cancelled.title()).isEqualTo("Proven to reach");
    assertThat(edited.next(0, false).figure(false)).isEqualTo("–");
  }
}
