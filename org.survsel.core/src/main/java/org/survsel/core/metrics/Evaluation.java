package org.survsel.core.metrics;

import java.util.List;
import org.survsel.core.design.EventCoding;
import org.survsel.core.likelihood.KaplanMeier;

/** How a model does on a table with known outcomes. What cannot be computed is NaN. */
public record Evaluation(
    int n,
    int rows,
    int events,
    int rowsDropped,
    EventCoding eventCoding,
    double harrell,
    List<AtTime> times,
    List<Calibration> calibration,
    List<Group> groups,
    LogRank logRank,
    List<String> warnings) {

  /** The measures at one time. The null Brier score is that of the Kaplan-Meier curve. */
  public record AtTime(
      double time,
      double uno,
      double auc,
      double brier,
      double nullBrier,
      double integratedBrier) {}

  /** The mean predicted and the Kaplan-Meier survival of a group; groups count from 1. */
  public record Calibration(
      double time,
      int group,
      int n,
      double predicted,
      double observed,
      double lower,
      double upper) {}

  /** A risk group; group 1 has the lowest predicted risk. */
  public record Group(int group, int n, KaplanMeier curve) {}

  /** The test that the risk groups have equal survival. */
  public record LogRank(double statistic, int degreesOfFreedom, double pValue) {}
}
