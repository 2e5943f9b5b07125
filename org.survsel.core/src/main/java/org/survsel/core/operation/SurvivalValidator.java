package org.survsel.core.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.metrics.ScoringPlan;
import org.survsel.core.output.ValidationTables;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.report.ValidationReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;
import org.survsel.core.validation.Validation;
import org.survsel.core.validation.ValidationPlan;
import org.survsel.core.validation.Validator;

/**
 * Repeats a model's whole recipe on resamples of its training table. Returns the tables validation,
 * calibration, net_benefit, predictions and stability. Immutable.
 */
public final class SurvivalValidator {
  private final ValidationPlan plan;

  private final @Nullable SurvivalModel other;
  private final boolean compares;

  private SurvivalValidator(ValidationPlan plan, @Nullable SurvivalModel other, boolean compares) {
    this.other = other;
    this.compares = compares;
    this.plan = plan;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Makes every check that needs no rows, and tells what a run will return. */
  public Outputs check(ModelSpec model, Schema schema) {
    model.inputs().requireColumns(schema);
    model.inputs().roles().check(schema);
    Optional.ofNullable(plan.scoring().by()).ifPresent(schema::indexOf);
    return new Outputs(
        null,
        ValidationTables.schemas(plan.scoring().times(), compares, plan.scoring().by() != null));
  }

  /** The columns that a run reads: all that the fit did. A model of format 1 is refused. */
  public List<String> columnsUsed(SurvivalModel model, Schema schema) {
    return Stream.concat(
            Stream.concat(Stream.of(model), Stream.ofNullable(other))
                .flatMap(each -> each.fitted().requireRecipe().formula().columns(schema).stream()),
            Stream.ofNullable(plan.scoring().by()))
        .distinct()
        .toList();
  }

  /** Further columns that a run looks at, to tell whether its rows are parts of subjects. */
  public List<String> columnsInspected(SurvivalModel model, Schema schema) {
    return model.fitted().requireRecipe().formula().columnsInspected(schema);
  }

  public Result run(SurvivalModel model, Table table, RunContext context) {
    model.fitted().requireRecipe();
    check(model.spec(), table.schema());

    return context.run(
        task -> {
          model.cautions().forEach(task.warnings()::add);
          Validation validation =
              new Validator(
                      model.fitted(), other == null ? null : other.fitted(), table, plan, task)
                  .run(task.progress());
          return new Result(
              null,
              ValidationTables.of(validation),
              ValidationReport.of(validation),
              task.warnings());
        });
  }

  /** Collects the options of the Survival Validator. */
  public static final class Builder {
    private ValidationMethod method = ValidationMethod.CV;
    private double[] times = new double[0];
    private double[] thresholds = new double[0];
    private int folds = Defaults.FOLDS;
    private int repeats;
    private int calibrationGroups = Defaults.CALIBRATION_GROUPS;
    private @Nullable String by;
    private boolean compares;
    private @Nullable SurvivalModel other;
    private long seed = Learner.DEFAULT_SEED;

    private Builder() {}

    public Builder method(ValidationMethod chosen) {
      method = chosen;
      return this;
    }

    /** The default is the quartiles of the model's event times. */
    public Builder times(double... values) {
      times = Arrays.stream(Times.checked(values)).sorted().toArray();
      return this;
    }

    /** The risks at which the net benefit is given; by default from 0.01 to 0.95. */
    public Builder thresholds(double... risks) {
      thresholds = risks.clone();
      return this;
    }

    /** 10 by default. */
    public Builder folds(int count) {
      folds = NumericOption.FOLDS.checked(count);
      return this;
    }

    /** Of the cross-validation, 5 by default; or the bootstrap's resamples, 200 by default. */
    public Builder repeats(int count) {
      repeats = NumericOption.REPEATS.checked(count);
      return this;
    }

    /** 5 by default. */
    public Builder calibrationGroups(int count) {
      calibrationGroups = NumericOption.CALIBRATION_GROUPS.checked(count);
      return this;
    }

    /** Leaves out one value of this column at a time, in place of random folds; null for none. */
    public Builder by(@Nullable String column) {
      by = column;
      return this;
    }

    /**
     * Repeats this model's recipe on the same folds, and adds the table comparison; null for none.
     */
    public Builder compare(@Nullable SurvivalModel model) {
      other = model;
      compares = model != null;
      return this;
    }

    /** The same for a check, before that model is fitted. */
    public Builder expectComparison(boolean expected) {
      compares = expected;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public SurvivalValidator build() {
      Require.that(
          by == null || method == ValidationMethod.CV,
          "Leaving out sites cannot be combined with the bootstrap.");
      int usual = method == ValidationMethod.CV ? Defaults.REPEATS : Defaults.BOOTSTRAP_REPEATS;
      return new SurvivalValidator(
          new ValidationPlan(
              by == null
                  ? ValidationPlan.Method.valueOf(method.name())
                  : ValidationPlan.Method.SITES,
              folds,
              repeats == 0 ? usual : repeats,
              seed,
              new ScoringPlan(times, thresholds, Defaults.RISK_GROUPS, calibrationGroups, by)),
          other,
          compares);
    }
  }
}
