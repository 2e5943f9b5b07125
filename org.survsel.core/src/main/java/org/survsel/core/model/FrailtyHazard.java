package org.survsel.core.model;

import java.util.List;
import org.survsel.core.formula.Variable;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.InputException;

/** A proportional hazard times a gamma frailty with mean 1, estimated for each known cluster. */
public record FrailtyHazard(
    List<Baseline> baselines, double variance, Variable clusters, double[] logFrailty)
    implements Hazard {
  public FrailtyHazard {
    baselines = List.copyOf(baselines);
    if (!(variance >= 0)
        || logFrailty.length != clusters.levels().size()
        || logFrailty.length == 0) {
      throw new InputException("The frailties do not match their clusters.");
    }
  }

  @Override
  public List<Margin> margins() {
    return List.of();
  }

  @Override
  public double curvesAt(double[] position, double[] varying) {
    return 0;
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }

  /** Averaged over the frailty, a cumulative hazard H becomes log(1 + variance H) / variance. */
  SurvivalCurve marginalCurve(int stratum, double linearPredictor, double given) {
    Baseline baseline = baselines.get(stratum);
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
