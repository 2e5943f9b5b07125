package org.survsel.core.likelihood;

import org.survsel.core.design.Outcome;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** Residuals of a Cox fit, one per row and unweighted, as R's residuals.coxph defines them. */
public final class Residuals {
  private Residuals() {}

  /** Observed less expected events. */
  public static double[] martingale(PartialLikelihood fit) {
    double[] scores = fit.rowScores();
    return Vectors.of(scores.length, i -> scores[i] / fit.sets.outcome().weight()[i]);
  }

  public static double[] deviance(PartialLikelihood fit) {
    Outcome outcome = fit.sets.outcome();
    return Vectors.of(
        outcome.rows(),
        i -> {
          double expected = fit.expected()[i] / outcome.weight()[i];
          double martingale = (outcome.event()[i] ? 1 : 0) - expected;
          double half = -martingale - (outcome.event()[i] ? Math.log(expected) : 0);
          return Math.signum(martingale) * Math.sqrt(2 * Math.max(0, half));
        });
  }

  /** For an event, its value less the mean of its risk set; 0 for other rows. */
  public static double[] schoenfeld(PartialLikelihood fit, double[] x) {
    double[] means = fit.blendedMeans(x, fit.s0, fit.s1, fit.sets::eventWeight);
    boolean[] event = fit.sets.outcome().event();
    return Vectors.of(x.length, i -> event[i] ? x[i] - means[fit.sets.lastTime(i)] : 0);
  }

  /** Each row's weight times its score residual: its part in the score of each column. */
  public static double[][] weightedScores(
      PartialLikelihood fit, double[][] columns, Workers workers) {
    double[] weight = fit.sets.outcome().weight();
    double[][] scores = new double[columns.length][];
    workers.forEach(
        columns.length,
        10L * weight.length,
        j -> {
          double[] schoenfeld = schoenfeld(fit, columns[j]);
          double[] compensator = fit.curvatureTimes(columns[j]);
          scores[j] = Vectors.of(weight.length, i -> weight[i] * schoenfeld[i] - compensator[i]);
        });
    return scores;
  }
}
