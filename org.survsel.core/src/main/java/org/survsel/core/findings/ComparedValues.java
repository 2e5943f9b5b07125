package org.survsel.core.findings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Sample;

/**
 * The values at which each column is compared and held: those that the subjects had at entry. For
 * any thread.
 */
public final class ComparedValues {
  /**
   * @param held the reference level, the lower value of a flag, or the median
   * @param straight what a line or a category is compared at, with the reference first
   * @param curved the same for a curve
   */
  private record Values(
      CovariateValue held, List<CovariateValue> straight, List<CovariateValue> curved) {}

  private final Subjects subjects;
  private final Map<String, Variable> variables = new HashMap<>();
  private final Map<String, Double> steps;
  private final Map<String, Values> known = new ConcurrentHashMap<>();

  /** The sample's table must still have its gaps. */
  public ComparedValues(
      Sample sample, Formula formula, List<Variable> variables, Map<String, Double> steps) {
    subjects = Subjects.of(sample, formula);
    this.steps = steps;
    variables.forEach(variable -> this.variables.put(variable.column(), variable));
    for (String name : steps.keySet()) {
      Require.that(
          !subjects.isCategorical(name), Wording.column(name, "is categorical, and has no step."));
    }
  }

  /** Where a column stays while another moves. */
  public CovariateValue held(String column) {
    return of(column).held();
  }

  /** From the first value to each other, in one period. */
  List<CovariateChange> changes(String column, boolean curved, Term.@Nullable Period period) {
    List<CovariateValue> values = curved ? of(column).curved() : of(column).straight();
    return values.stream()
        .skip(1)
        .map(to -> new CovariateChange(column, values.get(0), to, period))
        .toList();
  }

  private Values of(String column) {
    Values values = known.get(column);
    if (values == null) {
      values = find(column);
      known.put(column, values);
    }
    return values;
  }

  private Values find(String column) {
    Variable variable = variables.get(column);
    if (variable != null && variable.categorical()) {
      List<CovariateValue> levels = subjects.levels(variable);
      return new Values(levels.get(0), levels, levels);
    }
    double[] x = subjects.numbers(column);
    List<CovariateValue> flag = Subjects.flagValues(x);
    Sample sample = subjects.sample();
    // What all subjects share at entry, such as a treatment that starts later, differs in their
    // later rows.
    return flag.size() == 1 && x.length < sample.rows().length
        ? ofNumbers(column, sample.numbers(column), sample.outcome().standing())
        : ofNumbers(column, x, subjects.weights());
  }

  private Values ofNumbers(String column, double[] x, double[] weights) {
    List<CovariateValue> flag = Subjects.flagValues(x);
    double[] at =
        flag.isEmpty()
            ? Subjects.quantiles(x, weights, 0.25, 0.75, 0, 1, 0.5, 0.1, 0.9)
            : new double[0];
    CovariateValue held = flag.isEmpty() ? CovariateValue.of(at[4]) : flag.get(0);
    Double step = steps.get(column);
    if (step != null || !flag.isEmpty()) {
      List<CovariateValue> two =
          step == null ? flag : List.of(held, CovariateValue.of(held.number() + step));
      return new Values(held, two, two);
    }
    double[] ends = {at[5], at[6]};
    if (at[5] == at[4] || at[6] == at[4]) {
      // Most rows have one value, so the curve lies among the others.
      double[] others = Vectors.of(x.length, i -> x[i] == at[4] ? Double.NaN : x[i]);
      ends = Subjects.quantiles(others, weights, 0.1, 0.5, 0.9);
    }
    return new Values(
        held,
        Subjects.quartiles(at),
        DoubleStream.concat(DoubleStream.of(at[4]), DoubleStream.of(ends))
            .distinct()
            .mapToObj(CovariateValue::of)
            .toList());
  }
}
