package org.survsel.core.operation;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.additive.AdditiveFit;
import org.survsel.core.additive.AdditiveRegression;
import org.survsel.core.additive.VaryingPlan;
import org.survsel.core.cox.SelectionPlan;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.penalty.EfficientAdaptiveShrinkage;
import org.survsel.core.penalty.OneStep;
import org.survsel.core.report.AdditiveReport;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Additive hazards regression, whose coefficients are risk differences and may vary with an
 * exposure. Returns a model and the tables coefficients, summary, curves and functions. Immutable.
 */
public final class AdditiveHazards implements Learner {
  private static final String FUNCTIONS = "functions";
  private static final int MAX_VARYING = 50;

  private static final Layout<Coefficient> COEFFICIENT_LAYOUT =
      ModelTables.flagged(ModelTables.estimates((Coefficient row) -> row), row -> row);
  private static final Layout<AdditiveFit> SUMMARY_LAYOUT =
      PathTables.summary(AdditiveFit::path)
          .number("bandwidth", AdditiveFit::bandwidth)
          .integer("basis_size", AdditiveFit::basisSize)
          .number("function_lambda", AdditiveFit::functionLambda);
  private static final Layout<AdditiveFit.Function> FUNCTION_LAYOUT =
      new Layout<AdditiveFit.Function>()
          .text("term", AdditiveFit.Function::name)
          .flag("selected", AdditiveFit.Function::selected);

  private final AdditiveRegression regression;

  private AdditiveHazards(AdditiveRegression regression) {
    this.regression = regression;
  }

  /** The options cannot have an offset. Ties need no method here. */
  public static Builder builder(LearnerOptions options) {
    return new Builder(options);
  }

  @Override
  public Outputs check(Schema schema) {
    Formula formula = regression.formula();
    formula.check(schema);
    for (String name : regression.varying().columns()) {
      schema.indexOf(name);
      Checks.require(
          formula.covariateNames(schema).contains(name),
          "Column " + Wording.quote(name) + " is to vary, but is excluded or has another role.");
    }
    SelectionBuilder.checkUnpenalized(regression.plan(), formula, schema);
    return new Outputs(
        LearnerOptions.specOf(formula, schema, false),
        Map.of(
            ModelTables.COEFFICIENTS,
            COEFFICIENT_LAYOUT.schema(),
            ModelTables.SUMMARY,
            SUMMARY_LAYOUT.schema(),
            ModelTables.CURVES,
            ModelTables.CURVE_LAYOUT.schema(),
            FUNCTIONS,
            FUNCTION_LAYOUT.schema()));
  }

  @Override
  public Result run(Table table, RunContext context) {
    Checks.beforeRun(this, regression.formula(), table);
    AdditiveFit fit = context.run((workers, progress) -> regression.fit(table, workers, progress));
    FittedModel model = fit.path().model();
    return new Result(
        model,
        Map.of(
            ModelTables.COEFFICIENTS,
            COEFFICIENT_LAYOUT.table(model.coefficients()),
            ModelTables.SUMMARY,
            SUMMARY_LAYOUT.table(List.of(fit)),
            ModelTables.CURVES,
            ModelTables.CURVE_LAYOUT.table(
                fit.functions().stream().flatMap(function -> function.values().stream()).toList()),
            FUNCTIONS,
            FUNCTION_LAYOUT.table(fit.functions())),
        AdditiveReport.of(fit));
  }

  @Override
  public List<String> columnsUsed(Schema schema) {
    return Stream.concat(
            ModelTables.columnsUsed(regression.formula(), schema).stream(),
            regression.varying().columns().stream())
        .distinct()
        .toList();
  }

  /**
   * Collects the options of the Additive Hazards Learner. By default there is no penalty, and
   * SCAD's a is 2 + sqrt(3).
   */
  public static final class Builder extends SelectionBuilder<Builder> {
    private final LearnerOptions options;
    private @Nullable String exposure;
    private List<String> varying = List.of();
    private double bandwidth = Double.NaN;
    private int basisSize;
    private double[] functionLambdas = new double[0];

    private Builder(LearnerOptions options) {
      super(PenaltyType.NONE);
      this.options = options;
    }

    @Override
    Builder self() {
      return this;
    }

    @Override
    double usualScadConcavity() {
      return 2 + Math.sqrt(3);
    }

    /** The column that gets a curve, and with which coefficients can vary; null for none. */
    public Builder exposure(@Nullable String column) {
      exposure = column;
      return this;
    }

    /** Covariates whose coefficient is a function of the exposure. */
    public Builder varying(List<String> columns) {
      Checks.require(
          columns.size() <= MAX_VARYING, "At most " + MAX_VARYING + " columns can vary.");
      varying = columns.stream().distinct().toList();
      return this;
    }

    /** Half the width of the window, in the exposure's unit. By default it is cross-validated. */
    public Builder bandwidth(double width) {
      Checks.require(
          width > 0 && Double.isFinite(width), "The bandwidth must be a positive number.");
      bandwidth = width;
      return this;
    }

    /** The B-splines of each function. By default BIC chooses. */
    public Builder basisSize(int count) {
      Checks.require(
          count >= 4 && count <= 30, "The number of basis functions must lie between 4 and 30.");
      basisSize = count;
      return this;
    }

    /** These values instead of the grid, for the penalty on whole functions. */
    public Builder functionLambdas(double... values) {
      functionLambdas = falling(values);
      return this;
    }

    public AdditiveHazards build() {
      Formula formula = options.formula();
      SelectionPlan plan = plan(false, 0);
      Checks.require(formula.roles().offset() == null, "The additive model has no offset.");
      Checks.require(
          plan.criterion() != Criterion.GCV,
          "Generalized cross-validation needs a likelihood, which the additive model lacks. Tune by"
              + " BIC or cross-validation.");
      Checks.require(
          exposure != null
              || (varying.isEmpty()
                  && Double.isNaN(bandwidth)
                  && basisSize == 0
                  && functionLambdas.length == 0),
          "Varying coefficients, a bandwidth and a basis need an exposure column.");
      Checks.require(
          exposure == null
              || !(plan.method() instanceof EfficientAdaptiveShrinkage
                  || plan.method() instanceof OneStep),
          "EAS and the one-step update cannot select whole functions. Use the adaptive lasso or"
              + " SCAD.");
      return new AdditiveHazards(
          new AdditiveRegression(
              formula
                  .withRoles(formula.roles().withSmooth(Stream.ofNullable(exposure).toList()))
                  .including(varying),
              options.level(),
              plan,
              new VaryingPlan(varying, bandwidth, basisSize, functionLambdas)));
    }
  }
}
