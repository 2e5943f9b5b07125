package org.survsel.core.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.lifetime.LifetimeFamily;

/**
 * The baseline hazard times exp(linear predictor).
 *
 * @param smooth null when all effects are linear
 */
public record CoxHazard(List<Baseline> baselines, @Nullable SmoothFunction smooth)
    implements Hazard {
  public CoxHazard {
    baselines = List.copyOf(baselines);
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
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
  public Optional<SmoothFunction> smoothPart() {
    return Optional.ofNullable(smooth);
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
    NewRows.Refit refit = rows.ofEvent();
    return new CoxHazard(refit.baselines(), smooth == null ? null : smooth.times(refit.slope()));
  }
}
