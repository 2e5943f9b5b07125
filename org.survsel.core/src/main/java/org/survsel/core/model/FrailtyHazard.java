package org.survsel.core.model;

import java.util.List;
import java.util.Optional;
import org.survsel.core.formula.Variable;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.numeric.Vectors;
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
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }

  /** Averaged over the frailty, a cumulative hazard H becomes log(1 + variance H) / variance. */
  double marginal(double logHazard) {
    double log = logHazard + Math.log(variance);
    return (Math.max(log, 0) + Math.log1p(Math.exp(-Math.abs(log)))) / variance;
  }

  @Override
  public EffectScale scale() {
    return EffectScale.HAZARD_RATIO;
  }

  @Override
  public Optional<LifetimeFamily> family() {
    return Optional.empty();
  }

  @Override
  public Optional<SmoothPart> smoothPart() {
    return Optional.empty();
  }

  @Override
  public List<CauseSpecificHazard.Cause> competingCauses() {
    return List.of();
  }

  @Override
  public Optional<Frailties> frailties() {
    return Optional.of(new Frailties(clusters, logFrailty));
  }

  @Override
  public Ranking ranking() {
    return Ranking.WITHIN_STRATA;
  }

  @Override
  public boolean isPowerOfBaseline() {
    return false;
  }

  @Override
  public Hazard recalibrated(NewRows rows) {
    NewRows.Refit refit = rows.ofEvent();
    return rows.inKnownClusters()
        ? new FrailtyHazard(
            refit.baselines(), variance, clusters, Vectors.scaled(logFrailty, refit.slope()))
        : new CoxHazard(refit.baselines(), null);
  }
}
