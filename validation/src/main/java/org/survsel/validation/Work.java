package org.survsel.validation;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.cox.UnpenalizedFit;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.intake.Cohort;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.CompetingMethod;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.ElInterval;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.KlProjection;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.ParametricSurvival;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.PredictionStream;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.RunContext;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.operation.SurvivalCurves;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.operation.SurvivalFamily;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.operation.SurvivalValidator;
import org.survsel.core.operation.Ties;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.operation.ValidationMethod;
import org.survsel.core.operation.Variance;
import org.survsel.core.penalty.Block;
import org.survsel.core.penalty.ElasticNet;
import org.survsel.core.penalty.PenaltyPath;
import org.survsel.core.penalty.Problem;
import org.survsel.core.penalty.Solution;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Table;

/** A piece of work to be timed: its data, and a run that returns its answer. */
enum Work {
  COX_FIT,
  COX,
  COX_RESIDUALS,
  COX_ROBUST,
  LASSO,
  NEAR_RIDGE,
  PREDICTING,
  CATEGORIES,
  SHAPED_PREDICT,
  SHAPED_EXPLAIN,
  STRAIGHT_EXPLAIN,
  SCAD_CV,
  PATH,
  EXPLAIN,
  FINE_GRAY,
  SMOOTH_ONE,
  SMOOTH_THREE,
  PROJECTION,
  FRAILTY,
  INTERVALS,
  LIN_YING,
  VARYING,
  WEIBULL,
  SPLINE,
  CURVES,
  BOOTSTRAP,
  IMPUTED_VALIDATION,
  SHAPED_VALIDATION,
  EFFECTS,
  PREDICT,
  SCORE,
  SCORE_ONCE;

  Table data(int n, int p) {
    return new WorkData(this).draw(n, p);
  }

  /** Of its elastic net. */
  double alpha() {
    return switch (this) {
      case NEAR_RIDGE -> 0.001;
      case PREDICTING -> 0.5;
      default -> 1;
    };
  }

  private static LearnerOptions options() {
    return Data.options().exclude(List.of("group")).build();
  }

  static Design design(Table table, Workers workers) {
    Formula formula = Formula.of(Roles.of("time", "status"), List.of("group"));
    return Design.of(
        Cohort.of(table, formula, Sample.Pieces.KEPT, false, Task.quiet(workers)),
        Map.of(),
        (terms, outcome) -> {},
        Task.quiet(workers));
  }

  /** Every column is penalized alike, and on its own. */
  static Problem problem(Design design, RiskSets sets) {
    return new Problem(
        new CoxLoss(sets),
        design.columns(),
        IntStream.range(0, design.columns().length)
            .mapToObj(j -> new Block(j, j + 1, 1, 1))
            .toList());
  }

  /** Whatever a run builds on is made here, before the clock starts. */
  Function<Caller, double[]> prepare(Table table, int n, double[] lambdas) {
    SemiparametricCox.Builder smooth =
        SemiparametricCox.builder(options()).penalty(PenaltyType.NONE).smooth("x9");
    return switch (this) {
      case PREDICTING -> predicting(table, lambdas);
      case CATEGORIES ->
          estimates(PenalizedPath.builder(options()).goal(Goal.PREDICT).build(), table);
      case SHAPED_PREDICT, SHAPED_EXPLAIN, STRAIGHT_EXPLAIN ->
          estimates(
              PenalizedPath.builder(
                      Data.options()
                          .shapes(this == STRAIGHT_EXPLAIN ? ShapeChoice.LINEAR : ShapeChoice.AUTO)
                          .build())
                  .goal(this == SHAPED_PREDICT ? Goal.PREDICT : Goal.EXPLAIN)
                  .build(),
              table);
      case WEIBULL, SPLINE ->
          estimates(
              ParametricSurvival.builder(options()).family(SurvivalFamily.valueOf(name())).build(),
              table);
      case CURVES ->
          caller -> {
            Result result =
                SurvivalCurves.builder(options()).by("group").build().run(table, caller.context());
            caller.read(result.table("curves"));
            return new double[0];
          };
      case COX_FIT, LASSO, NEAR_RIDGE ->
          caller -> {
            try (Workers workers = new Workers(caller.threads(), caller.cancelled())) {
              return engine(table, lambdas, workers);
            }
          };
      case COX -> cox(CoxLearner.builder(options()).termResiduals(false), table);
      case COX_RESIDUALS -> cox(CoxLearner.builder(options()), table);
      case COX_ROBUST -> cox(CoxLearner.builder(options()).variance(Variance.ROBUST), table);
      case SCAD_CV ->
          estimates(PenalizedPath.builder(options()).tuning(TuningRule.CV).build(), table);
      case PATH -> estimates(PenalizedPath.builder(options()).build(), table);
      case EXPLAIN -> estimates(PenalizedPath.builder(options()).goal(Goal.EXPLAIN).build(), table);
      case FINE_GRAY ->
          estimates(
              CompetingRisks.builder(
                      Data.options().exclude(List.of("group")).eventValue("1").build())
                  .method(CompetingMethod.FINE_GRAY)
                  .build(),
              table);
      case SMOOTH_ONE -> estimates(smooth.build(), table);
      case SMOOTH_THREE -> estimates(smooth.smooth("x10").smooth("x11").build(), table);
      case FRAILTY ->
          estimates(FrailtyLearner.builder(Data.options().build(), "group").build(), table);
      case INTERVALS ->
          estimates(
              ElInterval.builder(options())
                  .smooth(List.of("x" + (table.columns().size() - 3)))
                  .build(),
              table);
      case LIN_YING -> estimates(AdditiveHazards.builder(options()).build(), table);
      case VARYING -> estimates(MaLuo.learner(5, PenaltyType.SCAD).build(), table);
      default -> onAModel(table, n, smooth);
    };
  }

