package org.survsel.core.model;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Marks a model whose linear predictor is added to the hazard. Its baselines are Nelson-Aalen
 * estimates, and a row's cumulative hazard at time t is that less the drift, plus t times its
 * linear predictor.
 *
 * @param drifts by stratum and time of the baseline, the integral of the mean linear predictor at
 *     risk
 * @param varying null without an exposure
 */
public record AdditiveHazard(double[][] drifts, @Nullable VaryingEffects varying) {
  boolean matches(List<Baseline> baselines, List<String> exposure) {
    return exposure.equals(
            varying == null ? List.of() : List.of(varying.splines().margin().column()))
        && drifts.length == baselines.size()
        && IntStream.range(0, drifts.length)
            .allMatch(s -> drifts[s].length == baselines.get(s).times().length);
  }
}
