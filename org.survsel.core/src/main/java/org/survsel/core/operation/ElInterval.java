package org.survsel.core.operation;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.empirical.IntervalEstimation;
import org.survsel.core.empirical.IntervalFit;
import org.survsel.core.empirical.IntervalPlan;
import org.survsel.core.empirical.NullDistribution;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.output.IntervalTables;
import org.survsel.core.recipe.NumericOption;
import org.survsel.core.report.IntervalReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/**
 * Empirical-likelihood intervals in a partially linear Cox model. Returns the tables intervals,
 * summary and region, and no model. Immutable.
 */
public final class ElInterval implements Learner {

  private final IntervalEstimation estimation;

  private ElInterval(IntervalEstimation estimation) {
    this.estimation = estimation;
  }

  /** The options cannot have weights or a start column. */
  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  @Override
  public Outputs check(Schema schema) {
    requireColumns(schema);
    estimation.formula().roles().requireEventValue(schema);
    return new Outputs(null, IntervalTables.ALL.schemas());
  }

  private void requireColumns(Schema schema) {
    Require.that(
        !estimation.formula().shapes().auto(),
        "These intervals hold for a model that is fixed in advance, so the data cannot choose its"
            + " shapes.",
        "Name the columns that get a logarithm or a curve.",
        Setting.LOG,
        Setting.SPLINE);
    estimation.formula().check(schema);
    estimation.reporting().check(estimation.formula(), schema);
    Require.that(
        !estimation.formula().covariateNames(schema).isEmpty(),
        "There are no linear covariates to give intervals for.");
  }

  @Override
  public Result run(Table table, RunContext context) {
    requireColumns(table.schema());
    return context.run(
        task -> {
          IntervalFit fit = estimation.fit(table, task);
          return new Result(
              null, IntervalTables.ALL.of(fit), IntervalReport.of(fit), task.warnings());
        });
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return estimation.formula().columns(schema);
  }

  @Override
  public List<String> columnsInspected(Schema schema) {
    return estimation.formula().columnsInspected(schema);
  }

  /** Collects the options of the EL Interval. */
  public static final class Builder {
    private final LearnerOptions options;
    private List<String> smooth = List.of();
    private List<String> terms = List.of();
    private List<String> region = List.of();
    private double[] hypothesis = new double[0];
    private int basisSize = Defaults.INTERVAL_BASIS_SIZE;
    private Projection projection = Projection.EFFICIENT;
    private Calibration calibration = Calibration.AUTO;
    private int resamples = Defaults.RESAMPLES;
    private long seed = DEFAULT_SEED;

    private Builder(LearnerOptions options) {
      this.options = options;
    }

    /** Columns that are adjusted for by a curve. */
    public Builder smooth(List<String> columns) {
      smooth = columns.stream().distinct().toList();
      return this;
    }

    /** Terms, or whole covariates. By default all linear terms get an interval. */
    public Builder terms(List<String> names) {
      terms = List.copyOf(names);
      return this;
    }

    public Builder region(String first, String second) {
      region = List.of(first, second);
      return this;
    }

    /** The coefficients of all linear terms that the summary tests; zeros by default. */
    public Builder hypothesis(double... values) {
      Require.that(
          Arrays.stream(values).allMatch(Double::isFinite),
          "The hypothesis must hold finite numbers.");
      hypothesis = values.clone();
      return this;
    }

    /** The B-splines of each curve, not counting the constant; 6 by default. */
    public Builder basisSize(int count) {
      basisSize = NumericOption.INTERVAL_BASIS_SIZE.checked(count);
      return this;
    }

    public Builder projection(Projection choice) {
      projection = choice;
      return this;
    }

    public Builder calibration(Calibration choice) {
      calibration = choice;
      return this;
    }

    /** Of the bootstrap; 499 by default. */
    public Builder resamples(int count) {
      resamples = NumericOption.RESAMPLES.checked(count);
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public ElInterval build() {

      Formula formula = options.formula(null, smooth);
      Roles roles = formula.roles();
      IntervalPlan.CutOff cutOff =
          calibration == Calibration.AUTO ? null : IntervalPlan.CutOff.valueOf(calibration.name());
      Require.that(
          roles.weights() == null && roles.start() == null && formula.periods().columns().isEmpty(),
          "Empirical likelihood needs one row for each subject, without weights, a start column or"
              + " periods: its cut-off comes from simulating whole follow-ups from time 0, each of"
              + " which counts once.");
      Require.that(
          !formula.missing().imputes(),
          "The EL Interval cannot impute: its cut-off is calibrated on one complete table, and"
              + " Rubin's rules pool only estimates with normal errors, which it is there to"
              + " avoid.",
          "Use the Cox Learner.");
      Require.that(
          roles.recording().upperTime() == null,
          "These intervals need exact times of events.",
          "With an upper time, use the Parametric Survival Learner.");
      Require.that(
          !roles.recording().competes(), "Competing values belong to the Competing Risks Learner.");
      Require.that(
          calibration == Calibration.TAILS
              ? NullDistribution.reachesTails(resamples, options.level())
              : calibration == Calibration.CHISQ
                  || options.level() * (resamples + 1) <= resamples + 1e-9,
          "This confidence level needs more resamples.");
      return new ElInterval(
          new IntervalEstimation(
              formula,
              options.ties(Ties.EFRON),
              options.level(),
              new IntervalPlan(
                  terms,
                  region,
                  hypothesis,
                  basisSize,
                  projection == Projection.EFFICIENT,
                  cutOff,
                  resamples,
                  seed),
              options.reporting()));
    }
  }
}
