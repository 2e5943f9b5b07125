package org.survsel.core.empirical;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.cox.CoxPoint;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.splines.BSplines;
import org.survsel.core.splines.Margin;

/**
 * The empirical likelihood of some coefficients, with all others refitted at each value. An event's
 * estimating function is the Schoenfeld residual of the tested column, less a projection.
 *
 * @param tested positions among the fit's columns, whose scale is the standardized one
 * @param efficient whether to project on all other columns through the information, or else on the
 *     splines alone by least squares, as Tang, Li and Lian (2013) print it
 */
public record Profile(PartiallyLinearFit fit, int[] tested, boolean efficient, Workers workers) {
  private static final int TIME_FUNCTIONS = 7;

  /** Infinite, too, where the other coefficients cannot be fitted. */
  public double statistic(double... values) {
    return functions(values)
        .map(functions -> MeanTest.statistic(functions, workers))
        .orElse(Double.POSITIVE_INFINITY);
  }

  double[] estimate() {
    return Vectors.select(fit.state().x(), tested);
  }

  double[][] covariance() {
    return Matrices.submatrix(fit.covariance(), tested);
  }

  /** For each tested column, a value for each event. */
  private Optional<double[][]> functions(double[] values) {
    RiskSets sets = fit.sets();
    double[][] columns = fit.columns();
    int[] others =
        Vectors.where(columns.length, j -> Arrays.stream(tested).noneMatch(each -> each == j));
    double[] pull =
        Cholesky.of(covariance())
            .map(factor -> factor.solve(Vectors.plus(values, -1, estimate())))
            .orElse(new double[tested.length]);
    double[] guess =
        Matrices.combine(
            fit.state().x(),
            Matrices.columns(fit.covariance(), tested),
            fit.state().converged() ? pull : new double[tested.length]);
    double[] held = Vectors.scatter(values, tested, columns.length);
    Function<double[], Newton.Restricted<CoxPoint>> function =
        free ->
            new Newton.Restricted<>(
                new CoxPoint(
                    sets,
                    columns,
                    Vectors.plus(held, 1, Vectors.scatter(free, others, held.length)),
                    false,
                    workers),
                others);
    return Newton.minimize(function, Vectors.select(guess, others))
        .or(() -> Newton.minimize(function, new double[others.length]))
        .map(state -> residuals(state, others));
  }

  /** The estimating functions, once the other coefficients are refitted. */
  private double[][] residuals(Newton.State<Newton.Restricted<CoxPoint>> state, int[] others) {
    RiskSets sets = fit.sets();
    double[][] columns = fit.columns();
    CoxPoint point = state.point().whole();
    int[] events = Vectors.where(columns[0].length, i -> sets.outcome().event()[i]);
    double[][] residuals = new double[tested.length][];
    for (int k = 0; k < tested.length; k++) {
      int j = tested[k];
      double[] rest;
      if (efficient) {
        double[] projection = state.factor().solve(Vectors.select(point.hessian()[j], others));
        rest =
            Matrices.combine(
                columns[j], Matrices.columns(columns, others), Vectors.scaled(projection, -1));
      } else {
        rest = lessSplines(sets, columns, j, events);
      }
      residuals[k] = Residuals.schoenfeld(point.likelihood(), rest, events);
    }
    return residuals;
  }

  /** x less h(W), where h(W) + a(T) fits x best on the events. */
  private double[] lessSplines(RiskSets sets, double[][] columns, int j, int[] events) {
    double[][] splines = Arrays.copyOfRange(columns, fit.terms().length, columns.length);
    double[] times = Vectors.select(sets.outcome().stop(), events);
    DoubleSummaryStatistics range = Arrays.stream(times).summaryStatistics();
    double[][] ofTime =
        range.getMax() > range.getMin()
            ? BSplines.of(new Margin("time", range.getMin(), range.getMax()), times, TIME_FUNCTIONS)
                .columns(times)
            : new double[][] {Vectors.of(events.length, e -> 1)};
    double[][] basis = Matrices.join(ofTime, Matrices.rows(splines, events));
    double[][] gram = Gram.of(basis, Vectors.of(events.length, e -> 1), workers);
    int[] kept =
        Cholesky.independentColumns(
            gram, Vectors.of(gram.length, k -> 1e-10 * gram[k][k]), workers);
    double[] weights =
        Vectors.scatter(
            Cholesky.of(Matrices.submatrix(gram, kept))
                .orElseThrow()
                .solve(
                    Matrices.dots(
                        Matrices.columns(basis, kept),
                        Vectors.select(columns[j], events),
                        workers)),
            kept,
            basis.length);
    return Matrices.combine(
        columns[j], splines, Vectors.of(splines.length, k -> -weights[ofTime.length + k]));
  }
}
