package org.survsel.core.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.PeriodCoding;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.imputation.Imputer;
import org.survsel.core.inference.Imputations;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.Objective;
import org.survsel.core.selection.ShapeSearch;
import org.survsel.core.selection.ShapeSummary;
import org.survsel.core.selection.ShapeTests;
import org.survsel.core.splines.ColumnForms;
import org.survsel.core.splines.Shaping;
import org.survsel.core.table.Table;

/** The one way from rows to a model: intake, imputation, shapes, coding, and then the estimator. */
public final class Pipeline {
  private Pipeline() {}

  /** The coded table, once or for each imputation, and the forms that its columns could have. */
  private record Coded(Imputations<Design> designs, Shaping shaping, Sample observed) {}

  /**
   * A fit, and the further work on its shapes: their summary if the recipe has any, and else the
   * check of its lines.
   *
   * @param observed the rows with their gaps
   * @param offered the forms of each column whose shape was left to the data
   */
  public record Fitted<R>(
      Regression.Fit<R> fit,
      Function<Task, Optional<ShapeSummary>> shapes,
      Sample observed,
      Map<String, ColumnForms> offered) {}

  public static <R> Fitted<R> fit(Regression<R> regression, Table table, Task task) {
    Formula formula = regression.recipe().formula();
    double share = formula.missing().imputes() || formula.shapes().auto() ? 0.3 : 0.05;
    Coded coded = code(regression, table, task.part(0, share));
    Regression.Fit<R> bare = regression.fit(coded.designs(), task.part(share, 1));
    Regression.Fit<R> fit =
        task.repeated()
            ? bare
            : new Regression.Fit<>(
                bare.model()
                    .trainedOn(coded.observed(), bare.model().variables(), null, task.workers()),
                bare.analysis(),
                bare.causes());
    return new Fitted<>(
        fit,
        later -> {
          Function<Design, Objective> likelihood =
              design -> regression.likelihood(design, fit.model().hazard(), later.workers());
          later.report(0, formula.shapes().any() ? "Testing the shapes" : "Looking for bends");
          if (!formula.shapes().auto()) {
            ShapeTests.check(likelihood.apply(coded.designs().first()), fit.model(), later);
          }
          return formula.shapes().any()
              ? Optional.of(
                  ShapeSummary.of(
                      coded.designs().map(likelihood),
                      coded.shaping().open(),
                      fit.model(),
                      later.workers()))
              : Optional.empty();
        },
        coded.observed(),
        coded.shaping().open());
  }

  /** The coded table, once or for each imputation. All have the same rows, terms and scalings. */
  public static Imputations<Design> designs(Regression<?> regression, Table table, Task task) {
    return code(regression, table, task).designs();
  }

  private static Coded code(Regression<?> regression, Table table, Task task) {
    Recipe recipe = regression.recipe();
    Workers workers = task.workers();
    recipe.check(table.schema());
    task.report(0, "Coding the table");
    Formula formula =
        recipe.formula().keeping(recipe.selection().unpenalized()).keeping(recipe.varyingColumns());
    Cohort cohort = Cohort.of(table, formula, regression.pieces(), true, task);
    Shaping shaping = Shaping.of(cohort, recipe.varyingColumns(), workers);
    Imputations<Table> tables =
        cohort.incomplete().isEmpty()
            ? new Imputations<>(List.of(cohort.sample().table()))
            : Imputer.tables(
                recipe,
                cohort,
                shaping.widest(),
                filled ->
                    regression.likelihoods(
                        coded(
                                regression,
                                cohort,
                                new Imputations<>(List.of(filled)),
                                shaping.fixed(),
                                Task.quiet(workers))
                            .first(),
                        workers),
                task);
    Map<String, List<Term.Part>> parts = new HashMap<>(shaping.fixed());
    if (recipe.selection().shrinksCurves()) {
      parts.putAll(shaping.widest());
    } else if (!shaping.open().isEmpty()) {
      task.report(0.8, "Choosing the shapes");
      ShapeSearch.Found found =
          ShapeSearch.of(
              coded(regression, cohort, tables, parts, Task.quiet(workers))
                  .byPosition(
                      design -> regression.likelihoods(design, workers),
                      imputations -> imputations),
              shaping.open(),
              recipe.selection(),
              workers);
      parts.putAll(found.parts());
      return new Coded(
          coded(regression, cohort, tables, parts, task)
              .map(design -> design.withChosen(found.chosen())),
          shaping,
          cohort.sample());
    }
    return new Coded(coded(regression, cohort, tables, parts, task), shaping, cohort.sample());
  }

  private static Imputations<Design> coded(
      Regression<?> regression,
      Cohort cohort,
      Imputations<Table> tables,
      Map<String, List<Term.Part>> parts,
      Task task) {
    Set<String> incomplete = cohort.incomplete();
    Design first = Design.of(cohort.on(tables.first()), parts, regression::admit, task);
    return new Imputations<>(
        task.workers()
            .map(
                tables.count(),
                v ->
                    PeriodCoding.split(
                        regression.rows(v == 0 ? first : first.on(tables.all().get(v), incomplete)),
                        regression.recipe().selection().selects())));
  }
}
