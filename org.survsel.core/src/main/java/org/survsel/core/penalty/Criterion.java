package org.survsel.core.penalty;

import org.apache.commons.math3.special.Gamma;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** The rules that choose lambda. Each gives a number to minimize. */
public enum Criterion {
  AIC,
  BIC,
  EBIC,
  GCV,
  CV,
  CV_1SE;

  private static final double EBIC_GAMMA = 1;

  public boolean crossValidated() {
    return this == CV || this == CV_1SE;
  }

  /** The value of a rule that needs no refitting; NaN where it does not apply. */
  double valueOf(Problem problem, Solution solution, DesignEffect dependence, Workers workers) {
    Loss loss = problem.loss();
    double degrees = degreesOfFreedom(problem, solution, workers);
    int free = problem.unpenalizedColumns();
    double logEvents = Math.log(Math.max(1, loss.events()));
    // With more columns than events some large model always fits perfectly, and would win.
    if (problem.wide() && degrees - free > loss.events() / Math.max(1, logEvents)) {
      return Double.NaN;
    }
    double inflation = dependence.meanOf(solution.columns());
    double cost = inflation * degrees;
    double perDegree = Math.log(Math.max(1, dependence.events()));
    return switch (this) {
      case AIC -> 2 * solution.loss() + 2 * cost;
      case BIC -> 2 * solution.loss() + perDegree * cost;
      case EBIC ->
          2 * solution.loss()
              + perDegree * cost
              + 2
                  * EBIC_GAMMA
                  * inflation
                  * logBinomial(problem.columns().length - free, Math.max(0, degrees - free));
      case GCV ->
          cost > loss.size()
              ? Double.NaN
              : solution.loss() / (loss.size() * Math.pow(1 - cost / loss.size(), 2));
      case CV, CV_1SE -> throw new IllegalStateException("Cross-validation refits the path.");
    };
  }

  /** GCV has Fan and Li's trace. The others count nonzero terms, less what a ridge part takes. */
  private double degreesOfFreedom(Problem problem, Solution solution, Workers workers) {
    double[] diagonal = this == GCV ? solution.shrinkage() : solution.ridge();
    if (Vectors.maxAbs(diagonal) == 0) {
      return diagonal.length;
    }
    return LocalQuadratic.inFewColumns(problem, solution, diagonal, workers)
        .map(local -> local.degreesOfFreedom(workers))
        .orElse(Double.NaN);
  }

  /** Held at its peak past p / 2, where it would otherwise reward adding terms. */
  private static double logBinomial(int p, double k) {
    double size = Math.min(k, p / 2.0);
    return Gamma.logGamma(p + 1) - Gamma.logGamma(size + 1) - Gamma.logGamma(p - size + 1);
  }
}
