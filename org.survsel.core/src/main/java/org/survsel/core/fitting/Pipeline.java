package org.survsel.core.fitting;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.PeriodCoding;
import org.survsel.core.imputation.Imputer;
import org.survsel.core.inference.Versions;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.table.Table;

/** The one way from rows to a model: intake, imputation, coding, and then the estimator. */
public final class Pipeline {
  private Pipeline() {}

  public static <R> Regression.Fit<R> fit(Regression<R> regression, Table table, Task task) {
    double share = regression.recipe().formula().missing().imputes() ? 0.3 : 0.05;
    return regression.fit(designs(regression, table, task.part(0, share)), task.part(share, 1));
  }

  /** The coded table, once or for each imputation. All have the same rows, terms and scalings. */
  public static Versions<Design> designs(Regression<?> regression, Table table, Task task) {
    Recipe recipe = regression.recipe();
    recipe.check(table.schema());
    task.report(0, "Coding the table");
    Cohort cohort = Cohort.of(table, recipe.formula(), regression.pieces(), true, task);
    UnaryOperator<Design> cut = design -> PeriodCoding.split(regression.rows(design));
    Set<String> incomplete = cohort.incomplete();
    Versions<Table> tables =
        incomplete.isEmpty()
            ? new Versions<>(List.of(cohort.sample().table()))
            : Imputer.tables(
                recipe,
                cohort,
                filled ->
                    regression.likelihoods(
                        cut.apply(
                            Design.of(
                                cohort.on(filled), regression::admit, Task.quiet(task.workers()))),
                        task.workers()),
                task);
    Design first = Design.of(cohort.on(tables.first()), regression::admit, task);
    return new Versions<>(
        task.workers()
            .map(
                tables.count(),
                v -> cut.apply(v == 0 ? first : first.on(tables.all().get(v), incomplete))));
  }

  /**
   * The designs that a model was fitted on. Another table is refused, as far as the imputations
   * show it.
   */
  public static Versions<Design> designsOf(
      FittedModel model, Regression<?> regression, Table table, Task task) {
    Versions<Design> designs = designs(regression, table, Task.quiet(task.workers()));
    Imputation saved = model.imputation();
    Require.that(
        saved == null
            || Vectors.maxAbs(
                    Vectors.plus(
                        Imputer.forNewRows(
                                model, designs, saved.missingInformation(), task.workers())
                            .means(),
                        -1,
                        saved.means()))
                <= 1e-9 * Vectors.maxAbs(saved.spreads()),
        "This is not the table that the model was fitted on: its values differ.");
    return designs;
  }
}
