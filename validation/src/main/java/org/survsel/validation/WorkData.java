package org.survsel.validation;

import java.util.Arrays;
import java.util.Random;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** The simulated table on which a piece of work is timed. */
record WorkData(Work work) {
  /** Correlation 0.5^|i - j|, three true effects, about 30% censoring, and clusters of ten. */
  Table draw(int n, int p) {
    Random random = new Random(1);
    if (work == Work.VARYING) {
      return MaLuo.second(random, n, 1.24);
    }
    int rows = work == Work.PREDICT ? 10_000 : n;
    double[][] x = Data.normal(random, rows, p, SparseDesign.RHO);
    double[] frailty =
        Vectors.of(
            rows / 10,
            c ->
                work == Work.FRAILTY
                    ? Math.log(Data.exponential(random, 2) + Data.exponential(random, 2))
                    : 0);
    double[] eta =
        Matrices.combine(
            Vectors.of(
                rows,
                i ->
                    frailty[i / 10]
                        + (work == Work.SMOOTH_ONE || work == Work.SMOOTH_THREE
                            ? Math.sin(2 * x[8][i])
                            : 0)),
            x,
            Arrays.copyOf(SparseDesign.BETA, p));
    // Ranks keep the order, and leave no times so close that one program ties them and another not.
    Table table =
        Data.table(
            random,
            x,
            eta,
            i -> Data.exponential(random, 0.3),
            Column.ofNumbers("group", Vectors.of(rows, i -> Math.floor(i / 10.0))));
    int[] ranks = IndexSort.denseRanks(Data.numbers(table, "time"));
    return new Table(
        table.columns().stream()
            .map(
                column ->
                    column.name().equals("time")
                        ? Column.ofNumbers("time", Vectors.of(rows, i -> 1 + ranks[i]))
                        : withCauses(column))
            .toList());
  }

  /** For competing risks, every other row's event is of a second cause. */
  private Column withCauses(Column column) {
    return work == Work.FINE_GRAY && column.name().equals("status")
        ? Column.ofNumbers("status", Vectors.of(column.size(), i -> column.number(i) * (1 + i % 2)))
        : column;
  }
}
