package org.survsel.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.splines.Margin;

/**
 * The baseline hazard times exp(linear predictor).
 *
 * @param smooth null when all effects are linear
 */
public record CoxHazard(List<Baseline> baselines, @Nullable SmoothFunction smooth)
    implements Hazard {
  public CoxHazard {
    baselines = List.copyOf(baselines);
  }

  @Override
  public List<Margin> margins() {
    return smooth == null ? List.of() : smooth.basis().margins();
  }

  @Override
  public double curvesAt(double[] position, double[] varying) {
    return smooth == null ? 0 : smooth.at(position);
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }
}
