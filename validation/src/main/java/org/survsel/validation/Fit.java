package org.survsel.validation;

import java.util.Arrays;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.RunContext;
import org.survsel.core.table.Table;

/** A learner's result, read by the number of the covariate. */
record Fit(Result result) {
  /** Replicates run side by side, so each takes one thread. */
  static final RunContext ONE_THREAD = RunContext.defaults().withThreads(1);

  static Fit of(Learner learner, Table table) {
    return new Fit(learner.run(table, ONE_THREAD));
  }

  /** For x1 to xp; 0 for a term that is absent or has no value. */
  double[] byCovariate(String column, int p) {
    Table table = result.table("coefficients");
    double[] values = new double[p];
    for (int row = 0; row < table.rowCount(); row++) {
      String term = String.valueOf(table.column("term").text(row));
      if (term.startsWith("x") && !table.column(column).isMissing(row)) {
        values[Integer.parseInt(term.substring(1)) - 1] = table.column(column).number(row);
      }
    }
    return values;
  }

  double[] estimates(int p) {
    return byCovariate("estimate", p);
  }

  double[] column(String name) {
    return Data.numbers(result.table("coefficients"), name);
  }

  double summary(String name) {
    return result.table("summary").column(name).number(0);
  }

  /** The true terms kept, the null terms kept, and whether the model is exactly the true one. */
  double[] selection(double[] truth) {
    double[] beta = estimates(truth.length);
    int right = Vectors.where(truth.length, j -> beta[j] != 0 && truth[j] != 0).length;
    int wrong = Vectors.where(truth.length, j -> beta[j] != 0 && truth[j] == 0).length;
    return new double[] {
      right,
      wrong,
      Replicates.flag(wrong == 0 && right == Vectors.where(truth.length, j -> truth[j] != 0).length)
    };
  }

  /** For each true effect, whether its interval covers it. */
  double[] covered(double[] truth) {
    double[] lower = byCovariate("lower", truth.length);
    double[] upper = byCovariate("upper", truth.length);
    return Arrays.stream(Vectors.where(truth.length, j -> truth[j] != 0))
        .mapToDouble(j -> Replicates.flag(lower[j] <= truth[j] && truth[j] <= upper[j]))
        .toArray();
  }
}
