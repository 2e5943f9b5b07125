package org.survsel.core.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Subtables;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.validation.TrainingRows;

/**
 * The tables of a paper, from a model and its training table.
 *
 * @param inference how the adjusted ratios allow for a selection; empty without one
 * @param risks null without an exposure
 */
public record EffectsAnalysis(
    FittedModel model,
    EffectsPlan plan,
    Sample sample,
    BaselineCharacteristics patients,
    List<Ratios.ColumnRatio> ratios,
    Optional<InferenceRule> inference,
    @Nullable AdjustedRisks risks,
    List<SubgroupEffect> subgroups) {
  /** Of more candidates, only the selected ones are described. */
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
    Ratios ratios =
        new Ratios(
            recipes, subjects, training.resamples().used(), table, task.part(0.05, share / 2));
    Runnable done =
        task.progress().part(share / 2, share).counter(columns.size(), "Fitting each column alone");
    List<Ratios.ColumnRatio> lines = new ArrayList<>();
    for (String column : columns) {
      lines.addAll(ratios.of(column, plan.steps().get(column)));
      done.run();
    }
    if (exposure == null) {
      return new EffectsAnalysis(
          model, plan, sample, patients, lines, ratios.method(), null, List.of());
    }
    AdjustedRisks risks =
        AdjustedRisks.of(
            recipes, subjects, training.resamples(), table, exposure, plan, task.part(share, 0.95));
    List<CovariateChange> changes = ratios.changes(exposure, plan.steps().get(exposure));
    return new EffectsAnalysis(
        model,
        plan,
        sample,
        patients,
        lines,
        ratios.method(),
        risks,
        plan.by().stream()
            .flatMap(
                column ->
                    SubgroupEffect.of(recipes, ratios, subjects, table, changes, column, task)
                        .stream())
            .toList());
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
    plan.steps()
        .keySet()
        .forEach(
            name ->
                Require.that(
                    !subjects.isCategorical(name),
                    Wording.column(name, "is categorical, and has no step.")));
    Require.that(
        exposure == null || subjects.compared(exposure).size() > 1,
        Wording.column(
            String.valueOf(exposure), "has a single value, so nothing can be compared."));
    return subjects;
  }

  /**
   * A contrast of coefficients as users read it: a ratio, or the additive model's risk difference.
   */
  public Contrast shown(Contrast contrast) {
    return model.scale().multiplicative() ? contrast.exponentiated() : contrast;
  }
}
