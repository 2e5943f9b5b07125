package org.survsel.core.selection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.formula.Shapes;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Imputations;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.ColumnForms;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.LeastSquares;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.SquaredError;
import org.survsel.core.testing.Stages;
import org.survsel.core.testing.Tables;

/** Fei and Li's procedure, step by step in least squares on the halves that were dealt. */
class SplittingTest {
  private static final int ROWS = 64;
  private static final int P = 10;

  private static Candidates candidates(Coded coded, SquaredError loss, int imputations) {
    Objective objective = new Objective(coded.design(), loss);
    return new Candidates(
        TermSelection.of(objective, coded.recipe(), Coded.task()),
        new Imputations<>(Collections.nCopies(imputations, objective)));
  }

  private static Candidates candidates(LearnerOptions.Builder options, Table table) {
    Coded coded = Coded.of(Run.path(options).lambdas(1), table);
    return candidates(
        coded, new SquaredError(coded.design().outcome(), new double[table.rowCount()]), 1);
  }

  /** Up to five columns, each the best that is left and worth 2 log p + 2. */
  private static Set<Integer> neighbours(double[][] x, int target) {
    List<Integer> found = new ArrayList<>();
    double left = Vectors.dot(x[target], x[target]);
    while (found.size() < 5) {
      double[] squares = Vectors.constant(x.length, Double.MAX_VALUE);
      int[] chosen = found.stream().mapToInt(j -> j).toArray();
      for (int j : Vectors.where(x.length, k -> k != target && !found.contains(k))) {
        squares[j] =
            LeastSquares.of(x[target], Matrices.columns(x, Vectors.join(chosen, j))).squares();
      }
      int best = IndexSort.order(squares)[0];
      if (x[0].length * Math.log(left / squares[best]) < 2 * Math.log(x.length) + 2) {
        break;
      }
      found.add(best);
      left = squares[best];
    }
    found.add(target);
    return new TreeSet<>(found);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 150, 600})
  void neighboursAreThoseOfAForwardRegression(int rows) {
    Table plain = Simulated.table(1, rows, P);
    Table table =
        Tables.with(
            plain,
            "x0",
            i -> IntStream.range(0, 8).mapToDouble(j -> plain.column("x" + j).number(i)).sum());
    Candidates candidates = candidates(Simulated.options(P), table);
    for (boolean remembering : new boolean[] {true, false}) {
      AdjustmentSet set = new AdjustmentSet(candidates, remembering, Workers.serial());
      for (int j = 0; j < P; j++) {
        assertEquals(
            List.copyOf(neighbours(candidates.design().columns(), j)),
            Arrays.stream(set.of(new int[] {j})).boxed().toList());
      }
    }
  }

  @Test
  void interactionsAndTheirMainEffectsKeepEachOtherCompany() {
    Table table = Simulated.table(1, ROWS, 0);
    for (int j = 0; j < 3; j++) {
      int bit = j;
      table = Tables.with(table, "x" + j, i -> (i >> bit) % 2 * 2 - 1);
    }
    AdjustmentSet set =
        new AdjustmentSet(
            candidates(Simulated.options(3).interaction("x0", "x2"), table),
            true,
            Workers.serial());
    assertArrayEquals(new int[] {1}, set.of(new int[] {1}));
    for (int term : new int[] {0, 2, 3}) {
      assertArrayEquals(new int[] {0, 2, 3}, set.of(new int[] {term}));
    }
  }

  /** The lasso by coordinate descent, in which the last column is kept and hardly penalized. */
  private static Set<Integer> screened(double[][] x, double[] y, double events, int most) {
    double[] beta = new double[P];
    double[] residuals = y.clone();
    for (int step = 0; step < 300 * P; step++) {
      int j = step % P;
      double threshold = (j == P - 1 ? 0.1 : 1) * 0.5 * Math.sqrt(2 * Math.log(P) * events);
      Vectors.addScaled(residuals, beta[j], x[j]);
      double pull = Vectors.dot(x[j], residuals);
      beta[j] =
          Math.signum(pull) * Math.max(0, Math.abs(pull) - threshold) / Vectors.dot(x[j], x[j]);
      Vectors.addScaled(residuals, -beta[j], x[j]);
    }
    Set<Integer> kept = new TreeSet<>(Set.of(P - 1));
    Arrays.stream(IndexSort.order(Vectors.of(P, j -> -Math.abs(beta[j]))))
        .filter(j -> beta[j] != 0)
        .limit(most)
        .forEach(kept::add);
    return kept;
  }

  @ParameterizedTest
  @CsvSource({"1,25,0.3", "2,10,3"})
  void oneHalfScreensAndTheOtherEstimates(int imputations, int halvings, double size) {
    Coded coded =
        Coded.of(
            Run.path(Simulated.options(P)).lambdas(1).unpenalized(List.of("x9")),
            Simulated.table(1, ROWS, P));
    double[][] x = coded.design().columns();
    Outcome outcome = coded.design().outcome();
    SquaredError loss =
        new SquaredError(
            outcome, Vectors.scaled(Vectors.plus(Simulated.normal(2, ROWS), 1, x[1]), size));
    Stages stages = new Stages();
    List<List<EffectEstimate>> found =
        Splitting.of(
            candidates(coded, loss, imputations),
            List.of(new int[] {0}, new int[] {1}),
            stages.task());
    assertEquals(
        List.of("Finding each term's neighbours", "Splitting for intervals"), stages.names());
    stages.assertCounted(imputations * halvings, "Splitting for intervals");
    assertEquals(2 * halvings * imputations, loss.parts().size());
    for (int term = 0; term < 2; term++) {
      double estimate = 0;
      double variance = 0;
      for (int h = 0; h < 2 * halvings; h++) {
        int[] own = loss.parts().get(h);
        int[] other = loss.parts().get(h ^ 1);
        assertEquals(ROWS, IntStream.of(Vectors.join(own, other)).distinct().count());
        Set<Integer> terms =
            screened(
                Matrices.rows(x, other),
                Vectors.select(loss.y(), other),
                outcome.select(other).eventRows(),
                outcome.select(own).eventRows() / 5);
        terms.addAll(neighbours(x, term));
        int at = List.copyOf(terms).indexOf(term);
        LeastSquares fit =
            LeastSquares.of(
                Vectors.select(loss.y(), own),
                Matrices.rows(terms.stream().map(j -> x[j]).toArray(double[][]::new), own));
        estimate += fit.beta()[at] / (2 * halvings);
        variance += fit.inverse()[at][at] / (4 * halvings);
      }
      for (List<EffectEstimate> each : found) {
        Expect.close(estimate, each.get(term).beta()[0], Expect.SURVIVAL, "estimate");
        Expect.close(variance, each.get(term).covariance()[0][0], Expect.SURVIVAL, "variance");
      }
    }
  }

  /** The outcome is a bend of x1 alone, for which x0 can stand in. */
  @ParameterizedTest
  @EnumSource(ShapeChoice.class)
  void whereTheDataChooseShapesEachHalfMayAdjustForABend(ShapeChoice choice) {
    Table plain = Simulated.table(1, 200, 2);
    Table table =
        Tables.with(
            plain,
            "x0",
            i -> plain.column("x0").number(i) + Math.abs(plain.column("x1").number(i)));
    Coded coded = Coded.of(Run.path(Simulated.options(2).shapes(choice)).lambdas(1), table);
    Sample sample = coded.cohort().sample();
    Term.Part bend =
        ColumnForms.of(
                "x1", sample.numbers("x1"), sample.outcome().weight(), Shapes.LINES.knots(), false)
            .bends()
            .get(0);
    SquaredError loss =
        new SquaredError(sample.outcome(), CandidateShapes.column(sample, new Term(List.of(bend))));
    double estimate =
        Splitting.of(candidates(coded, loss, 1), List.<int[]>of(new int[] {0}), Coded.task())
            .get(0)
            .get(0)
            .beta()[0];
    assertEquals(choice == ShapeChoice.AUTO, Math.abs(estimate) < Expect.SURVIVAL);
  }

  @Test
  void itNeedsTenSubjectsWithAnEvent() {
    IntFunction<List<List<EffectEstimate>>> split =
        events ->
            Splitting.of(
                candidates(
                    Simulated.options(1),
                    Tables.with(Simulated.table(1, ROWS, 1), "status", i -> i < events ? 1 : 0)),
                List.<int[]>of(new int[] {0}),
                Coded.task());
    assertTrue(split.apply(10).get(0).get(0).known());
    Expect.refused("at least 10 independent", () -> split.apply(9));
  }

  @Test
  void halvesWithoutAnEstimateAreLeftOutOfTheMean() {
    int[] term = {0};
    EffectEstimate none = EffectEstimate.unknown(term);
    EffectEstimate mean =
        EffectEstimate.mean(
            List.of(none, new EffectEstimate(term, new double[] {3}, new double[][] {{2}})), true);
    assertEquals(List.of(3.0, 2.0), List.of(mean.beta()[0], mean.covariance()[0][0]));
    assertFalse(EffectEstimate.mean(List.of(none, none), true).known());
  }

  /** Of one standardized column, the lasso keeps it where |x'y| exceeds n lambda. */
  @Test
  void aFrequencyIsTheShareOfSubsamplesThatSelect() {
    Coded coded =
        Coded.of(
            Run.path(Simulated.options(1)).penalty(PenaltyType.LASSO).lambdas(1),
            Simulated.table(1, ROWS, 1));
    double[] x = coded.design().columns()[0];
    Outcome outcome = coded.design().outcome();
    SquaredError loss = new SquaredError(outcome, x);
    TermSelection chosen = candidates(coded, loss, 1).selection();
    Stages stages = new Stages();
    double[] found = SelectionFrequencies.of(chosen, 20, stages.task());
    stages.assertCounted(20, "Repeating the selection on subsamples");
    double selecting = 0;
    for (int[] rows : loss.parts()) {
      assertEquals(0.632 * ROWS + 1, rows.length, 1);
      selecting += StatUtils.sumSq(Vectors.select(x, rows)) > rows.length ? 1 : 0;
    }
    assertTrue(selecting > 0 && selecting < 20);
    assertArrayEquals(new double[] {selecting / 20}, found);
    assertArrayEquals(new double[] {Double.NaN}, SelectionFrequencies.of(chosen, 0, Coded.task()));
  }

  /** Three events allow three folds, but a subsample has only two of them. */
  @Test
  void subsamplesThatCannotBeFittedAreCounted() {
    PenalizedPath.Builder path =
        Run.path(Simulated.options(1))
            .penalty(PenaltyType.LASSO)
            .tuning(TuningRule.CV)
            .subsamples(4);
    Table table = Simulated.table(1, ROWS, 1);
    Expect.warned(
        "4 of 4 subsamples could not",
        Run.of(path, Tables.with(table, "status", i -> i < 3 ? 1 : 0)));
    Expect.notWarned("subsamples", Run.of(path, table));
  }
}
