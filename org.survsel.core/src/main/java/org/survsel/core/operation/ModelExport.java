package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.export.Calculator;
import org.survsel.core.export.Dialect;
import org.survsel.core.export.Equation;
import org.survsel.core.export.EquationPage;
import org.survsel.core.export.SqlQuery;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.model.Baseline;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/**
 * Writes a model for those who have no SurvSel: as SQL, as a calculator or as an equation.
 * Immutable.
 */
public final class ModelExport {
  private final double[] times;
  private final boolean marginal;

  private final boolean keepClusters;

  private final String title;

  private ModelExport(double[] times, boolean marginal, boolean keepClusters, String title) {
    this.title = title;
    this.keepClusters = keepClusters;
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
    return Calculator.page(model.fitted(), times, marginal, title, forUsers(model), validation);
  }

  /**
   * Lines of plain arithmetic, which end with linear_predictor and with survival_T or risk_T for
   * each time. A model for each cause is refused.
   */
  public String equation(SurvivalModel model) {
    return Equation.text(model.fitted(), timesInPrint(model), marginal);
  }

  /**
   * The same for a reader, as a report without tables: with a worked example and, where they exist,
   * points and a nomogram.
   */
  public Result equationPage(SurvivalModel model) {
    return new Result(
            null,
            Map.of(),
            EquationPage.of(model.fitted(), timesInPrint(model), marginal, title),
            new Warnings())
        .withWarnings(forUsers(model));
  }

  private double[] timesInPrint(SurvivalModel model) {
    return Calculator.times(
        times,
        model.fitted().baselines().stream()
            .mapToDouble(Baseline::endOfFollowUp)
            .min()
            .orElseThrow());
  }

  /**
   * What the user should know before sharing the export, and what those who use it should be told.
   */
  public List<String> warnings(SurvivalModel model) {
    return warnings(model, Message.Naming.NONE);
  }

  /** The same, with the settings named as the caller's users know them. */
  public List<String> warnings(SurvivalModel model, Message.Naming naming) {
    List<String> warnings = new ArrayList<>();
    Optional<String> names = model.clusterNames();
    if (names.isPresent() && !marginal && !keepClusters) {
      Message shared =
          Message.of("The export holds " + names.get() + ".")
              .mendedBy(
                  "If these are patients, take every cluster for a new one; if not, say that they"
                      + " may stay.",
                  Setting.MARGINAL,
                  Setting.KEEP_CLUSTERS);
      warnings.add(shared.text(naming));
    }
    warnings.addAll(forUsers(model));
    return List.copyOf(warnings);
  }

  /** The same for a model file, which always holds the clusters. */
  public static List<String> fileWarnings(SurvivalModel model) {
    return model
        .clusterNames()
        .map(
            names ->
                "The model file holds "
                    + names
                    + ". If these are patients, share it only as you would their data.")
        .stream()
        .toList();
  }

  /** Why the SQL of a model will be slow, if it will, and what it cannot warn of itself. */
  public static List<String> sqlWarnings(SurvivalModel model) {
    return Stream.concat(
            SqlQuery.slowness(model.fitted()).stream(), SqlQuery.floors(model.fitted()).stream())
        .toList();
  }

  private List<String> forUsers(SurvivalModel model) {
    double end = model.fitted().endOfFollowUp();
    String beyond =
        model.fitted().extrapolates()
            ? "where predictions rest on the family alone."
            : "and gets no prediction.";
    List<String> warnings = new ArrayList<>(model.cautions());
    model.assumption().ifPresent(warnings::add);
    for (double time : times) {
      if (time > end) {
        warnings.add(
            "The time " + Cells.format(time) + " lies past the model's follow-up, " + beyond);
      }
    }
    return warnings;
  }

  /** Collects the options of an export. */
  public static final class Builder {
    private double[] times = new double[0];
    private boolean marginal;
    private boolean keepClusters;
    private String title = "";

    private Builder() {}

    /** Of the calculator or the equation's page; empty for the usual one. */
    public Builder title(String text) {
      title = text.strip();
      return this;
    }

    /** Without any, the SQL has the linear predictor alone, and the pages three rounded times. */
    public Builder times(double... values) {
      times = Times.checked(values);
      return this;
    }

    /** With a frailty model, takes every cluster for a new one, and leaves their names out. */
    public Builder marginal(boolean always) {
      marginal = always;
      return this;
    }

    /** Says that the clusters' names may be shared, so that no warning counts them. */
    public Builder keepClusters(boolean wanted) {
      keepClusters = wanted;
      return this;
    }

    public ModelExport build() {
      Require.that(
          !marginal || !keepClusters,
          "An export cannot both keep the clusters and leave them out.",
          "Choose one.",
          Setting.MARGINAL,
          Setting.KEEP_CLUSTERS);
      return new ModelExport(times, marginal, keepClusters, title);
    }
  }
}
