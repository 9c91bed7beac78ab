package org.fieldplan;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleBiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.fieldplan.core.field.Point;
import org.fieldplan.core.math.Vectors;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Spot;
import org.fieldplan.core.plan.Suite;

/**
 * The sparse model of Zhang et al. from its formulas: one latent function, whose L is the shortest
 * of the outputs'. It shares no code with the engine.
 */
public final class SlowPitc {
  private final Suite suite;
  private final List<Point> inducing;
  private final double latent;
  private final DMatrixRMaj root;
  private final Map<Spot, double[]> features = new ConcurrentHashMap<>();

  /** Every correlation must be 1 or −1. Variances are shares of the sills. */
  public SlowPitc(Suite suite, List<Point> inducing) {
    this.suite = suite;
    this.inducing = inducing;
    latent =
        suite.analyses().stream()
            .mapToDouble(each -> each.model().lengthScale())
            .min()
            .orElseThrow();
    root =
        matrix(
            inducing,
            inducing,
            (a, b) -> gaussian(latent, latent, a.distance(b)) + (a.equals(b) ? 1e-8 : 0));
    DecompositionFactory_DDRM.chol(true).decompose(root);
  }

  private static double gaussian(double one, double other, double metres) {
    double squares = one * one + other * other;
    return 2 * one * other / squares * Math.exp(-metres * metres / squares);
  }

  private static <T> DMatrixRMaj matrix(
      List<T> rows, List<T> columns, ToDoubleBiFunction<T, T> entry) {
    return new DMatrixRMaj(
        rows.stream()
            .map(
                row ->
                    columns.stream()
                        .mapToDouble(column -> entry.applyAsDouble(row, column))
                        .toArray())
            .toArray(double[][]::new));
  }

  private Model model(Spot spot) {
    return suite.get(spot.output()).model();
  }

  private double[] features(Spot spot) {
    return features.computeIfAbsent(
        spot,
        any -> {
          double[] row =
              inducing.stream()
                  .mapToDouble(
                      place ->
                          Math.signum(suite.correlations().get(0, spot.output()))
                              * gaussian(
                                  latent, model(spot).lengthScale(), place.distance(spot.place())))
                  .toArray();
          TriangularSolver_DDRM.solveL(root.data, row, row.length);
          return row;
        });
  }

  /** Γ: what two measurements share through the inducing places. */
  private double shared(Spot a, Spot b) {
    return Vectors.dot(features(a), features(b));
  }

  /** Γ + Λ, where Λ has a block for each output. */
  public double measured(Spot a, Spot b) {
    return a.output() != b.output()
        ? shared(a, b)
        : gaussian(model(a).lengthScale(), model(a).lengthScale(), a.place().distance(b.place()))
            + (a.equals(b) ? model(a).noise() / model(a).sill() : 0);
  }

  private double[] solve(List<Spot> given, double[] right) {
    DMatrixRMaj solution = new DMatrixRMaj(given.size(), 1);
    CommonOps_DDRM.solveSPD(matrix(given, given, this::measured), new DMatrixRMaj(right), solution);
    return solution.data;
  }

  /** The entropy of a measurement that is standardised to a variance of one, given some others. */
  public double entropy(Spot spot, List<Spot> given) {
    double[] row = given.stream().mapToDouble(other -> measured(spot, other)).toArray();
    return Math.log(
            2
                * Math.PI
                * Math.E
                * (1
                    - (given.isEmpty() ? 0 : Vectors.dot(row, solve(given, row)))
                        / measured(spot, spot)))
        / 2;
  }

  /** Equation 3, in which a prediction sees the results only through the inducing places. */
  public double[] predict(List<Spot> wanted, List<Spot> given, double[] results) {
    double[] weights = solve(given, results);
    return wanted.stream()
        .mapToDouble(
            spot ->
                Vectors.dot(
                    weights, given.stream().mapToDouble(other -> shared(spot, other)).toArray()))
        .toArray();
  }
}
