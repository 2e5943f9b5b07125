package org.survsel.core.operation;

/**
 * The unit of times that come from dates. A year has 365.25 days, and a month a twelfth of that.
 */
public enum TimeUnit {
  DAYS,
  MONTHS,
  YEARS
}
