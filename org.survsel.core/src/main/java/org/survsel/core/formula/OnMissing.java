package org.survsel.core.formula;

import org.survsel.core.message.Require;
import org.survsel.core.table.Setting;

/**
 * What becomes of a row with a missing value.
 *
 * @param imputations the number of completed tables; 0 unless they are imputed
 */
public record OnMissing(Policy policy, int imputations) {
  public static final OnMissing DROP = new OnMissing(Policy.DROP, 0);

  /** Only covariates are imputed. A row that lacks anything else is dropped. */
  public enum Policy {
    DROP,
    FAIL,
    IMPUTE
  }

  public OnMissing {
    Require.that(
        (policy == Policy.IMPUTE) == (imputations > 0),
        "A number of imputations needs imputation.",
        "Turn it on.",
        Setting.IMPUTE);
  }

  public boolean imputes() {
    return policy == Policy.IMPUTE;
  }
}
