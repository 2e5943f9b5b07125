package org.survsel.core.operation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.curves.GroupCurves;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.output.CurveTables;
import org.survsel.core.report.CurvesReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Kaplan-Meier curves or, with competing values, Aalen-Johansen curves. Returns the tables curves,
 * groups and tests. Immutable.
 */
public final class SurvivalCurves {
  private final Roles roles;
  private final double level;
  private final @Nullable String by;
  private final double[] times;

  private SurvivalCurves(Roles roles, double level, @Nullable String by, double[] times) {
    this.roles = roles;
    this.level = level;
    this.by = by;
    this.times = times;
  }

  /** Of the options it takes the outcome, the start, the weights, the codes and the level. */
  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  /** Makes every check that needs no rows, and tells what a run will return. */
  public Outputs check(Schema schema) {
    roles.check(schema);
    columnsUsed().forEach(schema::indexOf);
    return new Outputs(null, CurveTables.ALL.schemas());
  }

  /** The columns that a run reads; a caller need not load the others. */
  public List<String> columnsUsed() {
    return Stream.concat(roles.columns().stream(), Stream.ofNullable(by)).distinct().toList();
  }

  public Result run(Table table, RunContext context) {
    check(table.schema());
    return context.run(
        task -> {
          GroupCurves curves = GroupCurves.of(table, roles, by, times, level, task);
          return new Result(
              null, CurveTables.ALL.of(curves), CurvesReport.of(curves), task.warnings());
        });
  }

  /** Collects the options of the Survival Curves. */
  public static final class Builder {
    private final LearnerOptions options;
    private @Nullable String by;
    private double[] times = new double[0];

    private Builder(LearnerOptions options) {
      this.options = options;
    }

    /** Each value of this column gets its curve; null for one curve. */
    public Builder by(@Nullable String column) {
      by = column;
      return this;
    }

    /**
     * The table has these times in place of every step, and the restricted mean ends at the last.
     */
    public Builder times(double... values) {
      times = Arrays.stream(Times.checked(values)).sorted().toArray();
      return this;
    }

    public SurvivalCurves build() {
      Roles roles = options.formula(null, List.of()).roles();
      Require.that(
          roles.strata().isEmpty() && roles.offset() == null && roles.id() == null,
          "Curves have no strata, offset or subject column.");
      return new SurvivalCurves(roles, options.level(), by, times);
    }
  }
}
