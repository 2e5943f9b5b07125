package org.survsel.core.empirical;

import java.util.List;
import org.survsel.core.findings.Findings;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.sample.EventCoding;

/**
 * Empirical-likelihood intervals. Everything is on the data's own scale.
 *
 * @param regionTerms empty, or the two terms of the region
 * @param calibration chisq, bootstrap or tails
 */
public record IntervalFit(
    FitStatistics statistics,
    EventCoding events,
    List<String> referenceLevels,
    double level,
    String calibration,
    List<Interval> intervals,
    List<String> regionTerms,
    List<Vertex> region,
    WholeTest test,
    Findings findings) {
  /**
   * One coefficient.
   *
   * @param wald its estimate with Wald's interval
   * @param curve values of the coefficient, and the statistic at each
   */
  public record Interval(
      Coefficient wald,
      double lower,
      double upper,
      double pValue,
      CutOffs critical,
      double[][] curve) {}

  /**
   * The one critical value for both sides, and the statistic at each limit. They differ with tails.
   */
  public record CutOffs(double common, double lower, double upper) {}

  /** A point on the edge of the region of a method, which is el or wald. */
  public record Vertex(String method, double x, double y) {}

  /** The test of all linear coefficients, calibrated as in the paper's Theorem 3. */
  public record WholeTest(double statistic, int terms) {
    public double z() {
      return (statistic - terms) / Math.sqrt(2.0 * terms);
    }

    public double pValue() {
      return Distributions.normalTail(z());
    }
  }
}
