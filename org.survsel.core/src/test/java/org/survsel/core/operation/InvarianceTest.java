package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

@PropertyDefaults(tries = 12)
class InvarianceTest {
  private static final String SEED = "1";
  private static final int N = 90;
  private static final int P = 5;

  private static PenalizedPath.Builder path(LearnerOptions.Builder options, PenaltyType penalty) {
    return Run.path(options).penalty(penalty).tuning(TuningRule.BIC);
  }

  @Property(seed = SEED)
  void rowOrderChangesNoDigit(
      @ForAll long seed, @ForAll PenaltyType penalty, @ForAll TuningRule rule) {
    Table table = Simulated.table(seed, N, P);
    Table shuffled = Tables.rows(table, IndexSort.shuffled(N, new Random(seed)));
    PenalizedPath.Builder path =
        path(Simulated.allRoles(P), penalty).tuning(rule).folds(3).subsamples(2);
    assertEquals(Tables.cells(Run.of(path, table)), Tables.cells(Run.of(path, shuffled)));
    assertArrayEquals(
        Run.saved(Run.cox(Simulated.allRoles(P), table).model().orElseThrow()),
        Run.saved(Run.cox(Simulated.allRoles(P), shuffled).model().orElseThrow()));
  }

  @Property(seed = SEED)
  void aUnitRescalesItsEstimateAlone(
      @ForAll long seed,
      @ForAll PenaltyType penalty,
      @ForAll @IntRange(min = -8, max = 8) int power) {
    double unit = Math.pow(10, power);
    Table table = Simulated.table(seed, N, P);
    Table rescaled =
        Tables.mapped(
            Tables.mapped(table, "x0", x -> (x + 1200) * unit), "time", time -> time * unit);
    Result expected = Run.of(path(Simulated.options(P), penalty), table);
    Result actual = Run.of(path(Simulated.options(P), penalty), rescaled);
    double[] estimates = Tables.estimates(actual);
    estimates[0] *= unit;
    Expect.close(Tables.estimates(expected), estimates, Expect.SURVIVAL, "estimate");
    Expect.close(
        Tables.numbers(Run.predictions(expected, table, 10), "survival_10"),
        Tables.numbers(
            Run.predictions(actual, rescaled, 10 * unit), "survival_" + Cells.format(10 * unit)),
        Expect.SURVIVAL,
        "survival");
  }

  /** Under Efron's method copies of an event are ties, so this holds for Breslow's alone. */
  @Property(seed = SEED)
  void aWeightIsAsManyCopies(@ForAll long seed, @ForAll PenaltyType penalty) {
    Table table = Simulated.table(seed, N, P);
    Table copies =
        Tables.rows(
            table,
            IntStream.range(0, N)
                .flatMap(
                    i -> IntStream.generate(() -> i).limit((long) table.column("count").number(i)))
                .toArray());
    Result weighted = Run.of(path(Simulated.allRoles(P).ties(Ties.BRESLOW), penalty), table);
    Result copied =
        Run.of(path(Simulated.allRoles(P).ties(Ties.BRESLOW).weights(null), penalty), copies);
    Expect.close(Tables.estimates(copied), Tables.estimates(weighted), Expect.SURVIVAL, "estimate");
    Expect.close(Tables.errors(copied), Tables.errors(weighted), Expect.SURVIVAL, "error");
  }

  @Property(seed = SEED)
  void cuttingFollowUpInTwoChangesNothing(@ForAll long seed) {
    Table table = Simulated.table(seed, N, P);
    double[] time = Tables.numbers(table, "time");
    double[] status = Tables.numbers(table, "status");
    Table cut =
        Tables.with(
            Tables.rows(table, IntStream.range(0, 2 * N).map(i -> i % N).toArray()),
            Column.ofNumbers("entry", Vectors.of(2 * N, i -> i < N ? 0 : time[i - N] / 2)),
            Column.ofNumbers("time", Vectors.of(2 * N, i -> i < N ? time[i] / 2 : time[i - N])),
            Column.ofNumbers("status", Vectors.of(2 * N, i -> i < N ? 0 : status[i - N])));
    Result whole = Run.cox(Simulated.options(P), table);
    Result pieces = Run.cox(Simulated.options(P).start("entry"), cut);
    Expect.close(Tables.estimates(whole), Tables.estimates(pieces), Expect.EXACT, "estimate");
    assertEquals(
        Tables.summary(whole, "concordance"), Tables.summary(pieces, "concordance"), Expect.EXACT);
  }

  @Property(seed = SEED)
  void aSavedModelPredictsTheSameDigits(@ForAll long seed, @ForAll PenaltyType penalty)
      throws IOException {
    Table table = Simulated.table(seed, N, P);
    SurvivalModel model =
        Run.of(path(Simulated.allRoles(P).interaction("x0", "x1"), penalty), table)
            .model()
            .orElseThrow();
    SurvivalModel loaded = SurvivalModel.read(new ByteArrayInputStream(Run.saved(model)));
    SurvivalPredictor predictor =
        SurvivalPredictor.builder().times(5, 20).restrictedMeans(20).curvePoints(4).build();
    assertArrayEquals(Run.saved(model), Run.saved(loaded));
    assertEquals(
        Tables.cells(predictor.run(model, table, RunContext.defaults())),
        Tables.cells(predictor.run(loaded, table, RunContext.defaults())));
  }

  @Property(seed = SEED, tries = 2)
  void threadsChangeNoDigit(@ForAll long seed) {
    Table table = Simulated.table(seed, 5000, 12);
    for (Learner learner :
        List.of(
            CoxLearner.builder(Simulated.allRoles(12).build()).build(),
            Run.path(Simulated.options(12)).tuning(TuningRule.CV).folds(3).build())) {
      assertEquals(
          Tables.cells(learner.run(table, RunContext.defaults().withThreads(1))),
          Tables.cells(learner.run(table, RunContext.defaults().withThreads(5))));
    }
  }
}
