package org.survsel.core.findings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Holm;
import org.survsel.core.inference.JointEstimate;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.CurveValue;
import org.survsel.core.numeric.Workers;
import org.survsel.core.selection.ShapeSummary;

/**
 * Gives each column one answer: its interval, its p-value and its adjusted p-value are all of the
 * form that is shown.
 */
public final class FindingsRule {
  private static final String NOT_SELECTED = "not selected";

  private final Evidence evidence;
  private final ComparedValues values;

  /** Positions among the coefficients, by covariate or interaction. */
  private final Map<String, List<Integer>> own = new LinkedHashMap<>();

  /** The same for a covariate's interactions. */
  private final Map<String, List<Integer>> products = new HashMap<>();

  private final Map<String, Double> proportional = new HashMap<>();

  private FindingsRule(Evidence evidence, ComparedValues values) {
    this.evidence = evidence;
    this.values = values;
    for (int j = 0; j < evidence.coefficients().size(); j++) {
      Term term = evidence.coefficients().get(j).term();
      own.computeIfAbsent(term.effect(), name -> new ArrayList<>()).add(j);
      for (String column : term.mainEffects()) {
        products.computeIfAbsent(column, name -> new ArrayList<>()).add(j);
      }
    }
    evidence.smoothColumns().keySet().forEach(name -> own.putIfAbsent(name, List.of()));
    List<ChiSquare> tests = evidence.proportionality();
    for (int k = 0; k < tests.size() - 1; k++) {
      proportional.put(tests.get(k).name(), tests.get(k).pValue());
    }
  }

  /** {@code drawn} are the model's own curves, which tell the columns and the points to draw. */
  public static Findings of(
      Evidence evidence, ComparedValues values, List<ShapeSummary.Curve> drawn, Workers workers) {
    return of(evidence, values, drawn, false, workers);
  }

  /**
   * A column without an estimate has its comparisons too, for whoever estimates them in another
   * model.
   */
  public static Findings ofEveryColumn(Evidence evidence, ComparedValues values, Workers workers) {
    return of(evidence, values, List.of(), true, workers);
  }

  private static Findings of(
      Evidence evidence,
      ComparedValues values,
      List<ShapeSummary.Curve> drawn,
      boolean every,
      Workers workers) {
    FindingsRule rule = new FindingsRule(evidence, values);
    List<String> names = List.copyOf(rule.own.keySet());
    List<ColumnFinding> columns = workers.map(names.size(), c -> rule.finding(names.get(c), every));
    return new Findings(
        evidence.cause(),
        evidence.formula().roles().labels(),
        evidence.scale(),
        evidence.level(),
        evidence.basis(),
        evidence.basis().allowsForSelection() ? rule.adjusted(columns) : columns,
        drawn.stream().map(rule::curve).toList(),
        evidence.proportionality(),
        evidence.subsamples());
  }

  /**
   * Each p-value times the number of its column's forms, and then Holm's method over the
   * candidates.
   */
  private List<ColumnFinding> adjusted(List<ColumnFinding> columns) {
    double[] p = new double[columns.size()];
    int candidates = 0;
    for (int c = 0; c < p.length; c++) {
      ColumnFinding each = columns.get(c);
      p[c] =
          each.candidate()
              ? each.pValue() * evidence.forms().getOrDefault(each.column(), 1)
              : Double.NaN;
      candidates += each.candidate() ? 1 : 0;
    }
    double[] holm = Holm.adjusted(p, candidates);
    List<ColumnFinding> adjusted = new ArrayList<>();
    for (ColumnFinding each : columns) {
      adjusted.add(each.adjustedTo(each.candidate() ? holm[adjusted.size()] : each.pValue()));
    }
    return adjusted;
  }

  /** Of a covariate with its interactions, or of an interaction. */
  private List<Coefficient> involving(String effect) {
    return Stream.of(own, products)
        .flatMap(by -> by.getOrDefault(effect, List.of()).stream())
        .map(evidence.coefficients()::get)
        .toList();
  }

