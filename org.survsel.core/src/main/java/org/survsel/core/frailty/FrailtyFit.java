package org.survsel.core.frailty;

import java.util.List;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Imputations;
import org.survsel.core.selection.PathFit;

/**
 * A frailty model with its variance and its clusters.
 *
 * @param concordance of the covariates alone, as for a new cluster
 */
public record FrailtyFit(
    PathFit path, Heterogeneity heterogeneity, List<Cluster> clusters, double concordance) {
  /**
   * The frailty variance.
   *
   * @param test the likelihood-ratio test against the plain Cox model
   */
  public record Heterogeneity(Imputations.Band variance, double stdError, ChiSquare test) {
    /** At the boundary the statistic is 0 half the time, and else chi-square. */
    public double pValue() {
      return test.statistic() == 0 ? 1 : test.pValue() / 2;
    }

    public double kendallsTau() {
      return variance.estimate() / (variance.estimate() + 2);
    }
  }

  /** The posterior mean of one cluster's frailty, with its interval. */
  public record Cluster(
      String name, int rows, int events, double frailty, double lower, double upper) {}
}
