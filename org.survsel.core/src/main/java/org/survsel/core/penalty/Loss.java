package org.survsel.core.penalty;

import org.survsel.core.numeric.Buffers;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;

/** A convex loss in the linear predictor, such as a negative log likelihood. */
public interface Loss {
  Outcome outcome();

  default int rows() {
    return outcome().rows();
  }

  /** The n that divides the loss in the objective: the sum of the subjects' weights. */
  double size();

  /** The sample size of an information criterion: the weighted number of events. */
  double events();

  /** The events that bound the number of terms, whatever sampling weights make of them. */
  default double eventsSeen() {
    return outcome().study().sampled() ? outcome().eventRows() : events();
  }

  /** A value of the loss, as it is with the weights that were given. */
  default double asGiven(double value) {
    return -outcome().asGiven(-value);
  }

  /** Whether {@link Point#scoreVariance} is known to be the Hessian. */
  default boolean informationIsVariance() {
    return false;
  }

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
  Loss select(RowSubset subset);

  /** A loss that is convex everywhere, and flat in the same directions as this one. */
  default Loss convex() {
    return this;
  }

  Point at(double[] linearPredictor);

  /** The convex loss where the linear predictor cancels the offset. */
  default Point atEqualRisks() {
    return convex().at(Vectors.plus(new double[rows()], -1, outcome().offset()));
  }

  /**
   * The same as {@link #at}. A loss that profiles parameters out starts from those of {@code
   * start}.
   */
  default Point near(Point start, double[] linearPredictor) {
    return at(linearPredictor);
  }

  /** The same, perhaps in these buffers, and then valid only until they are rewound. */
  default Point near(Point start, double[] linearPredictor, Buffers buffers) {
    return near(start, linearPredictor);
  }

  /**
   * The log of the factor by which a row's likelihood grows when its linear predictor alone
   * changes.
   */
  @FunctionalInterface
  interface RowLikelihood {
    double logRatio(int row, double change);
  }

  /** By default that of a hazard that exp(linear predictor) multiplies, with the baseline held. */
  default RowLikelihood rowLikelihood(double[] linearPredictor) {
    double[] gradient = at(linearPredictor).gradient();
    return (row, change) -> {
      double events = outcome().event()[row] ? 1 : 0;
      return events * change
          - (gradient[row] / outcome().weight()[row] + events) * Math.expm1(change);
    };
  }

  /** The loss and its derivatives at one linear predictor. */
  interface Point {
    /** Not finite where the loss cannot be computed. */
    double value();

    double[] gradient();

    double[] hessianTimes(double[] direction);

    /** The Hessian of the coefficients of these columns. */
    double[][] hessian(double[][] columns, Workers workers);

    /** Each row's part in the score of a column, once what is profiled out has taken its own. */
    double[] rowScores(double[] column);

    /**
     * The variance of the columns' score. For a likelihood of independent rows it is the Hessian.
     */
    double[][] scoreVariance(double[][] columns, double[][] hessian, Workers workers);
  }
}
