package org.fieldplan.core.lesson;

import java.util.Arrays;
import java.util.List;
import org.fieldplan.core.select.SetProblem;

/**
 * Table 1 of Krause et al.: s₁ and s₂ each give one objective 1, while t₁ and t₂ each give both ε.
 */
public record Trap(double epsilon) {
  /** In the order of their indices. */
  public static final List<String> NAMES = List.of("s1", "s2", "t1", "t2");

  /** Above any objective's value, so that a loss is this less the value. */
  public static final double TOP = 2;

  /** F₁ and F₂. */
  public double[] values(List<Integer> chosen) {
    double shared = epsilon * chosen.stream().filter(index -> index >= 2).count();
    return new double[] {
      shared + (chosen.contains(0) ? 1 : 0), shared + (chosen.contains(1) ? 1 : 0)
    };
  }

  public SetProblem problem() {
    return new SetProblem(
        NAMES.size(),
        false,
        chosen -> Arrays.stream(values(chosen)).map(value -> TOP - value).toArray());
  }
}
