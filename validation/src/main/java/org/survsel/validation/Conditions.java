package org.survsel.validation;

import java.util.Locale;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Table;

/** The optimality conditions of an elastic net, whoever solved it. */
record Conditions(Design design, CoxLoss loss, double alpha) {
  private static final int LAMBDAS = 100;

  Conditions(Table table, double alpha) {
    this(Work.design(table, Workers.serial()), alpha);
  }

  private Conditions(Design design, double alpha) {
    this(design, new CoxLoss(new RiskSets(design.outcome(), TieMethod.BRESLOW)), alpha);
  }

  private double[] gradient(double[] beta) {
    double[] perRow = loss.at(Matrices.times(design.columns(), beta)).gradient();
    return Vectors.scaled(
        Matrices.dots(design.columns(), perRow, Workers.serial()), 1 / loss.size());
  }

  /** From where every coefficient is 0 down to this share of that. */
  double[] lambdas(double range) {
    double top = Vectors.maxAbs(gradient(new double[design.terms().size()])) / alpha * (1 + 1e-10);
    return Vectors.of(LAMBDAS, l -> top * Math.pow(range, l / (LAMBDAS - 1.0)));
  }

  /** The largest violation on a path, and how far the path goes if it ends early. */
  String describe(double[] lambdas, double[] path) {
    int p = design.terms().size();
    double largest = 0;
    for (int l = 0; l < path.length / p; l++) {
      int from = l * p;
      double[] beta = Vectors.of(p, j -> path[from + j] * design.scalings().get(j).scale());
      double[] gradient = Vectors.plus(gradient(beta), (1 - alpha) * lambdas[l], beta);
      double slope = alpha * lambdas[l];
      for (int j = 0; j < p; j++) {
        largest =
            Math.max(
                largest,
                beta[j] == 0
                    ? Math.abs(gradient[j]) - slope
                    : Math.abs(gradient[j] + Math.copySign(slope, beta[j])));
      }
    }
    return String.format(Locale.ROOT, "%.0e", largest)
        + (path.length < p * LAMBDAS ? "; ends after " + path.length / p + " lambdas" : "");
  }
}
