package org.survsel.core.model;

import java.util.List;
import org.survsel.core.formula.Term;
import org.survsel.core.splines.Margin;

/** How a row's linear predictor becomes its hazard. */
public sealed interface Hazard
    permits ProportionalHazard,
        FrailtyHazard,
        AdditiveHazard,
        CauseSpecificHazard,
        SubdistributionHazard {
  /** A switch that must name every kind, which Java 17 has no syntax for. */
  interface Cases<R> {
    R of(ProportionalHazard hazard);

    R of(FrailtyHazard hazard);

    R of(AdditiveHazard hazard);

    R of(CauseSpecificHazard hazard);

    R of(SubdistributionHazard hazard);
  }

  <R> R match(Cases<R> cases);

  /** One for each stratum. */
  List<Baseline> baselines();

  /** The columns whose effect is a curve. */
  default List<Margin> margins() {
    return List.of();
  }

  /**
   * The terms that it reads beside the model's: those with a varying coefficient, or of other
   * causes.
   */
  default List<Term> furtherTerms() {
    return List.of();
  }

  /**
   * What the curves add to the linear predictor, from a value for each margin and each further
   * term.
   */
  default double curvesAt(double[] position, double[] further) {
    return 0;
  }

  /** Whether coefficients are log hazard ratios, and not risk differences. */
  default boolean multiplicative() {
    return !(this instanceof AdditiveHazard);
  }
}
