package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.ColumnForms;
import org.survsel.core.splines.Shaping;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/**
 * Tests of whole columns and of their bending, which do not rest on the form that was chosen for
 * the column.
 */
public final class ShapeTests {
  private static final int EVENTS_PER_TERM = 10;
  private static final int EVENTS_PER_SELECTED_TERM = 5;
  private static final int MOST_TESTED = 2000;

  /** The check of a model of lines runs unasked, so its work is bounded. */
  private static final int MOST_CHECKED = 200;

  private static final int MOST_ROWS_CHECKED = 4000;
  private static final int MOST_TERMS_CHECKED = 40;
  private static final int FEWEST_EVENTS_CHECKED = 20;
  private static final double SIGNIFICANT = 0.05;

  private ShapeTests() {}

  /** The p-values of a column; NaN where there is none. */
  public record Result(double whole, double bending) {
    public static final Result NONE = new Result(Double.NaN, Double.NaN);
  }

  /** By column. Of very many candidates, only the selected ones are tested. */
  public static Map<String, Result> of(
      Imputations<Objective> likelihood,
      Map<String, ColumnForms> open,
      FittedModel model,
      Workers workers) {
    Set<String> tested = Set.copyOf(candidates(model, MOST_TESTED));
    Map<String, ColumnForms> forms = new LinkedHashMap<>(open);
    forms.keySet().retainAll(tested);
    CandidateShapes trials =
        new CandidateShapes(likelihood, forms, CandidateShapes.ALL_ROWS, workers);
    Function<CandidateShapes.Effect, Optional<CandidateShapes.Evidence>> beside =
        trials.beside(adjusting(likelihood.first(), model, Integer.MAX_VALUE));
    Map<String, Result> results = new HashMap<>();
    for (CandidateShapes.Effect effect : trials.effects()) {
      Optional<CandidateShapes.Evidence> evidence =
          tested.contains(effect.name()) ? beside.apply(effect) : Optional.empty();
      if (evidence.isPresent()) {
        int[] straight = forms.containsKey(effect.name()) ? effect.line() : trials.straight(effect);
        ChiSquare bending = evidence.get().beyond(straight);
        double pOfBending = bending.degreesOfFreedom() == 0 ? Double.NaN : bending.pValue();
        results.put(effect.name(), new Result(evidence.get().whole().pValue(), pOfBending));
      }
    }
    return results;
  }

  /**
   * Warns of lines that bend, by Bonferroni's rule. A candidate that was not selected may be a U.
   */
  public static void check(Objective likelihood, FittedModel model, Task task) {
    Design design = likelihood.design();
    int[] rows = Vectors.evenlySpaced(design.outcome().rows(), MOST_ROWS_CHECKED);
    Sample some = CandidateShapes.onRows(design.sample(), rows);
    List<String> varying = model.requireRecipe().varyingColumns();
    Map<String, ColumnForms> forms =
        Shaping.offered(
            design.formula(),
            some,
            candidates(model, MOST_CHECKED).stream()
                .filter(name -> !varying.contains(name))
                .limit(MOST_CHECKED)
                .toList(),
            task.workers());
    if (forms.isEmpty() || some.outcome().eventRows() < FEWEST_EVENTS_CHECKED) {
      return;
    }
    CandidateShapes trials =
        new CandidateShapes(
            new Imputations<>(List.of(likelihood)), forms, MOST_ROWS_CHECKED, task.workers());
    Function<CandidateShapes.Effect, Optional<CandidateShapes.Evidence>> beside =
        trials.beside(adjusting(likelihood, model, MOST_TERMS_CHECKED));
    double limit = SIGNIFICANT / forms.size();
    List<String> bent = new ArrayList<>();
    for (CandidateShapes.Effect effect : trials.effects()) {
      Optional<CandidateShapes.Evidence> evidence =
          forms.containsKey(effect.name()) ? beside.apply(effect) : Optional.empty();
      // A few extreme values can inflate Wald's statistic, so the likelihood ratio must agree.
      if (evidence.isPresent()
          && evidence.get().beyond(effect.line()).pValue() < limit
          && trials.ratioBeyondLine(adjusting(likelihood, model, MOST_TERMS_CHECKED), effect)
              < limit) {
        bent.add(effect.name());
      }
    }
    if (!bent.isEmpty()) {
      task.warnings()
          .grave(
              Message.of(
                      "The effect of "
                          + Wording.names(bent)
                          + " bends, so a straight line misstates it and may bias the other"
                          + " effects.")
                  .about(bent)
                  .mendedBy(
                      "Let the data choose the shapes, or give such a column a curve.",
                      Setting.SHAPES,
                      Setting.SPLINE));
    }
  }

  private static List<String> candidates(FittedModel model, int most) {
    return (model.variables().size() <= most ? model.variables() : model.neededVariables())
        .stream().map(Variable::column).toList();
  }

  /** Every term if the events allow, and else the strongest of the selected ones. */
  private static IntStream adjusting(Objective likelihood, FittedModel model, int most) {
    Design design = likelihood.design();
    int[] all = Aliasing.notConstant(design);
    double events = likelihood.loss().eventsSeen();
    if (all.length <= most
        && (all.length * EVENTS_PER_TERM <= events || model.provenance().tuning() == null)) {
      return Arrays.stream(all);
    }
    Map<Term, Double> estimates =
        model.selected().stream()
            .collect(Collectors.toMap(Coefficient::term, Coefficient::estimate));
    return Arrays.stream(all)
        .boxed()
        .filter(j -> estimates.containsKey(design.terms().get(j)))
        .sorted(
            Comparator.comparingDouble(
                j ->
                    -Math.abs(
                        estimates.getOrDefault(design.terms().get(j), 0.0)
                            * design.scalings().get(j).scale())))
        .limit((long) Math.min(most, events / EVENTS_PER_SELECTED_TERM))
        .mapToInt(Integer::intValue);
  }
}
