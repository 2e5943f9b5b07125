package org.survsel.core.model;

import java.util.List;
import org.survsel.core.formula.Term;
import org.survsel.core.splines.Margin;

/** How a row's linear predictor becomes its hazard. */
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

  /** Whether coefficients are logarithms of ratios, and not risk differences. */
  default boolean multiplicative() {
    return !(this instanceof AdditiveHazard);
  }

  /** Whether the ratios are those of times, and not of hazards. */
  default boolean accelerates() {
    return false;
  }

  /** Whether it predicts beyond the follow-up. */
  default boolean extrapolates() {
    return false;
  }

  /** What an effect is called. */
  default String measure() {
    if (!multiplicative()) {
      return "Risk difference";
    }
    return accelerates() ? "Time ratio" : "Hazard ratio";
  }
}