  /** The work of the nodes that take a model. */
  private Function<Caller, double[]> onAModel(
      Table table, int n, SemiparametricCox.Builder smooth) {
    return switch (this) {
      case BOOTSTRAP ->
          applied(
              CoxLearner.builder(LearnerOptions.builder("time", "event").build()).build(),
              table,
              (model, context) ->
                  SurvivalValidator.builder()
                      .method(ValidationMethod.BOOTSTRAP)
                      .times(4.99)
                      .build()
                      .run(model, table, context));
      case IMPUTED_VALIDATION, SHAPED_VALIDATION ->
          applied(
              PenalizedPath.builder(
                      Data.options()
                          .eventValue("2")
                          .exclude(List.of("id"))
                          .missing(MissingValues.IMPUTE)
                          .shapes(this == SHAPED_VALIDATION ? ShapeChoice.AUTO : ShapeChoice.LINEAR)
                          .build())
                  .goal(Goal.PREDICT)
                  .build(),
              table,
              (model, context) -> SurvivalValidator.builder().build().run(model, table, context));
      case EFFECTS ->
          applied(
              CoxLearner.builder(options()).build(),
              table,
              (model, context) ->
                  SurvivalEffects.builder()
                      .exposure("treated")
                      .times(1)
                      .build()
                      .run(model, table, context));
      case PROJECTION ->
          applied(
              smooth.knots(50).build(),
              table,
              (model, context) -> KlProjection.builder().build().run(model, table, context));
      case SCORE, SCORE_ONCE ->
          applied(
              CoxLearner.builder(options()).build(),
              table,
              (model, context) ->
                  SurvivalScorer.builder()
                      .times(this == SCORE ? new double[0] : new double[] {n / 2.0})
                      .build()
                      .run(model, table, context));
      case PREDICT ->
          applied(
              CoxLearner.builder(options()).build(),
              table,
              (model, context) -> {
                PredictionStream stream =
                    SurvivalPredictor.builder()
                        .times(1000, 5000)
                        .build()
                        .open(model, table.schema());
                IntStream.range(0, n).forEach(i -> stream.predict(table.row(i % table.rowCount())));
                return stream.finish();
              });
      default -> throw new IllegalStateException(this + " takes no model.");
    };
  }

  private Function<Caller, double[]> predicting(Table table, double[] lambdas) {
    Learner learner =
        PenalizedPath.builder(Data.options().exclude(List.of("group")).ties(Ties.BRESLOW).build())
            .goal(Goal.PREDICT)
            .alpha(alpha())
            .lambdas(lambdas)
            .inference(InferenceMethod.NONE)
            .build();
    return caller -> new double[] {learner.run(table, caller.context()).warnings().size()};
  }

  private static Function<Caller, double[]> cox(CoxLearner.Builder learner, Table table) {
    return caller -> {
      Fit fit = new Fit(learner.build().run(table, caller.context()));
      caller.read(fit.result().table("baseline"));
      caller.read(fit.result().table("residuals"));
      return Replicates.join(fit.column("estimate"), new double[] {fit.summary("concordance")});
    };
  }

  private static Function<Caller, double[]> estimates(Learner learner, Table table) {
    return caller ->
        Data.numbers(
            learner
                .run(table, caller.context())
                .table(learner instanceof ElInterval ? "intervals" : "coefficients"),
            "estimate");
  }

  private static Function<Caller, double[]> applied(
      Learner learner, Table table, BiFunction<SurvivalModel, RunContext, Result> use) {
    SurvivalModel model = Fit.of(learner, table).result().model().orElseThrow();
    return caller -> new double[] {use.apply(model, caller.context()).warnings().size()};
  }

  /** The part of an operation that the peer does too: coding, sorting and fitting. */
  private double[] engine(Table table, double[] lambdas, Workers workers) {

    Design design = design(table, workers);

    double[] perScale =
        design.scalings().stream().mapToDouble(scaling -> 1 / scaling.scale()).toArray();
    RiskSets sets =
        new RiskSets(design.outcome(), this == COX_FIT ? TieMethod.EFRON : TieMethod.BRESLOW);
    if (this == COX_FIT) {
      return Vectors.product(
          UnpenalizedFit.of(
                  design,
                  sets,
                  IntStream.range(0, perScale.length).toArray(),
                  false,
                  workers,
                  Progress.NONE)
              .state()
              .x(),
          perScale);
    }
    Problem problem = problem(design, sets);
    List<Solution> solutions =
        new PenaltyPath(new ElasticNet(alpha()))
            .trace(problem, lambdas, workers, Progress.NONE)
            .solutions();
    double[] path = new double[solutions.size() * perScale.length];
    for (int l = 0; l < solutions.size(); l++) {
      int[] columns = solutions.get(l).columns();
      for (int k = 0; k < columns.length; k++) {
        path[l * perScale.length + columns[k]] =
            solutions.get(l).values()[k] * perScale[columns[k]];
      }
    }
    return path;
  }
}
