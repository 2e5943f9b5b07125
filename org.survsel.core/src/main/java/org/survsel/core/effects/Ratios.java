package org.survsel.core.effects;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.survsel.core.estimators.Regressions;
import org.survsel.core.fitting.Pipeline;
import org.survsel.core.message.Task;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.FittedModel;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.selection.Inference;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Each column's effect alone, and beside the others. */
public final class Ratios {
  /** On the scale of the coefficients. */
  public record ColumnRatio(CovariateChange change, Contrast crude, Contrast adjusted) {}

  private final DerivedRecipes recipes;
  private final Subjects subjects;
  private final Table table;
  private final Task quiet;
  private final Map<String, CovariateValue> typical = new ConcurrentHashMap<>();
  private final Optional<Inference> inference;
  private final Optional<FittedModel> full;

  /** {@code table} has the rows that the model used, and {@code given} all. */
  Ratios(DerivedRecipes recipes, Subjects subjects, Table table, Table given, Task task) {
    this.recipes = recipes;
    this.subjects = subjects;
    this.table = table;
    quiet = Task.quiet(task.workers());
    Recipe recipe = recipes.own();
    boolean selects = recipe.selection().selects();
    task.report(0, "Adjusting the ratios");
    inference =
        selects
            ? Pipeline.fit(
                    Regressions.of(recipe, new AnalysisPlan(InferenceRule.AUTO, 0)), given, quiet)
                .fit()
                .inference()
                .apply(quiet)
            : Optional.empty();
    boolean needed =
        !recipes.model().roles().smooth().isEmpty()
            || (selects && !recipe.formula().interactions().isEmpty());
    full = needed ? fitted(recipes.full(), given) : Optional.empty();
  }

  private Optional<FittedModel> fitted(Recipe recipe, Table rows) {
    try {
      return Optional.of(Regressions.fit(recipe, rows, Task.quiet(quiet.workers())));
    } catch (InputException unfit) {
      return Optional.empty();
    }
  }

  Optional<InferenceRule> method() {
    return inference.map(Inference::method);
  }

  CovariateValue held(String column) {
    return typical.computeIfAbsent(column, subjects::typical);
  }

  /** A step is taken up from the median. */
  List<CovariateChange> changes(String column, @Nullable Double step) {
    List<CovariateValue> values =
        step == null
            ? subjects.compared(column)
            : List.of(held(column), CovariateValue.of(held(column).number() + step));
    FittedModel model = recipes.model();
    boolean changing = recipes.own().formula().periods().columns().contains(column);
    return values.stream()
        .skip(1)
        .flatMap(
            to ->
                model.periods().stream()
                    .limit(changing ? Integer.MAX_VALUE : 1)
                    .map(
                        period ->
                            new CovariateChange(
                                column, values.get(0), to, changing ? period : null)))
        .toList();
  }

  List<ColumnRatio> of(String column, @Nullable Double step) {
    Optional<FittedModel> alone = fitted(recipes.crude(column), table);
    return changes(column, step).stream()
        .map(
            change ->
                new ColumnRatio(
                    change,
                    alone.map(model -> change.in(model, this::held)).orElse(Contrast.UNKNOWN),
                    adjusted(change)))
        .toList();
  }

  private Contrast adjusted(CovariateChange change) {
    boolean curved =
        recipes.model().roles().smooth().contains(change.column())
            || recipes.own().varyingColumns().contains(change.column());
    boolean interacts =
        recipes.own().formula().interactions().stream()
            .anyMatch(pair -> List.of(pair.first(), pair.second()).contains(change.column()));
    if (curved || (interacts && inference.isPresent())) {
      return full.map(model -> change.in(model, this::held)).orElse(Contrast.UNKNOWN);
    }
    return inference
        .map(
            found ->
                found.contrast(
                    change.column(), term -> change.of(term, this::held), recipes.own().level()))
        .orElseGet(() -> change.in(recipes.model(), this::held));
  }
}
