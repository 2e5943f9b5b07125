package org.survsel.core.semiparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.DesignEffect;
import org.survsel.core.penalty.Loss;
import org.survsel.core.recipe.SmoothPlan;
import org.survsel.core.recipe.SmoothingRule;
import org.survsel.core.sample.Outcome;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.Features;
import org.survsel.core.table.InputException;

/**
 * Chooses the penalty of each subspace by performance iteration: at each Newton step the criterion
 * is minimized on the quadratic approximation. Here each subspace has coefficients of its own, so
 * that a change of penalty changes only a diagonal.
 */
final class SmoothingSearch {
  /** Leaves about 35 features to a curve, far more than any is given degrees of freedom. */
  private static final double SMALLEST_EIGENVALUE = 3e-6;

  private static final int MAX_NEWTON_STEPS = 15;
  private static final int MAX_MOVES = 60;
  private static final double NEGLIGIBLE = 1e-3;

  /** gss's guard against undersmoothing. */
  private static final double CV_INFLATION = 1.4;

  /** Keeps the unpenalized coefficients finite during the search. */
  private static final double FAINT_RIDGE = 1e-4;

  /** The smoothest features of a subspace are those that a choice is about. */
  private static final int LEADING_FEATURES = 3;

  /**
   * The penalty of each subspace on the scale of the log likelihood, and its degrees of freedom.
   */
  record Choice(double[] penalties, double[] degrees) {}

  private final CoxLoss cox;
  private final Workers workers;
  private final double[][] smoothColumns;

  /** Subspace s has the columns from bounds[s] to bounds[s + 1]. */
  private final int[] bounds;

  private final double[] logPenalty;
  private final double[] logScale;

  /** For each column, the factor by which correlated events widen the noise in its subspace. */
  private final double[] designEffect;

  private final boolean fixed;
  private final boolean reml;

  SmoothingSearch(
      AnovaBasis basis, double[][] values, CoxLoss cox, SmoothPlan plan, Workers workers) {
    this.cox = cox;
    this.workers = workers;
    this.fixed = plan.smoothing().length > 0;
    this.reml = plan.rule() == SmoothingRule.REML;
    List<double[][]> alone = new ArrayList<>();
    for (int e = 0; e < basis.effects().size(); e++) {
      for (int s = 0; s < basis.effects().get(e).subspaces(); s++) {
        double[][] weights = basis.noWeights();
        weights[e][s] = 1;
        alone.add(weights);
      }
    }
    List<double[][]> blocks = new ArrayList<>();
    for (Features features :
        workers.map(alone.size(), s -> Features.of(basis, alone.get(s), SMALLEST_EIGENVALUE, 0))) {
      blocks.add(features.columns(values, workers));
    }
    bounds =
        IntStream.rangeClosed(0, blocks.size())
            .map(s -> blocks.stream().limit(s).mapToInt(block -> block.length).sum())
            .toArray();
    // About the information of the subspace's first feature.
    logScale =
        blocks.stream()
            .mapToDouble(
                block ->
                    block.length == 0
                        ? 0
                        : Math.log(cox.events() * Vectors.dot(block[0], block[0]) / cox.rows()))
            .toArray();
    logPenalty =
        Vectors.of(
            blocks.size(),
            s ->
                fixed
                    ? Math.log(cox.events() * plan.smoothing()[s % plan.smoothing().length])
                    : logScale[s] - 3);
    blocks.add(Features.linearColumns(basis, values));
    smoothColumns = Matrices.join(blocks.toArray(double[][][]::new));
    designEffect = Vectors.constant(smoothColumns.length, 1);
  }

  /** The {@code free} columns are fitted beside the smooth part, and {@code offset} is held. */
  Choice choose(double[][] free, double[] offset) {
    double[][] columns = Matrices.join(smoothColumns, free);
    double[][] spread = reml || fixed ? new double[0][] : eventSpread(columns);
    double[] a = new double[columns.length];
    Loss.Point point = cox.at(offset);
    double[][] hessian = point.hessian(columns, workers);
    for (int steps = 0; steps < MAX_NEWTON_STEPS; steps++) {
      double[] pull =
          Vectors.plus(
              Matrices.times(hessian, a), -1, Matrices.dots(columns, point.gradient(), workers));
      if (steps == 1 && !fixed) {
        measureDependence(point);
      }
      if (steps > 0 && !fixed) {
        descend(hessian, pull, spread, steps == 1 ? 1 : 0.2);
      }
      double[] step = Vectors.plus(factor(hessian).solve(pull), -1, a);
      if (steps > 0 && Matrices.quadraticForm(hessian, step) < 10 * NEGLIGIBLE) {
        break;
      }
      double before = objective(point, a);
      for (double length = 1; length > 1e-6; length /= 2) {
        double[] moved = Vectors.plus(a, length, step);
        Loss.Point there = cox.at(Matrices.combine(offset, columns, moved));
        if (objective(there, moved) <= before) {
          a = moved;
          point = there;
          break;
        }
      }
      hessian = point.hessian(columns, workers);
    }
    double[][] inverse = factor(hessian).inverse(workers);
    double[] ridge = ridge(columns.length);
    return new Choice(
        Arrays.stream(logPenalty).map(Math::exp).toArray(),
        bySubspace(j -> 1 - ridge[j] * inverse[j][j]));
  }

