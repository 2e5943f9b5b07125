package org.survsel.core.design;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.Vectors;

/**
 * What the rows of an outcome stand for.
 *
 * @param units what is independent: the clusters if there are any, and else the subjects
 * @param share each row's part of its subject's follow-up; null when rows are subjects
 * @param dependent whether the events of a unit may be correlated
 * @param weightUnit a weight as it was given, over the weight that is computed with
 * @param copies how often each row stands in a stack of imputations; else 1
 */
public record Study(
    Groups subjects,
    Groups units,
    double @Nullable [] share,
    boolean dependent,
    WeightKind weights,
    double weightUnit,
    int copies) {
  static Study ofIndependentRows(int rows) {
    Groups single = Groups.ofSingleRows(rows);
    return new Study(single, single, null, false, WeightKind.COUNTS, 1, 1);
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
        weightUnit,
        copies);
  }

  Study stacked(int[] repeated, int times) {
    UnaryOperator<Groups> spread =
        groups -> Groups.of(Arrays.stream(repeated).map(groups::of).toArray());
    return new Study(
        spread.apply(subjects),
        spread.apply(units),
        select(repeated).share,
        dependent,
        weights,
        weightUnit,
        times);
  }

  Study sampledIn(double unit) {
    return new Study(subjects, units, share, dependent, WeightKind.SAMPLING, unit, copies);
  }

  /** The dependence that is left when a frailty accounts for the clusters. */
  public Study withinClusters(boolean[] event) {
    boolean left = subjects.count() > units.count() && Vectors.max(subjects.counts(event)) > 1;
    return new Study(subjects, subjects, share, left, weights, weightUnit, copies);
  }
}
