package org.survsel.core.findings;

import java.util.List;
import org.survsel.core.model.Contrast;

/**
 * One comparison, on the scale of the coefficients.
 *
 * @param changes one; of an interaction two, of which the effect is the ratio of the ratios
 * @param note why it has no estimate; else empty
 */
public record Effect(List<CovariateChange> changes, Contrast value, String note) {
  /** The only one, or the first column's. */
  public CovariateChange change() {
    return changes.get(0);
  }
}
