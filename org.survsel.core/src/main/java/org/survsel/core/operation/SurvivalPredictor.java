package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.output.PredictionPlan;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.table.Column;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** Applies a model to new rows. Returns the tables predictions and curves. Immutable. */
public final class SurvivalPredictor {
  /** The name of the table with one row per input row. */
  public static final String PREDICTIONS = "predictions";

  /** The name of the table with the curves in long form. */
  public static final String CURVES = "curves";

  private static final int MAX_CURVE_POINTS = 10_000;

  private final PredictionPlan plan;

  private SurvivalPredictor(PredictionPlan plan) {
    this.plan = plan;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Makes every check that needs no rows, and tells what a run will return. */
  public Outputs check(ModelSpec model, Schema schema) {
    checkColumns(model, schema);

    String given = plan.givenColumn();
    Require.that(
        given == null || schema.typeOf(given).isNumeric(),
        Wording.column(
            String.valueOf(given), "must hold numbers to serve as the time already survived."));
    return new Outputs(
        null,
        Map.of(
            PREDICTIONS,
            plan.predictionSchema(schema, model.inputs()),
            CURVES,
            plan.curveSchema(model.inputs())));
  }

  private void checkColumns(ModelSpec model, Schema schema) {
    model.inputs().requireColumns(schema);
    plan.check(model.inputs());
  }

  /** Starts a run that is given its rows one at a time. */
  public PredictionStream open(SurvivalModel model, Schema schema) {
    checkColumns(model.spec(), schema);
    return new PredictionStream(plan, model, schema);
  }

  /** Predicts a table that is in memory. */
  public Result run(SurvivalModel model, Table table, RunContext context) {
    PredictionStream stream = open(model, table.schema());
    List<double[]> appended = new ArrayList<>();
    List<double[]> curves = new ArrayList<>();
    return context.run(
        task -> {
          for (int i = 0; i < table.rowCount(); i++) {
            if (i % 256 == 0) {
              task.workers().checkCancelled();
              task.report(i / (double) table.rowCount(), "Predicting");
            }
            PredictionStream.Prediction prediction = stream.predict(table.row(i));
            appended.add(prediction.appended());
            curves.addAll(prediction.curve());
          }
          return stream.finish(
              Map.of(
                  PREDICTIONS,
                  extend(table.columns(), stream.predictionSchema(), appended),
                  CURVES,
                  extend(List.of(), stream.curveSchema(), curves)));
        });
  }

  private static Table extend(List<Column> first, Schema schema, List<double[]> rows) {
    List<Column> columns = new ArrayList<>(first);
    for (Field field : schema.fields().subList(first.size(), schema.fields().size())) {
      int cell = columns.size() - first.size();
      columns.add(
          Column.of(
              field.name(), field.type(), rows.stream().mapToDouble(row -> row[cell]).toArray()));
    }
    return new Table(columns);
  }

  /** Collects the options of the Survival Predictor. */
  public static final class Builder {
    private double[] times = new double[0];
    private double[] horizons = new double[0];
    private boolean cumulativeHazard;
    private OptionalDouble level = OptionalDouble.empty();
    private double given;
    private @Nullable String givenColumn;
    private int curvePoints;
    private boolean marginal;
    private boolean allCauses;
    private boolean contributions;
    private double[] quantiles = new double[0];
    private boolean mean;

    private Builder() {}

    /** Adds a column survival_t for each and, with competing risks, risk_t. */
    public Builder times(double... values) {
      times = Times.checked(values);
      return this;
    }

    /** Adds a column cumulative_hazard_t for each time. */
    public Builder cumulativeHazard(boolean include) {
      cumulativeHazard = include;
      return this;
    }

    /** Adds a column restricted_mean_t for each. */
    public Builder restrictedMeans(double... values) {
      horizons = Times.checked(values);
      return this;
    }

    /** Adds the columns survival_lower_t and survival_upper_t for each time. */
    public Builder confidenceLimits(double confidence) {
      level = OptionalDouble.of(NumericOption.LEVEL.checked(confidence));
      return this;
    }

    /** Predicts for rows that are known to have survived to this time. */
    public Builder given(double time) {
      given = Times.checked(new double[] {time})[0];
      return this;
    }

    /** The same with each row's own time, from a column; null for none. */
    public Builder givenColumn(@Nullable String column) {
      givenColumn = column;
      return this;
    }

    /** Fills the curves table with this many equally spaced times per row; 0 leaves it empty. */
    public Builder curvePoints(int count) {
      Require.that(
          count == 0 || (count >= 2 && count <= MAX_CURVE_POINTS),
          "A curve needs between 2 and " + MAX_CURVE_POINTS + " points.");
      curvePoints = count;
      return this;
    }

    /**
     * With a frailty model, gives every row the curve of a new cluster, also where its own is
     * known.
     */
    public Builder marginal(boolean always) {
      marginal = always;
      return this;
    }

    /**
     * With a cause-specific model, adds a column risk_cause_t for each competing cause and time.
     */
    public Builder allCauses(boolean include) {
      allCauses = include;
      return this;
    }

    /**
     * Adds a column contribution_c for each column of the model. They add up to the linear
     * predictor.
     */
    public Builder contributions(boolean include) {
      contributions = include;
      return this;
    }

    /**
     * With a parametric model, adds a column quantile_p for each: the time by which that share has
     * had the event.
     */
    public Builder quantiles(double... shares) {
      Require.that(
          Arrays.stream(shares).allMatch(share -> share > 0 && share < 1),
          "A quantile must lie between 0 and 1, as 0.25 does.");
      quantiles = Arrays.stream(shares).distinct().toArray();
      return this;
    }

    /** With a parametric model, adds the column mean_time. */
    public Builder mean(boolean include) {
      mean = include;
      return this;
    }

    public SurvivalPredictor build() {
      Require.that(
          given == 0 || givenColumn == null,
          "Give the time already survived as a number or as a column, not both.");
      Require.that(
          times.length > 0 || curvePoints > 0 || (level.isEmpty() && !cumulativeHazard),
          "Confidence limits and the cumulative hazard need at least one time.");
      return new SurvivalPredictor(
          new PredictionPlan(
              times,
              cumulativeHazard,
              horizons,
              level,
              given,
              givenColumn,
              curvePoints,
              marginal,
              allCauses,
              contributions,
              quantiles,
              mean));
    }
  }
}
