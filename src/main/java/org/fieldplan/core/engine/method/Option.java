package org.fieldplan.core.engine.method;

import java.util.EnumSet;

/**
 * What a project can ask for that not every method can heed. All keep to the ground, the spacing,
 * the pins and the budget.
 */
public enum Option {
  WORST_CASE("the worst-case goal"),
  PREDICTION_POINTS("where the prediction points are"),
  PRIORITIES("the ground that counts more"),
  SAMPLES_THERE("what existing and pinned samples tell"),
  LAYERS("the layers"),
  HELPERS("the helpers"),
  OTHER_TARGETS("the models of the targets after the first"),
  TARGET_WEIGHTS("the targets' weights"),
  PRICES("the differences in price"),
  UNSURE_MODEL("an unsure model"),
  LOST_SAMPLES("lost samples"),
  REQUIRED_ERROR("a required error"),
  TYPICAL_LIMIT("a limit on the typical error"),
  DEAR_GROUND("dear ground"),
  WALK_LIMIT("the longest walk");

  private final String phrase;

  Option(String phrase) {
    this.phrase = phrase;
  }

  public String phrase() {
    return phrase;
  }

  public static EnumSet<Option> safeguards() {
    return EnumSet.of(
        UNSURE_MODEL, LOST_SAMPLES, REQUIRED_ERROR, TYPICAL_LIMIT, DEAR_GROUND, WALK_LIMIT);
  }
}
