package org.fieldplan.core.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.design.DesignProblem;
import org.fieldplan.core.engine.design.Loss;
import org.fieldplan.core.engine.gp.Batch;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.loss.LostStops;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.field.Region;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.plan.Project;
import org.fieldplan.core.problem.PreparedProject;
import org.fieldplan.core.select.Goal;

/**
 * Moves cores within their own ground to lower a soft maximum of the errors. Each step ranks moves
 * by what they gain with the kriging weights held, and keeps as many of the best as truly lower the
 * loss. The maximum gets sharper in stages.
 */
final class CoreSearch {
  /** Each stage's softness, as a share of the loss at the start. */
  private static final double[] SOFTNESS = {0.03, 0.008, 0.002};

  /** About how many covariances a search may take, which sets its number of steps. */
  private static final double WORK = 2e8;

  private static final int FEWEST_STEPS = 3;
  private static final int MOST_STEPS = 40;
  private static final int FEWEST_POINTS = 400;
  private static final int MOST_POINTS = 4_000;

  /** The most kriging weights, and the most variances after losses, that a layout holds. */
  private static final int MOST_ENTRIES = 2_000_000;

  /** Up to so many bags, every pair of them is tried as lost. */
  private static final int ALL_PAIRS = 10;

  private final PreparedProject prepared;
  private final Project project;
  private final Loss loss;
  private final Slack slack;
  private final PredictionPoints points;
  private final List<GaussianProcess> models;
  private final List<CoreRoom> rooms;
  private final Progress progress;
  private final SplittableRandom random = new SplittableRandom(1);

  /** The loss at the start under each model, which makes the models count alike. */
  private final double[] norms;

  private final double typicalAtStart;

  /** For each bag, how much its own error may still rise, as a variance. */
  private final double[] spare;

  private Cores cores;
  private List<int[]> losses;
  private List<Exposure> exposures;
  private double softness;
  private double typicalShare;
  private int stride;

  /**
   * What the stiffness is multiplied by. It rises when moves overshoot, which favours short ones.
   */
  private double caution = 1;

  /**
   * What variances may be multiplied by; infinite where they are free.
   *
   * @param typical the mean variance
   * @param own that of each bag's result as the mean of its own ground
   */
  record Slack(double typical, double own) {}

  CoreSearch(PreparedProject prepared, Cores start, Loss loss, Slack slack, Progress progress) {
    this.prepared = prepared;
    this.loss = loss;
    this.slack = slack;
    this.progress = progress;
    project = prepared.project();
    cores = start;

    models =
        (prepared.doubted().isEmpty() ? List.of(1.0) : prepared.doubted())
            .stream()
                .map(
                    each ->
                        prepared.processes(progress).process(each, DesignProblem.LEAST_VARIANCE))
                .toList();
    PredictionPoints grid = loss.grids().apply(start.bags().size());
    int room =
        Math.max(
            FEWEST_POINTS,
            MOST_ENTRIES / measurements(start).size() / models.size() / loss.targets().length);
    points = grid.thinned(project.site().wholeField() ? room : Math.min(room, MOST_POINTS));
    CorePlacer placer = new CorePlacer(prepared, models, progress);
    rooms =
        IntStream.range(0, start.bags().size())
            .mapToObj(
                bag ->
                    start.first(bag).spread()
                        ? placer.room(Region.of(start.first(bag).areas()), start.bags().get(bag))
                        : placer.room(start.bags().get(bag).get(0), start.bags().size()))
            .toList();
    List<Measurement> all = measurements(start);
    spare =
        IntStream.range(0, rooms.size())
            .mapToDouble(
                bag ->
                    Double.isInfinite(slack.own)
                        ? slack.own
                        : (slack.own - 1)
                            * rooms.get(bag).error(prepared.process(), all.get(firstRow(bag))))
            .toArray();
    losses = likelyLosses();
    exposures = exposures(start);
    norms = exposures.stream().mapToDouble(Exposure::worst).toArray();
    typicalAtStart = typical(exposures);
    stride = rooms.size();
  }

