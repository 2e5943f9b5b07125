package org.survsel.core.likelihood;

/** How events at the same time enter the partial likelihood. */
public enum TieMethod {
  EFRON,
  BRESLOW
}
