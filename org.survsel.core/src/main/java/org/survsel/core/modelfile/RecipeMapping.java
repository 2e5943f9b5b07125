package org.survsel.core.modelfile;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Shapes;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Wording;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.recipe.AdditiveEstimator;
import org.survsel.core.recipe.CompetingEstimator;
import org.survsel.core.recipe.CoxEstimator;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.FrailtyEstimator;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.ParametricEstimator;
import org.survsel.core.recipe.PathEstimator;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.Reporting;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.recipe.SemiparametricEstimator;
import org.survsel.core.recipe.SmoothPlan;
import org.survsel.core.recipe.SmoothingRule;
import org.survsel.core.recipe.Solver;
import org.survsel.core.recipe.VarianceRule;
import org.survsel.core.recipe.VaryingPlan;

/** A recipe that a table has settled, to and from its records in a file. */
final class RecipeMapping {
  private static final String AUTO = "auto";

  private RecipeMapping() {}

  static Format.Recipe stored(Recipe recipe) {
    Formula formula = recipe.formula();
    return new Format.Recipe(
        ColumnMapping.stored(formula.roles()),
        Objects.requireNonNull(formula.covariates()),
        formula.categorical(),
        Fields.each(
            formula.references(), each -> new Format.Reference(each.column(), each.level())),
        new Format.Shapes(
            formula.shapes().auto(),
            formula.shapes().log(),
            formula.shapes().spline(),
            formula.shapes().knots()),
        Fields.each(formula.interactions(), RecipeMapping::stored),
        Wording.word(formula.missing().policy()),
        formula.missing().imputations(),
        formula.periods().columns(),
        formula.periods().breaks().stream().mapToDouble(Double::doubleValue).toArray(),
        Wording.word(recipe.ties()),
        recipe.level(),
        recipe.seed(),
        stored(recipe.estimator()),
        Wording.word(recipe.reporting().inference()),
        recipe.reporting().steps().entrySet().stream()
            .map(step -> new Format.Step(step.getKey(), step.getValue()))
            .toList());
  }

  private static Format.Pair stored(Formula.Interaction pair) {
    return new Format.Pair(pair.first(), pair.second());
  }

  private static Format.Estimator stored(Estimator estimator) {
    return switch (estimator.kind()) {
      case COX -> {
        CoxEstimator cox = (CoxEstimator) estimator;
        yield new Format.CoxEstimator(
            Wording.word(cox.variance()), cox.firth(), cox.predictionLimits());
      }
      case PATH -> new Format.PathEstimator(selection(estimator));
      case SEMIPARAMETRIC -> {
        SmoothPlan smooth = ((SemiparametricEstimator) estimator).smooth();
        yield new Format.SmoothEstimator(
            selection(estimator),
            Fields.each(smooth.interactions(), RecipeMapping::stored),
            Fields.orNull(smooth.knots()),
            Wording.word(smooth.rule()),
            smooth.smoothing());
      }
      case PARAMETRIC -> {
        ParametricEstimator parametric = (ParametricEstimator) estimator;
        yield new Format.ParametricEstimator(
            selection(estimator),
            Fields.ifPresent(parametric.family(), Wording::word),
            parametric.knots());
      }
      case FRAILTY -> new Format.FrailtyEstimator(selection(estimator));
      case COMPETING ->
          new Format.CompetingEstimator(
              selection(estimator), ((CompetingEstimator) estimator).subdistribution());
      case ADDITIVE -> {
        VaryingPlan varying = ((AdditiveEstimator) estimator).varying();
        yield new Format.AdditiveEstimator(
            selection(estimator),
            varying.columns(),
            varying.bandwidth().orElse(Double.NaN),
            Fields.orNull(varying.basisSize()),
            varying.lambdas());
      }
    };
  }

