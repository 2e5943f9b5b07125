package org.survsel.core.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

class ExpectTest {
  @Test
  void smallProbabilitiesAreComparedRelatively() {
    Expect.probability(1e-25, 1.00001e-25, Expect.SURVIVAL, "p");
    for (double other : new double[] {1e-7, 1.001e-25, 0, Double.NaN}) {
      assertThrows(
          AssertionError.class, () -> Expect.probability(1e-25, other, Expect.SURVIVAL, "p"));
    }
  }

  @ParameterizedTest
  @CsvSource({"p_value,auc", "p_adjusted,auc", "wald_p_value,auc", "value,log_rank_p_value"})
  void soAreThoseInTables(String column, String metric) {
    Table tiny = Tables.of(Column.ofTexts("metric", metric), Column.ofNumbers(column, 1e-25));
    Table small = Tables.withCell(tiny, column, 0, 1e-7);
    assertThrows(
        AssertionError.class, () -> Expect.sameColumn(tiny, small, column, Expect.SURVIVAL, "p"));
  }
}
