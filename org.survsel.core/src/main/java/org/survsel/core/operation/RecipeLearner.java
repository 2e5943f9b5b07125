package org.survsel.core.operation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.survsel.core.estimators.Regressions;
import org.survsel.core.fitting.Pipeline;
import org.survsel.core.fitting.Regression;
import org.survsel.core.message.Task;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.output.ShapeTables;
import org.survsel.core.output.TableSet;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.report.LearnerPage;
import org.survsel.core.report.Report;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.selection.ShapeSummary;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * What all learners that give a model do alike: check the recipe, run the pipeline, and lay out its
 * result.
 */
abstract sealed class RecipeLearner implements Learner
    permits CoxLearner,
        PenalizedPath,
        SemiparametricCox,
        FrailtyLearner,
        CompetingRisks,
        AdditiveHazards,
        ParametricSurvival {
  private final Recipe recipe;
  private final Map<String, Schema> schemas;
  private final BiFunction<Table, Task, Result> work;

  /**
   * {@code analysed} is the class of what the recipe's regression gives the tables and the report.
   */
  <F> RecipeLearner(
      Recipe recipe,
      AnalysisPlan extras,
      Class<F> analysed,
      TableSet<F> tables,
      Function<F, LearnerPage> report) {
    this.recipe = recipe;
    Regression<?> regression = Regressions.of(recipe, extras);
    schemas = new HashMap<>(tables.schemas());
    if (recipe.formula().shapes().any()) {
      schemas.putAll(ShapeTables.schemas());
    }
    work =
        (table, task) -> {
          Pipeline.Fitted<?> fitted =
              Pipeline.fit(regression, table, task.part(0, extras.shareOfModel()));
          Regression.Fit<?> fit = fitted.fit();

          F analysis = analysed.cast(fit.analysis().apply(task.part(extras.shareOfModel(), 1)));
          Optional<ShapeSummary> shapes = fitted.shapes().apply(task.part(1, 1));
          task.report(1, "Making the report and the tables");
          // The report's working vectors are gone before those of the tables are made.
          Report page = report.apply(analysis).with(shapes);
          task.workers().checkCancelled();
          Map<String, Table> own = tables.of(analysis);
          return new Result(
              fit.model(),
              shapes.map(each -> ShapeTables.addedTo(own, each)).orElse(own),
              page,
              task.warnings());
        };
  }

  /** The tables whose columns are known from these inputs. */
  Map<String, Schema> schemas(Recipe checked, ModelInputs inputs) {
    return schemas;
  }

  @Override
  public Outputs check(Schema schema) {
    recipe.check(schema);
    recipe.formula().roles().requireEventValue(schema);
    ModelInputs inputs = ModelInputs.expectedOf(recipe, schema);
    return new Outputs(new ModelSpec(inputs), schemas(recipe, inputs));
  }

  @Override
  public Result run(Table table, RunContext context) {
    return context.run(task -> work.apply(table, task));
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return Stream.concat(
            recipe.formula().columns(schema).stream(), recipe.bentColumns().stream().sorted())
        .distinct()
        .toList();
  }

  @Override
  public List<String> columnsInspected(Schema schema) {
    return recipe.formula().columnsInspected(schema);
  }
}
