package org.survsel.core.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class BaselineTableTest {
  @Test
  void aThinnedBaselineKeepsItsValuesItsEventsAndItsSmallStrata() {
    int n = 15_000;
    Random random = new Random(1);
    Table table =
        new Table(
            List.of(
                Column.ofNumbers("time", Vectors.of(n, i -> i + 1)),
                Column.ofNumbers("status", Vectors.constant(n, 1)),
                Column.ofNumbers("site", Vectors.of(n, i -> i % 1000 == 0 ? 1 : 0)),
                Column.ofNumbers("x", Vectors.of(n, i -> random.nextGaussian()))));
    CoxLearner.Builder learner =
        CoxLearner.builder(
            LearnerOptions.builder("time", "status").strata(List.of("site")).build());
    Table full = Run.of(learner.build(), table).table("baseline");
    Table thin = Run.of(learner.fullBaseline(false).build(), table).table("baseline");
    assertEquals(n, full.rowCount());
    assertEquals(10_000 + 15, thin.rowCount());
    assertEquals(n, Vectors.sum(Tables.numbers(thin, "events")));
    double[] survivalAt = new double[n + 1];
    IntStream.range(0, n)
        .forEach(
            row ->
                survivalAt[(int) full.column("time").number(row)] =
                    full.column("survival").number(row));
    assertArrayEquals(
        Arrays.stream(Tables.numbers(thin, "time")).map(time -> survivalAt[(int) time]).toArray(),
        Tables.numbers(thin, "survival"));
  }
}
