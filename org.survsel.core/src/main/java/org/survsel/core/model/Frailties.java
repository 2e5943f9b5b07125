package org.survsel.core.model;

import org.survsel.core.design.Variable;
import org.survsel.core.table.InputException;

/** A gamma frailty with mean 1, and its estimate in each known cluster. */
public record Frailties(double variance, Variable clusters, double[] logFrailty) {
  public Frailties {
    if (!(variance >= 0)
        || logFrailty.length != clusters.levels().size()
        || logFrailty.length == 0) {
      throw new InputException("The frailties do not match their clusters.");
    }
  }

  /** Averaged over the frailty, a cumulative hazard H becomes log(1 + variance H) / variance. */
  SurvivalCurve marginalCurve(Baseline baseline, double linearPredictor, double given) {
    return new SteppedCurve(
        baseline.times(),
        baseline.endOfFollowUp(),
        linearPredictor,
        given,
        step -> {
          double log = baseline.logCumulativeHazard()[step] + linearPredictor + Math.log(variance);
          return (Math.max(log, 0) + Math.log1p(Math.exp(-Math.abs(log)))) / variance;
        });
  }
}
