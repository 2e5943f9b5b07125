package org.survsel.core.imputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Subtables;
import org.survsel.core.formula.Term;
import org.survsel.core.intake.Cohort;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Objective;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Imputes each covariate in turn from the others and the outcome. That enters as the events and the
 * Nelson-Aalen estimate, as White and Royston (2009) derive. A covariate that a {@link
 * SubstantiveModel} judges is proposed from the others alone.
 */
final class ChainedEquations {
  private static final int SWEEPS = 5;
  private static final int JUDGED_SWEEPS = 10;
  private static final int PROPOSALS = 10;
  private static final int MOST_IN_PILOT = 100;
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
  private final List<IncompleteCovariate> covariates;
  private final int[] incomplete;

  /** The constant and the outcome's columns, then each covariate's. */
  private final double[][] columns;

  private final int[] firstColumn;
  private final int[] searched;
  private final double[] martingale;
  private final List<int[]> predictors;

  ChainedEquations(Cohort cohort, Workers workers) {
    this.sample = cohort.sample();
    this.workers = workers;
    List<String> names = cohort.predictors();
    Table.requireRoomFor((1.0 + workers.threads()) * 2 * names.size() * sample.rows().length);
    covariates = workers.map(names.size(), c -> IncompleteCovariate.of(cohort, names.get(c)));
    incomplete =
        Vectors.where(
            names.size(),
            c -> Arrays.stream(sample.rows()).anyMatch(covariates.get(c).column()::isMissing));
    List<double[]> all = new ArrayList<>(outcomeColumns(sample));
    martingale = Vectors.plus(all.get(1), -1, all.get(2));
    all.replaceAll(IncompleteCovariate::standardized);
    all.set(0, Vectors.constant(martingale.length, 1));
    firstColumn = new int[names.size() + 1];
    for (int c = 0; c < names.size(); c++) {
      firstColumn[c] = all.size();
      Collections.addAll(all, covariates.get(c).coded());
    }
    firstColumn[names.size()] = all.size();
    columns = all.toArray(double[][]::new);
    searched =
        strongest(
            IntStream.range(firstColumn[0], columns.length).toArray(),
            new double[][] {martingale},
            MOST_SEARCHED);
    predictors = workers.map(incomplete.length, k -> predictorsOf(incomplete[k]));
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

  private int[] predictorsOf(int covariate) {
    IncompleteCovariate gaps = covariates.get(covariate);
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

  /** Of many covariates it has those that bend, and those that correlate most with the outcome. */
  SubstantiveModel substantive(
      Recipe recipe, Map<String, List<Term.Part>> widest, List<Objective> likelihoods) {
    int room = Math.min(MOST_IN_PILOT, sample.outcome().eventRows() / 2);
    int[] strong = strongest(searched, new double[][] {martingale}, room);
    Set<String> bent = recipe.bentColumns();
    int[] modelled =
        Vectors.where(
            covariates.size(),
            c ->
                bent.contains(covariates.get(c).column().name())
                    || Arrays.stream(strong)
                        .anyMatch(j -> j >= firstColumn[c] && j < firstColumn[c + 1]));
    return new SubstantiveModel(recipe, widest, sample, covariates, modelled, likelihoods, workers);
  }

  /** The sample's table, with a value in each covariate of each of its rows. */
  Table complete(@Nullable SubstantiveModel substantive, Random random) {
    double[][] current = columns.clone();
    int[][] filling = new int[covariates.size()][];
    Arrays.fill(filling, Vectors.indices(sample.rows().length));
    for (int sweep = 0; sweep <= (substantive == null ? SWEEPS : JUDGED_SWEEPS); sweep++) {
      SubstantiveModel.Draw draw =
          substantive == null || sweep == 0 ? null : substantive.draw(filling, random);
      for (int k = 0; k < incomplete.length; k++) {
        workers.checkCancelled();
        int c = incomplete[k];
        IncompleteCovariate gaps = covariates.get(c);
        if (substantive != null && draw != null && substantive.judges(c)) {
          double[][] others =
              Matrices.columns(
                  current,
                  Arrays.stream(predictors.get(k))
                      .filter(j -> j == 0 || j > 2 * Vectors.max(sample.cause()))
                      .toArray());
          for (int[] proposed : gaps.proposals(others, filling[c], PROPOSALS, random, workers)) {
            draw.judge(c, gaps.source(), proposed, filling, random);
          }
        } else {
          filling[c] =
              gaps.donorOfRows(
                  sweep == 0
                      ? random
                          .ints(gaps.missing().length, 0, gaps.observed().length)
                          .map(i -> gaps.observed()[i])
                          .toArray()
                      : gaps.draw(Matrices.columns(current, predictors.get(k)), random, workers));
        }
        for (int j = 0; j < gaps.coded().length; j++) {
          current[firstColumn[c] + j] = Vectors.select(gaps.coded()[j], filling[c]);
        }
      }
    }
    return Subtables.with(
        sample.table(),
        Arrays.stream(incomplete)
            .mapToObj(c -> filled(covariates.get(c).column(), filling[c]))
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
