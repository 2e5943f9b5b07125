package org.survsel.core.cox;

import java.util.List;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/** The likelihood-ratio, Wald and score tests that all coefficients are 0. */
final class GlobalTests {
  /** The position of Wald's among the three. */
  static final int WALD = 1;

  private GlobalTests() {}

  static List<ChiSquare> of(UnpenalizedFit fit, double[][] covariance, Workers workers) {
    int p = fit.terms().length;
    Newton.State<CoxPoint> state = fit.state();
    Outcome outcome = state.point().likelihood().riskSets().outcome();
    double ratio = 2 * (fit.lossAtZero() - state.point().value());
    ChiSquare wald =
        state.converged()
            ? ChiSquare.ofRobust("Wald", state.x(), covariance, workers)
            : new ChiSquare("Wald", Double.NaN, p);
    if (!outcome.study().sampled() || p == 0) {
      return List.of(
          new ChiSquare("Likelihood ratio", ratio, p),
          wald,
          new ChiSquare("Score", fit.scoreStatistic(), p));
    }
    // Rao and Scott divide by the mean design effect, which is the trace of H V over p.
    double trace = Vectors.sum(Vectors.of(p, j -> Vectors.dot(state.hessian()[j], covariance[j])));
    PartialLikelihood atZero = fit.function().apply(new double[p]).likelihood();
    return List.of(
        new ChiSquare("Likelihood ratio", ratio * p / trace, p),
        wald,
        ChiSquare.ofRobust(
            "Score",
            Matrices.dots(fit.columns(), atZero.rowScores(), workers),
            RobustVariance.of(
                Residuals.weightedScores(atZero, fit.columns(), workers), outcome, workers),
            workers));
  }
}
