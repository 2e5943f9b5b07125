package org.survsel.core.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.lifetime.DerivativeSum;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;

/**
 * The profiled loss at one linear predictor. Its Hessian is the rows' own, less what each stratum's
 * parameters can absorb.
 */
final class ParametricPoint implements Loss.Point {
  private final ParametricLoss loss;
  private final double[] eta;
  private final double[][] parameters;
  private final StratumFit.Derivatives rows;
  private final List<StratumFit> strata = new ArrayList<>();

  /** For each parameter, each row's second derivative by it and the linear predictor. */
  private final double[][] mixed;

  ParametricPoint(ParametricLoss loss, double[] linear, double[][] starts) {
    this.loss = loss;
    Outcome outcome = loss.outcome();
    int n = outcome.rows();
    eta = Vectors.plus(linear, 1, outcome.offset());
    rows =
        new StratumFit.Derivatives(
            new double[n], new double[n], new double[loss.distribution().size()][n]);
    parameters = starts.clone();
    int[] bounds = outcome.strataBounds();
    for (int b = 1; b < bounds.length; b++) {
      int stratum = outcome.stratum()[bounds[b - 1]];
      StratumFit fit = StratumFit.of(loss, eta, bounds[b - 1], bounds[b], starts[stratum], rows);
      strata.add(fit);
      parameters[stratum] = fit.theta();
    }
    mixed = rows.mixed().clone();
    if (loss.distribution().family().accelerates() && strata.size() > 1) {
      // What the distribution leaves out sums to 0 over all rows at the estimate, but not within a
      // stratum.
      mixed[1] =
          Vectors.of(
              n, i -> rows.mixed()[1][i] + rows.first()[i] / parameters[outcome.stratum()[i]][1]);
    }
  }

  /** By stratum. */
  double[][] parameters() {
    return parameters;
  }

  /** To the first order, at another linear predictor. */
  double[][] parametersAt(double[] linear) {
    double[] offset = loss.outcome().offset();
    double[] change = Vectors.of(eta.length, i -> linear[i] + offset[i] - eta[i]);
    double[][] moved = parameters.clone();
    strata.forEach(
        each ->
            moved[loss.outcome().stratum()[each.from()]] =
                Vectors.plus(each.theta(), -1, absorbed(each, change, mixed)));
    return moved;
  }

  /** With the offset. */
  double[] linearPredictor() {
    return eta;
  }

  boolean converged() {
    return strata.stream().allMatch(StratumFit::converged);
  }

  @Override
  public double value() {
    return Vectors.sum(Vectors.of(strata.size(), s -> strata.get(s).value()));
  }

  @Override
  public double[] gradient() {
    return rows.first();
  }

  /** The second derivative by the stratum's parameters and a column's coefficient. */
  private static double[] mixedSums(StratumFit stratum, double[] column, double[][] ofRows) {
    return Vectors.of(
        ofRows.length,
        j -> {
          double[] each = ofRows[j];
          double sum = 0;
          for (int i = stratum.from(); i < stratum.to(); i++) {
            sum += each[i] * column[i];
          }
          return sum;
        });
  }

  /** How far the parameters fall as the coefficient rises. */
  private double[] absorbed(StratumFit stratum, double[] column, double[][] ofRows) {
    return Matrices.times(stratum.inverse(), mixedSums(stratum, column, ofRows));
  }

  /**
   * Takes from {@code values} what the parameters absorb of a column, given the rows' parts in
   * each.
   */
  private double[] lessAbsorbed(
      double[] values, double[] column, double[][] ofRows, double[][] parts) {
    for (StratumFit stratum : strata) {
      double[] absorbed = absorbed(stratum, column, ofRows);
      for (int j = 0; j < absorbed.length; j++) {
        for (int i = stratum.from(); i < stratum.to(); i++) {
          values[i] -= absorbed[j] * parts[j][i];
        }
      }
    }
    return values;
  }

  @Override
  public double[] hessianTimes(double[] direction) {
    return lessAbsorbed(
        Vectors.product(rows.second(), direction), direction, rows.mixed(), rows.mixed());
  }

  /**
   * For time ratios the exact one can be indefinite far from the estimate. The distribution's then
   * leads the way or, where late entry spoils that too, the variance of the score.
   */
  @Override
  public double[][] hessian(double[][] columns, Workers workers) {
    double[][] own =
        Gram.of(columns, Vectors.of(eta.length, i -> Math.max(0, rows.second()[i])), workers);
    if (Arrays.stream(rows.second()).anyMatch(curvature -> curvature < 0)) {
      own =
          Matrices.plus(
              own,
              -1,
              Gram.of(
                  columns, Vectors.of(eta.length, i -> Math.max(0, -rows.second()[i])), workers));
    }
    double[][] exact = profiled(own, columns, mixed, workers);
    if (!loss.distribution().family().accelerates() || Cholesky.of(exact).isPresent()) {
      return exact;
    }
    return loss.outcome().start() == null
        ? profiled(own, columns, rows.mixed(), workers)
        : Gram.of(
            rowScores(columns, parameterScores()),
            Vectors.of(eta.length, i -> 1 / loss.outcome().weight()[i]),
            workers);
  }

