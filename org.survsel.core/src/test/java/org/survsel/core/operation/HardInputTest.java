package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.NaiveCox;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Input that breaks survival software, given to each learner. */
class HardInputTest {
  private static final int N = 120;
  private static final Table TABLE = Simulated.table(1, N, 3);

  enum Kind {
    COX,
    PATH;

    Result fit(LearnerOptions.Builder options, Table table) {
      return this == COX ? Run.cox(options, table) : Run.of(Run.path(options), table);
    }

    Result fit(Table table) {
      return fit(Simulated.options(3), table);
    }

    Result fitWith(Column column) {
      return fit(
          Simulated.options(3).covariates(List.of("x0", "x1", "x2", column.name())),
          Tables.with(TABLE, column));
    }
  }

  private static Column texts(String name, IntFunction<String> cell) {
    return Column.ofTexts(name, IntStream.range(0, N).mapToObj(cell).toArray(String[]::new));
  }

  @ParameterizedTest
  @EnumSource
  void theEventValueIsNeverGuessed(Kind kind) {
    double[] expected = Tables.estimates(kind.fit(TABLE));
    double[] status = Tables.numbers(TABLE, "status");
    Table oneTwo = Tables.mapped(TABLE, "status", s -> s + 1);
    Table words = Tables.with(TABLE, texts("status", i -> status[i] == 1 ? "dead" : "alive"));
    Expect.refused("Column 'status' holds '1' (", () -> kind.fit(oneTwo));
    Expect.refused(
        "Column 'status' holds 'alive' (30 rows), 'dead' (90 rows). Choose the event value",
        () -> kind.fit(words));
    assertArrayEquals(
        expected, Tables.estimates(kind.fit(Simulated.options(3).eventValue("2.0"), oneTwo)));
    assertArrayEquals(
        expected,
        Tables.estimates(
            kind.fit(
                Simulated.options(3).eventValue("0"), Tables.mapped(TABLE, "status", s -> 1 - s))));
    assertArrayEquals(
        expected,
        Tables.estimates(
            kind.fit(Tables.with(TABLE, Column.of("status", ColumnType.BOOLEAN, status)))));
    String text = kind.fit(Simulated.options(3).eventValue("dead"), words).reportText();
    assertTrue(
        text.contains("Events: status = 'dead' (" + (int) Vectors.sum(status) + " rows)"), text);
  }

  @ParameterizedTest
  @EnumSource
  void impossibleOutcomesNameColumnAndRow(Kind kind) {
    Expect.refused("There are no events", () -> kind.fit(Tables.mapped(TABLE, "status", s -> 0)));
    Expect.refused("The table has no rows", () -> kind.fit(Tables.rows(TABLE)));
    Expect.refused(
        "Column 'time', row 5: the time -1 is negative",
        () -> kind.fit(Tables.withCell(TABLE, "time", 4, -1)));
    Expect.refused(
        "Column 'time', row 5: the value is infinite",
        () -> kind.fit(Tables.withCell(TABLE, "time", 4, Double.POSITIVE_INFINITY)));
    Expect.refused(
        "Column 'entry', row 3: the start 1000000 is not before",
        () -> kind.fit(Simulated.allRoles(3), Tables.withCell(TABLE, "entry", 2, 1e6)));
    Expect.refused(
        "Column 'count', row 1: the weight -2 is negative",
        () -> kind.fit(Simulated.allRoles(3), Tables.withCell(TABLE, "count", 0, -2)));
  }

  @ParameterizedTest
  @EnumSource
  void timeZeroAndNoCensoringAreValid(Kind kind) {
    Table uncensored = Tables.mapped(TABLE, "status", s -> 1);
    assertArrayEquals(
        Tables.estimates(kind.fit(uncensored)),
        Tables.estimates(kind.fit(Tables.mapped(uncensored, "time", time -> time - 1))));
  }

  @ParameterizedTest
  @EnumSource
  void timesThatDifferByRoundingAreTied(Kind kind) {
    double[] time = Tables.numbers(TABLE, "time");
    Table blurred =
        Tables.with(
            TABLE,
            Column.ofNumbers(
                "time",
                Vectors.of(N, i -> i % 2 == 0 ? time[i] : Math.pow(Math.sqrt(time[i]), 2))));
    assertFalse(Arrays.equals(time, Tables.numbers(blurred, "time")));
    assertArrayEquals(
        Tables.estimates(kind.fit(TABLE)), Tables.estimates(kind.fit(blurred)), Expect.EXACT);
  }

