package org.survsel.core.cox;

import org.jspecify.annotations.Nullable;
import org.survsel.core.likelihood.FirthAdjustment;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/** The negative log partial likelihood at some coefficients, less Firth's term if asked for. */
public final class CoxPoint implements Newton.Point {
  private final double[][] columns;
  private final Workers workers;
  private final PartialLikelihood likelihood;
  private final double value;
  private double @Nullable [] gradient;
  private double @Nullable [][] information;
  private @Nullable Cholesky firthFactor;

  public CoxPoint(
      RiskSets sets, double[][] columns, double[] beta, boolean firth, Workers workers) {
    workers.checkCancelled();
    this.columns = columns;
    this.workers = workers;
    this.likelihood = sets.at(Matrices.combine(sets.outcome().offset(), columns, beta, workers));
    double firthTerm = 0;
    if (firth) {
      information = likelihood.information(columns, workers);
      firthFactor = Cholesky.of(information).orElse(null);
      firthTerm = firthFactor == null ? Double.NaN : firthFactor.logDeterminant() / 2;
    }
    this.value = -likelihood.logLikelihood() - firthTerm;
  }

  public PartialLikelihood likelihood() {
    return likelihood;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double[] gradient() {
    if (gradient == null) {
      gradient = computeGradient();
    }
    return gradient;
  }

  private double[] computeGradient() {
    double[] scores = likelihood.rowScores();
    if (firthFactor != null) {
      Vectors.addScaled(
          scores,
          1,
          FirthAdjustment.rowScores(
              likelihood, Matrices.product(columns, firthFactor.whitening(), workers), workers));
    }
    return Vectors.scaled(Matrices.dots(columns, scores, workers), -1);
  }

  /** The information. It leaves out the curvature of Firth's term, which only slows the steps. */
  @Override
  public double[][] hessian() {
    if (information == null) {
      information = likelihood.information(columns, workers);
    }
    return information;
  }
}