  /**
   * Layouts, each better than the one before on the points of the search. An effort of 1 is the
   * full one.
   */
  List<Cores> run(double effort) {
    List<Measurement> all = measurements(cores);
    double count = all.stream().mapToInt(one -> one.cores().size()).sum();
    double offered =
        (double) CoreRoom.OFFERED
            * cores.planned().size()
            * (cores.first(0).spread() ? 1 : cores.first(0).count());
    double targets = (double) points.size() * loss.targets().length;
    // A covariance takes about as long as twenty multiply-adds.
    double each =
        models.size()
            * ((2 * count + offered) * (count + targets)
                + targets * all.size() * (3.0 * all.size() + 4.0 * losses.size()) / 20);
    int steps =
        (int) Math.max(FEWEST_STEPS, effort * Math.min(MOST_STEPS, WORK / each / SOFTNESS.length));
    List<Cores> found = new ArrayList<>();
    double best = 1;
    for (int stage = 0; stage < SOFTNESS.length; stage++) {
      // Losing one bag of many changes the mean variance far less than it does the largest.
      softness = SOFTNESS[stage] / (loss.goal() == Goal.WORST ? 1 : Math.sqrt(rooms.size()));
      if (stage > 0 && loss.lost() > 0) {
        losses = likelyLosses();
        exposures = exposures(cores);
      }
      for (int step = 0, idle = 0; step < steps && idle < 8; step++) {
        progress.report((stage + (double) step / steps) / SOFTNESS.length);
        idle = step() ? 0 : idle + 1;
        double worst = relative(m -> exposures.get(m).worst());
        if (worst < best) {
          best = worst;
          found.add(cores);
        }
      }
    }
    return found;
  }

  private boolean step() {
    List<CoreRoom.Move> moves = moves();
    double before = value(exposures);
    for (int count = Math.min(stride, moves.size()); count > 0; count /= 3) {
      Cores next = cores.after(moves.subList(0, count), rooms.get(0).spacing());
      List<Exposure> after = exposures(next);
      if (typical(after) > slack.typical * typicalAtStart) {
        typicalShare = Math.max(0.5, 2 * typicalShare);
        return true;
      }
      if (value(after) < before) {
        spend(next);
        cores = next;
        exposures = after;
        stride = count + count / 2 + 1;
        caution = Math.max(1, caution / 1.5);
        return true;
      }
    }
    stride = Math.max(1, stride / 3);
    caution = moves.isEmpty() ? Math.max(1, caution / 2) : 3 * caution;
    return false;
  }

  /** Takes what the bags' own errors rise by from what they have to spare. */
  private void spend(Cores next) {
    for (int bag = 0; Double.isFinite(slack.own) && bag < spare.length; bag++) {
      List<Point> old = cores.bags().get(bag);
      if (!old.equals(next.bags().get(bag))) {
        CoreRoom.Bowl errors =
            errors(bag, Stream.concat(old.stream(), next.bags().get(bag).stream()).toList());
        for (int core = 0; core < old.size(); core++) {
          spare[bag] += errors.gain(core, old.size() + core);
          errors.move(core, old.size() + core);
        }
      }
    }
  }

  private CoreRoom.Bowl errors(int bag, List<Point> places) {
    int count = cores.bags().get(bag).size();
    return Double.isInfinite(slack.own)
        ? new CoreRoom.Bowl(count, places.size())
        : rooms.get(bag).errors(prepared.process(), output(cores.samplesOf(bag)[0]), count, places);
  }

