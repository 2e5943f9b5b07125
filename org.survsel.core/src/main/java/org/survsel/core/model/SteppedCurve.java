package org.survsel.core.model;

import java.util.function.IntToDoubleFunction;
import org.survsel.core.numeric.Vectors;

/**
 * The curve of any cumulative hazard that rises in steps.
 *
 * @param given the time already survived; 0 sets no condition
 * @param hazard from time 0 up to and with each step
 */
record SteppedCurve(
    double[] times,
    double endOfFollowUp,
    double linearPredictor,
    double given,
    IntToDoubleFunction hazard)
    implements SurvivalCurve {
  private int stepsSurvived() {
    return given == 0 ? 0 : Vectors.countAtMost(times, given);
  }

  private double after(int steps) {
    return steps == 0 ? 0 : hazard.applyAsDouble(steps - 1);
  }

  @Override
  public double cumulativeHazard(double time) {
    if (Math.max(time, given) > endOfFollowUp) {
      return Double.NaN;
    }
    return Math.max(0, after(Vectors.countAtMost(times, time)) - after(stepsSurvived()));
  }

  @Override
  public double median() {
    double target = after(stepsSurvived()) + Math.log(2);
    int low = 0;
    int high = times.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (hazard.applyAsDouble(middle) < target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < times.length ? times[low] : Double.NaN;
  }

  @Override
  public double restrictedMean(double horizon) {
    if (Math.max(horizon, given) > endOfFollowUp) {
      return Double.NaN;
    }
    double spent = after(stepsSurvived());
    double area = horizon;
    double survival = 1;
    for (int step = stepsSurvived(); step < times.length && times[step] < horizon; step++) {
      double next = Math.exp(spent - hazard.applyAsDouble(step));
      area -= (survival - next) * (horizon - times[step]);
      survival = next;
    }
    return area;
  }
}
