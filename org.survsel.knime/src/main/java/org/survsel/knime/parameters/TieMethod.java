package org.survsel.knime.parameters;

import org.knime.node.parameters.widget.choices.Label;
import org.survsel.core.operation.Ties;

/** The choice of tie handling. */
public enum TieMethod {
  @Label(value = "Efron", description = "The more accurate, and the default of R.")
  EFRON,
  @Label(value = "Breslow", description = "The default of SAS and Stata, and the method of glmnet.")
  BRESLOW;

  public static final String TITLE = "Tied event times";
  public static final String DESCRIPTION = "How events at the same time enter the fit.";

  public Ties ties() {
    return Ties.valueOf(name());
  }
}
