package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** The hard inputs that concern all learners, in each of them. */
class EveryLearnerTest {
  private static final Table TABLE =
      Tables.with(
          Simulated.table(7, 200, 4), Column.ofNumbers("ward", Vectors.of(200, i -> i % 20)));

  enum Kind {
    COX,
    PATH,
    SEMIPARAMETRIC,
    FRAILTY,
    INTERVALS,
    ADDITIVE,
    VARYING;

    Result run(Table table, String... more) {
      return run(
          Simulated.options(3)
              .covariates(Stream.concat(Simulated.covariates(3).stream(), Stream.of(more)).toList())
              .build(),
          table);
    }

    Result run(LearnerOptions options, Table table) {
      return Run.of(
          switch (this) {
            case COX -> CoxLearner.builder(options).build();
            case PATH -> PenalizedPath.builder(options).build();
            case SEMIPARAMETRIC ->
                SemiparametricCox.builder(options)
                    .smooth("x3")
                    .knots(15)
                    .penalty(PenaltyType.NONE)
                    .build();
            case FRAILTY -> FrailtyLearner.builder(options, "ward").build();
            case INTERVALS ->
                ElInterval.builder(options)
                    .smooth(List.of("x3"))
                    .terms(List.of("x0"))
                    .resamples(19)
                    .build();
            case ADDITIVE -> AdditiveHazards.builder(options).build();
            case VARYING ->
                AdditiveHazards.builder(options).exposure("x3").varying(List.of("x1")).build();
          },
          table);
    }

