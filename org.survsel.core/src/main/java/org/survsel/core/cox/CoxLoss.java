package org.survsel.core.cox;

import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.Buffers;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;

/** The negative log partial likelihood, with the offset added to every linear predictor. */
public record CoxLoss(RiskSets sets, double size, double events, boolean hasOffset)
    implements Loss {
  public CoxLoss(RiskSets sets) {
    this(
        sets,
        Vectors.sum(sets.outcome().standing()),
        sets.outcome().eventWeight(),
        sets.outcome().hasOffset());
  }

  public static CoxLoss of(Outcome outcome, TieMethod ties) {
    return new CoxLoss(new RiskSets(outcome, ties));
  }

  @Override
  public Outcome outcome() {
    return sets.outcome();
  }

  @Override
  public double floor() {
    return ofStacking() - sets.saturatedLogLikelihood();
  }

  /** What the smaller weights in a stack take off the mean of its copies' losses. */
  private double ofStacking() {
    return events * Math.log(outcome().study().copies());
  }

  @Override
  public boolean informationIsVariance() {
    return !outcome().study().needsRobustErrors();
  }

  @Override
  public CoxLoss select(RowSubset subset) {
    return new CoxLoss(sets.select(subset));
  }

  @Override
  public Point at(double[] linearPredictor) {
    return at(linearPredictor, Buffers.NONE);
  }

  @Override
  public Point near(Point start, double[] linearPredictor, Buffers buffers) {
    return at(linearPredictor, buffers);
  }

  private Point at(double[] linearPredictor, Buffers buffers) {
    PartialLikelihood likelihood =
        sets.at(
            hasOffset ? Vectors.plus(linearPredictor, 1, outcome().offset()) : linearPredictor,
            buffers);
    return new Point() {
      @Override
      public double value() {
        return ofStacking() - likelihood.logLikelihood();
      }

      @Override
      public double[] gradient() {
        return likelihood.rowScores(-1, buffers);
      }

      @Override
      public double[] hessianTimes(double[] direction) {
        return likelihood.curvatureTimes(direction);
      }

      @Override
      public double[][] hessian(double[][] columns, Workers workers) {
        return likelihood.information(columns, workers);
      }

      @Override
      public double[] rowScores(double[] column) {
        return Residuals.weightedScores(likelihood, column);
      }

      @Override
      public double[][] scoreVariance(double[][] columns, double[][] hessian, Workers workers) {
        return outcome().study().needsRobustErrors()
            ? RobustVariance.of(
                Residuals.weightedScores(likelihood, columns, workers), outcome(), workers)
            : hessian;
      }
    };
  }
}
