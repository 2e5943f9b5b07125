package org.survsel.core.operation;

import java.util.List;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Tables;

/** Reads the path table. */
final class PathPoints {
  private PathPoints() {}

  /** The estimate of every term at one lambda. */
  static double[] at(Result fit, double lambda) {
    List<String> terms = Tables.texts(fit.table("coefficients"), "term");
    Table path = fit.table("path");
    double[] beta = new double[terms.size()];
    for (int row : Vectors.where(path.rowCount(), i -> path.column("lambda").number(i) == lambda)) {
      beta[terms.indexOf(path.column("term").text(row))] = path.column("estimate").number(row);
    }
    return beta;
  }
}
