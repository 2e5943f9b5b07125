package org.survsel.core.effects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Subtables;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.estimators.Analysis;
import org.survsel.core.findings.ColumnFinding;
import org.survsel.core.findings.ComparedValues;
import org.survsel.core.findings.CovariateChange;
import org.survsel.core.findings.Effect;
import org.survsel.core.findings.Findings;
import org.survsel.core.findings.Subjects;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.validation.TrainingRows;

/**
 * The tables of a paper, from a model and its training table.
 *
 * @param findings of the event of interest, as the learner gives them
 * @param risks null without an exposure
 */
public record EffectsAnalysis(
    FittedModel model,
    EffectsPlan plan,
    Sample sample,
    BaselineCharacteristics patients,
    Findings findings,
    List<Ratio> ratios,
    @Nullable AdjustedRisks risks,
    List<SubgroupEffect> subgroups) {
  /** Of more candidates, only the selected ones are in the table of the patients. */
  private static final int MOST_COLUMNS = 200;

  public static EffectsAnalysis of(FittedModel model, Table table, EffectsPlan plan, Task task) {
    DerivedRecipes recipes = new DerivedRecipes(model);
    Workers workers = task.workers();
    Formula formula = recipes.own().formula();
    String exposure = plan.exposure();
    Stream.concat(Stream.ofNullable(exposure), plan.steps().keySet().stream())
        .forEach(
            name ->
                Require.that(
                    recipes.columns().contains(name),
                    Wording.column(
                            name,
                            "is no covariate of the model, whose covariates are "
                                + Wording.names(recipes.columns())
                                + ".")
                        .mendedBy("Choose one of those, or fit the model with it.")));
    task.report(0, "Reading the rows");
    TrainingRows training = TrainingRows.of(model, table, "Give that table.", workers);
    training.cohort().checkRows(task.warnings());
    Sample sample = training.cohort().sample();
    Subjects subjects = subjects(sample, formula, table, plan);
    List<String> columns =
        recipes.columns().size() <= MOST_COLUMNS
            ? recipes.columns()
            : Stream.concat(
                    Stream.ofNullable(exposure),
                    model.variablesRead().stream().map(Variable::column))
                .distinct()
                .toList();

    BaselineCharacteristics patients =
        BaselineCharacteristics.of(subjects, table, columns, exposure, workers);

    double share = exposure == null ? 1 : 0.25;
    Analysis analysis = repeated(model, table, plan, task.part(0.05, share / 2));
    ComparedValues values = analysis.comparedValues();
    Findings findings =
        analysis.findingsOfEveryColumn(values, task.part(share / 2, share / 2).apart());
    List<Ratio> ratios =
        Ratio.of(
            inOrder(findings, columns),
            recipes,
            values,
            training.resamples().used(),
            task.part(share / 2, share));
    if (exposure == null) {
      return new EffectsAnalysis(model, plan, sample, patients, findings, ratios, null, List.of());
    }
    AdjustedRisks risks =
        AdjustedRisks.of(
            recipes, subjects, training.resamples(), table, exposure, plan, task.part(share, 0.95));
    List<CovariateChange> changes =
        findings.of(exposure).orElseThrow().effects().stream().map(Effect::change).toList();
    List<SubgroupEffect> subgroups = new ArrayList<>();
    for (String column : plan.by()) {
      subgroups.addAll(SubgroupEffect.of(recipes, values, subjects, table, changes, column, task));
    }
    return new EffectsAnalysis(model, plan, sample, patients, findings, ratios, risks, subgroups);
  }

  /**
   * The learner's analysis, with intervals that allow for a selection whether or not it was asked
   * for them.
   */
  private static Analysis repeated(FittedModel model, Table table, EffectsPlan plan, Task task) {
    Recipe recipe = model.requireRecipe();
    InferenceRule asked = recipe.reporting().inference();
    InferenceRule method = asked == InferenceRule.NONE ? InferenceRule.AUTO : asked;
    InferenceRule inference = recipe.selection().selects() ? method : InferenceRule.NONE;
    Analysis analysis =
        Analysis.of(
            recipe.with(recipe.reporting().with(plan.steps())),
            new AnalysisPlan(inference, 0),
            table,
            task.apart());
    analysis.violations().forEach(task.warnings()::add);
    if (!analysis.model().hasEstimatesOf(model)) {
      task.warnings()
          .grave(
              "This release fits the model's recipe in another way than the one that saved it, and"
                  + " the ratios are those of the new fit.",
              "Fit the model again.");
    }
    return analysis;
  }

  /** These columns first. */
  private static List<ColumnFinding> inOrder(Findings findings, List<String> first) {
    Map<String, Integer> positions = new HashMap<>();
    first.forEach(name -> positions.put(name, positions.size()));
    return findings.columns().stream()
        .sorted(
            Comparator.comparingInt(
                each -> positions.getOrDefault(each.column(), Integer.MAX_VALUE)))
        .toList();
  }

  /** With the columns of the subgroups, which the model need not know. */
  private static Subjects subjects(Sample sample, Formula formula, Table table, EffectsPlan plan) {
    String exposure = plan.exposure();
    List<Column> further =
        plan.by().stream()
            .filter(name -> !formula.columns(table.schema()).contains(name))
            .map(
                name ->
                    TextColumns.withoutCodes(
                        table.column(name), formula.roles().recording().missingCodes().of(name)))
            .toList();
    Subjects subjects = Subjects.of(sample.on(Subtables.with(sample.table(), further)), formula);

    Require.that(
        exposure == null || subjects.compared(exposure).size() > 1,
        Wording.column(
            String.valueOf(exposure), "has a single value, so nothing can be compared."));
    return subjects;
  }
}
