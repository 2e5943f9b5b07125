package org.survsel.core.selection;

import java.util.Optional;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.Estimates;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Loss;
import org.survsel.core.penalty.Solution;

/**
 * The estimates of one imputation of a table, on the scale of its loss.
 *
 * @param local empty when there are no standard errors
 */
public record FittedTerms(
    Objective objective, Estimates estimates, Solution solution, Optional<LocalQuadratic> local) {
  public Design design() {
    return objective.design();
  }

  /** What the selected terms add to the linear predictor. */
  public double[] linear() {
    return Matrices.combine(
        new double[objective.loss().rows()],
        Matrices.columns(objective.columns(), estimates.selected()),
        estimates.beta());
  }

  /** The loss at the estimates. */
  public Loss.Point point() {
    return local.map(LocalQuadratic::point).orElseGet(() -> objective.loss().at(linear()));
  }
}
