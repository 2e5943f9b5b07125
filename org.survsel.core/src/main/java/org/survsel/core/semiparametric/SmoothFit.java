package org.survsel.core.semiparametric;

import java.util.List;
import org.survsel.core.model.CurveValue;
import org.survsel.core.selection.PathFit;

/** A semiparametric model with its components. */
public record SmoothFit(PathFit path, List<Component> components) {
  /**
   * One effect of the smooth part.
   *
   * @param smoothing for each subspace, the lambda of -l / events + lambda J / 2
   * @param spread values of the effect's columns that show where the data lie
   */
  public record Component(
      String name,
      List<String> columns,
      double degrees,
      double[] smoothing,
      List<CurveValue> values,
      double[][] spread) {}
}
