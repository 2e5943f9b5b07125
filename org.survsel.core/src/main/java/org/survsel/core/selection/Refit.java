package org.survsel.core.selection;

import java.util.Optional;
import org.survsel.core.inference.Estimates;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.LossFunction;
import org.survsel.core.penalty.Solution;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;

/** Estimates some terms without a penalty, under any loss. */
public final class Refit {
  private Refit() {}

  /** Those of the terms that are aliased leave the model, and the {@code estimable} ones. */
  public static FittedTerms of(Objective objective, int[] terms, int[] estimable, Workers workers) {
    Loss loss = objective.loss();
    int[] kept =
        Vectors.select(
            terms, Aliasing.estimable(loss, Matrices.columns(objective.columns(), terms), workers));
    double[][] columns = Matrices.columns(objective.columns(), kept);
    LossFunction function = new LossFunction(loss, columns, workers);
    Newton.State<LossFunction.Point> fit =
        function
            .minimumOfMany()
            .orElseThrow(
                () ->
                    new InputException(
                        "The covariates are too nearly collinear to fit.",
                        "Leave some out, or use the ridge penalty.",
                        Setting.PENALTY));
    LocalQuadratic local =
        new LocalQuadratic(fit.point().loss(), columns, fit.hessian(), fit.factor());
    double[][] covariance =
        loss.informationIsVariance()
            ? fit.factor().inverse(workers)
            : local.sandwich(local.point().scoreVariance(columns, fit.hessian(), workers), workers);
    double[] none = new double[kept.length];
    return new FittedTerms(
        objective,
        new Estimates(
            Estimates.without(estimable, terms, kept),
            kept,
            fit.x(),
            covariance,
            fit.diverging(),
            null),
        new Solution(0, kept, fit.x(), none, none, fit.point().value(), Double.NaN, true),
        Optional.of(local));
  }
}
