package org.survsel.core.operation;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Rounding a small negative number gives -0.0, which is the same value as 0. */
class NegativeZeroTest {
  private static final Table PLAIN = Tables.with(Simulated.table(2, 150, 2), "time", i -> i + 1);

  private static Table withPlainZeros(Table table) {
    return Tables.mapped(table, "x0", x -> x + 0.0);
  }

  @Test
  void itIsNoKnotOfItsOwn() {
    Table table = Tables.with(PLAIN, "x0", i -> i % 2 == 0 ? Math.copySign(0, i - 75) : i % 16 - 8);
    Expect.sameTables(
        Run.cox(Simulated.options(2).spline(List.of("x0")), withPlainZeros(table)),
        Run.cox(Simulated.options(2).spline(List.of("x0")), table));
  }

  @Test
  void itIsNoThirdValueOfAFlag() {
    Table table = Tables.with(PLAIN, "x0", i -> i % 3 == 0 ? -0.0 : i % 3 - 1);
    Result fit = Run.cox(Simulated.options(2), table);
    Expect.sameTables(
        Run.effects(SurvivalEffects.builder(), fit, withPlainZeros(table)),
        Run.effects(SurvivalEffects.builder(), fit, table));
  }
}
