package org.survsel.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Vectors;

/**
 * An additive model's cumulative hazard, held at its highest value so far, so that survival never
 * rises. Within a period that value lies on the upper convex hull of the baseline up to the time,
 * which is kept as a link from each point to the one before it.
 */
public final class RisingHazard {
  private final Baseline baseline;
  private final List<Term.Period> periods;

  /** With the origin first. */
  private final double[] times;

  private final double[] hazards;

  /** -1 for the first point of a period. */
  private final int[] before;

  /** The first point of each period, followed by the number of points. */
  private final int[] bounds;

  public RisingHazard(Baseline baseline, double[] drift, List<Term.Period> periods) {
    this.baseline = baseline;
    this.periods = periods;
    times = Vectors.of(drift.length + 1, k -> k == 0 ? 0 : baseline.times()[k - 1]);
    hazards =
        Vectors.of(
            times.length,
            k -> k == 0 ? 0 : Math.exp(baseline.logCumulativeHazard()[k - 1]) - drift[k - 1]);
    bounds =
        IntStream.concat(
                IntStream.of(0),
                periods.stream().mapToInt(period -> Vectors.countAtMost(times, period.to())))
            .toArray();
    before = new int[times.length];
    for (int k = 0; k < times.length; k++) {
      int top = Arrays.binarySearch(bounds, k) >= 0 ? -1 : k - 1;
      while (top >= 0
          && before[top] >= 0
          && (hazards[top] - hazards[before[top]]) * (times[k] - times[top])
              <= (hazards[k] - hazards[top]) * (times[top] - times[before[top]])) {
        top = before[top];
      }
      before[k] = top;
    }
  }

  /** A point of the baseline, with its time since the period began. */
  public record Corner(double time, double hazard) {}

  /** The last point of a period among the first steps; -1 if there is none. */
  private int last(int period, int steps) {
    int last = Math.min(steps, bounds[period + 1] - 1);
    return last < bounds[period] ? -1 : last;
  }

  /** The hull of a period's points among the first steps, in the order of time. */
  public List<Corner> hull(int period, int steps) {
    List<Corner> corners = new ArrayList<>();
    for (int k = last(period, steps); k >= 0; k = before[k]) {
      corners.add(new Corner(times[k] - periods.get(period).from(), hazards[k]));
    }
    Collections.reverse(corners);
    return corners;
  }

  /** {@code excess} is the row's linear predictor in each period. */
  SurvivalCurve curve(double[] excess, double given) {
    return new SteppedCurve(
        baseline.times(),
        baseline.endOfFollowUp(),
        excess[0],
        given,
        step -> {
          double highest = 0;
          double earlier = 0;
          for (int p = 0; p < excess.length; p++) {
            Term.Period period = periods.get(p);
            int k = last(p, step + 1);
            while (k >= 0
                && before[k] >= 0
                && hazards[before[k]] + excess[p] * times[before[k]]
                    > hazards[k] + excess[p] * times[k]) {
              k = before[k];
            }
            highest =
                k < 0
                    ? highest
                    : Math.max(
                        highest, hazards[k] + earlier + excess[p] * (times[k] - period.from()));
            earlier += excess[p] * (period.to() - period.from());
          }
          return highest;
        });
  }
}
