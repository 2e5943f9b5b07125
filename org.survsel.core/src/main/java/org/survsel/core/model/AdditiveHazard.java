package org.survsel.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;
import org.survsel.core.splines.Margin;

/**
 * The baseline hazard plus the linear predictor. The baselines are Nelson-Aalen estimates, and a
 * row's cumulative hazard at time t is that less the drift, plus t times its linear predictor.
 *
 * @param drifts by stratum and time of the baseline, the integral of the mean linear predictor at
 *     risk
 * @param effects null without an exposure
 */
public record AdditiveHazard(
    List<Baseline> baselines, double[][] drifts, @Nullable VaryingEffects effects)
    implements Hazard {
  public AdditiveHazard {
    baselines = List.copyOf(baselines);
    boolean matching = drifts.length == baselines.size();
    for (int s = 0; matching && s < drifts.length; s++) {
      matching = drifts[s].length == baselines.get(s).times().length;
    }
    Require.that(matching, "The drifts do not match the baselines.");
  }

  @Override
  public List<Margin> margins() {
    return effects == null ? List.of() : List.of(effects.splines().margin());
  }

  @Override
  public List<Term> furtherTerms() {
    return effects == null
        ? List.of()
        : effects.terms().stream().map(VaryingEffects.Varying::term).toList();
  }

  @Override
  public double curvesAt(double[] position, double[] varying) {
    return effects == null ? 0 : effects.at(position[0], varying);
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }
}