  /** The best first. */
  private List<CoreRoom.Move> moves() {
    List<Exposure.Pull> pulls =
        IntStream.range(0, norms.length)
            .mapToObj(
                m ->
                    exposures
                        .get(m)
                        .pull(
                            softness * norms[m],
                            typicalShare * norms[m] / typicalAtStart,
                            progress))
            .toList();
    List<List<Point>> offers =
        IntStream.range(0, rooms.size())
            .mapToObj(
                bag -> rooms.get(bag).offer(cores.bags().get(bag), cores.besides(bag), random))
            .toList();
    List<List<CoreRoom.Move>> moves = new ArrayList<>(Collections.nCopies(rooms.size(), List.of()));
    int taken = project.taken().size();
    Parallel.forEach(
        rooms.size(),
        20.0 * rooms.size() * CoreRoom.OFFERED * points.size(),
        bag -> {
          progress.check();
          List<Point> places = offers.get(bag);
          CoreRoom.Bowl bowl = new CoreRoom.Bowl(cores.bags().get(bag).size(), places.size());
          for (int m = 0; m < norms.length; m++) {
            for (int sample : cores.samplesOf(bag)) {
              Batch offered = offered(models.get(m), sample, places);
              bowl.add(
                  1 / norms[m],
                  pulls.get(m).towards(taken + sample, offered),
                  caution * pulls.get(m).stiffness(taken + sample),
                  offered);
            }
          }
          moves.set(bag, rooms.get(bag).moves(bag, places, bowl, errors(bag, places), spare[bag]));
        });
    return moves.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(move -> -move.gain()))
        .toList();
  }

  /** A sample's core, or its ring, at each of some places. */
  private Batch offered(GaussianProcess model, int sample, List<Point> places) {
    int output = output(sample);
    return cores.planned().get(sample).bag().spread()
        ? model.at(places, output, 0)
        : model.batch(
            places.stream()
                .map(
                    place ->
                        new Measurement(output, project.sampling().ring(place).coresAt(place), 1))
                .toList());
  }

  private double value(List<Exposure> state) {
    return relative(m -> state.get(m).soft(softness * norms[m]))
        + typicalShare * typical(state) / typicalAtStart;
  }

  /** The mean over the models of a loss under each, as a share of that at the start. */
  private double relative(IntToDoubleFunction figure) {
    return IntStream.range(0, norms.length)
        .mapToDouble(m -> figure.applyAsDouble(m) / norms[m])
        .average()
        .orElseThrow();
  }

  private static double typical(List<Exposure> state) {
    return state.stream().mapToDouble(Exposure::typical).average().orElseThrow();
  }

  private int output(int sample) {
    return project.suite().indexOf(cores.planned().get(sample).output());
  }

  private int firstRow(int bag) {
    return project.taken().size() + cores.samplesOf(bag)[0];
  }

  private List<Measurement> measurements(Cores layout) {
    return Measurement.of(project.takenWith(layout.samples(project.sampling())));
  }

  private List<Exposure> exposures(Cores layout) {
    List<Measurement> all = measurements(layout);
    return models.stream()
        .map(model -> new Exposure(model, loss, points, all, losses, progress))
        .toList();
  }

  private List<int[]> likelyLosses() {
    if (loss.lost() == 0) {
      return List.of(new int[0]);
    }
    LostStops lost =
        new LostStops(
            models.get(models.size() / 2),
            loss,
            points,
            measurements(cores),
            project.taken().size(),
            progress);
    List<int[]> stops = lost.stops();
    if (loss.lost() == 1 || stops.size() > ALL_PAIRS) {
      int most =
          Math.max(ALL_PAIRS, MOST_ENTRIES / points.size() / models.size() / loss.targets().length);
      List<int[]> likely = lost.likely(loss.lost());
      double[] harm = likely.stream().mapToDouble(set -> -lost.without(set)).toArray();
      return Arrays.stream(Vectors.order(harm)).limit(most).mapToObj(likely::get).toList();
    }
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < stops.size(); i++) {
      for (int[] other : stops.subList(0, i)) {
        pairs.add(IntStream.concat(Arrays.stream(other), Arrays.stream(stops.get(i))).toArray());
      }
    }
    return pairs;
  }
}
