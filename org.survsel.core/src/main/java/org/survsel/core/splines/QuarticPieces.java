package org.survsel.core.splines;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * What a main effect adds to each feature. Between two knots that is a polynomial of degree four,
 * so its values at five nodes give it exactly, whatever the number of knots.
 */
final class QuarticPieces {
  private static final int DEGREE = 4;

  private final int margin;
  private final Margin range;

  /** The shares of the range at which pieces end, from 0 to 1. */
  private final double[] breaks;

  /** By node, then by feature. Each piece has evenly spaced nodes, and shares its outer two. */
  private final double[][] atNodes;

  /** {@code byKnot} holds, for each knot, its coefficient in each feature. */
  QuarticPieces(AnovaBasis basis, int effect, double weight, double[][] byKnot, Workers workers) {
    margin = basis.effects().get(effect).first();
    range = basis.margins().get(margin);
    breaks =
        DoubleStream.concat(DoubleStream.of(0, 1), Arrays.stream(basis.knots()[margin]))
            .sorted()
            .distinct()
            .toArray();
    atNodes = new double[DEGREE * (breaks.length - 1) + 1][];
    workers.forEach(
        atNodes.length,
        10L * byKnot.length,
        node -> {
          int piece = Math.min(breaks.length - 2, node / DEGREE);
          double along = (double) node / DEGREE - piece;
          double share = (1 - along) * breaks[piece] + along * breaks[piece + 1];
          atNodes[node] =
              Vectors.scaled(Matrices.times(byKnot, basis.curves(margin, share)), weight);
        });
  }

  /** Whether there are many more rows than nodes. */
  static boolean payOff(AnovaBasis basis, int rows) {
    return rows > 2 * DEGREE * basis.knotCount() * basis.margins().size();
  }

  /** Lagrange's interpolation, for a point within the range. */
  void addTo(double[] features, double[] point) {
    double share = range.share(point[margin]);
    int piece = Math.max(0, Math.min(breaks.length - 1, Vectors.countAtMost(breaks, share)) - 1);
    double t = DEGREE * (share - breaks[piece]) / (breaks[piece + 1] - breaks[piece]);
    double[] weights = {
      (t - 1) * (t - 2) * (t - 3) * (t - 4) / 24,
      -t * (t - 2) * (t - 3) * (t - 4) / 6,
      t * (t - 1) * (t - 3) * (t - 4) / 4,
      -t * (t - 1) * (t - 2) * (t - 4) / 6,
      t * (t - 1) * (t - 2) * (t - 3) / 24
    };
    for (int node = 0; node <= DEGREE; node++) {
      Vectors.addScaled(features, weights[node], atNodes[DEGREE * piece + node]);
    }
  }
}
