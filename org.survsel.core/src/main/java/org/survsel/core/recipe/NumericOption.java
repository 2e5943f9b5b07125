package org.survsel.core.recipe;

import org.survsel.core.table.Cells;
import org.survsel.core.table.InputException;

/** The default and the range of each option that is a number. */
public enum NumericOption {
  LEVEL("The confidence level", 0.95, 0.001, 1, Ends.NEITHER),
  FOLDS("The number of folds", 10, 3, 10_000, Ends.BOTH),
  SUBSAMPLES("The number of subsamples", 0, 0, 10_000, Ends.BOTH),
  IMPUTATIONS("The number of imputations", 10, 2, 1000, Ends.BOTH),
  REPEATS("The number of repeats", 5, 1, 10_000, Ends.BOTH),
  BOOTSTRAP_REPEATS("The number of repeats", 200, 1, 10_000, Ends.BOTH),
  ALPHA("The elastic net's alpha", 0.5, 0, 1, Ends.BOTH),
  SCAD_CONCAVITY("The a of SCAD", 3.7, 2, 1000, Ends.UPPER),
  ADDITIVE_SCAD_CONCAVITY("The a of SCAD", 2 + Math.sqrt(3), 2, 1000, Ends.UPPER),
  MCP_CONCAVITY("The a of MCP", 3, 1, 1000, Ends.UPPER),
  GAMMA("Gamma", 1, 0, 10, Ends.UPPER),
  FRACTION("The fraction s", Double.NaN, 0, 1, Ends.BOTH),
  KNOTS("The number of knots", Double.NaN, 4, 1000, Ends.BOTH),
  BASELINE_KNOTS("The number of inner knots", 2, 0, 8, Ends.BOTH),
  SMOOTHING("Each smoothing parameter", Double.NaN, 1e-14, 1e14, Ends.BOTH),
  FUNCTION_BASIS_SIZE("The number of basis functions", Double.NaN, 4, 30, Ends.BOTH),
  INTERVAL_BASIS_SIZE("The number of basis functions", 6, 3, 50, Ends.BOTH),
  RESAMPLES("The number of resamples", 499, 19, 100_000, Ends.BOTH),
  PROJECTION_THRESHOLD("The threshold", 0.05, 0, 1, Ends.NEITHER),
  RISK_GROUPS("The number of groups", 3, 2, 100, Ends.BOTH),
  CALIBRATION_GROUPS("The number of groups", 5, 2, 100, Ends.BOTH);

  /** Which ends belong to a range. */
  private enum Ends {
    BOTH,
    UPPER,
    NEITHER
  }

  private final String subject;
  private final double byDefault;
  private final double least;
  private final double most;
  private final Ends ends;

  NumericOption(String subject, double byDefault, double least, double most, Ends ends) {
    this.subject = subject;
    this.byDefault = byDefault;
    this.least = least;
    this.most = most;
    this.ends = ends;
  }

  /** NaN where the data decide. */
  public double byDefault() {
    return byDefault;
  }

  public int checked(int value) {
    return (int) checked((double) value);
  }

  /** Returns the value, or refuses it. */
  public double checked(double value) {
    boolean inside =
        (value > least || (value == least && ends == Ends.BOTH))
            && (value < most || (value == most && ends != Ends.NEITHER));
    if (inside) {
      return value;
    }
    throw new InputException(
        subject
            + (ends == Ends.UPPER ? " must be above " : " must lie between ")
            + Cells.format(least)
            + (ends == Ends.UPPER ? " and at most " : " and ")
            + Cells.format(most)
            + (ends == Ends.NEITHER ? ", as " + Cells.format(byDefault) + " does." : "."));
  }
}
