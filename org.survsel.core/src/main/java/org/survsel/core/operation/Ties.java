package org.survsel.core.operation;

/** How events at the same time enter the partial likelihood. */
public enum Ties {
  EFRON,
  BRESLOW
}
