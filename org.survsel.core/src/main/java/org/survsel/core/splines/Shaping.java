package org.survsel.core.splines;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Shapes;
import org.survsel.core.formula.Term;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Setting;

/**
 * The forms of a cohort's numeric covariates, from the values that were observed.
 *
 * @param fixed the parts of each column whose form the user has given
 * @param open the forms of each other column that offers more than a line; empty unless the data
 *     are to choose
 */
public record Shaping(Map<String, List<Term.Part>> fixed, Map<String, ColumnForms> open) {
  /** The {@code straight} columns get no form of the data's choice. */
  public static Shaping of(Cohort cohort, List<String> straight, Workers workers) {
    Formula formula = cohort.formula();
    Shapes shapes = formula.shapes();
    Sample sample = cohort.sample();
    Map<String, List<Term.Part>> fixed = new LinkedHashMap<>();
    shapes.fixed().forEach(name -> fixed.put(name, fixedParts(name, formula, sample)));
    return new Shaping(
        fixed,
        shapes.auto()
            ? offered(
                formula,
                sample,
                cohort.covariates().stream().filter(name -> !straight.contains(name)).toList(),
                workers)
            : Map.of());
  }

  /** Of these covariates, those that are numeric, have no given form and offer more than a line. */
  public static Map<String, ColumnForms> offered(
      Formula formula, Sample sample, List<String> columns, Workers workers) {
    List<String> fixed = formula.shapes().fixed();
    List<String> names =
        columns.stream()
            .filter(
                name ->
                    !fixed.contains(name)
                        && !formula.isCategorical(name, sample.table().column(name).type()))
            .toList();
    double[] weight = sample.outcome().standing();
    Map<String, ColumnForms> forms = new LinkedHashMap<>();
    workers
        .map(
            names.size(),
            c ->
                ColumnForms.of(
                    names.get(c),
                    sample.numbers(names.get(c)),
                    weight,
                    formula.shapes().knots(),
                    false))
        .stream()
        .filter(each -> each.log() != null || !each.bends().isEmpty())
        .forEach(each -> forms.put(each.line().column(), each));
    return forms;
  }

  private static List<Term.Part> fixedParts(String name, Formula formula, Sample sample) {
    Require.that(
        !formula.isCategorical(name, sample.table().column(name).type()),
        Wording.column(name, "is categorical, and can have no logarithm or curve."));
    Shapes shapes = formula.shapes();
    ColumnForms forms =
        ColumnForms.of(
            name,
            sample.numbers(name),
            sample.outcome().standing(),
            shapes.knots(),
            shapes.log().contains(name));
    boolean curved = shapes.spline().contains(name);
    Require.that(
        !curved || !forms.bends().isEmpty(),
        Wording.column(name, "has too few different values for a curve.")
            .mendedBy("Keep it a line, or list it as categorical.", Setting.CATEGORICAL));
    return curved ? forms.widest() : forms.widest().subList(0, 1);
  }

  /** The given forms, and the widest of each other column. */
  public Map<String, List<Term.Part>> widest() {
    Map<String, List<Term.Part>> parts = new LinkedHashMap<>(fixed);
    open.forEach((name, forms) -> parts.put(name, forms.widest()));
    return parts;
  }
}
