package org.survsel.core.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.survsel.core.cells.Subtables;
import org.survsel.core.estimators.Analysis;
import org.survsel.core.findings.ComparedValues;
import org.survsel.core.findings.CovariateChange;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.findings.Subjects;
import org.survsel.core.fitting.CauseFit;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.JointEstimate;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Outcome;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * The exposure's effect within one group, on the scale of the coefficients.
 *
 * @param interaction the p-value of Wald's test that all groups of the column share the effect
 */
public record SubgroupEffect(
    String column,
    String group,
    CovariateChange change,
    double n,
    double events,
    Contrast effect,
    double interaction) {
  /**
   * From one model of all groups. {@code subjects} are those of the model, and their table is
   * {@code given} with plain cells.
   */
  static List<SubgroupEffect> of(
      DerivedRecipes recipes,
      ComparedValues values,
      Subjects subjects,
      Table given,
      List<CovariateChange> changes,
      String column,
      Task task) {
    Grouping cut = Grouping.of(subjects, column);
    Require.that(
        cut.names().size() > 1,
        Wording.column(column, "has a single value, and gives no subgroups."));
    Outcome outcome = subjects.sample().outcome();
    boolean counted = !outcome.study().sampled();
    double[] ofSubject =
        outcome
            .study()
            .subjects()
            .sums(
                Vectors.of(
                    outcome.rows(),
                    i -> outcome.event()[i] ? (counted ? outcome.weight()[i] : 1) : 0));
    ToDoubleBiFunction<Integer, IntToDoubleFunction> total =
        (g, each) ->
            IntStream.range(0, cut.codes().length)
                .filter(s -> cut.codes()[s] == g)
                .map(s -> subjects.rows()[s])
                .mapToDouble(each)
                .sum();
    double[] events =
        Vectors.of(
            cut.names().size(),
            g -> total.applyAsDouble(g, i -> ofSubject[outcome.study().subjects().of(i)]));
    // Against a group without events every term would be infinite.
    Formula.Reference reference =
        new Formula.Reference(
            column + " (groups)", cut.names().get(IndexSort.order(Vectors.scaled(events, -1))[0]));
    Column plain = subjects.sample().table().column(column);
    Column groups =
        Column.ofTexts(
            reference.column(),
            IntStream.range(0, plain.size())
                .mapToObj(row -> cut.nameOf(plain, row))
                .toArray(String[]::new));
    Table rows = Subtables.with(given, List.of(groups));
    int[] known = Vectors.where(groups.size(), row -> !groups.isMissing(row));
    String exposure = changes.get(0).column();
    Recipe recipe = recipes.forSubgroups(exposure, column, reference, Double.isNaN(cut.median()));
    Table used = known.length == groups.size() ? rows : Subtables.rows(rows, known);
    CauseFit fit =
        Analysis.of(recipe, AnalysisPlan.NONE, used, Task.quiet(task.workers())).causes().get(0);
    JointEstimate estimates = fit.ownEstimates();
    List<Term> terms =
        fit.model().coefficients().stream()
            .filter(each -> each.estimate() != 0)
            .map(Coefficient::term)
            .toList();
    String product = new Formula.Interaction(exposure, reference.column()).name();
    double p =
        estimates.test(terms.stream().filter(term -> term.effect().equals(product)).toList());
    List<SubgroupEffect> effects = new ArrayList<>();
    for (int g = 0; g < events.length; g++) {
      String group = cut.names().get(g);
      double size = total.applyAsDouble(g, i -> counted ? outcome.weight()[i] : 1);
      Function<String, CovariateValue> held =
          name ->
              name.equals(reference.column()) ? CovariateValue.ofLevel(group) : values.held(name);
      for (CovariateChange change : changes) {
        Contrast effect =
            events[g] == 0
                ? Contrast.UNKNOWN
                : estimates.contrast(terms, term -> change.of(term, held), recipe.level());
        effects.add(new SubgroupEffect(column, group, change, size, events[g], effect, p));
      }
    }
    return effects;
  }
}
