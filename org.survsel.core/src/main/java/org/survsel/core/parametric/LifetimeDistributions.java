package org.survsel.core.parametric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;

/** Sets a family up for an outcome: its unit of time and its knots. */
final class LifetimeDistributions {
  private LifetimeDistributions() {}

  /** An event in an interval counts at its middle. */
  static LifetimeDistribution of(LifetimeFamily family, int innerKnots, Outcome outcome) {
    int[] events =
        Vectors.where(
            outcome.rows() / outcome.study().copies(),
            i -> outcome.event()[i] && outcome.stop()[i] > 0);
    double[] logs =
        Vectors.of(
            events.length,
            k -> Math.log((outcome.freeUntil(events[k]) + outcome.stop()[events[k]]) / 2));
    int[] order = IndexSort.order(logs);
    double[] counts =
        Vectors.runningSums(
            Vectors.of(
                order.length,
                k ->
                    outcome.study().sampled()
                        ? 1
                        : Math.max(
                            1,
                            Math.rint(
                                outcome.weight()[events[order[k]]] * outcome.study().copies()))));
    // R's default quantile, with a count for so many rows.
    DoubleUnaryOperator ofRank =
        rank -> logs[order[Math.min(order.length - 1, Vectors.countAtMost(counts, rank))]];
    DoubleUnaryOperator quantile =
        share -> {
          double rank = share * (counts[counts.length - 1] - 1);
          double below = ofRank.applyAsDouble(Math.floor(rank));
          return below
              + (rank - Math.floor(rank)) * (ofRank.applyAsDouble(Math.ceil(rank)) - below);
        };
    double median = quantile.applyAsDouble(0.5);
    return LifetimeDistribution.of(
        family,
        Math.exp(median),
        family == LifetimeFamily.SPLINE
            ? Arrays.stream(Vectors.grid(0, 1, innerKnots + 2))
                .map(share -> quantile.applyAsDouble(share) - median)
                .distinct()
                .toArray()
            : new double[0]);
  }

  /** The row of an exact event at time 0; -1 if there is none. */
  static int eventAtZero(Outcome outcome) {
    return IntStream.range(0, outcome.rows())
        .filter(i -> outcome.event()[i] && outcome.stop()[i] == 0)
        .findFirst()
        .orElse(-1);
  }

  /** The first stratum with fewer different times of events than this; -1 if there is none. */
  static int sparseStratum(Outcome outcome, int needed) {
    int[] bounds = outcome.strataBounds();
    return IntStream.range(1, bounds.length)
        .filter(
            b ->
                IntStream.range(bounds[b - 1], bounds[b])
                        .filter(i -> outcome.event()[i] && outcome.stop()[i] > 0)
                        .mapToDouble(i -> outcome.stop()[i])
                        .distinct()
                        .limit(needed)
                        .count()
                    < needed)
        .map(b -> outcome.stratum()[bounds[b - 1]])
        .findFirst()
        .orElse(-1);
  }
}
