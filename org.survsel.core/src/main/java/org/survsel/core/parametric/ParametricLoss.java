package org.survsel.core.parametric;

import java.util.Arrays;
import org.survsel.core.lifetime.DerivativeSum;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;

/**
 * The negative log likelihood of a family, with each stratum's parameters profiled out. Time counts
 * in the distribution's unit.
 *
 * @param starts for each stratum, where the search for its parameters begins
 */
record ParametricLoss(
    Outcome outcome, RowTimes times, double size, double events, double[][] starts, Workers workers)
    implements Loss {
  private static final double WORKING_VECTORS = 12;

  static ParametricLoss of(Outcome outcome, LifetimeDistribution distribution, Workers workers) {
    double[][] starts = new double[Vectors.max(outcome.stratum()) + 1][];
    Arrays.setAll(starts, s -> distribution.start());
    ParametricLoss cold = of(outcome, RowTimes.of(distribution, outcome), starts, workers);
    return of(outcome, cold.times, cold.at(new double[outcome.rows()]).parameters(), workers);
  }

  private static ParametricLoss of(
      Outcome outcome, RowTimes times, double[][] starts, Workers workers) {
    return new ParametricLoss(
        outcome, times, Vectors.sum(outcome.standing()), outcome.eventWeight(), starts, workers);
  }

  LifetimeDistribution distribution() {
    return times.distribution();
  }

  /** A density has the dimension of one over time. */
  @Override
  public double asGiven(double value) {
    double exact = Vectors.sum(Vectors.of(rows(), i -> times.exact()[i] ? outcome.weight()[i] : 0));
    return outcome.study().weightUnit() * (value + exact * Math.log(distribution().unit()));
  }

  @Override
  public boolean informationIsVariance() {
    return !outcome.study().needsRobustErrors();
  }

  @Override
  public double floor() {
    return 0;
  }

  @Override
  public boolean saturates() {
    return false;
  }

  @Override
  public double workingVectors() {
    return WORKING_VECTORS + 4 * distribution().size();
  }

  @Override
  public Loss select(RowSubset subset) {
    return of(outcome.select(subset), times.select(subset.rows()), starts, workers);
  }

  @Override
  public ParametricPoint at(double[] linearPredictor) {
    return new ParametricPoint(this, linearPredictor, starts);
  }

  @Override
  public ParametricPoint near(Point start, double[] linearPredictor) {
    ParametricPoint point =
        new ParametricPoint(
            this, linearPredictor, ((ParametricPoint) start).parametersAt(linearPredictor));
    return point.converged() ? point : at(linearPredictor);
  }

  @Override
  public RowLikelihood rowLikelihood(double[] linearPredictor) {
    double[][] parameters = at(linearPredictor).parameters();
    return (row, change) -> {
      DerivativeSum sum = new DerivativeSum(distribution().size());
      DerivativeSum scratch = new DerivativeSum(distribution().size());
      double[] theta = parameters[outcome.stratum()[row]];
      double eta = linearPredictor[row] + outcome.offset()[row];
      times.logLikelihood(row, theta, eta, sum, scratch);
      double before = sum.value();
      times.logLikelihood(row, theta, eta + change, sum, scratch);
      return sum.value() - before;
    };
  }
}
