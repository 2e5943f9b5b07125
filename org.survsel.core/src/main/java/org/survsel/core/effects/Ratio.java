package org.survsel.core.effects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.estimators.Analysis;
import org.survsel.core.findings.ColumnFinding;
import org.survsel.core.findings.ComparedValues;
import org.survsel.core.findings.CovariateChange;
import org.survsel.core.findings.FindingRow;
import org.survsel.core.findings.Form;
import org.survsel.core.fitting.CauseFit;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.FalseDiscovery;
import org.survsel.core.inference.JointEstimate;
import org.survsel.core.message.Task;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * A line of the findings, beside what its column gives alone. Both are on the scale of the
 * coefficients.
 *
 * @param crude of the line of a column, only the p-value
 * @param falseDiscovery the q-value of the crude comparison, among all of them
 */
public record Ratio(FindingRow adjusted, Contrast crude, double falseDiscovery) {
  /** Of these columns, in their order. {@code table} has the rows that the model used. */
  static List<Ratio> of(
      List<ColumnFinding> columns,
      DerivedRecipes recipes,
      ComparedValues values,
      Table table,
      Task task) {
    Runnable done = task.progress().counter(columns.size(), "Fitting each column alone");
    List<List<Contrast>> alone =
        task.workers()
            .map(
                columns.size(),
                c -> {
                  List<Contrast> crude =
                      crude(columns.get(c), recipes, values, table, task.workers());
                  done.run();
                  return crude;
                });
    List<FindingRow> rows = columns.stream().flatMap(each -> each.rows().stream()).toList();
    List<Contrast> crude = alone.stream().flatMap(List::stream).toList();
    double[] q =
        FalseDiscovery.qValues(
            Vectors.of(
                rows.size(),
                k -> rows.get(k).change() == null ? Double.NaN : crude.get(k).pValue()));
    return IntStream.range(0, rows.size())
        .mapToObj(k -> new Ratio(rows.get(k), crude.get(k), q[k]))
        .toList();
  }

  /** For each of the column's lines. */
  private static List<Contrast> crude(
      ColumnFinding finding,
      DerivedRecipes recipes,
      ComparedValues values,
      Table table,
      Workers workers) {
    List<FindingRow> rows = finding.rows();
    if (finding.form() == Form.INTERACTION) {
      return Collections.nCopies(rows.size(), Contrast.UNKNOWN);
    }
    Recipe recipe = recipes.crude(finding.column());
    Table own =
        new Table(recipe.formula().columns(table.schema()).stream().map(table::column).toList());
    CauseFit fit;
    try {
      fit = Analysis.of(recipe, AnalysisPlan.NONE, own, Task.onResample(workers)).causes().get(0);
    } catch (InputException unfit) {
      return Collections.nCopies(rows.size(), Contrast.UNKNOWN);
    }
    JointEstimate estimates = fit.ownEstimates();
    List<Term> terms = fit.model().coefficients().stream().map(Coefficient::term).toList();
    List<Contrast> crude = new ArrayList<>();
    for (FindingRow row : rows) {
      CovariateChange change = row.change();
      crude.add(
          change != null
              ? estimates.contrast(terms, term -> change.of(term, values::held), recipe.level())
              : new Contrast(
                  Double.NaN,
                  Double.NaN,
                  Double.NaN,
                  row.kind() == FindingRow.Kind.COLUMN ? estimates.test(terms) : Double.NaN));
    }
    return crude;
  }
}
