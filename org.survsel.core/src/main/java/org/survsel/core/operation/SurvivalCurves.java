package org.survsel.core.operation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.curves.CurvePlan;
import org.survsel.core.curves.GroupCurves;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.output.CurveTables;
import org.survsel.core.report.CurvesReport;
import org.survsel.core.report.Report;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Kaplan-Meier curves or, with competing values, Aalen-Johansen curves. Returns the tables curves,
 * groups, tests and differences. Immutable.
 */
public final class SurvivalCurves {
  private final CurvePlan plan;

  private SurvivalCurves(CurvePlan plan) {
    this.plan = plan;
  }

  /**
   * Of the options it takes the outcome, the start, the subject, the strata of the tests, the
   * weights, the codes and the level.
   */
  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  /** Makes every check that needs no rows, and tells what a run will return. */
  public Outputs check(Schema schema) {
    requireColumns(schema);
    plan.roles().requireEventValue(schema);
    return new Outputs(null, CurveTables.ALL.schemas());
  }

  /** The columns that a run reads; a caller need not load the others. */
  public List<String> columnsUsed() {
    return plan.columnsUsed();
  }

  /**
   * Further columns that a run looks at if the table has them, to tell whether rows are repeated.
   */
  public List<String> columnsInspected(Schema schema) {
    return plan.columnsInspected(schema);
  }

  private void requireColumns(Schema schema) {
    plan.roles().check(schema);
    columnsUsed().forEach(schema::indexOf);
  }

  public Result run(Table table, RunContext context) {
    requireColumns(table.schema());
    return context.run(
        task -> {
          GroupCurves curves = GroupCurves.of(table, plan, task);
          task.report(0.8, "Making the report and the tables");
          Report report = CurvesReport.of(curves);
          task.workers().checkCancelled();
          return new Result(null, CurveTables.ALL.of(curves), report, task.warnings());
        });
  }

  /** Collects the options of the Survival Curves. */
  public static final class Builder {
    private final LearnerOptions options;
    private List<String> by = List.of();
    private double[] times = new double[0];
    private @Nullable String cluster;
    private double from;

    private Builder(LearnerOptions options) {
      this.options = options;
    }

    /** Each value of this column gets its curve; null for one curve. */
    public Builder by(@Nullable String column) {
      return groups(Stream.ofNullable(column).toList());
    }

    /** Each combination of these columns' values gets its curve. */
    public Builder groups(List<String> columns) {
      by = columns.stream().distinct().toList();
      return this;
    }

    /**
     * The table has these times in place of every step, and the restricted mean ends at the last.
     */
    public Builder times(double... values) {
      times = Arrays.stream(Times.checked(values)).sorted().toArray();
      return this;
    }

    /** Rows with the same value may be correlated. Limits and the log-rank test allow for it. */
    public Builder cluster(@Nullable String column) {
      cluster = column;
      return this;
    }

    /** The curves are then those of the subjects who have reached this time. */
    public Builder from(double time) {
      from = time;
      return this;
    }

    public SurvivalCurves build() {
      Formula formula = options.formula(cluster, List.of());
      Roles roles = formula.roles();
      Require.that(roles.offset() == null, "Curves have no offset.");
      return new SurvivalCurves(
          new CurvePlan(roles, by, formula.categorical(), times, from, options.level()));
    }
  }
}
