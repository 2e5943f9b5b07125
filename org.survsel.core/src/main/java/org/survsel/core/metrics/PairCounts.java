package org.survsel.core.metrics;

import org.survsel.core.likelihood.Concordance;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.RankSums;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;

/**
 * A concordance with each row's influence on it. The pairs are those of {@link Concordance}, and a
 * row whose competing event came first is compared with every later event, as Wolbers defines it.
 */
final class PairCounts {
  /** For each row, the weight of its partners that rank below it, with ties half, and of all. */
  private record Partners(double[] below, double[] all) {}

  private final int[] rank;
  private final double[] concordant;
  private final double[] compared;
  private final boolean errors;
  private double concordantSum;
  private double comparedSum;

  private PairCounts(int[] rank, boolean errors) {
    this.errors = errors;
    this.rank = rank;
    concordant = new double[rank.length];
    compared = new double[rank.length];
  }

  /**
   * A pair counts with its rows' weights, times {@code factor} of the earlier event twice. With a
   * competing event, the factor of each row counts once. Events after the horizon count for none.
   */
  static Statistic of(
      ObservedOutcomes observed,
      Ranks score,
      Groups comparable,
      double[] factor,
      double horizon,
      boolean errors,
      Workers workers) {
    double[] concordant = new double[observed.rows()];
    double[] compared = new double[observed.rows()];
    double[] sums = new double[2];
    for (int[] rows : comparable.members(observed.rows())) {
      workers.checkCancelled();
      PairCounts counts = new PairCounts(score.among(rows), errors);
      counts.count(observed.among(rows), Vectors.select(factor, rows), horizon);
      sums[0] += counts.concordantSum;
      sums[1] += counts.comparedSum;
      for (int i = 0; i < rows.length; i++) {
        concordant[rows[i]] = counts.concordant[i];
        compared[rows[i]] = counts.compared[i];
      }
    }
    double value = sums[0] / sums[1];
    return new Statistic(
        value,
        Vectors.of(
            errors ? observed.rows() : 0, i -> (concordant[i] - value * compared[i]) / sums[1]));
  }

  private void count(ObservedOutcomes observed, double[] factor, double horizon) {
    Outcome outcome = observed.outcome();
    int n = rank.length;
    double[] weight = outcome.weight();
    // A row that ends without the event at an event's time is later than it.
    double[] key =
        Vectors.of(n, i -> outcome.event()[i] ? outcome.stop()[i] : Math.nextUp(outcome.stop()[i]));
    double[] once =
        Vectors.of(
            n, i -> outcome.event()[i] && outcome.stop()[i] <= horizon ? weight[i] * factor[i] : 0);
    double[] twice = Vectors.of(n, i -> once[i] == 0 ? 0 : once[i] * factor[i]);
    add(key, twice, key, weight);
    double[] start = outcome.start();
    if (start != null) {
      add(key, twice, Vectors.of(n, i -> Math.nextUp(start[i])), Vectors.scaled(weight, -1));
    }
    if (observed.hasCompeting()) {
      double[] reversed = Vectors.scaled(key, -1);
      add(
          reversed,
          once,
          Vectors.of(n, i -> -outcome.stop()[i]),
          Vectors.of(n, i -> observed.competing()[i] ? weight[i] * factor[i] : 0));
    }
  }

  /** Every pair of an event and a partner whose key is greater. */
  private void add(
      double[] eventKey, double[] eventWeight, double[] partnerKey, double[] partnerWeight) {
    Partners events = before(eventKey, eventWeight, partnerKey, partnerWeight);
    for (int i = 0; i < rank.length; i++) {
      double right = partnerWeight[i] * (events.all()[i] - events.below()[i]);
      concordant[i] += right;
      compared[i] += partnerWeight[i] * events.all()[i];
      concordantSum += right;
      comparedSum += partnerWeight[i] * events.all()[i];
    }
    if (errors) {
      Partners later =
          before(
              Vectors.scaled(partnerKey, -1),
              partnerWeight,
              Vectors.scaled(eventKey, -1),
              eventWeight);
      Vectors.addScaled(concordant, 1, Vectors.product(eventWeight, later.below()));
      Vectors.addScaled(compared, 1, Vectors.product(eventWeight, later.all()));
    }
  }

  /** For each row that is {@code wanted}, the weights whose key is less than its limit. */
  private Partners before(double[] key, double[] weight, double[] limit, double[] wanted) {
    int n = rank.length;
    RankSums sums = new RankSums(n);
    Partners partners = new Partners(new double[n], new double[n]);
    int[] byKey = IndexSort.order(key);
    int next = 0;
    for (int i : IndexSort.order(limit)) {
      for (; next < n && key[byKey[next]] < limit[i]; next++) {
        if (weight[byKey[next]] != 0) {
          sums.add(rank[byKey[next]], weight[byKey[next]]);
        }
      }
      if (wanted[i] != 0) {
        partners.below()[i] = sums.below(rank[i]);
        partners.all()[i] = sums.total();
      }
    }
    return partners;
  }
}