  private static Format.Selection selection(Estimator estimator) {
    SelectionPlan plan = estimator.selection();
    return new Format.Selection(
        Wording.word(plan.penalty()),
        plan.parameter(),
        Wording.word(plan.solver()),
        plan.fraction().orElse(Double.NaN),
        plan.criterion() == null ? AUTO : Wording.word(plan.criterion()),
        plan.lambdas(),
        plan.folds(),
        plan.standardize(),
        plan.grouped(),
        plan.hierarchy(),
        plan.unpenalized(),
        plan.refit());
  }

  static Recipe restored(Format.Recipe recipe) {
    return new Recipe(
        new Formula(
            ColumnMapping.restored(recipe.roles()),
            recipe.covariates(),
            Formula.LeftOut.NOTHING,
            List.of(),
            recipe.categorical(),
            Fields.each(
                recipe.references(), each -> new Formula.Reference(each.column(), each.level())),
            Fields.each(recipe.interactions(), RecipeMapping::restored),
            new OnMissing(
                Fields.constant(OnMissing.Policy.class, recipe.missing()), recipe.imputations()),
            new Periods(recipe.timeVarying(), Arrays.stream(recipe.breaks()).boxed().toList()),
            0,
            new Shapes(
                recipe.shapes().auto(),
                recipe.shapes().log(),
                recipe.shapes().spline(),
                recipe.shapes().knots())),
        Fields.constant(TieMethod.class, recipe.ties()),
        recipe.level(),
        recipe.seed(),
        restored(recipe.estimator()),
        new Reporting(
            Fields.constant(InferenceRule.class, recipe.inference()),
            recipe.steps().stream()
                .collect(
                    Collectors.toMap(
                        Format.Step::column, Format.Step::rise, (first, later) -> first))));
  }

  private static Formula.Interaction restored(Format.Pair pair) {
    return new Formula.Interaction(pair.first(), pair.second());
  }

  private static Estimator restored(Format.Estimator estimator) {
    if (estimator instanceof Format.CoxEstimator cox) {
      return new CoxEstimator(
          Fields.constant(VarianceRule.class, cox.variance()), cox.firth(), cox.predictionLimits());
    }
    if (estimator instanceof Format.PathEstimator path) {
      return new PathEstimator(restored(path.selection()));
    }
    if (estimator instanceof Format.SmoothEstimator smooth) {
      return new SemiparametricEstimator(
          restored(smooth.selection()),
          new SmoothPlan(
              Fields.each(smooth.interactions(), RecipeMapping::restored),
              Fields.optional(smooth.knots()),
              Fields.constant(SmoothingRule.class, smooth.smoothing()),
              smooth.smoothingParameters()));
    }
    if (estimator instanceof Format.ParametricEstimator parametric) {
      return new ParametricEstimator(
          restored(parametric.selection()),
          Fields.ifPresent(
              parametric.family(), word -> Fields.constant(LifetimeFamily.class, word)),
          parametric.knots());
    }
    if (estimator instanceof Format.FrailtyEstimator frailty) {
      return new FrailtyEstimator(restored(frailty.selection()));
    }
    if (estimator instanceof Format.CompetingEstimator competing) {
      return new CompetingEstimator(restored(competing.selection()), competing.subdistribution());
    }
    Format.AdditiveEstimator additive = (Format.AdditiveEstimator) estimator;
    return new AdditiveEstimator(
        restored(additive.selection()),
        new VaryingPlan(
            additive.varying(),
            Fields.optional(additive.bandwidth()),
            Fields.optional(additive.basisSize()),
            additive.functionLambdas()));
  }

  private static SelectionPlan restored(Format.Selection plan) {
    return new SelectionPlan(
        Fields.constant(PenaltyKind.class, plan.penalty()),
        plan.parameter(),
        Fields.constant(Solver.class, plan.algorithm()),
        Fields.optional(plan.fraction()),
        plan.tuning().equals(AUTO) ? null : Fields.constant(Criterion.class, plan.tuning()),
        plan.lambdas(),
        plan.folds(),
        plan.standardize(),
        plan.grouped(),
        plan.hierarchy(),
        plan.unpenalized(),
        plan.refit());
  }
}
