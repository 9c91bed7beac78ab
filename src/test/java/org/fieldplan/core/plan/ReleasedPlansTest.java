package org.fieldplan.core.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.fieldplan.Fixtures;
import org.fieldplan.bench.Recorded;
import org.fieldplan.bench.RecordedCases;
import org.fieldplan.core.select.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds plans to those recorded with the release. The benchmark {@code recorded} tries them all.
 */
class ReleasedPlansTest {
  private static final Map<String, Project> CASES = RecordedCases.all();

  static Stream<String> quick() {
    return CASES.keySet().stream()
        .filter(
            name ->
                name.matches(
                    "(rules (spaced|pairs)|outputs (helpers|targets)|safeguards points (one-lost|walk|dear)) AVERAGE.*"));
  }

  @ParameterizedTest
  @MethodSource("quick")
  void namedMethodsChooseTheSameSamplesAndAutoIsNoWorse(String name) {
    Map<String, String> released = Recorded.released().get(name);
    Plan plan = Fixtures.plan(CASES.get(name));
    if (plan.project().request().method() == Method.AUTO) {
      assertThat(Recorded.loss(plan))
          .isLessThanOrEqualTo(1.005 * Double.parseDouble(released.get("loss")));
    } else {
      assertThat(Recorded.fingerprint(plan)).isEqualTo(released.get("samples"));
    }
  }

  @Test
  void everyMethodHasAStrategyOfItsOwn() {
    assertThat(Arrays.stream(Method.values()).map(method -> method.strategy().getClass()))
        .doesNotHaveDuplicates();
    assertThat(Arrays.stream(Method.values()).filter(Method::usesEntropy))
        .containsExactly(Method.M_GREEDY, Method.M_VAR, Method.S_VAR, Method.S_MI);
  }
}
