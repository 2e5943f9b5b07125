package org.survsel.core.design;

import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Vectors;

/**
 * What the rows of an outcome stand for.
 *
 * @param units what is independent: the clusters if there are any, and else the subjects
 * @param share each row's part of its subject's follow-up; null when rows are subjects
 * @param dependent whether the events of a unit may be correlated
 * @param weightUnit a weight as it was given, over the weight that is computed with
 */
public record Study(
    Groups subjects,
    Groups units,
    double @Nullable [] share,
    boolean dependent,
    WeightKind weights,
    double weightUnit) {
  static Study ofIndependentRows(int rows) {
    Groups single = Groups.ofSingleRows(rows);
    return new Study(single, single, null, false, WeightKind.COUNTS, 1);
  }

  public boolean sampled() {
    return weights == WeightKind.SAMPLING;
  }

  /** Whether the information misstates the variance of the score. */
  public boolean needsRobustErrors() {
    return dependent || sampled();
  }

  Study select(int[] rows) {
    return new Study(
        subjects.select(rows),
        units.select(rows),
        share == null ? null : Vectors.select(share, rows),
        dependent,
        weights,
        weightUnit);
  }

  Study sampledIn(double unit) {
    return new Study(subjects, units, share, dependent, WeightKind.SAMPLING, unit);
  }

  /** The dependence that is left when a frailty accounts for the clusters. */
  public Study withinClusters(boolean[] event) {
    boolean left = subjects.count() > units.count() && Vectors.max(subjects.counts(event)) > 1;
    return new Study(subjects, subjects, share, left, weights, weightUnit);
  }
}
