package org.survsel.core.semiparametric;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.cox.ProfiledCoxLoss;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.DesignEffect;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.RowSubset;

/**
 * The penalized partial likelihood with the smooth part profiled out. Its minimum under a penalty
 * on the linear terms is the point at which the paper's alternation comes to rest, and its Hessian
 * is the joint information.
 */
final class SmoothLoss implements ProfiledCoxLoss {
  private static final int MAX_STEPS = 100;
  private static final int MAX_HALVINGS = 30;
  private static final double NEGLIGIBLE_GAIN_PER_ROW = 1e-19;

  /** An old Hessian is kept as long as each step cuts the expected gain to this share. */
  private static final double GOOD_CONTRACTION = 0.05;

  private final CoxLoss cox;
  private final double[][] columns;
  private final double[] ridge;
  private final Workers workers;

  /** The empty model and the chosen one are each asked for twice in a row. */
  private volatile @Nullable Profiled lastFromScratch;

  /** {@code ridge} is 0 for an unpenalized column of the smooth part, and else 1. */
  SmoothLoss(CoxLoss cox, double[][] columns, double[] ridge, Workers workers) {
    this.cox = cox;
    this.columns = columns;
    this.ridge = ridge;
    this.workers = workers;
  }

  @Override
  public CoxLoss cox() {
    return cox;
  }

  RiskSets sets() {
    return cox.sets();
  }

  double[][] columns() {
    return columns;
  }

  @Override
  public Loss select(RowSubset subset) {
    return new SmoothLoss(
        cox.select(subset), Matrices.rows(columns, subset.rows()), ridge, workers);
  }

  @Override
  public Profiled at(double[] linearPredictor) {
    Profiled known = lastFromScratch;
    if (known == null || !Arrays.equals(known.linear, linearPredictor)) {
      known = solve(new Profiled(linearPredictor, new double[columns.length]), Optional.empty());
      lastFromScratch = known;
    }
    return known;
  }

  @Override
  public Profiled near(Point start, double[] linearPredictor) {
    Profiled from = (Profiled) start;
    return solve(new Profiled(linearPredictor, from.coefficients), from.steering);
  }

  private Profiled solve(Profiled start, Optional<Cholesky> inherited) {
    Profiled point = start;
    Optional<Cholesky> factor = inherited;
    double previous = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MAX_STEPS && Double.isFinite(point.value); steps++) {
      workers.checkCancelled();
      factor = factor.or(point::exact);
      if (factor.isEmpty()) {
        break;
      }
      double[] slope =
          Vectors.plus(
              Matrices.dots(columns, point.gradient(), workers),
              1,
              Vectors.product(ridge, point.coefficients));
      double[] step = factor.get().solve(slope);
      double gain = Vectors.dot(slope, step);
      if (gain < NEGLIGIBLE_GAIN_PER_ROW * size()) {
        point.steering = factor;
        point.converged = IntStream.range(0, step.length).allMatch(j -> Math.abs(step[j]) < 1e-3);
        break;
      }
      point = point.downhill(step);
      factor = gain > GOOD_CONTRACTION * previous ? Optional.empty() : factor;
      previous = factor.isEmpty() ? Double.POSITIVE_INFINITY : gain;
    }
    return point;
  }

  /** The loss at some linear terms and some coefficients of the smooth part. */
  final class Profiled implements Point {
    final double[] coefficients;
    boolean converged;
    private final double[] linear;
    private final Point inner;
    private final double value;
    private Optional<Cholesky> steering = Optional.empty();
    private Optional<Cholesky> exact = Optional.empty();

    private Profiled(double[] linear, double[] coefficients) {
      this.linear = linear;
      this.coefficients = coefficients;
      this.inner = cox.at(Matrices.combine(linear, columns, coefficients));
      this.value =
          inner.value() + Vectors.dot(Vectors.product(ridge, coefficients), coefficients) / 2;
    }

    private Profiled downhill(double[] step) {
      for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
        Profiled moved =
            new Profiled(linear, Vectors.plus(coefficients, -Math.scalb(1.0, -halvings), step));
        if (moved.value <= value + 1e-12 * Math.abs(value)) {
          return moved;
        }
      }
      return this;
    }

    private synchronized Optional<Cholesky> exact() {
      exact =
          exact.or(
              () -> Cholesky.of(Matrices.plusDiagonal(inner.hessian(columns, workers), ridge)));
      return exact;
    }

    /**
     * The posterior variance of a combination of the coefficients of the smooth part, then of these
     * columns; NaN if it has none. With P = H + S that is P^-1. Correlated events make it P^-1 (V +
     * d S) P^-1, where V is the robust variance of the score and d the mean design effect.
     */
    ToDoubleFunction<double[]> posteriorVariance(double[][] others) {
      double[][] all = Matrices.join(columns, others);
      double[] prior = Arrays.copyOf(ridge, all.length);
      double[][] information = inner.hessian(all, workers);
      Cholesky precision = Cholesky.of(Matrices.plusDiagonal(information, prior)).orElse(null);
      if (precision == null) {
        return row -> Double.NaN;
      }
      if (!outcome().study().dependent()) {
        return row -> Vectors.dot(row, precision.solve(row));
      }
      int[] smooth = Vectors.indices(columns.length);
      double inflation = DesignEffect.at(cox, inner, columns, smooth, workers).meanOf(smooth);
      double[][] middle =
          Matrices.plusDiagonal(
              inner.scoreVariance(all, information, workers), Vectors.scaled(prior, inflation));
      return row -> Matrices.quadraticForm(middle, precision.solve(row));
    }

    /** What is left of a column when the smooth part has taken what it can. */
    private double[] unexplained(double[] x) {
      return exact()
          .map(
              factor ->
                  Matrices.combine(
                      x,
                      columns,
                      Vectors.scaled(
                          factor.solve(Matrices.dots(columns, inner.hessianTimes(x), workers)),
                          -1)))
          .orElse(x);
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public double[] gradient() {
      return inner.gradient();
    }

    @Override
    public double[] hessianTimes(double[] direction) {
      return inner.hessianTimes(unexplained(direction));
    }

    @Override
    public double[][] hessian(double[][] others, Workers threads) {
      exact();
      return Matrices.symmetric(
          threads.map(others.length, j -> Matrices.dots(others, hessianTimes(others[j]), threads)));
    }

    @Override
    public double[] rowScores(double[] column) {
      return inner.rowScores(unexplained(column));
    }

    @Override
    public double[][] scoreVariance(double[][] others, double[][] hessian, Workers threads) {
      return inner.scoreVariance(
          Arrays.stream(others).map(this::unexplained).toArray(double[][]::new), hessian, threads);
    }
  }
}
