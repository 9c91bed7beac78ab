package org.fieldplan.ui.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.fieldplan.Fixtures;
import org.fieldplan.core.Progress;
import org.fieldplan.core.field.CliqueGraph;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;

class GraphPatchTest {
  private static GraphPicture.Graph graph(List<Point> points, Model model) {
    CliqueGraph joined = new CliqueGraph(points, model.metric());
    return new GraphPicture.Graph(
        joined.edges(100_000, Progress.NONE), joined.cliques(Progress.NONE));
  }

  @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
  void aPatchedGraphHasTheLinksOfAFreshOneAndItsCliquesNearTheMove(@ForAll long seed) {
    Model model =
        Fixtures.model(Covariance.GAUSSIAN, 6, Mean.KNOWN)
            .withAnisotropy(40, seed % 2 == 0 ? 0.6 : 1.7);
    List<Point> before = Fixtures.scatter(300, 100, seed);
    List<Point> after = new ArrayList<>(before);
    Point to = Fixtures.scatter(1, 100, ~seed).get(0);
    after.set(17, to);
    GraphPicture.Graph fresh = graph(after, model);
    GraphPatch patch =
        GraphPatch.of(graph(before, model), before, after, model, Progress.NONE).orElseThrow();
    assertThat(Set.copyOf(patch.graph().edges().orElseThrow()))
        .isEqualTo(Set.copyOf(fresh.edges().orElseThrow()));
    assertThat(patch.graph().cliques())
        .containsAll(fresh.cliques().stream().filter(each -> each.members().contains(to)).toList())
        .noneMatch(each -> each.members().contains(before.get(17)));
    after.set(18, to);
    assertThat(GraphPatch.of(fresh, before, after, model, Progress.NONE)).as("two moves").isEmpty();
  }
}
