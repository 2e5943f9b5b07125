package org.survsel.core.table;

/**
 * The options that a message can point to. The core does not know what a dialog or a command line
 * calls them. A later release may add more.
 */
public enum Setting {
  EVENT,
  EVENT_VALUE,
  ZERO_AS_EVENT,
  CENSORED_VALUE,
  EMPTY_EVENT,
  COMPETING_VALUE,
  CENSOR_TIME,
  ORIGIN,
  STUDY_END,
  TIME_UNIT,
  DATE_ORDER,
  MISSING_VALUE,
  IMPUTE,
  CATEGORICAL,
  ID,
  CLUSTER,
  STRATA,
  WEIGHT_TYPE,
  TIME_VARYING,
  BREAKS,
  GOAL,
  PENALTY,
  TUNING,
  HIERARCHY,
  GROUPED,
  INFERENCE,
  REFIT,
  FIRTH,
  MODEL,
  RISK,
  TIMES,
  GIVEN_COLUMN,
  FROM,
  REFERENCE,
  SHAPES,
  LOG,
  SPLINE,
  SPLINE_KNOTS,
  MARGINAL,
  KEEP_CLUSTERS
}
