package org.survsel.core.operation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.survsel.core.estimators.Analysis;
import org.survsel.core.findings.ComparedValues;
import org.survsel.core.findings.Findings;
import org.survsel.core.fitting.CauseFit;
import org.survsel.core.message.Task;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.output.FindingsTable;
import org.survsel.core.output.ModelTables;
import org.survsel.core.output.ShapeTables;
import org.survsel.core.output.TableSet;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.Reporting;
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
      Recipe given,
      AnalysisPlan extras,
      Class<F> analysed,
      TableSet<F> tables,
      Function<F, LearnerPage> report) {
    // Without a penalty there is no selection to allow for.
    Recipe reported =
        given.with(
            new Reporting(
                given.selection().selects() ? extras.inference() : InferenceRule.AUTO,
                given.reporting().steps()));
    recipe = reported;
    boolean competing = given.formula().roles().recording().competes();
    schemas = new HashMap<>(tables.schemas());
    schemas.put(FindingsTable.NAME, FindingsTable.schema(competing));
    if (recipe.formula().shapes().any()) {
      schemas.putAll(ShapeTables.schemas());
    }
    work =
        (table, task) -> {
          double share = extras.shareOfModel();
          Analysis analysis = Analysis.of(reported, extras, table, task.part(0, share));
          ComparedValues values = analysis.comparedValues();
          F details = analysed.cast(analysis.fitted().fit().analysis().apply(task.part(share, 1)));
          Task last = task.part(1, 1);
          Optional<ShapeSummary> shapes = analysis.fitted().shapes().apply(last);
          List<Findings> findings = analysis.findings(values, shapes, last);
          task.report(1, "Making the report and the tables");
          // The report's working vectors are gone before those of the tables are made.
          Report page =
              report
                  .apply(details)
                  .with(
                      analysis.causes().stream().map(CauseFit::model).toList(),
                      findings,
                      shapes,
                      analysis.fitted().observed().outcome().study());
          task.workers().checkCancelled();
          Map<String, Table> all = new HashMap<>(tables.of(details));
          all.put(FindingsTable.NAME, FindingsTable.of(findings, competing));
          CauseFit ofEvent = analysis.causes().get(0);
          shapes.ifPresent(
              summary ->
                  ShapeTables.addTo(
                      all,
                      summary,
                      findings.get(0),
                      ModelTables.caveat(ofEvent.model(), ofEvent.shrunken(), true)));
          return new Result(analysis.model(), all, page, task.warnings());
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
