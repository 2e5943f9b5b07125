package org.survsel.core.model;

import java.util.Optional;

/**
 * What a model says about one row.
 *
 * @param linearPredictor NaN when a covariate is unusable
 * @param curve empty then too, and when the stratum is unknown
 * @param fault the column at fault and the cause, when there is no curve
 * @param caveat what limits the curve, as it continues "3 rows have"; most often empty
 * @param filled the number of missing cells that the model has filled in
 */
public record Prognosis(
    double linearPredictor,
    Optional<SurvivalCurve> curve,
    String fault,
    String caveat,
    int filled) {
  Prognosis withFilled(int count) {
    return count == 0 ? this : new Prognosis(linearPredictor, curve, fault, caveat, count);
  }

  public static Prognosis without(double linearPredictor, String fault) {
    return new Prognosis(linearPredictor, Optional.empty(), fault, "", 0);
  }
}
