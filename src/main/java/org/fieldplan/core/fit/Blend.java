package org.fieldplan.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.engine.gp.LayeredPrior;
import org.fieldplan.core.engine.gp.ScaleMixture;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Covariance;
import org.fieldplan.core.model.Mean;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Span;

/**
 * The mean of several models' covariances. Kriging under it has the least error that any linear map
 * has on average over those models, so plans are made for it.
 *
 * @param sills for each output with results, on its lab's scale
 * @param trust what the correlations between outputs are multiplied by
 * @param lengths the range that nine in ten of the models' length scales lie in
 */
@Internal
public record Blend(
    List<ScaleMixture.Part> parts,
    LayeredPrior.Terms terms,
    double[] sills,
    double[] noises,
    double trust,
    Span lengths) {

  static Blend of(List<ModelAverage.Member> members, List<Lab> labs) {
    List<ModelSpace.Candidate> models =
        members.stream().map(ModelAverage.Member::candidate).toList();
    double[] weights =
        members.stream()
            .mapToDouble(each -> each.weighed().variance() * each.candidate().scales()[0][0])
            .toArray();
    Vectors.scale(weights, 1 / Vectors.sum(weights));
    ToDoubleFunction<ToDoubleFunction<ModelSpace.Candidate>> mean =
        figure -> Vectors.dot(weights, models.stream().mapToDouble(figure).toArray());
    double layered = mean.applyAsDouble(each -> 1 - each.terms().space());
    double[] layers =
        IntStream.range(0, models.get(0).terms().weights().length)
            .mapToDouble(
                k ->
                    mean.applyAsDouble(
                            each -> (1 - each.terms().space()) * each.terms().weights()[k])
                        / (layered + 1e-12))
            .toArray();
    double[] metres = models.stream().mapToDouble(each -> each.space().metres()).sorted().toArray();
    double middle = metres[metres.length / 2];
    List<ScaleMixture.Part> parts = new ArrayList<>();
    // Four groups stand for all: the shorter and the longer of each family.
    for (Covariance family : List.of(Covariance.EXPONENTIAL, Covariance.MATERN32)) {
      for (boolean longer : new boolean[] {false, true}) {
        ToDoubleFunction<ModelSpace.Candidate> share =
            each ->
                each.space().covariance() == family && each.space().metres() >= middle == longer
                    ? each.terms().space() / (1 - layered)
                    : 0;
        double sum = mean.applyAsDouble(share);
        if (sum > 0) {
          parts.add(
              new ScaleMixture.Part(
                  family,
                  Math.exp(
                      mean.applyAsDouble(
                              each -> share.applyAsDouble(each) * Math.log(each.space().metres()))
                          / sum),
                  sum));
        }
      }
    }
    return new Blend(
        List.copyOf(parts),
        new LayeredPrior.Terms(
            1 - layered,
            mean.applyAsDouble(each -> each.terms().straight()),
            mean.applyAsDouble(each -> each.terms().curved()),
            layers,
            layers),
        byOutput(members, labs, (each, i) -> each.scales()[i][i]),
        byOutput(members, labs, (each, i) -> each.noises()[i]),
        mean.applyAsDouble(ModelSpace.Candidate::trust),
        new Span(
            Math.max(1e-3, metres[metres.length / 20]),
            Math.max(1e-3, metres[metres.length - 1 - metres.length / 20])));
  }

  private static double[] byOutput(
      List<ModelAverage.Member> members,
      List<Lab> labs,
      ToDoubleBiFunction<ModelSpace.Candidate, Integer> figure) {
    return IntStream.range(0, labs.size())
        .mapToDouble(
            i -> {
              double average = labs.get(i).average();
              double variance =
                  Arrays.stream(labs.get(i).values())
                      .map(value -> (value - average) * (value - average))
                      .average()
                      .orElseThrow();
              return variance
                  * members.stream()
                      .mapToDouble(
                          each ->
                              each.weighed().variance() * figure.applyAsDouble(each.candidate(), i))
                      .average()
                      .orElseThrow();
            })
        .toArray();
  }

  /** One model that sums up an output, for showing and for the clique graph. */
  public Model summary(int output) {
    double rough =
        parts.stream()
            .filter(part -> part.covariance() == Covariance.EXPONENTIAL)
            .mapToDouble(ScaleMixture.Part::share)
            .sum();
    double metres =
        Math.exp(parts.stream().mapToDouble(part -> part.share() * Math.log(part.metres())).sum());
    return new Model(
        rough > 0.5 ? Covariance.EXPONENTIAL : Covariance.MATERN32,
        Math.max(1e-30, Figures.rounded(sills[output], 4)),
        Figures.rounded(Math.max(1e-3, Math.min(Limits.METRES, metres)), 3),
        Figures.rounded(noises[output], 4),
        Mean.UNKNOWN,
        0,
        1,
        true,
        true);
  }
}