  private void measureDependence(Loss.Point point) {
    for (int s = 0; s < logPenalty.length; s++) {
      int[] leading = IntStream.range(bounds[s], bounds[s + 1]).limit(LEADING_FEATURES).toArray();
      double effect = DesignEffect.at(cox, point, smoothColumns, leading, workers).meanOf(leading);
      Arrays.fill(designEffect, bounds[s], bounds[s + 1], effect);
    }
  }

  private double objective(Loss.Point point, double[] a) {
    return point.value() + Vectors.dot(Vectors.product(ridge(a.length), a), a) / 2;
  }

  private double[] ridge(int length) {
    double[] ridge = Vectors.of(length, j -> FAINT_RIDGE);
    for (int s = 0; s < logPenalty.length; s++) {
      Arrays.fill(ridge, bounds[s], bounds[s + 1], Math.exp(logPenalty[s]));
    }
    return ridge;
  }

  private Cholesky factor(double[][] hessian) {
    return Cholesky.of(Matrices.plusDiagonal(hessian, ridge(hessian.length)))
        .orElseThrow(
            () ->
                new InputException(
                    "The smooth terms cannot be fitted.", "Use fewer of them, or more smoothing."));
  }

  private double[] bySubspace(IntToDoubleFunction value) {
    return Vectors.of(
        logPenalty.length, s -> IntStream.range(bounds[s], bounds[s + 1]).mapToDouble(value).sum());
  }

  /**
   * Both criteria level off as a curve becomes straight, where the size of a gradient misleads. So
   * each penalty moves by the sign alone, with a stride that grows until the sign turns.
   */
  private void descend(double[][] hessian, double[] pull, double[][] spread, double firstStride) {
    double[] stride = Vectors.of(logPenalty.length, s -> firstStride);
    double[] sign = new double[stride.length];
    boolean moving = true;
    for (int moves = 0; moving && moves < MAX_MOVES; moves++) {
      double[] gradient = gradient(hessian, pull, spread);
      moving = false;
      for (int s = 0; s < stride.length; s++) {
        double turn = sign[s] * Math.signum(gradient[s]);
        stride[s] = Math.min(2, stride[s] * (turn < 0 ? 0.5 : 1 + 0.2 * turn));
        sign[s] = turn < 0 ? 0 : Math.signum(gradient[s]);
        double next =
            Math.max(
                logScale[s] - 12,
                Math.min(logScale[s] + 10, logPenalty[s] - Math.copySign(stride[s], gradient[s])));
        if (Math.abs(gradient[s] * (next - logPenalty[s])) > NEGLIGIBLE) {
          logPenalty[s] = next;
          moving = true;
        }
      }
    }
  }

  /**
   * By the log penalties. With V the inverse of H + S, REML is -l + a'Sa / 2 + (log |H + S| - log
   * |S|) / 2, and the paper's score times the events is -l + tr(VC). The fit's part of each is
   * divided by the design effect.
   */
  private double[] gradient(double[][] hessian, double[] pull, double[][] spread) {
    double[] ridge = ridge(pull.length);
    double[][] inverse = factor(hessian).inverse(workers);
    double[] a = Matrices.times(inverse, pull);
    if (reml) {
      return bySubspace(j -> (ridge[j] * (a[j] * a[j] / designEffect[j] + inverse[j][j]) - 1) / 2);
    }
    double[] bias = Matrices.times(inverse, Vectors.product(ridge, a));
    return bySubspace(
        j ->
            ridge[j]
                * (a[j] * bias[j] / designEffect[j] - Matrices.quadraticForm(spread, inverse[j])));
  }

  /** C: the sums of squares and products of the events' rows about their mean, inflated. */
  private double[][] eventSpread(double[][] columns) {
    Outcome outcome = cox.sets().outcome();
    double[] weight = Vectors.of(outcome.rows(), i -> outcome.event()[i] ? outcome.weight()[i] : 0);
    double[] sums = Matrices.dots(columns, weight, workers);
    double[][] gram = Gram.of(columns, weight, workers);
    double inflation = CV_INFLATION * cox.events() / Math.max(1, cox.events() - 1);
    Arrays.setAll(
        gram, j -> Vectors.scaled(Vectors.plus(gram[j], -sums[j] / cox.events(), sums), inflation));
    return gram;
  }
}
