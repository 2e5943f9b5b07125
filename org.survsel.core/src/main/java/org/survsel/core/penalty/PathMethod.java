package org.survsel.core.penalty;

import java.util.Optional;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;

/** A way to get a path from data alone, so that cross-validation can repeat all of it. */
public interface PathMethod {
  /** Solves at falling {@code lambdas}, or on the method's own grid when there are none. */
  SolutionPath trace(Problem problem, double[] lambdas, Workers workers, Progress progress);

  /**
   * The same method with a wider tolerance of the gradient, if that cannot lead it to other minima.
   */
  default Optional<PathMethod> solvedTo(double tolerance) {
    return Optional.empty();
  }
}
