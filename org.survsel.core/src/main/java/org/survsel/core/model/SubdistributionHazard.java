package org.survsel.core.model;

import java.util.List;
import java.util.Optional;
import org.survsel.core.lifetime.LifetimeFamily;

/**
 * Fine and Gray's: the risk of the event of interest is 1 - exp(-baseline * exp(linear predictor)).
 */
public record SubdistributionHazard(List<Baseline> baselines) implements Hazard {
  public SubdistributionHazard {
    baselines = List.copyOf(baselines);
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }

  @Override
  public EffectScale scale() {
    return EffectScale.SUBDISTRIBUTION_HAZARD_RATIO;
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
    return Optional.empty();
  }

  @Override
  public Ranking ranking() {
    return Ranking.EVERYWHERE;
  }

  @Override
  public boolean isPowerOfBaseline() {
    return true;
  }

  @Override
  public Hazard recalibrated(NewRows rows) {
    return new SubdistributionHazard(rows.ofEvent().baselines());
  }
}
