package org.fieldplan.core.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.fieldplan.core.Internal;
import org.fieldplan.core.assess.Proof;
import org.fieldplan.core.model.Sample;

/**
 * The slowest figures of the plans that were last judged or opened. They depend on no name, id or
 * gate, so changing those costs nothing, and a project file can keep them.
 */
@Internal
public final class KnownFigures {
  private static final int MOST = 40;

  /** The latest first. A search is quicker than hashing a site. */
  private static final Deque<Entry> ENTRIES = new ArrayDeque<>();

  private KnownFigures() {}

  /**
   * Each is empty until it is known.
   *
   * @param proof the tightest
   * @param gridSamples as {@link Planner#gridSamplesToMatch} gives it
   */
  public record Known(Optional<Proof> proof, Optional<OptionalInt> gridSamples) {}

  private record Entry(Project project, List<Sample> samples, Known known) {
    boolean isFor(Project other, List<Sample> others) {
      return samples.size() == others.size()
          && Objects.equals(project.site(), other.site())
          && Objects.equals(project.suite(), other.suite())
          && Objects.equals(project.request(), other.request())
          && (samples.equals(others) || counted(samples).equals(counted(others)));
    }
  }

  private static Map<Sample, Long> counted(List<Sample> samples) {
    return samples.stream()
        .collect(Collectors.groupingBy(each -> each.withPinned(false), Collectors.counting()));
  }

  /** Of the plan that a project holds. */
  public static Known of(Project project) {
    return of(project, project.layout().samples());
  }

  static synchronized Known of(Project project, List<Sample> samples) {
    return ENTRIES.stream()
        .filter(each -> each.isFor(project, samples))
        .findFirst()
        .map(Entry::known)
        .orElse(new Known(Optional.empty(), Optional.empty()));
  }

  public static void add(Project project, Known known) {
    add(project, project.layout().samples(), known);
  }

  static synchronized void add(Project project, List<Sample> samples, Known known) {
    Known old = of(project, samples);
    ENTRIES.removeIf(each -> each.isFor(project, samples));
    ENTRIES.addFirst(
        new Entry(
            project,
            samples,
            new Known(known.proof.or(old::proof), known.gridSamples.or(old::gridSamples))));
    if (ENTRIES.size() > MOST) {
      ENTRIES.removeLast();
    }
  }
}
