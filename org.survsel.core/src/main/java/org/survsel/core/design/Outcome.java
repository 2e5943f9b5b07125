package org.survsel.core.design;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/**
 * What was observed, with rows sorted by stratum, then stop time, then events before censorings.
 *
 * @param start null when every row is at risk from the beginning
 */
public record Outcome(
    double @Nullable [] start,
    double[] stop,
    boolean[] event,
    double[] weight,
    double[] offset,
    int[] stratum) {

  public int rows() {
    return stop.length;
  }

  public int eventRows() {
    return Vectors.where(rows(), i -> event[i]).length;
  }

  public double eventWeight() {
    return Vectors.sum(Vectors.of(rows(), i -> event[i] ? weight[i] : 0));
  }

  /** Fractional weights cannot be counts of identical rows. */
  public boolean hasFractionalWeights() {
    return Arrays.stream(weight).anyMatch(w -> w != Math.rint(w));
  }

  /** The row at which each stratum begins, followed by the number of rows. */
  public int[] strataBounds() {
    return Vectors.where(rows() + 1, i -> i == 0 || i == rows() || stratum[i] != stratum[i - 1]);
  }

  /** The given rows. They stay sorted when the row numbers ascend. */
  public Outcome select(int[] rows) {
    boolean[] selectedEvent = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selectedEvent[i] = event[rows[i]];
    }
    return new Outcome(
        start == null ? null : Vectors.select(start, rows),
        Vectors.select(stop, rows),
        selectedEvent,
        Vectors.select(weight, rows),
        Vectors.select(offset, rows),
        Arrays.stream(rows).map(row -> stratum[row]).toArray());
  }

  /** The order that sorts these rows. Rows that tie are ordered by {@code tieBreak}. */
  public int[] sortOrder(IntBinaryOperator tieBreak) {
    int[] byTime = IndexSort.order(stop);
    int[] order =
        Arrays.stream(stratum).allMatch(s -> s == 0)
            ? byTime
            : Arrays.stream(IndexSort.order(Vectors.of(rows(), i -> stratum[byTime[i]])))
                .map(i -> byTime[i])
                .toArray();
    int from = 0;
    for (int to = 1; to <= order.length; to++) {
      if (to == order.length
          || stop[order[to]] != stop[order[from]]
          || stratum[order[to]] != stratum[order[from]]) {
        IndexSort.sort(
            order,
            from,
            to,
            (a, b) ->
                event[a] == event[b]
                    ? tieBreak.applyAsInt(a, b)
                    : Boolean.compare(event[b], event[a]));
        from = to;
      }
    }
    return order;
  }
}
