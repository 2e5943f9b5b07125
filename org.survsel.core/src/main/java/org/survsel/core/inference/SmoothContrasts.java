package org.survsel.core.inference;

import java.util.function.ToDoubleFunction;
import org.survsel.core.formula.Term;
import org.survsel.core.model.Contrast;

/**
 * What the functions that an estimator fits itself add to the linear predictor of one row, less
 * what they add to another's.
 */
@FunctionalInterface
public interface SmoothContrasts {
  SmoothContrasts NONE = (to, from) -> Contrast.UNKNOWN;

  /** Each row is given by the value that it has for any part of a term. */
  Contrast between(ToDoubleFunction<Term.Part> to, ToDoubleFunction<Term.Part> from);

  /** By Rubin's rules, from each imputation's estimate and variance. */
  static Contrast pooled(Imputations<double[]> each, double completeDegrees, double level) {
    Pooled pooled =
        Pooled.of(
            each.map(one -> new double[] {one[0]}).all(),
            each.map(one -> new double[][] {{one[1]}}).all(),
            completeDegrees);
    Estimates.Interval interval = pooled.interval(0, level);
    return pooled.stdError(0) > 0
        ? new Contrast(pooled.mean()[0], interval.lower(), interval.upper(), interval.pValue())
        : Contrast.withoutLimits(pooled.mean()[0]);
  }
}
