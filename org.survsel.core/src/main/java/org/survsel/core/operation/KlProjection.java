package org.survsel.core.operation;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.output.SmoothTables;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.report.SmoothReport;
import org.survsel.core.semiparametric.Projections;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;
import org.survsel.core.validation.TrainingRows;

/**
 * Measures how much of a semiparametric model's smooth part a smaller one would lose. Takes the
 * model's training table, and returns the table projections. Immutable.
 */
public final class KlProjection {

  private static final String NOT_SMOOTH =
      "The KL Projection needs a model from the Semiparametric Cox.";

  private final @Nullable List<String> keep;
  private final double threshold;

  private KlProjection(@Nullable List<String> keep, double threshold) {
    this.keep = keep;
    this.threshold = threshold;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Makes every check that needs no rows, and tells what a run will return. */
  public Outputs check(ModelSpec model, Schema schema) {
    Require.that(!model.inputs().roles().smooth().isEmpty(), NOT_SMOOTH);
    model.inputs().requireColumns(schema);
    model.inputs().roles().check(schema);
    return new Outputs(null, SmoothTables.OF_PROJECTIONS.schemas());
  }

  /** The columns that a run reads: all that the fit did, since they decide which rows were used. */
  public List<String> columnsUsed(SurvivalModel model) {
    return Stream.concat(
            model.fitted().roles().columns().stream(),
            model.fitted().variables().stream().map(Variable::column))
        .distinct()
        .toList();
  }

  public Result run(SurvivalModel model, Table table, RunContext context) {
    Require.that(model.fitted().smooth().isPresent(), NOT_SMOOTH);
    check(model.spec(), table.schema());
    return context.run(
        task -> {
          model.cautions().forEach(task.warnings()::add);
          Projections projections =
              Projections.of(
                  model.fitted(),
                  TrainingRows.completed(model.fitted(), table, "Give that table.", task.workers()),
                  keep,
                  threshold,
                  task);
          return new Result(
              null,
              SmoothTables.OF_PROJECTIONS.of(projections),
              SmoothReport.of(projections),
              task.warnings());
        });
  }

  /** Collects the options of the KL Projection. */
  public static final class Builder {
    private @Nullable List<String> keep;
    private double threshold = Defaults.PROJECTION_THRESHOLD;

    private Builder() {}

    /**
     * One reduced model, by terms such as age, linear(age) and age:dose. By default all are tried.
     */
    public Builder keep(List<String> terms) {
      keep = List.copyOf(terms);
      return this;
    }

    /** The ratio below which a reduced model is feasible; 0.05 by default. */
    public Builder threshold(double ratio) {
      threshold = NumericOption.PROJECTION_THRESHOLD.checked(ratio);
      return this;
    }

    public KlProjection build() {
      return new KlProjection(keep, threshold);
    }
  }
}
