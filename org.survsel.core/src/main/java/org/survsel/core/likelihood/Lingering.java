package org.survsel.core.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/**
 * Fine and Gray's risk sets: a row that had a competing event at s stays in them, with the weight
 * G(t-) / G(s-) at time t. G is its stratum's Kaplan-Meier curve of censoring. The weight is a
 * product, so these rows add one running sum (Kawaguchi and others, 2021).
 */
final class Lingering {
  private final RiskSets sets;
  private final boolean[] lingers;

  /** For each row, G just before its stop. */
  private final double[] uncensored;

  Lingering(RiskSets sets, boolean[] lingers) {
    this.sets = sets;
    this.lingers = lingers;
    uncensored = new double[lingers.length];
    for (int s = 0; s < sets.strata(); s++) {
      double[] chance = {1};
      forEachTime(
          s,
          (from, to, censored, atRisk) -> {
            Arrays.fill(uncensored, from, to, chance[0]);
            chance[0] *= 1 - censored / atRisk;
          });
    }
  }

  /**
   * The rows of a stratum that stop at one time, and the weights of those censored and at risk
   * then.
   */
  private interface TimeVisitor {
    void visit(int from, int to, double censored, double atRisk);
  }

  private boolean isCensored(int row) {
    return !lingers[row] && !sets.outcome().event()[row];
  }

  private void forEachTime(int stratum, TimeVisitor visitor) {
    Outcome outcome = sets.outcome();
    int end = sets.firstRowOf(stratum + 1);
    double atRisk =
        Vectors.sum(Arrays.copyOfRange(outcome.weight(), sets.firstRowOf(stratum), end));
    for (int from = sets.firstRowOf(stratum), to = from; from < end; from = to) {
      double censored = 0;
      double leaving = 0;
      for (; to < end && outcome.stop()[to] == outcome.stop()[from]; to++) {
        censored += isCensored(to) ? outcome.weight()[to] : 0;
        leaving += outcome.weight()[to];
      }
      visitor.visit(from, to, censored, Math.max(atRisk, leaving));
      atRisk -= leaving;
    }
  }

  /** One unit for each stratum, since every risk set holds rows from its whole length. */
  PartialLikelihood at(double[] eta) {
    List<Stretch> stretches = new ArrayList<>();
    for (int s = sets.strata() - 1; s >= 0; s--) {
      int from = sets.firstRowOf(s);
      int to = sets.firstRowOf(s + 1);
      stretches.add(
          new Stretch(
              from,
              to,
              sets.firstTimeOf(s),
              sets.firstTimeOf(s + 1),
              Arrays.stream(eta, from, to).max().orElseThrow()));
    }
    return new PartialLikelihood(
        sets, eta, stretches, risk -> new Sums(risk, staying(stretches, eta)));
  }

  /** A lingering row's risk over G(s-); 0 for the others. */
  private double[] staying(List<Stretch> stretches, double[] eta) {
    double[] staying = new double[eta.length];
    for (Stretch stretch : stretches) {
      for (int i = stretch.from(); i < stretch.to(); i++) {
        staying[i] =
            lingers[i]
                ? sets.outcome().weight()[i] * Math.exp(eta[i] - stretch.shift()) / uncensored[i]
                : 0;
      }
    }
    return staying;
  }

  /** The rows at an event time are those from its first event on, and the lingering ones before. */
  final class Sums implements RiskSums {
    private final double[] risk;
    private final double[] staying;

    private Sums(double[] risk, double[] staying) {
      this.risk = risk;
      this.staying = staying;
    }

    @Override
    public double[] totals() {
      return overRows(Vectors.constant(risk.length, 1));
    }

    @Override
    public double[] overRows(double[] perRow) {
      double[] sums = new double[sets.times()];
      for (int s = 0; s < sets.strata(); s++) {
        double sum = 0;
        for (int k = sets.firstTimeOf(s + 1) - 1, i = sets.firstRowOf(s + 1) - 1;
            k >= sets.firstTimeOf(s);
            k--) {
          for (; i >= sets.firstEvent(k); i--) {
            sum += risk[i] * perRow[i];
          }
          sums[k] = sum;
        }
        sum = 0;
        for (int k = sets.firstTimeOf(s), i = sets.firstRowOf(s);
            k < sets.firstTimeOf(s + 1);
            k++) {
          for (; i < sets.firstEvent(k); i++) {
            sum += staying[i] * perRow[i];
          }
          sums[k] += uncensored[i] * sum;
        }
      }
      return sums;
    }

    @Override
    public double[] overTimes(double[] perTime) {
      double[] sums = later(perTime);
      for (int s = 0; s < sets.strata(); s++) {
        double sum = 0;
        for (int i = sets.firstRowOf(s), k = sets.firstTimeOf(s); i < sets.firstRowOf(s + 1); i++) {
          sum += k < sets.firstTimeOf(s + 1) && sets.firstEvent(k) == i ? perTime[k++] : 0;
          sums[i] = staying[i] * sums[i] + risk[i] * sum;
        }
      }
      return sums;
    }

    /**
     * For each row, the sum of G(t-) times a value over the event times that begin after the row.
     */
    private double[] later(double[] perTime) {
      double[] sums = new double[risk.length];
      for (int s = 0; s < sets.strata(); s++) {
        double sum = 0;
        for (int i = sets.firstRowOf(s + 1) - 1, k = sets.firstTimeOf(s + 1) - 1;
            i >= sets.firstRowOf(s);
            i--) {
          sums[i] = sum;
          sum +=
              k >= sets.firstTimeOf(s) && sets.firstEvent(k) == i
                  ? uncensored[i] * perTime[k--]
                  : 0;
        }
      }
      return sums;
    }

    /**
     * Adds to each row's score what it does through G: its censoring martingale times q / (those at
     * risk), where q is the part of the lingering rows so far in the score of the later event
     * times.
     */
    void addCensoringInfluence(PartialLikelihood fit, double[] x, double[] scores) {
      double[] steps = Vectors.of(fit.total.length, k -> fit.s0[k] / fit.total[k]);
      double[] hazard = later(steps);
      double[] means = later(Vectors.product(steps, fit.riskSetMeans(x)));
      double[] weight = sets.outcome().weight();
      for (int s = 0; s < sets.strata(); s++) {
        // The sums of the lingering rows' risks and of those times x; then the compensator.
        double[] running = new double[3];
        forEachTime(
            s,
            (from, to, censored, atRisk) -> {
              double pull = (running[1] * hazard[to - 1] - running[0] * means[to - 1]) / atRisk;
              running[2] += pull * censored / atRisk;
              for (int i = from; i < to; i++) {
                scores[i] += weight[i] * ((isCensored(i) ? pull : 0) - running[2]);
                running[0] += staying[i];
                running[1] += staying[i] * x[i];
              }
            });
      }
    }
  }
}
