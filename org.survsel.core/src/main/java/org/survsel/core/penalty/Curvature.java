package org.survsel.core.penalty;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The working set's Hessian at its anchor, over n. Vectors have an entry for each of its columns.
 */
interface Curvature {
  /** The Hessian times a step. Only the {@code wanted} entries need be right. */
  double[] times(double[] step, int[] wanted);

  /**
   * Solves, perhaps roughly, in the active columns of the Hessian plus the ridge at this lambda.
   * The other entries of the solution are 0. Empty where the system has no factor.
   */
  Optional<UnaryOperator<double[]>> inverse(int[] active, double lambda);

  /** About how many Newton steps take as long as a new anchor. */
  double renewalSteps();
}
