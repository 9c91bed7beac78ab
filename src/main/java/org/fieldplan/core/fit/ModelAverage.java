package org.fieldplan.core.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Progress;
import org.fieldplan.core.engine.gp.GaussianProcess;
import org.fieldplan.core.engine.gp.Measurement;
import org.fieldplan.core.engine.gp.Posterior;
import org.fieldplan.core.engine.gp.Tiles;
import org.fieldplan.core.field.Partition;
import org.fieldplan.core.field.PredictionPoints;
import org.fieldplan.core.layer.Covariates;
import org.fieldplan.core.math.Parallel;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Composite;
import org.fieldplan.core.model.Correlations;

/**
 * What lab results say when no one model is taken as true. Models are drawn in proportion to their
 * evidence, each foretells a Student's t, and the map is their mixture. It is immutable.
 */
@Internal
public final class ModelAverage {
  /** Models are drawn on at most this many results. Each then maps from all. */
  private static final int MOST_WEIGHED = 240;

  /** With more results the models agree better, and fewer stand for them. */
  private static final int MOST_MODELS = 48;

  private final ModelSpace space;
  private final List<Lab> labs;
  private final List<Measurement> measurements;
  private final int freedom;
  private final List<ModelSampler.Draw> draws;
  private final List<Member> members;

  /** One model of the mixture. */
  record Member(ModelSpace.Candidate candidate, Evidence.Weighed weighed, Posterior posterior) {}

  /**
   * Every lab must pass {@link Fitter#check}.
   *
   * @param correlations the most that the outputs are taken to go together
   * @param span the square root of the field's area
   */
  public ModelAverage(
      List<Lab> given,
      Correlations correlations,
      Covariates covariates,
      double span,
      Progress progress) {
    // The order of the rows must not matter, and a row that is there twice would deny any noise.
    Comparator<Reading> order =
        Comparator.<Reading>comparingDouble(each -> each.place().x())
            .thenComparingDouble(each -> each.place().y())
            .thenComparingDouble(Reading::value);
    labs =
        given.stream()
            .map(lab -> lab.withReadings(lab.readings().stream().distinct().sorted(order).toList()))
            .toList();
    space = new ModelSpace(covariates, span, correlations.matrix());
    GaussianProcess layout = space.process(space.candidate(new double[space.size()]));
    Evidence all = new Evidence(labs, layout, progress);
    measurements = all.measurements();
    freedom = all.freedom();
    int count =
        Math.max(
            2,
            Math.min(
                MOST_MODELS,
                Math.max(
                    2_000 / Measurement.work(measurements),
                    Math.min(12, 2_000 / measurements.size()))));
    draws =
        new ModelSampler(space, new Evidence(thinned(), layout, progress), labs.size())
            .draw(count, progress.stage("Weighing models", 0, 1));
    Member[] found = new Member[count];
    Parallel.forEach(
        count,
        Double.MAX_VALUE,
        i -> {
          ModelSpace.Candidate candidate = space.candidate(draws.get(i).vector());
          GaussianProcess process = space.process(candidate);
          found[i] =
              new Member(
                  candidate,
                  all.of(process, draws.get(i).logs()),
                  new Posterior(process, measurements, progress));
        });
    members = List.of(found);
  }

  /** One covariance that stands for all the models, to plan with. */
  public Blend blend() {
    return Blend.of(members, labs);
  }

  /**
   * For an average that has no layers: by what factor each of some layers, alone, would make the
   * results likelier. These are Bayes factors, over three shares of the variance for the layer.
   */
  public double[] bayesFactors(Covariates covariates, Progress progress) {
    ModelSpace layered = space.with(covariates);
    Evidence few =
        new Evidence(
            thinned(), layered.process(layered.candidate(new double[layered.size()])), progress);
    List<ModelSampler.Draw> some =
        IntStream.range(0, draws.size())
            .filter(i -> i % (1 + draws.size() / 16) == 0)
            .mapToObj(draws::get)
            .toList();
    double[] factors = new double[covariates.size()];
    Parallel.forEach(
        factors.length,
        Double.MAX_VALUE,
        k -> {
          for (ModelSampler.Draw draw : some) {
            ModelSpace.Candidate plain = space.candidate(draw.vector());
            double without =
                few.of(layered.process(layered.withLayer(plain, k, 0)), draw.logs()).logEvidence();
            for (double share : new double[] {0.2, 0.5, 0.8}) {
              double with =
                  few.of(layered.process(layered.withLayer(plain, k, share)), draw.logs())
                      .logEvidence();
              factors[k] += Math.exp(Math.min(600, with - without)) / 3 / some.size();
            }
          }
        });
    return factors;
  }