  private double[][] profiled(
      double[][] own, double[][] columns, double[][] ofRows, Workers workers) {
    double[][] hessian = Matrices.transpose(own);
    for (StratumFit stratum : strata) {
      double[][] sums = new double[columns.length][];
      workers.forEach(
          columns.length,
          (long) ofRows.length * (stratum.to() - stratum.from()),
          j -> sums[j] = mixedSums(stratum, columns[j], ofRows));
      for (int j = 0; j < columns.length; j++) {
        double[] absorbed = Matrices.times(stratum.inverse(), sums[j]);
        for (int k = 0; k <= j; k++) {
          hessian[j][k] -= Vectors.dot(absorbed, sums[k]);
          hessian[k][j] = hessian[j][k];
        }
      }
    }
    return hessian;
  }

  /** For each parameter, each row's weighted score. */
  private double[][] parameterScores() {
    int size = loss.distribution().size();
    double[][] scores = new double[size][eta.length];
    DerivativeSum row = new DerivativeSum(size);
    DerivativeSum scratch = new DerivativeSum(size);
    for (int i = 0; i < eta.length; i++) {
      loss.times().logLikelihood(i, parameters[loss.outcome().stratum()[i]], eta[i], row, scratch);
      for (int j = 0; j < size; j++) {
        scores[j][i] = loss.outcome().weight()[i] * row.first()[j];
      }
    }
    return scores;
  }

  private double[][] rowScores(double[][] columns, double[][] ofParameters) {
    return Arrays.stream(columns)
        .map(
            column ->
                lessAbsorbed(
                    Vectors.of(eta.length, i -> -rows.first()[i] * column[i]),
                    column,
                    mixed,
                    ofParameters))
        .toArray(double[][]::new);
  }

  @Override
  public double[] rowScores(double[] column) {
    return rowScores(new double[][] {column}, parameterScores())[0];
  }

  @Override
  public double[][] scoreVariance(double[][] columns, double[][] hessian, Workers workers) {
    return loss.informationIsVariance()
        ? hessian
        : RobustVariance.of(rowScores(columns, parameterScores()), loss.outcome(), workers);
  }

  /**
   * For each stratum, the covariance of its parameters and the columns' coefficients. Empty if the
   * columns are collinear.
   */
  Optional<List<double[][]>> covariances(double[][] columns, Workers workers) {
    return Cholesky.of(hessian(columns, workers))
        .map(
            factor -> {
              double[][] inverse = factor.inverse(workers);
              return strata.stream()
                  .map(stratum -> covariance(stratum, columns, inverse, workers))
                  .toList();
            });
  }

  /**
   * The parameters' own score and the coefficients' profiled one are taken to the estimates by one
   * matrix. Under the model the two are independent.
   */
  private double[][] covariance(
      StratumFit stratum, double[][] columns, double[][] inverse, Workers workers) {
    int size = loss.distribution().size();
    int all = size + columns.length;
    double[][] absorbed =
        Arrays.stream(columns)
            .map(column -> absorbed(stratum, column, mixed))
            .toArray(double[][]::new);
    double[][] moves = new double[all][];
    Arrays.setAll(
        moves,
        j ->
            Vectors.of(
                all, k -> j < size && k >= size ? -absorbed[k - size][j] : (j == k ? 1 : 0)));
    double[][] apart = new double[all][];
    Arrays.setAll(
        apart,
        j ->
            Vectors.of(
                all,
                k ->
                    (j < size) != (k < size)
                        ? 0
                        : (j < size ? stratum.inverse()[j][k] : inverse[j - size][k - size])));
    if (loss.informationIsVariance()) {
      return congruent(moves, apart);
    }
    double[][] scores = parameterScores();
    double[][] own =
        Arrays.stream(scores)
            .map(
                score ->
                    Vectors.of(
                        eta.length, i -> i >= stratum.from() && i < stratum.to() ? score[i] : 0))
            .toArray(double[][]::new);
    return congruent(
        moves,
        congruent(
            apart,
            RobustVariance.of(
                Matrices.join(own, rowScores(columns, scores)), loss.outcome(), workers)));
  }

  /** A S A', from the rows of A. */
  private static double[][] congruent(double[][] outer, double[][] symmetric) {
    return Arrays.stream(outer)
        .map(row -> Matrices.times(symmetric, row))
        .map(half -> Vectors.of(outer.length, k -> Vectors.dot(outer[k], half)))
        .toArray(double[][]::new);
  }
}
