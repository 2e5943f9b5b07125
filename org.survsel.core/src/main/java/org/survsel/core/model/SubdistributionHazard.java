package org.survsel.core.model;

import java.util.List;

/**
 * Fine and Gray's: the risk of the event of interest is 1 - exp(-baseline * exp(linear predictor)).
 */
public record SubdistributionHazard(List<Baseline> baselines) implements Hazard {
  public SubdistributionHazard {
    baselines = List.copyOf(baselines);
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }
}
