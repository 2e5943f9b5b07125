package org.survsel.core.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.message.Require;
import org.survsel.core.table.InputException;

/**
 * The baseline hazard plus the linear predictor. The baselines are Nelson-Aalen estimates, and a
 * row's cumulative hazard at time t is that less the drift, plus t times its linear predictor.
 *
 * @param drifts by stratum and time of the baseline, the integral of the mean linear predictor at
 *     risk
 * @param effects null without an exposure
 */
public record AdditiveHazard(
    List<Baseline> baselines, double[][] drifts, @Nullable VaryingEffects effects)
    implements Hazard {
  public AdditiveHazard {
    baselines = List.copyOf(baselines);
    boolean matching = drifts.length == baselines.size();
    for (int s = 0; matching && s < drifts.length; s++) {
      matching = drifts[s].length == baselines.get(s).times().length;
    }
    Require.that(matching, "The drifts do not match the baselines.");
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }

  @Override
  public EffectScale scale() {
    return EffectScale.RATE_DIFFERENCE;
  }

  @Override
  public Optional<LifetimeFamily> family() {
    return Optional.empty();
  }

  @Override
  public Optional<VaryingEffects> smoothPart() {
    return Optional.ofNullable(effects);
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
    return false;
  }

  @Override
  public Hazard recalibrated(NewRows rows) {
    throw new InputException(
        "An additive model cannot be recalibrated: its effects are rates of their own, and no"
            + " factors on a baseline.",
        "Fit it again on these rows.");
  }
}
