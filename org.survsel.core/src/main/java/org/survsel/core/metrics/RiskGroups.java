package org.survsel.core.metrics;

import java.util.Arrays;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;

/**
 * Rows split by score into groups of about equal weight, from the lowest risk up. Equal scores stay
 * together, so there may be fewer groups than were asked for.
 */
public record RiskGroups(Outcome outcome, int[] groupOfRow, int count) {

  /** Keeps the scale of the weights from deciding the group of a row at a boundary. */
  private static final double ROUNDING = 1e-12;

  public static RiskGroups of(Outcome outcome, double[] score, int wanted) {
    int[] rank = IndexSort.denseRanks(score);
    double[] atRank = new double[score.length];
    for (int i = 0; i < score.length; i++) {
      atRank[rank[i]] += outcome.weight()[i];
    }
    double total = Vectors.sum(atRank);
    double[] groupOfRank = new double[score.length];
    double below = 0;
    for (int r = 0; r < score.length; r++) {
      groupOfRank[r] = Math.floor(wanted * (below + atRank[r] / 2) / total + ROUNDING);
      below += atRank[r];
    }
    int[] groups = IndexSort.denseRanks(Vectors.select(groupOfRank, rank));
    return new RiskGroups(outcome, groups, Arrays.stream(groups).max().orElseThrow() + 1);
  }

  /** The rows' weights, with 0 outside the group. */
  public double[] weights(int group) {
    return Vectors.of(groupOfRow.length, i -> groupOfRow[i] == group ? outcome.weight()[i] : 0);
  }

  public int[][] members() {
    return new Groups(groupOfRow, count).members(groupOfRow.length);
  }

  /** The log-rank test across the groups, which pools the model's strata. */
  public Evaluation.LogRank logRank(Workers workers) {
    return logRank(new int[groupOfRow.length], workers);
  }

  /** The same within the strata that these codes give the rows. */
  public Evaluation.LogRank logRank(int[] strata, Workers workers) {
    Outcome pooled =
        new Outcome(
            outcome.start(),
            outcome.stop(),
            outcome.event(),
            outcome.weight(),
            new double[groupOfRow.length],
            strata,
            outcome.study());
    int[] order = pooled.sortOrder(IndexSort.order(pooled.stop()), Integer::compare);
    RiskSets sets = new RiskSets(pooled.select(order), TieMethod.BRESLOW);
    PartialLikelihood atZero = sets.at(pooled.offset());
    double[][] indicators = new double[count - 1][];
    Arrays.setAll(
        indicators, group -> Vectors.of(order.length, i -> groupOfRow[order[i]] == group ? 1 : 0));
    double[][] variance =
        outcome.study().needsRobustErrors()
            ? RobustVariance.of(
                Residuals.weightedScores(atZero, indicators, workers), sets.outcome(), workers)
            : hypergeometricVariance(atZero, indicators, workers);
    int[] kept =
        Cholesky.independentColumns(
            variance, Vectors.of(count - 1, group -> 1e-10 * outcome.eventWeight()), workers);
    double[] excess = Vectors.select(Matrices.dots(indicators, atZero.rowScores(), workers), kept);
    double statistic =
        kept.length == 0
            ? Double.NaN
            : Cholesky.of(Matrices.submatrix(variance, kept))
                .map(factor -> Vectors.dot(excess, factor.solve(excess)))
                .orElse(Double.NaN);
    return new Evaluation.LogRank(
        statistic, kept.length, Distributions.chiSquareTail(statistic, kept.length));
  }

  /** Breslow's information, with the factor that allows for ties. */
  private static double[][] hypergeometricVariance(
      PartialLikelihood atZero, double[][] indicators, Workers workers) {
    RiskSets sets = atZero.riskSets();
    double[] atRisk = sets.sumOverRows(sets.outcome().weight());
    return atZero.information(
        indicators,
        Vectors.of(
            atRisk.length,
            k ->
                atRisk[k] > 1
                    ? Math.min(1, (atRisk[k] - sets.eventWeight(k)) / (atRisk[k] - 1))
                    : 1),
        workers);
  }
}
