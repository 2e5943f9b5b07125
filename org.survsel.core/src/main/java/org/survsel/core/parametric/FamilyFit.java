package org.survsel.core.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.model.ParametricCurve;
import org.survsel.core.model.ParametricHazard;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/**
 * One family, fitted without a penalty to the terms that were selected.
 *
 * @param fault why it has no fit; else empty
 * @param curves those of some evenly chosen rows, with their {@code weights}
 */
public record FamilyFit(
    LifetimeFamily family,
    String fault,
    int parameters,
    double logLikelihood,
    double aic,
    List<ParametricCurve> curves,
    double[] weights) {
  private static final int MOST_CURVES = 200;

  static FamilyFit failed(LifetimeFamily family, String fault) {
    return new FamilyFit(family, fault, 0, Double.NaN, Double.NaN, List.of(), new double[0]);
  }

  /** The AIC takes sampling weights on the scale of their information. */
  static FamilyFit of(ParametricLoss loss, ParametricPoint point, int terms) {
    LifetimeDistribution distribution = loss.distribution();
    if (!point.converged()) {
      return failed(distribution.family(), "its likelihood has no maximum on these rows");
    }
    if (!Arrays.stream(point.parameters()).allMatch(distribution::rises)) {
      return failed(distribution.family(), "its hazard turns negative");
    }
    Outcome outcome = loss.outcome();
    int[] some = Vectors.evenlySpaced(outcome.rows(), MOST_CURVES);
    int parameters =
        terms + distribution.size() * point.parameters().length / outcome.study().copies();
    double given = loss.asGiven(point.value());
    return new FamilyFit(
        distribution.family(),
        "",
        parameters,
        -given,
        2 * given / outcome.study().weightUnit() + 2 * parameters,
        Arrays.stream(some)
            .mapToObj(
                i ->
                    new ParametricCurve(
                        distribution,
                        new ParametricHazard.Stratum(
                            point.parameters()[outcome.stratum()[i]], new double[0][]),
                        new double[0],
                        point.linearPredictor()[i],
                        0,
                        Double.NaN))
            .toList(),
        Vectors.select(outcome.standing(), some));
  }

  public boolean fitted() {
    return fault.isEmpty();
  }

  /** Over the rows; NaN without a fit. */
  public double mean(ToDoubleFunction<ParametricCurve> value) {
    return Vectors.dot(curves.stream().mapToDouble(value).toArray(), weights)
        / Vectors.sum(weights);
  }
}
