package org.survsel.core.frailty;

import java.util.Arrays;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.cox.ProfiledCoxLoss;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;

/**
 * The negative marginal log likelihood, with baseline and frailties profiled out.
 *
 * @param heldVariance NaN to profile the variance out too
 */
record FrailtyLoss(
    CoxLoss cox, int[] cluster, GammaTerms gamma, double heldVariance, Workers workers)
    implements ProfiledCoxLoss {
  private static final double WORKING_VECTORS = 20;
  private static final double VECTORS_PER_THREAD = 5;
  private static final int MAX_STEPS = 300;
  private static final double NEGLIGIBLE_GAIN_PER_ROW = 1e-19;

  static FrailtyLoss of(CoxLoss cox, int[] cluster, Workers workers) {
    Outcome outcome = cox.outcome();
    double[] events = new double[Vectors.max(cluster) + 1];
    for (int i = 0; i < cluster.length; i++) {
      events[cluster[i]] += outcome.event()[i] ? outcome.weight()[i] : 0;
    }
    return new FrailtyLoss(
        cox,
        cluster,
        new GammaTerms(Arrays.stream(events).mapToInt(sum -> (int) Math.round(sum)).toArray()),
        Double.NaN,
        workers);
  }

  FrailtyLoss holding(double variance) {
    return new FrailtyLoss(cox, cluster, gamma, variance, workers);
  }

  boolean free() {
    return Double.isNaN(heldVariance);
  }

  double[] byCluster(double[] perRow) {
    double[] sums = new double[gamma.events.length];
    for (int i = 0; i < cluster.length; i++) {
      sums[cluster[i]] += perRow[i];
    }
    return sums;
  }

  @Override
  public Loss select(RowSubset subset) {
    return of(cox.select(subset), Vectors.select(cluster, subset.rows()), workers);
  }

  @Override
  public double workingVectors() {
    return WORKING_VECTORS + VECTORS_PER_THREAD * workers.threads();
  }

  @Override
  public Loss convex() {
    return cox;
  }

  @Override
  public FrailtyPoint at(double[] linearPredictor) {
    return solve(linearPredictor, new double[gamma.events.length], 0);
  }

  @Override
  public FrailtyPoint near(Point start, double[] linearPredictor) {
    FrailtyPoint from = (FrailtyPoint) start;
    return solve(linearPredictor, from.logFrailty, from.variance);
  }

  /** Newton's method, and an EM step wherever that is unsafe or the variance is at its bound. */
  private FrailtyPoint solve(double[] linear, double[] logFrailty, double variance) {
    FrailtyPoint point =
        new FrailtyPoint(this, linear, logFrailty, free() ? variance : heldVariance);
    boolean safe = true;
    for (int steps = 0; steps < MAX_STEPS && Double.isFinite(point.value()); steps++) {
      workers.checkCancelled();
      if (free() && (!safe || point.variance == 0)) {
        boolean wasZero = point.variance == 0;
        point = point.expectationMaximization();
        if (point.variance == 0 && !wasZero) {
          continue;
        }
      }
      if (point.variance == 0) {
        return point.asConverged();
      }
      FrailtyPoint.Step step = point.newtonStep();
      safe = step.safe();
      if (safe && step.gain() < NEGLIGIBLE_GAIN_PER_ROW * size()) {
        return point.asConverged();
      }
      point = point.downhill(step);
    }
    return point;
  }
}
