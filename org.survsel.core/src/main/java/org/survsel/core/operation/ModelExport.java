package org.survsel.core.operation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.export.Calculator;
import org.survsel.core.export.Dialect;
import org.survsel.core.export.SqlQuery;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Table;

/** Writes a model for those who have no SurvSel: as SQL, or as a calculator. Immutable. */
public final class ModelExport {
  private final double[] times;
  private final boolean marginal;

  private ModelExport(double[] times, boolean marginal) {
    this.times = times;
    this.marginal = marginal;
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * One SELECT that appends linear_predictor, and survival_T or risk_T for each time, to a table. A
   * dot in the table's name ends that of a schema, and KNIME's placeholder #table# stays as it is.
   */
  public String sql(SurvivalModel model, SqlDialect dialect, String table) {
    return SqlQuery.of(model.fitted(), times, marginal, Dialect.valueOf(dialect.name()), table);
  }

  /** A page of HTML. It states the Validator's table validation, unless that is null. */
  public String calculator(SurvivalModel model, @Nullable Table validation) {
    return Calculator.page(model.fitted(), times, marginal, warnings(model), validation);
  }

  /** What those who use the export should be told. */
  public List<String> warnings(SurvivalModel model) {
    double end = model.fitted().endOfFollowUp();
    return Stream.of(
            model.cautions().stream(),
            model.assumption().stream(),
            Arrays.stream(times)
                .filter(time -> time > end)
                .mapToObj(
                    time ->
                        "The time "
                            + Cells.format(time)
                            + " lies past the model's follow-up, and gets no prediction."))
        .flatMap(each -> each)
        .toList();
  }

  /** Collects the options of an export. */
  public static final class Builder {
    private double[] times = new double[0];
    private boolean marginal;

    private Builder() {}

    /**
     * Without any, the SQL has the linear predictor alone, and the calculator three rounded times.
     */
    public Builder times(double... values) {
      times = Times.checked(values);
      return this;
    }

    /** With a frailty model, takes every cluster for a new one, and leaves their names out. */
    public Builder marginal(boolean always) {
      marginal = always;
      return this;
    }

    public ModelExport build() {
      return new ModelExport(times, marginal);
    }
  }
}
