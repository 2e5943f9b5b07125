package org.survsel.core.operation;

/** The rules that choose lambda. */
public enum TuningRule {
  AUTO,
  AIC,
  BIC,
  EBIC,
  GCV,
  CV,
  CV_1SE
}
