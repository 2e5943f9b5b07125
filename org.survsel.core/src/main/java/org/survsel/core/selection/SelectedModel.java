package org.survsel.core.selection;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.survsel.core.inference.Estimates;
import org.survsel.core.message.Warnings;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Solution;

/**
 * The estimates of a selection's chosen solution, with Fan and Li's sandwich covariance.
 *
 * @param selection with diverging coefficients brought back to where they level off
 * @param local empty when there are no standard errors
 */
public record SelectedModel(
    TermSelection selection, Optional<LocalQuadratic> local, Estimates estimates) {
  /** A covariance matrix of more terms than this would dominate the model file. */
  private static final int MAX_TERMS = 1000;

  public static SelectedModel of(TermSelection chosen, Warnings warnings, Workers workers) {

    Problem problem = chosen.penalized().problem();
    Solution solution = chosen.selection().solution();
    double[] noStep = new double[solution.columns().length];
    int[] estimable = chosen.penalized().terms();
    if (chosen.terms().length
        > Math.min(MAX_TERMS, Math.max(problem.loss().size(), problem.loss().rows()))) {
      warnings.add("There are no standard errors: the model has too many terms for them.");
      return at(chosen, Optional.empty(), estimable, noStep, workers);
    }
    if (problem.loss().outcome().study().copies() > 1) {
      // The stack's own errors leave out what the missing values cost.
      return at(chosen, Optional.empty(), estimable, noStep, workers);
    }
    Optional<LocalQuadratic> local = quadratic(problem, solution, workers);
    SelectedModel model =
        MonotoneLikelihood.find(problem, solution, local, workers)
            .map(monotone -> broughtBack(chosen, monotone, workers))
            .orElseGet(() -> at(chosen, local, estimable, noStep, workers));
    if (model.local().isEmpty()) {
      warnings.add("There are no standard errors: the selected terms are too nearly collinear.");
    }
    return model;
  }

  /** The same estimates, for one of the imputations that were selected on. */
  public FittedTerms on(Objective imputation) {
    return new FittedTerms(imputation, estimates, selection.selection().solution(), local);
  }

  private static Optional<LocalQuadratic> quadratic(
      Problem problem, Solution solution, Workers workers) {
    return LocalQuadratic.of(problem, solution, solution.shrinkage(), workers);
  }

  private static SelectedModel broughtBack(
      TermSelection chosen, MonotoneLikelihood monotone, Workers workers) {
    TermSelection mended = chosen.with(monotone.solution());
    return at(
        mended,
        quadratic(chosen.penalized().problem(), monotone.solution(), workers),
        Estimates.without(chosen.penalized().terms(), chosen.terms(), mended.terms()),
        monotone.step(),
        workers);
  }

  private static SelectedModel at(
      TermSelection chosen,
      Optional<LocalQuadratic> local,
      int[] estimable,
      double[] step,
      Workers workers) {
    int[] selected = chosen.terms();
    Solution solution = chosen.selection().solution();
    UnaryOperator<double[]> toTerms =
        values -> Vectors.select(chosen.penalized().restore(solution.columns(), values), selected);
    double[] beta = toTerms.apply(solution.values());
    double[] termStep = toTerms.apply(step);
    return new SelectedModel(
        chosen,
        local,
        new Estimates(
            estimable,
            selected,
            beta,
            local.map(found -> sandwich(found, toTerms, workers)).orElse(null),
            Vectors.where(selected.length, j -> Newton.keepsMoving(beta[j], termStep[j])),
            null));
  }

  private static double[][] sandwich(
      LocalQuadratic local, UnaryOperator<double[]> toTerms, Workers workers) {
    double[][] scoreVariance =
        local.point().scoreVariance(local.columns(), local.hessian(), workers);
    double[][] half =
        Arrays.stream(local.sandwich(scoreVariance, workers)).map(toTerms).toArray(double[][]::new);
    return Arrays.stream(Matrices.transpose(half)).map(toTerms).toArray(double[][]::new);
  }
}
