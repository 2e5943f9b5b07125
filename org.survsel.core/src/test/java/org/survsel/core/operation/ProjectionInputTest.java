package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** The hard inputs in the KL Projection, which reads a model's training table again. */
class ProjectionInputTest {
  private static final int N = 200;
  private static final Table TABLE = Simulated.table(7, N, 4);

  private static Result fit(Table table) {
    return Run.of(
        SemiparametricCox.builder(Simulated.options(4).build())
            .smooth("x0")
            .smooth("x3")
            .knots(15)
            .penalty(PenaltyType.NONE)
            .build(),
        table);
  }

  private static double[] ratios(Result fit, Table table) {
    return Tables.numbers(
        KlProjection.builder()
            .build()
            .run(fit.model().orElseThrow(), table, RunContext.defaults())
            .table("projections"),
        "ratio");
  }

  private static void assertSameRatios(Table expected, Table actual) {
    Expect.close(
        ratios(fit(expected), expected), ratios(fit(actual), actual), Expect.SURVIVAL, "ratio");
  }

  @Test
  void orderOfRowsAndColumnsAndDroppedRowsChangeNothing() {
    int[] rows =
        IntStream.concat(Arrays.stream(IndexSort.shuffled(N, new Random(1))), IntStream.of(0))
            .toArray();
    List<Column> columns =
        new ArrayList<>(Tables.withCell(Tables.rows(TABLE, rows), "x1", N, Double.NaN).columns());
    Collections.reverse(columns);
    Result fit = fit(TABLE);
    Expect.close(ratios(fit, TABLE), ratios(fit, new Table(columns)), Expect.EXACT, "ratio");
  }

  @Test
  void aDateAndATinyUnitGiveTheSameRatios() {
    assertSameRatios(
        TABLE,
        Tables.mapped(Tables.mapped(TABLE, "x0", x -> 18_000 + 15 * x), "x3", x -> 1e-8 * x));
  }

  /** With few distinct values some kernels depend on the others, but for their rounding errors. */
  @Test
  void roundingErrorDoesNotStandInForAnInteraction() {
    Table coarse =
        Tables.mapped(
            Tables.mapped(TABLE, "x0", x -> Math.rint(5 * x)), "x3", x -> Math.rint(2 * x));
    Table rescaled = Tables.mapped(coarse, "x0", x -> 0.1 + x / 7);
    Learner learner =
        SemiparametricCox.builder(Simulated.options(4).build())
            .smooth("x0")
            .smooth("x3")
            .smoothInteraction("x0", "x3")
            .smoothingParameters(1, 1e-4, 1e-2, 1e-2, 1e-2)
            .knots(N)
            .penalty(PenaltyType.NONE)
            .build();
    Expect.close(
        ratios(Run.of(learner, coarse), coarse),
        ratios(Run.of(learner, rescaled), rescaled),
        Expect.SURVIVAL,
        "ratio");
  }

  @Test
  void aConstantAndARepeatedColumnGiveTheSameRatios() {
    assertSameRatios(
        Tables.mapped(TABLE, "x2", x -> 1),
        Tables.with(TABLE, Column.ofNumbers("x2", Tables.numbers(TABLE, "x1"))));
  }

  @Test
  void timeZeroNoCensoringAndRoundingAreValid() {
    Table table = Tables.withCell(Tables.mapped(TABLE, "status", s -> 1), "time", 0, 0);
    double[] time = Tables.numbers(table, "time");
    assertSameRatios(
        table,
        Tables.with(
            table,
            Column.ofNumbers(
                "time",
                Vectors.of(N, i -> i % 2 == 0 ? Math.pow(Math.sqrt(time[i]), 2) : time[i]))));
  }

  @Test
  void aBadOutcomeIsNamed() {
    Result fit = fit(TABLE);
    Expect.refused(
        "There are no events", () -> ratios(fit, Tables.mapped(TABLE, "status", s -> 0)));
    Expect.refused(
        "Column 'time', row 3: the time -1 is negative",
        () -> ratios(fit, Tables.withCell(TABLE, "time", 2, -1)));
    Expect.refused(
        "Column 'x0', row 3: the value is infinite",
        () -> ratios(fit, Tables.withCell(TABLE, "x0", 2, Double.POSITIVE_INFINITY)));
    Expect.refused("has no rows", () -> ratios(fit, Tables.rows(TABLE)));
  }
}
