package org.survsel.core.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.model.AdditiveHazard;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.TimeAtRisk;

/** The Nelson-Aalen estimate of each stratum, and its drift. */
final class AdditiveBaseline {
  private AdditiveBaseline() {}

  /** {@code excess} is each row's linear predictor, in the data's unit of time. */
  static AdditiveHazard hazard(TimeAtRisk time, double[] excess, @Nullable VaryingEffects effects) {
    double[] mean = time.means(excess);
    List<Baseline> baselines = new ArrayList<>();
    double[][] drifts = new double[time.bounds.length - 1][];
    for (int s = 0; s < drifts.length; s++) {
      int from = time.bounds[s];
      int count = time.bounds[s + 1] - from;
      double[] jumps = Vectors.of(count, t -> time.jump(from + t));
      int[] steps = Vectors.where(count, t -> jumps[t] > 0);
      double[] logHazard =
          Arrays.stream(Vectors.select(Vectors.runningSums(jumps), steps)).map(Math::log).toArray();
      baselines.add(
          new Baseline(
              Vectors.of(steps.length, k -> time.end[from + steps[k]]),
              logHazard,
              time.end[from + count - 1],
              null));
      drifts[s] =
          Vectors.select(
              Vectors.runningSums(Vectors.of(count, t -> mean[from + t] * time.length[from + t])),
              steps);
    }
    return new AdditiveHazard(baselines, drifts, effects);
  }
}
