package org.survsel.core.sample;

import java.util.Objects;
import java.util.function.IntBinaryOperator;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/** The rows of each subject, one after another in time. Positions are those of an outcome. */
public final class FollowUp {
  private final Outcome outcome;
  private final double[] start;
  private final int[] subject;

  /** By subject, then by start. */
  private final int[] order;

  public FollowUp(Outcome outcome, int[] subject) {
    this.outcome = outcome;
    this.subject = subject;
    start = Objects.requireNonNullElseGet(outcome.start(), () -> new double[subject.length]);
    int[] byStart = IndexSort.order(start);
    order =
        Vectors.select(
            byStart, IndexSort.order(Vectors.of(start.length, i -> subject[byStart[i]])));
  }

  private boolean follows(int k) {
    return k > 0 && subject[order[k]] == subject[order[k - 1]];
  }

  /** The rows that begin before the subject's row before them has ended. */
  public int[] overlapping() {
    return Vectors.select(
        order,
        Vectors.where(
            order.length, k -> follows(k) && start[order[k]] < outcome.stop()[order[k - 1]]));
  }

  /** The number of rows that begin where the subject's row before them ends. */
  public int continuing() {
    return Vectors.where(order.length, this::continues).length;
  }

  private boolean continues(int k) {
    return follows(k) && start[order[k]] == outcome.stop()[order[k - 1]];
  }

  /**
   * Undoes the splitting of follow-up: a row without an event goes into the next if that continues
   * it and {@code comparison} finds them equal. Moves the starts back in place, and returns the
   * rows that remain, ascending.
   */
  public int[] join(IntBinaryOperator comparison) {
    boolean[] absorbed = new boolean[order.length];
    for (int k = 1; k < order.length; k++) {
      int earlier = order[k - 1];
      if (continues(k)
          && !outcome.event()[earlier]
          && comparison.applyAsInt(earlier, order[k]) == 0) {
        absorbed[earlier] = true;
        start[order[k]] = start[earlier];
      }
    }
    return Vectors.where(absorbed.length, i -> !absorbed[i]);
  }

  /** Each row's part of its subject's time at risk, which splitting a row only divides. */
  public static double[] shares(Outcome outcome, Groups subjects) {
    double[] start = outcome.start();
    double[] length =
        Vectors.of(
            outcome.rows(),
            i -> Math.max(Double.MIN_NORMAL, outcome.stop()[i] - (start == null ? 0 : start[i])));
    double[] total = subjects.sums(length);
    return Vectors.of(length.length, i -> length[i] / total[subjects.of(i)]);
  }

  /** Whether each row is its subject's last. */
  public static boolean[] lastRows(Outcome outcome) {
    Groups subjects = outcome.study().subjects();
    double[] end = new double[subjects.count()];
    for (int i = 0; i < outcome.rows(); i++) {
      end[subjects.of(i)] = Math.max(end[subjects.of(i)], outcome.stop()[i]);
    }
    return Vectors.flags(outcome.rows(), i -> outcome.stop()[i] == end[subjects.of(i)]);
  }
}
