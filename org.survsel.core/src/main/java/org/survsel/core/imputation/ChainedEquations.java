package org.survsel.core.imputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.cells.Subtables;
import org.survsel.core.intake.Cohort;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Imputes each covariate in turn from the others and the outcome. That enters as the events and the
 * Nelson-Aalen estimate, as White and Royston (2009) derive.
 */
final class ChainedEquations {
  private static final int SWEEPS = 5;
  private static final int ROWS_PER_PREDICTOR = 4;

  /**
   * With more columns than this, a regression takes the few that correlate most with its target.
   */
  private static final int MOST_PREDICTORS = 60;

  private static final int FEW_PREDICTORS = 15;

  /** These are looked for among so many columns, which correlate most with the outcome. */
  private static final int MOST_SEARCHED = 2000;

  private static final int MOST_STRATA = 20;

  private final Sample sample;
  private final Workers workers;
  private final List<Gaps> covariates;
  private final int[] incomplete;

  /** The constant and the outcome's columns, then each covariate's. */
  private final double[][] columns;

  private final int[] firstColumn;
  private final List<int[]> predictors;

  ChainedEquations(Cohort cohort, Workers workers) {
    this.sample = cohort.sample();
    this.workers = workers;
    List<String> names = cohort.covariates();
    Table.requireRoomFor((1.0 + workers.threads()) * 2 * names.size() * sample.rows().length);
    covariates = workers.map(names.size(), c -> Gaps.of(cohort, names.get(c)));
    incomplete =
        Vectors.where(
            names.size(),
            c -> Arrays.stream(sample.rows()).anyMatch(covariates.get(c).column()::isMissing));
    List<double[]> all = new ArrayList<>(outcomeColumns(sample));
    double[] martingale = Vectors.plus(all.get(1), -1, all.get(2));
    all.replaceAll(Gaps::standardized);
    all.set(0, Vectors.constant(martingale.length, 1));
    firstColumn = new int[names.size() + 1];
    for (int c = 0; c < names.size(); c++) {
      firstColumn[c] = all.size();
      Collections.addAll(all, covariates.get(c).coded());
    }
    firstColumn[names.size()] = all.size();
    columns = all.toArray(double[][]::new);
    int[] searched =
        strongest(
            IntStream.range(firstColumn[0], columns.length).toArray(),
            new double[][] {martingale},
            MOST_SEARCHED);
    predictors = workers.map(incomplete.length, k -> predictorsOf(incomplete[k], searched));
  }

  /**
   * Each cause has its own. Events and hazard are a subject's totals, which splitting its rows does
   * not change.
   */
  private static List<double[]> outcomeColumns(Sample sample) {
    Outcome outcome = sample.outcome();
    int n = outcome.rows();
    Groups subjects = outcome.study().subjects();
    UnaryOperator<double[]> total =
        perRow -> {
          double[] sums = subjects.sums(perRow);
          return Vectors.of(n, i -> sums[subjects.of(i)]);
        };
    List<double[]> columns = new ArrayList<>(List.of(new double[n]));
    for (int cause = 1; cause <= Vectors.max(sample.cause()); cause++) {
      int own = cause;
      Outcome ofCause = outcome.withEvents(Vectors.flags(n, i -> sample.cause()[i] == own));
      int[] order = ofCause.sortOrder(IndexSort.order(outcome.stop()), Integer::compare);
      double[] expected =
          Vectors.scatter(
              new RiskSets(ofCause.select(order), TieMethod.BRESLOW).at(new double[n]).expected(),
              order,
              n);
      columns.add(total.apply(Vectors.of(n, i -> ofCause.event()[i] ? 1 : 0)));
      columns.add(total.apply(Vectors.of(n, i -> expected[i] / outcome.weight()[i])));
    }
    if (outcome.hasOffset()) {
      columns.add(outcome.offset());
    }
    if (outcome.study().sampled()) {
      columns.add(outcome.weight());
    }
    int strata = Vectors.max(outcome.stratum()) + 1;
    IntStream.range(1, strata > MOST_STRATA ? 1 : strata)
        .forEach(s -> columns.add(Vectors.of(n, i -> outcome.stratum()[i] == s ? 1 : 0)));
    return columns;
  }

  private int[] predictorsOf(int covariate, int[] searched) {
    Gaps gaps = covariates.get(covariate);
    int[] others =
        Arrays.stream(searched)
            .filter(j -> j < firstColumn[covariate] || j >= firstColumn[covariate + 1])
            .toArray();
    int room =
        Math.min(
            others.length > MOST_PREDICTORS ? FEW_PREDICTORS : MOST_PREDICTORS,
            gaps.observed().length / ROWS_PER_PREDICTOR);
    return IntStream.concat(
            IntStream.range(0, firstColumn[0]),
            Arrays.stream(strongest(others, gaps.coded(), room)))
        .toArray();
  }

  private int[] strongest(int[] candidates, double[][] targets, int count) {
    if (candidates.length <= count) {
      return candidates;
    }
    double[] strength = new double[candidates.length];
    for (double[] target : targets) {
      double[] dots = Matrices.dots(Matrices.columns(columns, candidates), target, workers);
      Vectors.addScaled(strength, -1, Vectors.product(dots, dots));
    }
    return Arrays.stream(IndexSort.order(strength))
        .limit(count)
        .map(k -> candidates[k])
        .sorted()
        .toArray();
  }

  Set<String> incompleteColumns() {
    return Arrays.stream(incomplete)
        .mapToObj(c -> covariates.get(c).column().name())
        .collect(Collectors.toSet());
  }

  /** The sample's table, with a value in each covariate of each of its rows. */
  Table complete(Random random) {
    double[][] current = columns.clone();
    int[][] donors = new int[incomplete.length][];
    for (int sweep = 0; sweep <= SWEEPS; sweep++) {
      for (int k = 0; k < incomplete.length; k++) {
        workers.checkCancelled();
        Gaps gaps = covariates.get(incomplete[k]);
        donors[k] =
            gaps.donorOfRows(
                sweep == 0
                    ? random
                        .ints(gaps.missing().length, 0, gaps.observed().length)
                        .map(i -> gaps.observed()[i])
                        .toArray()
                    : gaps.draw(Matrices.columns(current, predictors.get(k)), random, workers));
        for (int j = 0; j < gaps.coded().length; j++) {
          current[firstColumn[incomplete[k]] + j] = Vectors.select(gaps.coded()[j], donors[k]);
        }
      }
    }
    return Subtables.with(
        sample.table(),
        IntStream.range(0, incomplete.length)
            .mapToObj(k -> filled(covariates.get(incomplete[k]).column(), donors[k]))
            .toList());
  }

  private Column filled(Column column, int[] donors) {
    int[] source = Vectors.indices(column.size());
    for (int i = 0; i < donors.length; i++) {
      source[sample.rows()[i]] = sample.rows()[donors[i]];
    }
    return Subtables.rows(column, source);
  }
}
