package org.survsel.core.selection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Imputations;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.splines.ColumnForms;

/**
 * Gives each column in turn the form with the lowest BIC, until nothing changes. What a form loses
 * against the column's widest is taken from Wald's statistic, which is robust where the errors are
 * and can be pooled. The penalized selection follows, and sees a column that was out as a line.
 */
public final class ShapeSearch {
  private static final int MOST_SWEEPS = 8;

  private enum Form {
    OUT,
    LINE,
    LOG,
    CURVE;

    int[] columns(CandidateShapes.Effect effect) {
      return switch (this) {
        case OUT -> new int[0];
        case LINE -> effect.line();
        case LOG -> effect.log();
        case CURVE -> effect.curve();
      };
    }
  }

  /** A better form for an effect, and the BIC that it saves. */
  private record Move(int effect, Form form, double gain) {}

  private final List<CandidateShapes> causes;
  private final List<CandidateShapes.Effect> effects;
  private final boolean[] mayLeave;
  private final Form[] forms;

  /**
   * Beside its terms, what it costs to be in the model: the extended BIC's price where candidates
   * outnumber events.
   */
  private final double entry;

  private final double mostTerms;
  private List<Function<CandidateShapes.Effect, Optional<CandidateShapes.Evidence>>> models =
      List.of();

  private ShapeSearch(List<CandidateShapes> causes, SelectionPlan plan, Formula formula) {
    this.causes = causes;
    effects = causes.get(0).effects();
    Set<String> kept =
        Stream.concat(
                plan.unpenalized().stream(),
                formula.interactions().stream()
                    .flatMap(pair -> Stream.of(pair.first(), pair.second())))
            .collect(Collectors.toSet());
    mayLeave =
        Vectors.flags(effects.size(), e -> plan.selects() && !kept.contains(effects.get(e).name()));
    forms =
        IntStream.range(0, effects.size())
            .mapToObj(e -> mayLeave[e] ? Form.OUT : Form.LINE)
            .toArray(Form[]::new);
    double events = causes.get(0).loss().eventsSeen();
    entry = effects.size() >= events ? 2 * Math.log(effects.size()) : 0;
    mostTerms = events / 3;
  }

  /**
   * The forms that were chosen.
   *
   * @param parts of each column that is better not a line
   * @param chosen the effects that are in, where BIC is the user's rule as well; else none
   */
  public record Found(Map<String, List<Term.Part>> parts, List<String> chosen) {}

  /** There is a likelihood for each cause, in which the columns are lines. */
  public static Found of(
      List<Imputations<Objective>> likelihoods,
      Map<String, ColumnForms> offered,
      SelectionPlan plan,
      Workers workers) {
    List<CandidateShapes> causes =
        likelihoods.stream()
            .filter(each -> each.first().design().outcome().eventRows() > 0)
            .map(each -> each.map(ShapeSearch::withCentredLogarithms))
            .map(each -> new CandidateShapes(each, offered, CandidateShapes.ALL_ROWS, workers))
            .toList();
    return new ShapeSearch(causes, plan, likelihoods.get(0).first().design().formula())
        .run(
            causes.size() == 1
                && plan.penalty().concave()
                && plan.criterion() == null
                && plan.lambdas().length == 0
                && plan.grouped());
  }

  /**
   * Another unit of z adds a multiple of x to x log(z). Unless the logarithm is centred, the unit
   * would decide whether x can do without its line.
   */
  private static Objective withCentredLogarithms(Objective likelihood) {
    Design design = likelihood.design();
    double[] weight = design.outcome().standing();
    double total = Vectors.sum(weight);
    double[][] columns = likelihood.columns().clone();
    for (int j = 0; j < columns.length; j++) {
      List<Term.Part> parts = design.terms().get(j).parts();
      if (parts.size() > 1 && parts.stream().anyMatch(Term.Part::isLogarithm)) {
        columns[j] = Vectors.constant(weight.length, 1);
        for (Term.Part part : parts) {
          double[] values = design.sample().numbers(part);
          if (part.isLogarithm()) {
            Scaling.standardize(values, weight, total);
          }
          columns[j] = Vectors.product(columns[j], values);
        }
        Scaling.standardize(columns[j], weight, total);
      }
    }
    return new Objective(design, columns, likelihood.loss(), likelihood.unit());
  }

  private Found run(boolean decides) {
    refit();
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      // The greatest gains go first, so that the order of the columns does not matter.
      List<Move> moves =
          IntStream.range(0, effects.size())
              .mapToObj(this::better)
              .flatMap(Optional::stream)
              .sorted(Comparator.comparingDouble(move -> -move.gain()))
              .toList();
      if (moves.isEmpty()) {
        break;
      }
      moves.forEach(
          move ->
              better(move.effect())
                  .ifPresent(
                      still -> {
                        forms[still.effect()] = still.form();
                        refit();
                      }));
    }
    Map<String, List<Term.Part>> parts = new LinkedHashMap<>();
    IntStream.range(0, forms.length)
        .filter(e -> forms[e].compareTo(Form.LINE) > 0)
        .forEach(
            e ->
                parts.put(
                    effects.get(e).name(), causes.get(0).parts(forms[e].columns(effects.get(e)))));
    return new Found(
        parts,
        Arrays.stream(
                Vectors.where(forms.length, e -> decides && mayLeave[e] && forms[e] != Form.OUT))
            .mapToObj(effects::get)
            .filter(effect -> causes.get(0).isPlain(effect))
            .map(CandidateShapes.Effect::name)
            .toList());
  }

  private IntStream model() {
    return IntStream.range(0, forms.length)
        .flatMap(e -> Arrays.stream(forms[e].columns(effects.get(e))));
  }

  private void refit() {
    models = causes.stream().map(cause -> cause.beside(model())).toList();
  }

  private Optional<Move> better(int e) {
    CandidateShapes.Effect effect = effects.get(e);
    int now = forms[e].columns(effect).length;
    if (!mayLeave[e] && effect.all().length == now && forms[e] == Form.LINE) {
      return Optional.empty();
    }
    List<CandidateShapes.Evidence> evidence =
        models.stream().map(model -> model.apply(effect)).flatMap(Optional::stream).toList();
    if (evidence.size() < causes.size()) {
      return Optional.empty();
    }
    double present = criterion(evidence, forms[e]);
    return Stream.of(Form.values())
        .filter(form -> form == Form.OUT ? mayLeave[e] : form.columns(effect).length > 0)
        .map(form -> new Move(e, form, present - criterion(evidence, form)))
        .filter(
            move ->
                move.gain() > 0
                    && (move.form().columns(effect).length <= now || model().count() < mostTerms))
        .max(Comparator.comparingDouble(Move::gain));
  }

  /** All causes share a form. */
  private double criterion(List<CandidateShapes.Evidence> evidence, Form form) {
    double sum = form == Form.OUT ? 0 : entry;
    for (int c = 0; c < causes.size(); c++) {
      CandidateShapes.Evidence each = evidence.get(c);
      int[] columns = form.columns(each.effect());
      sum +=
          each.beyond(columns).statistic()
              + columns.length * Math.log(Math.max(2, causes.get(c).loss().events()));
    }
    return sum;
  }
}