  /**
   * Those of the model that is shown: all candidates', or else the ones that the selection has not
   * set to 0.
   */
  private List<Term> shown(List<Coefficient> coefficients) {
    boolean all = evidence.basis().allowsForSelection();
    return coefficients.stream()
        .filter(each -> all || each.selected() || Double.isNaN(each.estimate()))
        .map(Coefficient::term)
        .toList();
  }

  private ColumnFinding finding(String name, boolean every) {
    List<Coefficient> coefficients = involving(name);
    List<Term> terms = shown(coefficients);
    JointEstimate joint = evidence.estimates().apply(name);
    Form form = formOf(name);
    boolean selected =
        evidence.smoothColumns().getOrDefault(name, false)
            || coefficients.stream().anyMatch(Coefficient::selected);
    boolean aliased = coefficients.stream().anyMatch(each -> Double.isNaN(each.estimate()));
    boolean stated =
        every
            || selected
            || aliased
            || form == Form.SMOOTH
            || (evidence.basis().allowsForSelection() && !joint.equals(JointEstimate.NONE));
    List<Effect> effects = new ArrayList<>();
    for (List<CovariateChange> changes :
        stated ? comparisons(name, form) : List.<List<CovariateChange>>of()) {
      effects.add(effect(changes, form, coefficients, joint));
    }
    double p =
        ColumnFinding.isSingle(form, effects) ? effects.get(0).value().pValue() : joint.test(terms);
    boolean estimable = coefficients.stream().anyMatch(each -> !Double.isNaN(each.estimate()));
    boolean candidate = evidence.basis().selects() && estimable && !evidence.kept().contains(name);
    return new ColumnFinding(
        name,
        form,
        selected,
        candidate,
        effects,
        p,
        Double.NaN,
        proportional.getOrDefault(name, Double.NaN),
        frequency(name),
        form == Form.SMOOTH ? heldBeside(name, effects) : held(name, terms));
  }

  private double frequency(String name) {
    return evidence.frequencies().length == 0
        ? Double.NaN
        : Stream.of(own, products)
            .flatMap(by -> by.getOrDefault(name, List.of()).stream())
            .mapToDouble(j -> evidence.frequencies()[j])
            .max()
            .orElse(Double.NaN);
  }

  private Map<String, CovariateValue> held(String name, List<Term> terms) {
    Map<String, CovariateValue> held = new LinkedHashMap<>();
    for (Term term : terms) {
      if (term.mainEffects().contains(name)) {
        term.columns().stream()
            .filter(other -> !other.equals(name))
            .forEach(other -> held.put(other, values.held(other)));
      }
    }
    return held;
  }

  private Form formOf(String name) {
    if (evidence.smoothColumns().containsKey(name)) {
      return Form.SMOOTH;
    }
    List<Coefficient> all = involving(name);
    Term first = all.get(0).term();
    if (first.parts().size() > 1) {
      return Form.INTERACTION;
    }
    if (first.parts().get(0).level() != null) {
      return Form.LEVELS;
    }
    List<Term> terms = shown(all);
    Form form = Form.LINE;
    for (Term.Part part :
        Term.partsOf(terms.isEmpty() ? all.stream().map(Coefficient::term).toList() : terms)) {
      if (part.column().equals(name) && part.shape() != null && form != Form.CURVE) {
        form = part.order() > 0 ? Form.CURVE : Form.LOG;
      }
    }
    return form;
  }

  private List<List<CovariateChange>> comparisons(String name, Form form) {
    List<List<CovariateChange>> comparisons = new ArrayList<>();
    if (form == Form.INTERACTION) {
      List<String> pair = involving(name).get(0).term().columns();
      for (CovariateChange second :
          values.changes(pair.get(1), formOf(pair.get(1)) == Form.CURVE, null)) {
        for (CovariateChange first :
            values.changes(pair.get(0), formOf(pair.get(0)) == Form.CURVE, null)) {
          comparisons.add(List.of(first, second));
        }
      }
      return comparisons;
    }
    boolean curved = form == Form.CURVE || evidence.formula().roles().smooth().contains(name);
    List<Term.Period> periods =
        involving(name).stream()
            .map(each -> each.term().period())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    for (CovariateChange change : values.changes(name, curved, null)) {
      if (periods.isEmpty()) {
        comparisons.add(List.of(change));
      }
      periods.forEach(
          period ->
              comparisons.add(
                  List.of(new CovariateChange(name, change.from(), change.to(), period))));
    }
    return comparisons;
  }