    double estimate(Table table, String... more) {
      return run(table, more)
          .table(this == INTERVALS ? "intervals" : "coefficients")
          .column("estimate")
          .number(0);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aBadOutcomeIsNamed(Kind kind) {
    Expect.refused(
        "Choose the event value", () -> kind.run(Tables.mapped(TABLE, "status", s -> s + 1)));
    Expect.refused("There are no events", () -> kind.run(Tables.mapped(TABLE, "status", s -> 0)));
    Expect.refused(
        "Column 'time', row 3: the time -1 is negative",
        () -> kind.run(Tables.withCell(TABLE, "time", 2, -1)));
    Expect.refused(
        "Column 'time', row 3: the value is infinite",
        () -> kind.run(Tables.withCell(TABLE, "time", 2, Double.POSITIVE_INFINITY)));
  }

  @ParameterizedTest
  @EnumSource(value = Kind.class, mode = EnumSource.Mode.EXCLUDE, names = "INTERVALS")
  void aStartAfterItsStopIsNamedAndARowOfZeroLengthDropped(Kind kind) {
    LearnerOptions options = Simulated.options(3).start("entry").build();
    double stop = TABLE.column("time").number(2);
    Expect.warned(
        "Dropped 1 row of zero length",
        kind.run(options, Tables.withCell(TABLE, "entry", 2, stop)));
    for (double start : new double[] {stop + 1, Double.POSITIVE_INFINITY}) {
      Expect.refused(
          "Column 'entry', row 3",
          () -> kind.run(options, Tables.withCell(TABLE, "entry", 2, start)));
    }
  }

  @Test
  void theIntervalsRefuseAStartColumn() {
    Expect.refused(
        "start", () -> Kind.INTERVALS.run(Simulated.options(3).start("entry").build(), TABLE));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void timeZeroNoCensoringAndRoundingAreValid(Kind kind) {
    Table table = Tables.withCell(Tables.mapped(TABLE, "status", s -> 1), "time", 0, 0);
    double[] time = Tables.numbers(table, "time");
    Table rounded =
        Tables.with(
            table,
            Column.ofNumbers(
                "time",
                Vectors.of(200, i -> i % 2 == 0 ? Math.pow(Math.sqrt(time[i]), 2) : time[i])));
    assertTrue(kind.estimate(table) > 0);
    Expect.close(kind.estimate(table), kind.estimate(rounded), Expect.SURVIVAL, "estimate");
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void rowOrderAndDroppedRowsChangeNothing(Kind kind) {
    Table more =
        Tables.withCell(
            Tables.withCell(
                Tables.rows(
                    TABLE,
                    IntStream.concat(
                            Arrays.stream(IndexSort.shuffled(200, new Random(1))), IntStream.of(0))
                        .toArray()),
                "x0",
                200,
                Double.NaN),
            "x3",
            200,
            1e6);
    Expect.warned("Dropped 1 of 201 rows for missing values in 'x0'", kind.run(more));
    assertEquals(kind.estimate(TABLE), kind.estimate(more));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void constantAndRepeatedColumnsAreNamedAndLeftOut(Kind kind) {
    Table table =
        Tables.with(
            TABLE,
            Column.ofNumbers("one", Vectors.of(200, i -> 1)),
            Column.ofNumbers("twin", Tables.numbers(TABLE, "x2")));
    Expect.warned("constant on the rows used: 'one'", kind.run(table, "one", "twin"));
    Expect.warned(
        "collinear with other terms or the strata: 'twin'", kind.run(table, "one", "twin"));
    Expect.close(
        kind.estimate(TABLE), kind.estimate(table, "one", "twin"), Expect.ITERATIVE, "estimate");
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aDateAndATinyUnitGiveTheSameFit(Kind kind) {
    Table table =
        Tables.mapped(
            Tables.mapped(Tables.mapped(TABLE, "x0", x -> 18_000 + 15 * x), "x2", x -> 1e-8 * x),
            "x3",
            x -> 1e8 * x);
    Expect.close(kind.estimate(TABLE), 15 * kind.estimate(table), Expect.SURVIVAL, "estimate");
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void anIdentifierAndALevelWithoutEventsAreNamed(Kind kind) {
    Table table =
        Tables.with(
            TABLE,
            Column.ofTexts(
                "name", IntStream.range(0, 200).mapToObj(i -> "p" + i).toArray(String[]::new)),
            Column.ofTexts(
                "arm",
                IntStream.range(0, 200)
                    .mapToObj(
                        i ->
                            i % 2 == 0 && TABLE.column("status").number(i) == 0
                                ? "safe"
                                : "control")
                    .toArray(String[]::new)));
    Expect.refused("If it is an identifier", () -> kind.run(table, "name"));
    Result fit = kind.run(table, "arm");
    Expect.warned("No events in 'arm=safe'", fit);
    if (kind != Kind.ADDITIVE && kind != Kind.VARYING) {
      Expect.refused("may be infinite for 'arm=safe'", fit::requireConvergence);
    }
  }

  @ParameterizedTest
  @EnumSource(value = Kind.class, mode = EnumSource.Mode.EXCLUDE, names = "INTERVALS")
  void aModelPredictsByNameAndScores(Kind kind) {
    Result fit = kind.run(TABLE);
    List<Column> reversed = new ArrayList<>(Tables.withCell(TABLE, "x0", 0, Double.NaN).columns());
    Collections.reverse(reversed);
    double[] expected = Tables.numbers(Run.predictions(fit, TABLE, 10), "survival_10");
    expected[0] = Double.NaN;
    Table predicted = Run.predictions(fit, new Table(reversed), 10, 1e6);
    assertArrayEquals(expected, Tables.numbers(predicted, "survival_10"));
    assertTrue(predicted.column("survival_1000000").isMissing(1));
    Expect.close(
        Tables.summary(fit, "concordance"),
        Run.score(SurvivalScorer.builder(), fit, TABLE).table("scores").column("value").number(0),
        Expect.EXACT,
        "concordance");
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aFewRowsGiveAResultOrAMessage(Kind kind) {
    for (int n = 1; n < 30; n++) {
      try {
        assertFalse(
            kind.run(Tables.rows(TABLE, IntStream.range(0, n).toArray()))
                .reportText()
                .contains("NaN"));
      } catch (InputException refused) {
        assertTrue(refused.getMessage().endsWith("."), refused.getMessage());
      }
    }
  }

  @Test
  void timesThatOnlyTheToleranceTiesAreCounted() {
    Expect.warned(
        "Times changed: 1.",
        Kind.COX.run(Tables.withCell(Tables.withCell(TABLE, "time", 0, 1e-10), "time", 1, 1e-9)));
  }

  @Test
  void workBeyondTheHeapIsRefusedWithItsNeed() {
    Expect.refused("This needs a Java heap of about 9", () -> Table.requireRoomFor(1e13));
  }
}
