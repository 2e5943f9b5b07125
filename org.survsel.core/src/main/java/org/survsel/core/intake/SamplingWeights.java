package org.survsel.core.intake;

import java.util.Arrays;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.TimeAtRisk;

/**
 * Gives sampling weights a scale of their own. A score is a sum of w M x over the subjects, with M
 * the martingale residual. Its variance goes with the sum of w^2 M^2 and the information with that
 * of w M^2, and the scale is the one at which the two agree. The log likelihood then rises by
 * chance as much as criteria, smoothing and tests expect of it. Equal weights become 1, and weights
 * that are unrelated to the outcome sum to about Kish's effective sample size.
 */
final class SamplingWeights {
  /** Keeps the ratio defined when no subject has a residual. */
  private static final double LEAST_SQUARE = 1e-9;

  private SamplingWeights() {}

  /** Fractional weights cannot be counts of identical rows. */
  static WeightKind kindOf(double[] weight) {
    return Arrays.stream(weight).allMatch(w -> w == Math.rint(w))
        ? WeightKind.COUNTS
        : WeightKind.SAMPLING;
  }

  static Outcome scaled(Outcome outcome) {
    double largest = Vectors.maxAbs(outcome.weight());
    double[] relative = Arrays.stream(outcome.weight()).map(w -> w / largest).toArray();
    Outcome bounded = outcome.with(relative, outcome.study());
    double[] excess = new TimeAtRisk(bounded).excessEvents();
    Groups subjects = outcome.study().subjects();
    double[] weight = subjects.sums(bounded.standing());
    double[] residual = subjects.sums(Vectors.of(excess.length, i -> excess[i] / relative[i]));
    double[] information =
        Vectors.of(weight.length, s -> weight[s] * (residual[s] * residual[s] + LEAST_SQUARE));
    double unit = Vectors.dot(information, weight) / Vectors.sum(information);
    return outcome.with(
        Vectors.scaled(relative, 1 / unit), outcome.study().sampledIn(unit * largest));
  }
}