  @ParameterizedTest
  @EnumSource
  void missingValuesAreCountedOrRefused(Kind kind) {
    Table gap = Tables.withCell(TABLE, "x1", 0, Double.NaN);
    Result fit = kind.fit(gap);
    Expect.warned("Dropped 1 of 120 rows for missing values in 'x1' (1)", fit);
    assertArrayEquals(
        Tables.estimates(kind.fit(Tables.rows(TABLE, IntStream.range(1, N).toArray()))),
        Tables.estimates(fit));
    Expect.refused(
        "Column 'x1', row 1: the value is missing",
        () -> kind.fit(Simulated.options(3).missing(MissingValues.FAIL), gap));
  }

  @ParameterizedTest
  @EnumSource
  void aliasedColumnsAreNamedAndTheRestIsFitted(Kind kind) {
    double[] x0 = Tables.numbers(TABLE, "x0");
    double[] expected = Arrays.copyOf(Tables.estimates(kind.fit(TABLE)), 4);
    expected[3] = Double.NaN;
    for (double[] extra :
        List.of(Vectors.of(N, i -> 0.1), x0, Vectors.plus(x0, 2, Tables.numbers(TABLE, "x1")))) {
      Result fit = kind.fitWith(Column.ofNumbers("extra", extra));
      Expect.warned(": 'extra'.", fit);
      assertNotNull(fit.table("coefficients").column("note").text(3));
      Expect.close(expected, Tables.estimates(fit), Expect.EXACT, "estimate");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLevelWithoutEventsIsFlagged(Kind kind) {
    Result fit = kind.fitWith(texts("arm", i -> TABLE.column("status").number(i) == 0 ? "b" : "a"));
    Expect.warned("No events in 'arm=b'", fit);
    Expect.warned("Firth", fit);
    assertEquals(
        "may be infinite; no events in this level",
        fit.table("coefficients").column("note").text(3));
    assertEquals(0, Tables.summary(fit, "converged"));
  }

  @Test
  void aCovariateThatOrdersTheTimesIsFlaggedAndFirthMendsIt() {
    double[] time = Tables.numbers(TABLE, "time");
    Table table =
        Tables.with(TABLE, Column.ofNumbers("x2", Vectors.of(N, i -> time[i] < 10 ? 1 : 0)));
    Result plain = Kind.COX.fit(table);
    Expect.warned("may be infinite for 'x2'", plain);
    Expect.warned("had not converged", Run.predict(SurvivalPredictor.builder(), plain, table));
    Result firth =
        Run.of(CoxLearner.builder(Simulated.options(3).build()).firth(true).build(), table);
    assertEquals(List.of(), firth.warnings());
    assertTrue(Double.isFinite(firth.table("coefficients").column("upper").number(2)));
  }

  @ParameterizedTest
  @EnumSource
  void anIdentifierOrAStrayWordIsRefused(Kind kind) {
    Expect.refused(
        "Column 'id' has 120 different values",
        () -> kind.fitWith(texts("id", i -> "patient " + i)));
    Expect.refused(
        "Column 'dose', row 8: 'high' is not a number",
        () -> kind.fitWith(texts("dose", i -> i == 7 ? "high" : "" + i % 4)));
    Expect.warned(
        "Each row has its own number in 'id'",
        kind.fitWith(Column.ofNumbers("id", Vectors.of(N, i -> i + 1))));
  }

  @Test
  void moreTermsThanEventsNeedAPenalty() {
    Expect.refused(
        "too few for a fit without a penalty",
        () -> Run.cox(Simulated.options(40), Simulated.table(1, 30, 40)));
  }

  @Test
  void extremeSkewStillSolvesTheScoreEquations() {
    NaiveCox data = new NaiveCox(Tables.mapped(TABLE, "x0", x -> Math.exp(4 * x)), 3);
    double[] score = data.score(Tables.estimates(Run.cox(Simulated.allRoles(3), data.table())));
    assertArrayEquals(
        new double[3], Vectors.of(3, j -> score[j] / data.spread(j)), Expect.SURVIVAL);
  }
}
