package org.fieldplan.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;

/**
 * Draws models in proportion to their evidence: by importance resampling from the prior, and then a
 * short Metropolis chain from each. Its steps keep the prior (Cotter et al., 2013), so only the
 * evidence decides on them. The random numbers are fixed, so one input gives one answer.
 */
final class ModelSampler {
  private static final double[] STEPS = {1, 0.6, 0.25};

  /** How often a chain moves each figure. */
  private static final int SWEEPS = 6;

  private final ModelSpace space;
  private final Evidence evidence;
  private final int outputs;

  /** Bit i of {@code logs} says whether output i is taken in logarithms. */
  record Draw(double[] vector, int logs, double logEvidence) {}

  ModelSampler(ModelSpace space, Evidence evidence, int outputs) {
    this.space = space;
    this.evidence = evidence;
    this.outputs = outputs;
  }

  List<Draw> draw(int count, Progress progress) {
    int size = evidence.measurements().size();
    Draw[] prior = new Draw[(int) Math.max(120, Math.min(1_000, 3e4 / size))];
    Parallel.forEach(
        prior.length,
        Double.MAX_VALUE,
        i -> {
          SplittableRandom random = new SplittableRandom(i);
          prior[i] =
              weighed(
                  DoubleStream.generate(random::nextGaussian).limit(space.size()).toArray(),
                  random.nextInt(),
                  random);
        });
    progress.report(0.3);
    Draw[] draws = resampled(prior, count);
    int[] active = space.active();
    AtomicInteger done = new AtomicInteger();
    Parallel.forEach(
        count,
        Double.MAX_VALUE,
        i -> {
          SplittableRandom random = new SplittableRandom(-1 - i);
          for (int step = 0; step < SWEEPS * active.length; step++) {
            double[] vector = draws[i].vector.clone();
            int moved = active[step % active.length];
            double length = STEPS[step / active.length % STEPS.length];
            vector[moved] =
                Math.sqrt(1 - length * length) * vector[moved] + length * random.nextGaussian();
            Draw trial = weighed(vector, draws[i].logs, random);
            draws[i] =
                Math.log(random.nextDouble()) < trial.logEvidence - draws[i].logEvidence
                    ? trial
                    : draws[i];
          }
          progress.report(0.3 + 0.7 * done.incrementAndGet() / count);
        });
    return List.of(draws);
  }

  /**
   * Draws each output's scale in turn, given the others'. For a lone output the evidence is exactly
   * that of both scales together.
   */
  private Draw weighed(double[] vector, int start, SplittableRandom random) {
    Evidence.Factored factored = evidence.new Factored(space.process(space.candidate(vector)));
    int logs = start;
    double both = 0;
    for (int output = 0; output < outputs; output++) {
      double plain = factored.of(logs & ~(1 << output)).logEvidence();
      double logged = factored.of(logs | 1 << output).logEvidence();
      logs =
          random.nextDouble() < 1 / (1 + Math.exp(plain - logged))
              ? logs | 1 << output
              : logs & ~(1 << output);
      both = Math.max(plain, logged) + Math.log1p(Math.exp(-Math.abs(plain - logged)));
    }
    return new Draw(vector, logs, both);
  }

  /** Systematic resampling, with weights softened so that no draw takes most of the chains. */
  private static Draw[] resampled(Draw[] prior, int count) {
    double[] weights = Arrays.stream(prior).mapToDouble(Draw::logEvidence).toArray();
    double top = Vectors.max(weights);
    Arrays.setAll(weights, i -> Math.exp(weights[i] - top));
    while (Vectors.sum(weights) < 3) {
      Arrays.setAll(weights, i -> Math.sqrt(weights[i] + Double.MIN_NORMAL));
    }
    double each = Vectors.sum(weights) / count;
    Draw[] chosen = new Draw[count];
    double reached = weights[0];
    for (int i = 0, from = 0; i < count; i++) {
      while (reached < (i + 0.5) * each && from + 1 < prior.length) {
        reached += weights[++from];
      }
      chosen[i] = prior[from];
    }
    return chosen;
  }
}
