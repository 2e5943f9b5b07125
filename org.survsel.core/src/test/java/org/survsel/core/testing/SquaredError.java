package org.survsel.core.testing;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;

/**
 * Half the sum of squared residuals: the likelihood of a normal outcome of variance 1. Under it a
 * Newton step is exact and Wald's statistic is a difference of sums of squares, so whatever works
 * on any loss can be held against least squares.
 *
 * @param parts the rows of each part that was taken of it, in their order
 */
public record SquaredError(Outcome outcome, double[] y, boolean robust, List<int[]> parts)
    implements Loss {
  public SquaredError(Outcome outcome, double[] y) {
    this(outcome, y, false, new ArrayList<>());
  }

  public SquaredError withSandwich() {
    return new SquaredError(outcome, y, true, parts);
  }

  @Override
  public double size() {
    return y.length;
  }

  @Override
  public double events() {
    return outcome.eventWeight();
  }

  @Override
  public boolean informationIsVariance() {
    return !robust;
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
  public SquaredError select(RowSubset subset) {
    int[] rows = subset.rows();
    parts.add(rows);
    return new SquaredError(
        outcome.select(rows), Vectors.select(y, rows), robust, new ArrayList<>());
  }

  @Override
  public RowLikelihood rowLikelihood(double[] eta) {
    return (row, change) -> change * (y[row] - eta[row]) - change * change / 2;
  }

  @Override
  public Point at(double[] eta) {
    return new Residuals(Vectors.plus(y, -1, eta), robust);
  }

  private record Residuals(double[] values, boolean robust) implements Point {
    @Override
    public double value() {
      return Vectors.dot(values, values) / 2;
    }

    @Override
    public double[] gradient() {
      return Vectors.scaled(values, -1);
    }

    @Override
    public double[] hessianTimes(double[] direction) {
      return direction.clone();
    }

    @Override
    public double[][] hessian(double[][] columns, Workers workers) {
      return Gram.of(columns, Vectors.constant(values.length, 1), workers);
    }

    @Override
    public double[] rowScores(double[] column) {
      return Vectors.product(column, values);
    }

    @Override
    public double[][] scoreVariance(double[][] columns, double[][] hessian, Workers workers) {
      return robust ? Gram.of(columns, Vectors.product(values, values), workers) : hessian;
    }
  }
}
