package org.survsel.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.survsel.core.numeric.Vectors;

/**
 * An additive model's cumulative hazard, held at its highest value so far, so that survival never
 * rises. That value lies on the upper convex hull of the baseline up to the time, which is kept as
 * a link from each point to the one before it.
 */
public final class RisingHazard {
  private final Baseline baseline;

  /** With the origin first. */
  private final double[] times;

  private final double[] hazards;
  private final int[] before;

  public RisingHazard(Baseline baseline, double[] drift) {
    this.baseline = baseline;
    times = Vectors.of(drift.length + 1, k -> k == 0 ? 0 : baseline.times()[k - 1]);
    hazards =
        Vectors.of(
            times.length,
            k -> k == 0 ? 0 : Math.exp(baseline.logCumulativeHazard()[k - 1]) - drift[k - 1]);
    before = new int[times.length];
    for (int k = 1; k < times.length; k++) {
      int top = k - 1;
      while (top > 0
          && (hazards[top] - hazards[before[top]]) * (times[k] - times[top])
              <= (hazards[k] - hazards[top]) * (times[top] - times[before[top]])) {
        top = before[top];
      }
      before[k] = top;
    }
  }

  /** A point of the baseline. */
  public record Corner(double time, double hazard) {}

  /** The hull of the first steps, from the origin on. */
  public List<Corner> hull(int steps) {
    List<Corner> corners = new ArrayList<>();
    for (int k = steps; k > 0; k = before[k]) {
      corners.add(new Corner(times[k], hazards[k]));
    }
    corners.add(new Corner(0, 0));
    Collections.reverse(corners);
    return corners;
  }

  SurvivalCurve curve(double excess, double given) {
    return new SteppedCurve(
        baseline.times(),
        baseline.endOfFollowUp(),
        excess,
        given,
        step -> {
          int k = step + 1;
          while (k > 0
              && hazards[before[k]] + excess * times[before[k]] > hazards[k] + excess * times[k]) {
            k = before[k];
          }
          return hazards[k] + excess * times[k];
        });
  }
}
