package org.survsel.core.metrics;

import java.util.Locale;

/** The measures of a model, each with the range that its limits keep to. */
public enum Metric {
  HARRELL_C("Harrell's C", 0, 1),
  UNO_C("Uno's C", 0, 1),
  AUC("AUC", 0, 1),
  BRIER("Brier score", 0, 1),
  NULL_BRIER("Brier score without covariates", 0, 0.25),
  INTEGRATED_BRIER("Integrated Brier score", 0, 1),
  SCALED_BRIER("Scaled Brier score", Double.NEGATIVE_INFINITY, 1),
  /** Its standard error is that of its logarithm. */
  OBSERVED_EXPECTED("Observed over expected", 0, Double.POSITIVE_INFINITY),
  CALIBRATION_SLOPE("Calibration slope", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
  ICI("Mean calibration error (ICI)", 0, 1),
  /** The mean over the subjects, where events have no exact times. */
  LOG_LIKELIHOOD("Log likelihood", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final String label;
  private final double least;
  private final double most;

  Metric(String label, double least, double most) {
    this.label = label;
    this.least = least;
    this.most = most;
  }

  public String label() {
    return label;
  }

  /** As the tables name it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  double moved(double value, double distance) {
    return Math.max(
        least,
        Math.min(most, this == OBSERVED_EXPECTED ? value * Math.exp(distance) : value + distance));
  }
}
