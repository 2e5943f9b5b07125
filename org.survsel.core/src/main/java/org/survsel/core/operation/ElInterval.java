package org.survsel.core.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.survsel.core.design.Roles;
import org.survsel.core.empirical.IntervalEstimation;
import org.survsel.core.empirical.IntervalFit;
import org.survsel.core.empirical.IntervalPlan;
import org.survsel.core.report.IntervalReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Empirical-likelihood intervals in a partially linear Cox model. Returns the tables intervals,
 * summary and region, and no model. Immutable.
 */
public final class ElInterval implements Learner {
  private static final String INTERVALS = "intervals";
  private static final String REGION = "region";

  private static final Layout<IntervalFit.Interval> INTERVAL_LAYOUT =
      new Layout<IntervalFit.Interval>()
          .text("term", row -> row.wald().term().name())
          .number("estimate", row -> row.wald().estimate())
          .number("el_lower", IntervalFit.Interval::lower)
          .number("el_upper", IntervalFit.Interval::upper)
          .number("wald_lower", row -> row.wald().lower())
          .number("wald_upper", row -> row.wald().upper())
          .number("p_value", IntervalFit.Interval::pValue)
          .number("critical_value", IntervalFit.Interval::critical)
          .text("note", row -> row.wald().note());
  private static final Layout<IntervalFit> SUMMARY_LAYOUT =
      ModelTables.statistics(IntervalFit::statistics)
          .text("calibration", IntervalFit::calibration)
          .number("test_statistic", fit -> fit.test().statistic())
          .integer("test_terms", fit -> fit.test().terms())
          .number("test_z", fit -> fit.test().z())
          .number("test_p_value", fit -> fit.test().pValue());
  private static final Layout<IntervalFit.Vertex> REGION_LAYOUT =
      new Layout<IntervalFit.Vertex>()
          .text("method", IntervalFit.Vertex::method)
          .number("x", IntervalFit.Vertex::x)
          .number("y", IntervalFit.Vertex::y);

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
    estimation.formula().check(schema);
    Checks.require(
        !estimation.formula().covariateNames(schema).isEmpty(),
        "There are no linear covariates to give intervals for.");
    return new Outputs(
        null,
        Map.of(
            INTERVALS,
            INTERVAL_LAYOUT.schema(),
            ModelTables.SUMMARY,
            SUMMARY_LAYOUT.schema(),
            REGION,
            REGION_LAYOUT.schema()));
  }

  @Override
  public Result run(Table table, RunContext context) {
    Checks.beforeRun(this, estimation.formula(), table);
    IntervalFit fit = context.run((workers, progress) -> estimation.fit(table, workers, progress));
    return new Result(
        null,
        Map.of(
            INTERVALS,
            INTERVAL_LAYOUT.table(fit.intervals()),
            ModelTables.SUMMARY,
            SUMMARY_LAYOUT.table(List.of(fit)),
            REGION,
            REGION_LAYOUT.table(fit.region())),
        IntervalReport.of(fit));
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return ModelTables.columnsUsed(estimation.formula(), schema);
  }

  /** Collects the options of the EL Interval. */
  public static final class Builder {
    private final LearnerOptions options;
    private List<String> smooth = List.of();
    private List<String> terms = List.of();
    private List<String> region = List.of();
    private double[] hypothesis = new double[0];
    private int basisSize = 6;
    private Projection projection = Projection.EFFICIENT;
    private Calibration calibration = Calibration.AUTO;
    private int resamples = 499;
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
      Checks.require(
          Arrays.stream(values).allMatch(Double::isFinite),
          "The hypothesis must hold finite numbers.");
      hypothesis = values.clone();
      return this;
    }

    /** The B-splines of each curve, not counting the constant; 6 by default. */
    public Builder basisSize(int count) {
      Checks.require(
          count >= 3 && count <= 50, "The number of basis functions must lie between 3 and 50.");
      basisSize = count;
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
      Checks.require(
          count >= 19 && count <= 100_000,
          "The number of resamples must lie between 19 and 100000.");
      resamples = count;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public ElInterval build() {
      Roles roles = options.formula().roles();
      Boolean bootstrap =
          calibration == Calibration.AUTO
              ? null
              : Boolean.valueOf(calibration == Calibration.BOOTSTRAP);
      Checks.require(
          roles.weights() == null && roles.start() == null,
          "Empirical likelihood needs one row for each subject, without weights or a start"
              + " column.");
      Checks.require(
          calibration == Calibration.CHISQ || options.level() * (resamples + 1) <= resamples + 1e-9,
          "This confidence level needs more resamples.");
      return new ElInterval(
          new IntervalEstimation(
              options.formula().withRoles(roles.withSmooth(smooth)),
              options.efron(),
              options.level(),
              new IntervalPlan(
                  terms,
                  region,
                  hypothesis,
                  basisSize,
                  projection == Projection.EFFICIENT,
                  bootstrap,
                  resamples,
                  seed)));
    }
  }
}
