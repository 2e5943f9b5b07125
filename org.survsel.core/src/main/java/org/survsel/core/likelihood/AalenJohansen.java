package org.survsel.core.likelihood;

import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/** The risk of each cause by each time of some counts, and the chance of none. */
public final class AalenJohansen {
  private final EventCounts counts;
  private final double[] survival;

  public AalenJohansen(EventCounts counts) {
    this.counts = counts;
    survival = new double[counts.times().length];
    for (int k = 0; k < survival.length; k++) {
      survival[k] = before(k) * Math.max(0, 1 - share(counts.events(k), k));
    }
  }

  private double share(double weight, int k) {
    return weight == 0 ? 0 : weight / counts.atRisk()[k];
  }

  /**
   * The chance of no event before the time at this position, which may be the one after the last.
   */
  public double before(int k) {
    return k == 0 ? 1 : survival[k - 1];
  }

  public double[] risks(int cause) {
    return Vectors.runningSums(
        Vectors.of(survival.length, k -> before(k) * share(counts.ending()[cause][k], k)));
  }

  /**
   * By the delta method. A row at risk at time j moves the risk at t by its residual of the cause
   * times S(j-) / n, less its residual of any event times (F(t) - F(j)) / (n - d).
   */
  public double[] variances(int cause) {
    double[] risk = risks(cause);
    // The variance is a quadratic in F(t), whose coefficients gather over j.
    double[] sums = new double[3];
    double[] variance = new double[risk.length];
    for (int j = 0; j < risk.length; j++) {
      double events = counts.events(j);
      if (events > 0) {
        double n = counts.atRisk()[j];
        double own = counts.ending()[cause][j] / n;
        double any = events / n;
        double anySquares = EventCounts.sum(counts.squares(), j);
        double[] squares = {
          counts.squares()[cause][j],
          anySquares - counts.squares()[cause][j],
          counts.atRiskSquares()[j] - anySquares
        };
        for (int kind = 0; kind < squares.length; kind++) {
          double later = any >= 1 ? 0 : -((kind < 2 ? 1 : 0) - any) / (n - events);
          double now = ((kind == 0 ? 1 : 0) - own) * before(j) / n - later * risk[j];
          sums[0] += squares[kind] * now * now;
          sums[1] += squares[kind] * 2 * now * later;
          sums[2] += squares[kind] * later * later;
        }
      }
      variance[j] = Math.max(0, sums[0] + risk[j] * (sums[1] + risk[j] * sums[2]));
    }
    return variance;
  }

  /**
   * The same influences, summed by unit. They combine 1, F and H = F G - B - A, where G, B and A
   * sum d / (n (n - d)), F times that, and S(j-) d1 / n^2.
   */
  public double[] variancesByUnit(int cause, Outcome outcome, double[] weight, int[] causeOfRow) {
    double[] risk = risks(cause);
    double[] n = counts.atRisk();
    int size = risk.length;
    double[] staying =
        Vectors.of(
            size, k -> counts.events(k) >= n[k] * (1 - 1e-12) ? 0 : 1 / (n[k] - counts.events(k)));
    double[] steps = Vectors.of(size, k -> share(counts.events(k), k) * staying[k]);
    double[] g = Vectors.runningSums(steps);
    double[] rest =
        Vectors.runningSums(
            Vectors.of(
                size,
                k -> risk[k] * steps[k] + before(k) * share(counts.ending()[cause][k], k) / n[k]));
    return Influences.variances(
        outcome,
        weight,
        counts.times(),
        new double[][] {
          Vectors.constant(size, 1), risk, Vectors.of(size, k -> risk[k] * g[k] - rest[k])
        },
        new Influences.OfRow() {
          @Override
          public double[] atRisk(int first) {
            return first == 0
                ? new double[] {0, 0, 1}
                : new double[] {rest[first - 1], -g[first - 1], 1};
          }

          @Override
          public double[] afterwards(int row, int first, int last) {
            double leaving = causeOfRow[row] > 0 ? staying[last] : 0;
            return new double[] {
              atRisk(first)[0]
                  - rest[last]
                  + leaving * risk[last]
                  + (causeOfRow[row] == cause ? before(last) / n[last] : 0),
              atRisk(first)[1] + g[last] - leaving,
              0
            };
          }
        });
  }

  /** One less the risk of a cause, as a curve with limits. */
  public KaplanMeier without(int cause) {
    double[] risk = risks(cause);
    double[] variance = variances(cause);
    int[] steps = Vectors.where(risk.length, k -> counts.ending()[cause][k] > 0);
    double[] free = Vectors.of(steps.length, k -> Math.max(0, 1 - risk[steps[k]]));
    return new KaplanMeier(
        Vectors.select(counts.times(), steps),
        free,
        Vectors.of(steps.length, k -> variance[steps[k]] / (free[k] * free[k])),
        risk.length == 0 ? 0 : counts.times()[risk.length - 1]);
  }
}
