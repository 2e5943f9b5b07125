package org.survsel.core.operation;

import org.survsel.core.recipe.NumericOption;

/** What the builders use unless they are told otherwise, for a dialog or a help text to show. */
public final class Defaults {
  public static final double LEVEL = NumericOption.LEVEL.byDefault();
  public static final int IMPUTATIONS = (int) NumericOption.IMPUTATIONS.byDefault();
  public static final int REPEATS = (int) NumericOption.REPEATS.byDefault();
  public static final int BOOTSTRAP_REPEATS = (int) NumericOption.BOOTSTRAP_REPEATS.byDefault();
  public static final int FOLDS = (int) NumericOption.FOLDS.byDefault();
  public static final double ALPHA = NumericOption.ALPHA.byDefault();
  public static final double SCAD_CONCAVITY = NumericOption.SCAD_CONCAVITY.byDefault();
  public static final double ADDITIVE_SCAD_CONCAVITY =
      NumericOption.ADDITIVE_SCAD_CONCAVITY.byDefault();
  public static final double MCP_CONCAVITY = NumericOption.MCP_CONCAVITY.byDefault();
  public static final double GAMMA = NumericOption.GAMMA.byDefault();
  public static final int INTERVAL_BASIS_SIZE = (int) NumericOption.INTERVAL_BASIS_SIZE.byDefault();
  public static final int RESAMPLES = (int) NumericOption.RESAMPLES.byDefault();
  public static final double PROJECTION_THRESHOLD = NumericOption.PROJECTION_THRESHOLD.byDefault();
  public static final int RISK_GROUPS = (int) NumericOption.RISK_GROUPS.byDefault();
  public static final int CALIBRATION_GROUPS = (int) NumericOption.CALIBRATION_GROUPS.byDefault();

  public static final int BASELINE_KNOTS = (int) NumericOption.BASELINE_KNOTS.byDefault();

  private Defaults() {}
}
