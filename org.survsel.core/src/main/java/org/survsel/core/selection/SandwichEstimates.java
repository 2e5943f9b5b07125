package org.survsel.core.selection;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.survsel.core.inference.Estimates;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.LocalQuadratic;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Solution;

/** The estimates of a penalized solution, with Fan and Li's sandwich covariance. */
public final class SandwichEstimates {
  /** A covariance matrix of more terms than this would dominate the model file. */
  private static final int MAX_TERMS = 1000;

  private SandwichEstimates() {}

  public static Estimates of(
      PenalizedProblem penalized, Solution solution, List<String> warnings, Workers workers) {
    double[] all = penalized.coefficients(solution);
    int[] selected = Vectors.where(all.length, j -> all[j] != 0);
    double[] beta = Vectors.select(all, selected);
    Problem problem = penalized.problem();
    Optional<LocalQuadratic> found =
        selected.length > Math.min(MAX_TERMS, problem.loss().size())
            ? Optional.empty()
            : LocalQuadratic.of(problem, solution, solution.shrinkage(), workers);
    if (found.isEmpty()) {
      warnings.add("There are no standard errors: the model has too many terms for them.");
      return new Estimates(penalized.terms(), selected, beta, null, new int[0], null);
    }
    LocalQuadratic local = found.get();
    UnaryOperator<double[]> toTerms =
        values -> Vectors.select(penalized.restore(solution.columns(), values), selected);

    double[][] scoreVariance =
        local.point().scoreVariance(local.columns(), local.hessian(), workers);
    double[][] half =
        Arrays.stream(local.sandwich(scoreVariance, workers)).map(toTerms).toArray(double[][]::new);
    double[][] covariance =
        Arrays.stream(Matrices.transpose(half)).map(toTerms).toArray(double[][]::new);

    // Where the penalty is flat, a tiny gradient can also mean a coefficient on its way to
    // infinity.
    double[] gradient = Matrices.dots(local.columns(), local.point().gradient(), workers);
    double[] step =
        toTerms.apply(
            local
                .penalized()
                .solve(
                    Vectors.of(
                        gradient.length, j -> solution.shrinkage()[j] == 0 ? gradient[j] : 0)));
    int[] infinite =
        Vectors.where(
            selected.length, j -> solution.exact() && Newton.keepsMoving(beta[j], step[j]));
    return new Estimates(penalized.terms(), selected, beta, covariance, infinite, null);
  }
}
