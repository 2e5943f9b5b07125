package org.survsel.core.additive;

import java.util.List;
import org.survsel.core.model.CurveValue;
import org.survsel.core.selection.PathFit;

/**
 * An additive hazards model with its functions. Without an exposure the figures are NaN.
 *
 * @param functions g, then each varying term
 * @param spread values of the exposure that show where the data lie
 */
public record AdditiveFit(
    PathFit path,
    List<Function> functions,
    double bandwidth,
    double basisSize,
    double functionLambda,
    double[] spread) {
  /** A risk difference as a function of the exposure; 0 throughout unless selected. */
  public record Function(String name, boolean selected, List<CurveValue> values) {}
}
