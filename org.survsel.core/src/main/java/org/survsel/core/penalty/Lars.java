package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;

/**
 * The exact path of (b - c)'H(b - c) / 2 + lambda * sum of w|b|, by least angle regression with
 * drops. Between knots the active coefficients are u - lambda * d.
 */
final class Lars {
  /** The coefficients where the active set changes. */
  record Knot(double lambda, double[] beta) {}

  private record Change(double lambda, int column, double sign) {}

  private final double[][] hessian;
  private final double[] weights;
  private final double[] pull;
  private final double[] signs;

  private Lars(double[][] hessian, double[] centre, double[] weights) {
    this.hessian = hessian;
    this.weights = weights;
    this.pull = Matrices.combine(new double[centre.length], hessian, centre);
    this.signs = new double[centre.length];
  }

  /** Knots by falling lambda, down to 0. A column of weight 0 is always active. */
  static List<Knot> knots(double[][] hessian, double[] centre, double[] weights, Workers workers) {
    return new Lars(hessian, centre, weights).trace(workers);
  }

  private List<Knot> trace(Workers workers) {
    List<Knot> knots = new ArrayList<>();
    double lambda = Double.POSITIVE_INFINITY;
    for (int changes = 0; lambda > 0; changes++) {
      workers.checkCancelled();
      if (changes > 50 * (signs.length + 1)) {
        throw new InputException(
            "The covariates are too collinear for an exact path.",
            "Use the adaptive lasso.",
            Setting.PENALTY);
      }
      int[] active = Vectors.where(signs.length, j -> signs[j] != 0 || weights[j] == 0);
      Cholesky factor = Cholesky.of(Matrices.submatrix(hessian, active)).orElseThrow();
      double[] u =
          Vectors.scatter(factor.solve(Vectors.select(pull, active)), active, signs.length);
      double[] d =
          Vectors.scatter(
              factor.solve(Vectors.of(active.length, a -> weights[active[a]] * signs[active[a]])),
              active,
              signs.length);
      Change change = nextChange(u, d);
      double[] beta = Vectors.plus(u, -Math.min(lambda, change.lambda()), d);
      if (change.column() >= 0) {
        beta[change.column()] = 0;
        signs[change.column()] = change.sign();
      }
      if (change.lambda() < lambda) {
        lambda = change.lambda();
        knots.add(new Knot(lambda, beta));
      }
    }
    return knots;
  }

  private Change nextChange(double[] u, double[] d) {
    Change next = new Change(0, -1, 0);
    for (int j = 0; j < signs.length; j++) {
      Change change = next;
      if (signs[j] * d[j] < 0) {
        change = new Change(u[j] / d[j], j, 0);
      } else if (signs[j] == 0 && weights[j] > 0) {
        // The column's correlation is level + lambda * slope; it enters on reaching lambda * w.
        double level = pull[j] - Vectors.dot(hessian[j], u);
        double room = weights[j] - Math.signum(level) * Vectors.dot(hessian[j], d);
        change = room > 0 ? new Change(Math.abs(level) / room, j, Math.signum(level)) : next;
      }
      next = change.lambda() > next.lambda() ? change : next;
    }
    return next;
  }
}
