package org.survsel.core.likelihood;

import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/** Residuals of a Cox fit, one per row and unweighted, as R's residuals.coxph defines them. */
public final class Residuals {
  private Residuals() {}

  /** Of a row with so many expected events. */
  public static double deviance(boolean event, double expected) {
    double martingale = (event ? 1 : 0) - expected;
    double half = -martingale - (event ? Math.log(expected) : 0);
    return Math.signum(martingale) * Math.sqrt(2 * Math.max(0, half));
  }

  /** For an event, its value less the mean of its risk set; 0 for other rows. */
  public static double[] schoenfeld(PartialLikelihood fit, double[] x) {
    double[] means = fit.blendedMeans(x, fit.s0, fit.s1, fit.sets::eventWeight);
    boolean[] event = fit.sets.outcome().event();
    double[] residuals = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      residuals[i] = event[i] ? x[i] - means[fit.sets.lastTime(i)] : 0;
    }
    return residuals;
  }

  /** The same for some of the events alone. */
  public static double[] schoenfeld(PartialLikelihood fit, double[] x, int[] events) {
    double[] means = fit.blendedMeans(x, fit.s0, fit.s1, fit.sets::eventWeight);
    double[] residuals = new double[events.length];
    for (int e = 0; e < events.length; e++) {
      residuals[e] = x[events[e]] - means[fit.sets.lastTime(events[e])];
    }
    return residuals;
  }

  /** Each row's weight times its score residual: its part in the score of each column. */
  public static double[][] weightedScores(
      PartialLikelihood fit, double[][] columns, Workers workers) {
    double[][] scores = new double[columns.length][];
    workers.forEach(
        columns.length, 10L * fit.risk.length, j -> scores[j] = weightedScores(fit, columns[j]));
    return scores;
  }

  /** The same for one column. */
  public static double[] weightedScores(PartialLikelihood fit, double[] x) {
    double[] weight = fit.sets.outcome().weight();
    double[] scores = schoenfeld(fit, x);
    double[] compensator = fit.curvatureTimes(x);
    for (int i = 0; i < weight.length; i++) {
      scores[i] = weight[i] * scores[i] - compensator[i];
    }
    if (fit.sums instanceof FineGrayRiskSets.Sums sums) {
      sums.addCensoringInfluence(fit, x, scores);
    }
    return scores;
  }

  /** The same for a column that is multiplied by a weight of each event time. */
  public static double[] weightedScores(PartialLikelihood fit, double[] x, double[] timeWeight) {
    Outcome outcome = fit.sets.outcome();
    double[] schoenfeld = schoenfeld(fit, x);
    double[] compensator = fit.curvatureTimes(x, timeWeight);
    return Vectors.of(
        x.length,
        i ->
            (outcome.event()[i]
                    ? outcome.weight()[i] * timeWeight[fit.sets.lastTime(i)] * schoenfeld[i]
                    : 0)
                - compensator[i]);
  }
}
