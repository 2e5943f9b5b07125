package org.survsel.core.empirical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.cox.CoxPoint;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.DampedNewton;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.splines.BSplines;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.InputException;

/**
 * A Cox fit of linear terms, which come first among the columns, and of B-splines.
 *
 * @param terms the design's terms that can be estimated
 */
public record PartiallyLinearFit(
    RiskSets sets,
    int[] terms,
    double[][] columns,
    Newton.State<CoxPoint> state,
    double[][] covariance) {
  public static PartiallyLinearFit of(
      Design design, TieMethod ties, int basisSize, Workers workers) {
    RiskSets sets = new RiskSets(design.outcome(), ties);
    List<double[]> splines = new ArrayList<>();
    for (String name : design.roles().smooth()) {
      double[] values = design.sample().numbers(name);
      double[][] basis =
          BSplines.of(Margin.of(name, values, "Make it a linear covariate."), values, basisSize + 1)
              .columns(values);
      // The functions sum to a constant, which the baseline holds.
      splines.addAll(List.of(basis).subList(1, basis.length));
    }
    double[][] all = Matrices.join(splines.toArray(double[][]::new), design.columns());
    if (all.length >= design.outcome().eventRows()) {
      throw new InputException(
          "There are "
              + all.length
              + " terms and basis functions but only "
              + Wording.count(design.outcome().eventRows(), "event")
              + ".",
          "Use fewer.");
    }
    int[] kept = Aliasing.estimable(new CoxLoss(sets), all, workers);
    int[] terms = Arrays.stream(kept).map(j -> j - splines.size()).filter(j -> j >= 0).toArray();
    if (terms.length == 0) {
      throw new InputException("There is no linear term whose effect can be estimated.");
    }
    double[][] columns =
        Matrices.join(
            Matrices.columns(design.columns(), terms),
            Matrices.columns(all, Arrays.copyOf(kept, kept.length - terms.length)));
    Function<double[], CoxPoint> function =
        beta -> new CoxPoint(sets, columns, beta, false, workers);
    Optional<Newton.State<CoxPoint>> state = Newton.minimize(function, new double[columns.length]);
    if (design.outcome().hasOffset()) {
      state = DampedNewton.rescue(state, function, function, columns.length);
    }
    return state
        .map(found -> at(found, sets, terms, columns, workers))
        .orElseThrow(
            () ->
                new InputException(
                    "The covariates are too nearly collinear to fit.", "Leave some out."));
  }

  static Optional<PartiallyLinearFit> from(
      double[] start, RiskSets sets, int[] terms, double[][] columns, Workers workers) {
    return Newton.minimize(
            (double[] beta) -> new CoxPoint(sets, columns, beta, false, workers), start)
        .map(state -> at(state, sets, terms, columns, workers));
  }

  private static PartiallyLinearFit at(
      Newton.State<CoxPoint> state,
      RiskSets sets,
      int[] terms,
      double[][] columns,
      Workers workers) {
    return new PartiallyLinearFit(sets, terms, columns, state, state.factor().inverse(workers));
  }
}