  private List<Lab> thinned() {
    List<List<Reading>> few =
        Reading.thinnedTogether(labs.stream().map(Lab::readings).toList(), MOST_WEIGHED);
    int cores = Math.max(4, MOST_WEIGHED / few.stream().mapToInt(List::size).sum());
    return IntStream.range(0, labs.size())
        .mapToObj(
            i ->
                labs.get(i)
                    .withReadings(few.get(i).stream().map(each -> sketched(each, cores)).toList()))
        .toList();
  }

  /** With about so many of its cores, and its own noise as far as that many can have it. */
  private static Reading sketched(Reading reading, int most) {
    Composite bag = reading.bag();
    if (bag.count() <= most) {
      return reading;
    }
    double labShare = Math.max(0, (bag.noiseFactor() - 1.0 / most) / (1 - 1.0 / most));
    return reading.withBag(
        bag.withCores(Partition.thinned(bag.cores(), most)).withLabShare(labShare));
  }

  /** A process that lays out places for {@link #at}. */
  GaussianProcess layout() {
    return members.get(0).posterior.process();
  }

  /** As many samples of one model as would take as long to map from. */
  int work() {
    return Measurement.work(measurements) * Math.max(1, members.size() / 4);
  }

  /**
   * Half the width of the 95% interval for an output's mean over some points. It counts each
   * model's doubt, and their disagreement.
   */
  double meanMargin(PredictionPoints all, int output, Progress progress) {
    PredictionPoints points = all.thinned(400);
    Tiles tiles = new Tiles(layout(), points.places(), output);
    double[] means = new double[members.size()];
    double within = 0;
    for (int m = 0; m < means.length; m++) {
      Member member = members.get(m);
      Evidence.Scale scale = member.weighed.scales().get(output);
      double unit = scale.deviation() * scale.deviation() * member.weighed.variance();
      Posterior.Estimates found =
          member.posterior.at(tiles, member.weighed.values(), false, progress);
      double[] values = new double[points.size()];
      Arrays.setAll(values, j -> scale.centre() + scale.deviation() * found.means()[j]);
      double[] weights = points.weights();
      if (scale.log()) {
        Arrays.setAll(
            values,
            j ->
                Math.exp(
                    values[j]
                        + unit * (found.variances()[j] + member.candidate.noises()[output]) / 2));
        Vectors.multiply(weights, weights, values);
      }
      means[m] = Vectors.dot(points.weights(), values);
      within +=
          unit
              * member.posterior.varianceOfSum(points.places(), weights, output, progress)
              / means.length;
    }
    double mean = Vectors.sum(means) / means.length;
    double between =
        Arrays.stream(means).map(each -> (each - mean) * (each - mean)).sum() / means.length;
    return Student.upper(freedom)
        * Math.sqrt(within * Math.max(1, freedom - 2) / freedom + between);
  }

  List<Forecast> at(Tiles places, Progress progress) {
    int output = places.output();
    int size = places.places().size();
    // For each scale: the sums of the means, of their squares and the variances, and of the noises.
    double[][] means = new double[2][size];
    double[][] squares = new double[2][size];
    double[] noises = new double[2];
    int[] counts = new int[2];
    Evidence.Scale[] scales = new Evidence.Scale[2];
    for (Member member : members) {
      Evidence.Scale scale = member.weighed.scales().get(output);
      int kind = scale.log() ? 1 : 0;
      Posterior.Estimates found =
          member.posterior.at(places, member.weighed.values(), false, progress);
      Vectors.add(means[kind], 1, found.means());
      Vectors.addProduct(squares[kind], 1, found.means(), found.means());
      Vectors.add(squares[kind], member.weighed.variance(), found.variances());
      noises[kind] += member.weighed.variance() * member.candidate.noises()[output];
      counts[kind]++;
      scales[kind] = scale;
    }

    return IntStream.range(0, size)
        .mapToObj(
            j ->
                new Forecast(
                    IntStream.range(0, 2)
                        .filter(kind -> counts[kind] > 0)
                        .mapToObj(
                            kind -> {
                              double mean = means[kind][j] / counts[kind];
                              double unit = Math.pow(scales[kind].deviation(), 2);
                              double noise = unit * noises[kind] / counts[kind];
                              double centre =
                                  scales[kind].centre() + scales[kind].deviation() * mean;
                              // The soil at a place is what many results from there would average.
                              return new Forecast.Part(
                                  (double) counts[kind] / members.size(),
                                  kind == 1,
                                  centre + (kind == 1 ? noise / 2 : 0),
                                  unit * Math.max(0, squares[kind][j] / counts[kind] - mean * mean),
                                  noise,
                                  centre);
                            })
                        .toList(),
                    freedom))
        .toList();
  }
}
