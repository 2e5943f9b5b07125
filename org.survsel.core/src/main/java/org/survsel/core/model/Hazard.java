package org.survsel.core.model;

import java.util.List;
import java.util.function.Function;
import org.survsel.core.design.Margin;
import org.survsel.core.design.Term;

/** How a row's linear predictor becomes its hazard. */
public sealed interface Hazard permits ProportionalHazard, FrailtyHazard, AdditiveHazard {
  /** One for each stratum. */
  List<Baseline> baselines();

  /** The columns whose effect is a curve. */
  List<Margin> margins();

  /** The terms whose coefficient is a curve. */
  default List<Term> varyingTerms() {
    return List.of();
  }

  /**
   * What the curves add to the linear predictor, from a value for each margin and each varying
   * term.
   */
  double curvesAt(double[] position, double[] varying);

  /** A switch that must name every kind, which Java 17 has no syntax for. */
  <R> R match(
      Function<ProportionalHazard, R> proportional,
      Function<FrailtyHazard, R> frailty,
      Function<AdditiveHazard, R> additive);

  /** Whether coefficients are log hazard ratios, and not risk differences. */
  default boolean multiplicative() {
    return match(proportional -> true, frailty -> true, additive -> false);
  }
}
