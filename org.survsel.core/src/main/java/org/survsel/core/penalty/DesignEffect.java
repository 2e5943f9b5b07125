package org.survsel.core.penalty;

import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;

/**
 * What correlated events do to an information criterion. A column without an effect raises twice
 * the log likelihood by about its design effect, the variance of its score over its information,
 * and not by 1. So each column costs that many degrees of freedom.
 *
 * @param designEffects for each column; empty for independent rows
 * @param events the number of independent events that would tell as much
 */
public record DesignEffect(double[] designEffects, double events) {
  static DesignEffect none(Loss loss) {
    return new DesignEffect(new double[0], loss.events());
  }

  /** Of the chosen columns, as they are at a point. The others are not asked for. */
  public static DesignEffect at(
      Loss loss, Loss.Point point, double[][] columns, int[] chosen, Workers workers) {
    Outcome outcome = loss.outcome();
    if (!outcome.study().dependent() || chosen.length == 0) {
      return none(loss);
    }
    Groups units = outcome.study().units();
    double[] eventShare =
        Vectors.scaled(
            units.sums(
                Vectors.of(outcome.rows(), i -> outcome.event()[i] ? outcome.weight()[i] : 0)),
            1 / loss.events());
    double[] effects = new double[chosen.length];
    workers.forEach(
        chosen.length,
        20L * outcome.rows(),
        k -> effects[k] = designEffect(point, columns[chosen[k]], units, eventShare));
    double fewest = Math.min(loss.events(), units.countWith(outcome.event()));
    return new DesignEffect(
        Vectors.scatter(effects, chosen, columns.length),
        Math.max(fewest, loss.events() * effects.length / Vectors.sum(effects)));
  }

  /**
   * The score of a real effect is no noise, so each unit's share of the whole is taken off. The
   * result is at least 1, since few units give a variance that is far too small now and then.
   */
  private static double designEffect(
      Loss.Point point, double[] column, Groups units, double[] eventShare) {
    double[] scores = units.sums(point.rowScores(column));
    double[] noise = Vectors.plus(scores, -Vectors.sum(scores), eventShare);
    double variance = Vectors.dot(noise, noise) * units.count() / Math.max(1, units.count() - 1);
    double ratio = variance / Vectors.dot(column, point.hessianTimes(column));
    return ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
  }

  /** The mean design effect of some of the chosen columns. */
  public double meanOf(int[] columns) {
    return designEffects.length == 0 || columns.length == 0
        ? 1
        : Vectors.sum(Vectors.select(designEffects, columns)) / columns.length;
  }
}
