package org.survsel.core.model;

import java.util.List;
import java.util.Optional;
import org.survsel.core.lifetime.LifetimeFamily;

/**
 * How a row's linear predictor becomes its hazard. No method has a default, so that a new kind must
 * answer each question itself.
 */
public sealed interface Hazard
    permits CoxHazard,
        FrailtyHazard,
        AdditiveHazard,
        CauseSpecificHazard,
        SubdistributionHazard,
        ParametricHazard {
  /** A switch that must name every kind, which Java 17 has no syntax for. */
  interface Cases<R> {
    R of(CoxHazard hazard);

    R of(FrailtyHazard hazard);

    R of(AdditiveHazard hazard);

    R of(CauseSpecificHazard hazard);

    R of(SubdistributionHazard hazard);

    R of(ParametricHazard hazard);
  }

  <R> R match(Cases<R> cases);

  /** One for each stratum. */
  List<Baseline> baselines();

  EffectScale scale();

  /** Present if a formula gives the hazard, which then holds beyond the follow-up too. */
  Optional<LifetimeFamily> family();

  Optional<? extends SmoothPart> smoothPart();

  /** Those that have a hazard of their own. */
  List<CauseSpecificHazard.Cause> competingCauses();

  Optional<Frailties> frailties();

  /** As long as no coefficient changes with time, and there is one stratum. */
  Ranking ranking();

  /**
   * Whether 1 - risk is a step function to the power of exp(linear predictor), for constant
   * coefficients.
   */
  boolean isPowerOfBaseline();

  /** The same kind with the baselines of other rows. A kind that has none to replace refuses. */
  Hazard recalibrated(NewRows rows);
}
