package org.fieldplan.core.farm;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.InputException;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.fit.Reading;
import org.fieldplan.core.fit.Threshold;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;
import org.fieldplan.core.plan.Analysis;
import org.fieldplan.core.plan.Layout;
import org.fieldplan.core.plan.Outing;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.plan.Site;
import org.jspecify.annotations.Nullable;

/**
 * A field of a farm: its project, whose plan is the draft or a round that was sent, and its rounds.
 *
 * @param key tells it from the farm's other fields, whatever it is called
 * @param rounds by their numbers
 * @param follows the number of the round whose results are the project's; zero for none
 * @param thresholds by the names of the results, in lower case
 */
public record FarmField(
    int key, Project project, List<Round> rounds, int follows, Map<String, Threshold> thresholds) {
  public FarmField {
    rounds = rounds.stream().sorted(Comparator.comparingInt(Round::number)).toList();
    InputException.require(
        rounds.stream().map(Round::number).distinct().count() == rounds.size(),
        "Two rounds have one number.");
    follows = project.suite().hasResults() ? follows : 0;
    thresholds = Map.copyOf(thresholds);
  }

  /** Any results that the project has become the first round. */
  static FarmField of(int key, Project project) {
    return new FarmField(key, project, List.of(), 0, Map.of()).withOwnResults();
  }

  /** With the project's results as a round of their own, unless they are one's already. */
  public FarmField withOwnResults() {
    return !project.suite().hasResults() || follows > 0
        ? this
        : withFound(ownResults(), 0).following(nextNumber());
  }

  Map<Output, List<Reading>> ownResults() {
    Map<Output, List<Reading>> results = new LinkedHashMap<>();
    project.suite().analyses().stream()
        .filter(Analysis::hasResults)
        .forEach(each -> results.put(each.output(), each.lab().readings()));
    return results;
  }

  /** With a new round, of results that have their own places. */
  public FarmField withFound(Map<Output, List<Reading>> results, int after) {
    return with(Round.found(nextNumber(), after, results));
  }

  public String name() {
    return project.name();
  }

  /** Refuses a project whose metres are not those that the rounds' places are in. */
  public FarmField withProject(Project value) {
    Site old = project.site();
    InputException.require(
        rounds.isEmpty()
            || Objects.equals(old.georeference(), value.site().georeference())
            || (old.georeference() == null && value.site().withGeoreference(null).equals(old)),
        "This lies elsewhere than the rounds of " + name() + ". Start a new field with it.");
    return new FarmField(key, value, rounds, follows, thresholds);
  }

  public FarmField following(int round) {
    return new FarmField(key, project, rounds, round, thresholds);
  }

  /** With a round added, or in place of the one with its number. */
  public FarmField with(Round round) {
    return new FarmField(
        key,
        project,
        Stream.concat(
                rounds.stream().filter(each -> each.number() != round.number()), Stream.of(round))
            .toList(),
        follows,
        thresholds);
  }

  public Optional<Round> round(int number) {
    return rounds.stream().filter(each -> each.number() == number).findFirst();
  }

  /** The number of the draft. */
  public int nextNumber() {
    return Math.max(follows, rounds.isEmpty() ? 0 : rounds.get(rounds.size() - 1).number()) + 1;
  }

  /** The last round that is so, and not withdrawn. */
  public Optional<Round> last(Predicate<Round> which) {
    return rounds.stream()
        .filter(each -> !each.withdrawn())
        .filter(which)
        .reduce((first, second) -> second);
  }

  /** The round that the project's plan went out as; empty while it is a draft. */
  public Optional<Round> sent() {
    return last(each -> each.outing().equals(project.outing()) && each.liesAs(project));
  }

  public boolean hasPlan() {
    return project.layout().state() != Layout.State.OPEN && !project.layout().samples().isEmpty();
  }

  /** The draft as a round. */
  public Round draft(@Nullable LocalDate date) {
    return Round.sent(nextNumber(), date, follows, project);
  }

  /** With a round that has gone out. If it is the draft, the plan takes its ids. */
  FarmField withSent(Round round) {
    boolean own =
        sent().isEmpty()
            && round.liesAs(project)
            && round.outing().idPrefix().equals(project.outing().idPrefix())
            && Objects.equals(round.outing().gate(), project.outing().gate());
    return own ? with(round).withProject(project.withOuting(round.outing())) : with(round);
  }

  /** With a draft's ids following all that have been used. */
  FarmField numbered(Set<String> used) {
    Outing outing = project.outing();
    Outing fresh =
        sent().isPresent()
            ? outing
            : outing.withNumbering(Ids.highest(outing.idPrefix(), used), false);
    return fresh.equals(outing) ? this : withProject(project.withOuting(fresh));
  }

  /** With a sent round as the plan again, so that it can be exported once more. */
  public FarmField showing(Round round) {
    Project deep = project.withSuite(project.suite().withDepths(round.depths()));
    Project base = round.follows() == follows ? deep : NextRound.withoutResults(deep);
    return withProject(
        NextRound.holding(
            base.withOuting(round.outing()),
            round.samples(base.suite(), false),
            Layout.State.PLANNED));
  }

  /**
   * With some of the stations of a round's {@link Round#byCore} where they were really sampled. Its
   * plan and results follow.
   */
  public FarmField moved(Round round, Map<Integer, Point> places) {
    Round moved = round.moved(places);
    if (sent().filter(each -> each.number() == round.number()).isEmpty()) {
      return with(moved);
    }
    List<Sample> samples = project.layout().samples();
    int[] stations = Sample.numbers(samples);
    return with(moved)
        .withProject(
            project.withLayout(
                new Layout(
                    IntStream.range(0, stations.length)
                        .mapToObj(
                            i ->
                                new Sample(
                                    moved.stations().get(stations[i]).place(),
                                    samples.get(i).output(),
                                    samples.get(i).cost(),
                                    samples.get(i).pinned(),
                                    moved.stations().get(stations[i]).bag()))
                        .toList(),
                    project.layout().state())));
  }

  /** A round and those that it adds to, the earliest first. */
  public List<Round> chain(Round round) {
    return Stream.concat(
            round(round.follows()).stream().flatMap(earlier -> chain(earlier).stream()),
            Stream.of(round))
        .filter(each -> !each.withdrawn())
        .toList();
  }

  /** One that was set for results of a name or, failing that, the project's. */
  public Optional<Threshold> threshold(String name) {
    return Optional.ofNullable(thresholds.get(name.toLowerCase(Locale.ROOT)))
        .or(
            () ->
                project.suite().find(name).stream()
                    .mapToObj(i -> project.suite().get(i).lab().threshold())
                    .filter(Objects::nonNull)
                    .findAny());
  }

  /** The project's output of that name takes it too. */
  public FarmField withThreshold(String name, @Nullable Threshold threshold) {
    Map<String, Threshold> all = new HashMap<>(thresholds);
    all.compute(name.toLowerCase(Locale.ROOT), (unused, old) -> threshold);
    Project changed =
        project.suite().find(name).stream()
            .mapToObj(
                i ->
                    project.withAnalysis(i, old -> old.withLab(old.lab().withThreshold(threshold))))
            .findAny()
            .orElse(project);
    return new FarmField(
        key,
        changed.lab().threshold() == null
            ? changed.withTactics(tactics -> tactics.withFocus(false))
            : changed,
        rounds,
        follows,
        all);
  }
}
