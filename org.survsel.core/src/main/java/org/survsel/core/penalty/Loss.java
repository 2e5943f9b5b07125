package org.survsel.core.penalty;

import org.survsel.core.numeric.Workers;

/** A convex loss in the linear predictor, such as a negative log likelihood. */
public interface Loss {
  int rows();

  /** The n that divides the loss in the objective: the sum of the weights. */
  double size();

  /** The sample size of an information criterion: the weighted number of events. */
  double events();

  /** The loss of a perfect fit. */
  double floor();

  /** Whether the floor is one that a large model approaches. */
  default boolean saturates() {
    return true;
  }

  /** About how many vectors its fit holds beyond those of a Cox fit. */
  default double workingVectors() {
    return 0;
  }

  /** The loss on some of the rows, which must ascend. */
  Loss select(int[] rows);

  /** A loss that is convex everywhere, and flat in the same directions as this one. */
  default Loss convex() {
    return this;
  }

  Point at(double[] linearPredictor);

  /**
   * The same as {@link #at}. A loss that profiles parameters out starts from those of {@code
   * start}.
   */
  default Point near(Point start, double[] linearPredictor) {
    return at(linearPredictor);
  }

  /** The loss and its derivatives at one linear predictor. */
  interface Point {
    /** Not finite where the loss cannot be computed. */
    double value();

    double[] gradient();

    double[] hessianTimes(double[] direction);

    /** The Hessian of the coefficients of these columns. */
    double[][] hessian(double[][] columns, Workers workers);

    /** The variance of their score, which for a likelihood is their Hessian. */
    default double[][] scoreVariance(double[][] columns, double[][] hessian, Workers workers) {
      return hessian;
    }
  }
}
