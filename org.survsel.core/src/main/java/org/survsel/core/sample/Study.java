package org.survsel.core.sample;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.numeric.Vectors;

/**
 * What the rows of an outcome stand for.
 *
 * @param units what is independent: the clusters if there are any, and else the subjects
 * @param share each row's part of its subject's follow-up; null when rows are subjects
 * @param dependent whether the events of a unit may be correlated
 * @param weightUnit a weight as it was given, over the weight that is computed with
 * @param copies how often each row stands in a stack of imputations; else 1
 * @param fineGray the rows that stay at risk after a competing event; null outside Fine and Gray's
 *     model
 * @param freeUntil each row's last time without the event; null if all events have exact times
 */
public record Study(
    Groups subjects,
    Groups units,
    double @Nullable [] share,
    boolean dependent,
    WeightKind weights,
    double weightUnit,
    int copies,
    @Nullable ExtendedFollowUp fineGray,
    double @Nullable [] freeUntil) {
  /**
   * For each row, its stay in the risk sets after its stop.
   *
   * @param since the time of its competing event; NaN if it has none
   * @param until the end of its period
   */
  public record ExtendedFollowUp(double[] since, double[] until) {
    ExtendedFollowUp select(int[] rows) {
      return new ExtendedFollowUp(Vectors.select(since, rows), Vectors.select(until, rows));
    }
  }

  public static Study of(
      Groups subjects, Groups units, double @Nullable [] share, boolean dependent) {
    return new Study(subjects, units, share, dependent, WeightKind.COUNTS, 1, 1, null, null);
  }

  static Study ofIndependentRows(int rows) {
    Groups single = Groups.ofSingleRows(rows);
    return of(single, single, null, false);
  }

  public boolean sampled() {
    return weights == WeightKind.SAMPLING;
  }

  /** Whether the information misstates the variance of the score. */
  public boolean needsRobustErrors() {
    return dependent || sampled() || fineGray != null;
  }

  Study select(int[] rows) {
    return on(
        rows,
        groups -> groups.select(rows),
        share == null ? null : Vectors.select(share, rows),
        copies);
  }

  Study stacked(int[] repeated, int times) {
    return on(repeated, groups -> groups.repeated(repeated), select(repeated).share, times);
  }

  /** With rows cut into pieces, each of which is this part of its source. */
  public Study cut(int[] source, double[] parts) {
    return on(
        source,
        groups -> groups.repeated(source),
        share == null ? parts : Vectors.product(Vectors.select(share, source), parts),
        copies);
  }

  private Study on(
      int[] rows, UnaryOperator<Groups> regroup, double @Nullable [] shares, int times) {
    return new Study(
        regroup.apply(subjects),
        regroup.apply(units),
        shares,
        dependent,
        weights,
        weightUnit,
        times,
        fineGray == null ? null : fineGray.select(rows),
        freeUntil == null ? null : Vectors.select(freeUntil, rows));
  }

  public Study sampledIn(double unit) {
    return new Study(
        subjects, units, share, dependent, WeightKind.SAMPLING, unit, copies, fineGray, freeUntil);
  }

  public Study keeping(ExtendedFollowUp competing) {
    return new Study(
        subjects, units, share, dependent, weights, weightUnit, copies, competing, freeUntil);
  }

  /** The dependence that is left when a frailty accounts for the clusters. */
  public Study withinClusters(boolean[] event) {
    boolean left = subjects.count() > units.count() && Vectors.max(subjects.counts(event)) > copies;
    return new Study(
        subjects, subjects, share, left, weights, weightUnit, copies, fineGray, freeUntil);
  }

  public Study seenFreeUntil(double[] times) {
    return new Study(
        subjects, units, share, dependent, weights, weightUnit, copies, fineGray, times);
  }
}
