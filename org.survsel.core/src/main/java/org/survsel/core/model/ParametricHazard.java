package org.survsel.core.model;

import java.util.List;
import java.util.Optional;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.message.Require;
import org.survsel.core.table.InputException;

/**
 * A hazard with a formula, which holds beyond the follow-up too.
 *
 * @param baselines its values at a few of the event times, and the end of follow-up
 */
public record ParametricHazard(
    List<Baseline> baselines, LifetimeDistribution distribution, List<Stratum> strata)
    implements Hazard {
  /**
   * One stratum's parameters.
   *
   * @param covariance of these and then of the selected coefficients; empty if there is none
   */
  public record Stratum(double[] parameters, double[][] covariance) {}

  public ParametricHazard {
    baselines = List.copyOf(baselines);
    strata = List.copyOf(strata);
    Require.that(
        strata.size() == baselines.size()
            && strata.stream()
                .allMatch(
                    each ->
                        each.parameters().length == distribution.size()
                            && distribution.rises(each.parameters())),
        "The parameters do not match their family.");
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }

  /** {@code centred} are the selected terms less their centres, which only limits need. */
  public ParametricCurve curve(
      int stratum, double[] centred, double linearPredictor, double given) {
    return new ParametricCurve(
        distribution,
        strata.get(stratum),
        centred,
        linearPredictor,
        given,
        baselines.get(stratum).endOfFollowUp());
  }

  @Override
  public EffectScale scale() {
    return distribution.family().accelerates() ? EffectScale.TIME_RATIO : EffectScale.HAZARD_RATIO;
  }

  @Override
  public Optional<LifetimeFamily> family() {
    return Optional.of(distribution.family());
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
    return false;
  }

  @Override
  public Hazard recalibrated(NewRows rows) {
    throw new InputException(
        "A parametric model cannot be recalibrated: a baseline from these rows would end with their"
            + " follow-up.",
        "Fit it again on these rows.");
  }
}
