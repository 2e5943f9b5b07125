package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.report.SmoothReport;
import org.survsel.core.semiparametric.SemiparametricRegression;
import org.survsel.core.semiparametric.SmoothFit;
import org.survsel.core.semiparametric.SmoothPlan;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Cox regression with smooth effects and selected linear terms. Returns a model and the tables
 * coefficients, summary, curves and components. Immutable.
 */
public final class SemiparametricCox implements Learner {

  private static final String COMPONENTS = "components";
  private static final int MAX_KNOTS = 1000;
  private static final int MAX_SUBSPACES = 50;

  private static final Layout<SmoothFit> SUMMARY_LAYOUT =
      PathTables.summary(SmoothFit::path)
          .integer(
              "knots",
              fit -> Objects.requireNonNull(fit.path().model().smooth()).basis().knotCount());
  private static final Layout<SmoothFit.Component> COMPONENT_LAYOUT =
      new Layout<SmoothFit.Component>()
          .text("term", SmoothFit.Component::name)
          .number("edf", SmoothFit.Component::degrees)
          .text(
              "smoothing",
              component ->
                  Arrays.stream(component.smoothing())
                      .mapToObj(Cells::format)
                      .collect(Collectors.joining(",")));

  private final SemiparametricRegression regression;

  private SemiparametricCox(SemiparametricRegression regression) {
    this.regression = regression;
  }

  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  @Override
  public Outputs check(Schema schema) {
    regression.formula().check(schema);
    SelectionBuilder.checkUnpenalized(regression.plan(), regression.formula(), schema);
    return new Outputs(
        LearnerOptions.specOf(regression.formula(), schema, false),
        Map.of(
            ModelTables.COEFFICIENTS,
            ModelTables.COEFFICIENT_LAYOUT.schema(),
            ModelTables.SUMMARY,
            SUMMARY_LAYOUT.schema(),
            ModelTables.CURVES,
            ModelTables.CURVE_LAYOUT.schema(),
            COMPONENTS,
            COMPONENT_LAYOUT.schema()));
  }

  @Override
  public Result run(Table table, RunContext context) {
    Checks.beforeRun(this, regression.formula(), table);
    SmoothFit fit = context.run((workers, progress) -> regression.fit(table, workers, progress));
    FittedModel model = fit.path().model();
    return new Result(
        model,
        Map.of(
            ModelTables.COEFFICIENTS,
            ModelTables.COEFFICIENT_LAYOUT.table(model.coefficients()),
            ModelTables.SUMMARY,
            SUMMARY_LAYOUT.table(List.of(fit)),
            ModelTables.CURVES,
            ModelTables.CURVE_LAYOUT.table(
                fit.components().stream()
                    .flatMap(component -> component.values().stream())
                    .toList()),
            COMPONENTS,
            COMPONENT_LAYOUT.table(fit.components())),
        SmoothReport.of(fit));
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return ModelTables.columnsUsed(regression.formula(), schema);
  }

  /** Collects the options of the Semiparametric Cox. The default penalty is SCAD. */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private final Set<String> columns = new LinkedHashSet<>();
    private final List<Formula.Interaction> interactions = new ArrayList<>();
    private int knots;
    private Smoothing smoothing = Smoothing.REML;
    private double[] parameters = new double[0];

    private Builder(LearnerOptions options) {
      super(PenaltyType.SCAD);
      this.options = options;
    }

    @Override
    Builder self() {
      return this;
    }

    /** Gives the column a curve, and takes it out of the linear covariates. */
    public Builder smooth(String column) {
      columns.add(column);
      return this;
    }

    /** Gives both columns a curve, and the pair a surface. */
    public Builder smoothInteraction(String first, String second) {
      Checks.require(
          !first.equals(second),
          "The interaction "
              + Wording.quote(first + ":" + second)
              + " needs two different columns.");
      if (!interactions.contains(new Formula.Interaction(first, second))
          && !interactions.contains(new Formula.Interaction(second, first))) {
        interactions.add(new Formula.Interaction(first, second));
      }
      return smooth(first).smooth(second);
    }

    /** By default 10 n^(2/5), and at most 200. */
    public Builder knots(int count) {
      Checks.require(
          count >= 4 && count <= MAX_KNOTS,
          "The number of knots must lie between 4 and " + MAX_KNOTS + ".");
      knots = count;
      return this;
    }

    /** REML by default. */
    public Builder smoothing(Smoothing rule) {
      smoothing = rule;
      return this;
    }

    /** Fixes the smoothing: one value for all, or those of the table components in their order. */
    public Builder smoothingParameters(double... values) {
      Checks.require(
          Arrays.stream(values).allMatch(value -> value >= 1e-14 && value <= 1e14),
          "Each smoothing parameter must lie between 1e-14 and 1e14.");
      parameters = values.clone();
      return this;
    }

    public SemiparametricCox build() {
      int subspaces = columns.size() + 3 * interactions.size();
      Checks.require(!columns.isEmpty(), "Choose at least one smooth column.");
      Checks.require(
          subspaces <= MAX_SUBSPACES,
          "There can be at most "
              + MAX_SUBSPACES
              + " smooth terms, where an interaction counts as three.");
      Checks.require(
          parameters.length <= 1 || parameters.length == subspaces,
          "Give one smoothing parameter, or "
              + subspaces
              + ": one for each column, then three for each interaction.");
      Formula formula =
          options.formula().withRoles(options.formula().roles().withSmooth(List.copyOf(columns)));
      return new SemiparametricCox(
          new SemiparametricRegression(
              formula,
              options.efron(),
              options.level(),
              new SmoothPlan(
                  List.copyOf(interactions), knots, smoothing == Smoothing.REML, parameters),
              plan(false, 0)));
    }
  }
}