  private Effect effect(
      List<CovariateChange> changes,
      Form form,
      List<Coefficient> coefficients,
      JointEstimate joint) {
    CovariateChange first = changes.get(0);
    if (form == Form.SMOOTH) {
      Contrast value = between(first, values::held);
      return new Effect(changes, value, value.estimate() == 0 ? NOT_SELECTED : "");
    }
    ToDoubleFunction<Term> change =
        changes.size() == 1
            ? term -> first.of(term, values::held)
            : term -> ofProduct(term, changes);
    List<Coefficient> moved =
        coefficients.stream().filter(each -> change.applyAsDouble(each.term()) != 0).toList();
    List<Term> terms = shown(moved);
    if (terms.isEmpty()) {
      return new Effect(changes, Contrast.withoutLimits(0), NOT_SELECTED);
    }
    Contrast value = joint.contrast(terms, change, evidence.level());
    return new Effect(
        changes,
        value,
        moved.stream()
            .map(Coefficient::note)
            .filter(note -> !note.isEmpty())
            .distinct()
            .collect(Collectors.joining("; ")));
  }

  /** By how much the change of one column moves a term more where the other has changed too. */
  private static double ofProduct(Term term, List<CovariateChange> changes) {
    double product = 1;
    for (int k = 0; k < changes.size(); k++) {
      product *=
          changes.get(k).to().of(term.parts().get(k))
              - changes.get(k).from().of(term.parts().get(k));
    }
    return product;
  }

  private Findings.Curve curve(ShapeSummary.Curve drawn) {
    String column = drawn.column();
    CovariateValue median = values.held(column);
    List<Term> terms = shown(involving(column));
    JointEstimate joint = evidence.estimates().apply(column);
    double[] x = drawn.values().stream().mapToDouble(CurveValue::x).toArray();
    List<Contrast> points = new ArrayList<>();
    for (double at : x) {
      CovariateChange change =
          new CovariateChange(column, median, CovariateValue.of(at), drawn.period());
      boolean moves = terms.stream().anyMatch(term -> change.of(term, values::held) != 0);
      double edge = evidence.basis() == Findings.Basis.SHRUNKEN ? Double.NaN : 0;
      points.add(
          moves
              ? joint.contrast(terms, term -> change.of(term, values::held), evidence.level())
              : new Contrast(0, edge, edge, Double.NaN));
    }
    return new Findings.Curve(column, drawn.period(), median.number(), x, points, drawn.rug());
  }

  /** The other smooth columns on whose values a smooth column's comparisons depend. */
  private Map<String, CovariateValue> heldBeside(String name, List<Effect> effects) {
    Map<String, CovariateValue> held = new LinkedHashMap<>();
    for (String other : evidence.smoothColumns().keySet()) {
      List<CovariateChange> moves = values.changes(other, false, null);
      if (other.equals(name) || effects.isEmpty() || moves.isEmpty()) {
        continue;
      }
      Function<String, CovariateValue> moved =
          column -> column.equals(other) ? moves.get(0).to() : values.held(column);
      Effect first = effects.get(0);
      double there = between(first.change(), moved).estimate();
      if (Math.abs(there - first.value().estimate()) > 1e-9 * (1e-3 + Math.abs(there))) {
        held.put(other, values.held(other));
      }
    }
    return held;
  }

  private Contrast between(CovariateChange change, Function<String, CovariateValue> held) {
    return evidence
        .smoothContrasts()
        .between(
            CovariateChange.rowWith(change.column(), change.to(), held),
            CovariateChange.rowWith(change.column(), change.from(), held));
  }
}
