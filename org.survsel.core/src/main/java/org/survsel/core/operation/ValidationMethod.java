package org.survsel.core.operation;

/** How the Survival Validator holds rows out. */
public enum ValidationMethod {
  /** Repeated cross-validation. */
  CV,
  /** The apparent scores less the optimism of bootstrap resamples. */
  BOOTSTRAP
}
