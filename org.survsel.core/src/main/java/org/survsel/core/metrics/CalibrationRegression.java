package org.survsel.core.metrics;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;

/** A regression of the outcome by one time on what was predicted for it. */
interface CalibrationRegression {
  /** The factor by which the log of the predicted hazard should be multiplied. */
  Score slope(Groups comparable);

  /** The observed risk as a smooth function of the predicted; empty if it cannot be fitted. */
  Optional<Smooth> smooth();

  /**
   * A smooth calibration curve.
   *
   * @param observed of a predicted risk
   * @param ici the mean distance between the two
   */
  record Smooth(DoubleUnaryOperator observed, Band band, Score ici) {}

  /**
   * Gives the lower and the upper pointwise 95% limits of the risk that is observed with each
   * predicted one.
   */
  interface Band {
    double[][] at(double[] predicted);
  }

  /** The complementary log-log of each risk, kept finite. */
  static double[] logHazards(double[] hazards) {
    return Vectors.of(hazards.length, i -> Math.log(Math.max(1e-12, Math.min(1e12, hazards[i]))));
  }
}
