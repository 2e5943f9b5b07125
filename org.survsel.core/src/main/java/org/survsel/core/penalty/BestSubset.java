package org.survsel.core.penalty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Setting;

/**
 * The unpenalized fit of the best subset of each size. Its lambda is the least number of columns
 * that are left out, so that it falls along the path and means the same in every fold.
 */
public record BestSubset() implements PathMethod {
  /** Each further candidate makes the search about half as long again. */
  private static final int MAX_CANDIDATES = 25;

  @Override
  public SolutionPath trace(Problem problem, double[] lambdas, Workers workers, Progress progress) {
    long candidates = problem.blocks().stream().filter(Block::penalized).count();
    Require.that(
        candidates <= MAX_CANDIDATES,
        "The best subset is searched among at most "
            + MAX_CANDIDATES
            + " terms, and here are "
            + candidates
            + ".",
        "Leave some covariates out, keep some unpenalized, select categories whole, or use SCAD.",
        Setting.PENALTY);
    Require.that(
        !problem.wide(),
        "The best subset is searched from the fit of all "
            + problem.columns().length
            + " terms, for which there are too few events.",
        "Leave some covariates out, or use SCAD.",
        Setting.PENALTY);
    List<SubsetSearch.Fit> best = SubsetSearch.bestBySize(problem, workers, progress);
    int most = best.size() - 1;
    double[] wanted =
        lambdas.length > 0
            ? lambdas
            : IntStream.rangeClosed(0, most)
                .filter(size -> best.get(size).size() == size)
                .mapToDouble(size -> most - size)
                .toArray();
    return new SolutionPath(
        Arrays.stream(wanted)
            .mapToObj(lambda -> solution(lambda, best.get((int) Math.max(0, most - lambda))))
            .toList(),
        null,
        List.of());
  }

  private static Solution solution(double lambda, SubsetSearch.Fit fit) {
    int[] columns = Vectors.where(fit.beta().length, j -> fit.beta()[j] != 0);
    double[] none = new double[columns.length];
    return new Solution(
        lambda,
        columns,
        Vectors.select(fit.beta(), columns),
        none,
        none,
        fit.loss(),
        Double.NaN,
        true);
  }
}
