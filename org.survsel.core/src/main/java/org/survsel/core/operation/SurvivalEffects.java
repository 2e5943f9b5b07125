package org.survsel.core.operation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.effects.EffectsAnalysis;
import org.survsel.core.effects.EffectsPlan;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.output.EffectTables;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.report.EffectsReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/**
 * The tables and figures of a paper, from any model and its training table. Returns the tables
 * characteristics and ratios, and adjusted, contrasts and subgroups, which are empty without an
 * exposure. Immutable.
 */
public final class SurvivalEffects {
  private final EffectsPlan plan;

  private SurvivalEffects(EffectsPlan plan) {
    this.plan = plan;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Makes every check that needs no rows, and tells what a run will return. */
  public Outputs check(ModelSpec model, Schema schema) {
    model.inputs().requireColumns(schema);
    model.inputs().roles().check(schema);
    named().forEach(schema::indexOf);
    plan.by()
        .forEach(
            name ->
                Require.that(
                    !model.inputs().roles().isTime(name)
                        && !name.equals(model.inputs().roles().event()),
                    Wording.column(name, "is part of the outcome and cannot define subgroups.")));
    return new Outputs(null, EffectTables.ALL.schemas());
  }

  private Stream<String> named() {
    return Stream.of(
            Stream.ofNullable(plan.exposure()), plan.by().stream(), plan.steps().keySet().stream())
        .flatMap(names -> names);
  }

  /**
   * The columns that a run reads: all that the fit did, and the subgroups'. A model of format 1 is
   * refused.
   */
  public List<String> columnsUsed(SurvivalModel model, Schema schema) {
    return Stream.concat(model.fitted().requireRecipe().formula().columns(schema).stream(), named())
        .distinct()
        .toList();
  }

  /** Further columns that a run looks at, to tell whether each row is one subject. */
  public List<String> columnsInspected(SurvivalModel model, Schema schema) {
    return model.fitted().requireRecipe().formula().columnsInspected(schema);
  }

  public Result run(SurvivalModel model, Table table, RunContext context) {
    model.fitted().requireRecipe();
    Require.that(
        model.fitted().history().recalibration() == null,
        "A recalibrated model's effects were not estimated on its table.",
        "Use the model that it was made from, with that one's training table.");
    check(model.spec(), table.schema());
    return context.run(
        task -> {
          model.cautions().forEach(task.warnings()::add);
          if (plan.exposure() != null && plan.from() == 0) {
            model
                .assumption()
                .ifPresent(
                    text ->
                        task.warnings()
                            .add(
                                text,
                                "With late entry, give the time from which the risks count.",
                                Setting.FROM));
          }
          EffectsAnalysis findings = EffectsAnalysis.of(model.fitted(), table, plan, task);
          return new Result(
              null, EffectTables.ALL.of(findings), EffectsReport.of(findings), task.warnings());
        });
  }

  /** Collects the options of the Survival Effects. */
  public static final class Builder {
    private final Map<String, Double> steps = new HashMap<>();
    private @Nullable String exposure;
    private double[] times = new double[0];
    private List<String> by = List.of();
    private double from;
    private int resamples = Defaults.BOOTSTRAP_REPEATS;
    private long seed = Learner.DEFAULT_SEED;

    private Builder() {}

    /** The covariate whose levels are compared, such as the treatment; null for none. */
    public Builder exposure(@Nullable String column) {
      exposure = column;
      return this;
    }

    /** Of the adjusted risks. The default is the median event time, rounded. */
    public Builder times(double... values) {
      times = Arrays.stream(Times.checked(values)).sorted().toArray();
      return this;
    }

    /** Each of these columns gives subgroups. A numeric one is cut at its median. */
    public Builder by(List<String> columns) {
      by = List.copyOf(columns);
      return this;
    }

    /** A column's ratios are for this rise from its median, in place of its interquartile range. */
    public Builder per(String column, double step) {
      steps.put(column, step);
      return this;
    }

    /** The adjusted risks are of those who have reached this time. */
    public Builder from(double time) {
      from = time;
      return this;
    }

    /** For the intervals of the adjusted risks; 200 by default. */
    public Builder resamples(int count) {
      resamples = NumericOption.REPEATS.checked(count);
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public SurvivalEffects build() {
      return new SurvivalEffects(
          new EffectsPlan(exposure, times, by, steps, from, resamples, seed));
    }
  }
}
