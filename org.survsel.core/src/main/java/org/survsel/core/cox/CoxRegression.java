package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.fitting.Assembly;
import org.survsel.core.fitting.CauseFit;
import org.survsel.core.fitting.Regression;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.message.Once;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.CoxHazard;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.recipe.CoxEstimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.VarianceRule;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.sample.Study;
import org.survsel.core.selection.Objective;

/**
 * Cox's proportional hazards regression without a penalty.
 *
 * @param influence whether the analysis has the residuals of each term
 */
public record CoxRegression(Recipe recipe, CoxEstimator estimator, boolean influence)
    implements Regression<CoxFit> {
  private static final int EXTREME_EXPONENT = 140;

  /** Profiling takes about 100 p information matrices; this n p^3 is some ten seconds. */
  private static final double MAX_PROFILE_WORK = 1e8;

  @Override
  public Sample.Pieces pieces() {
    return Sample.Pieces.KEPT;
  }

  @Override
  public void admit(List<Term> terms, Outcome outcome) {
    UnpenalizedFit.admit(terms, outcome);
  }

  @Override
  public List<Objective> likelihoods(Design design, Workers workers) {
    return List.of(new CoxModel(recipe).objective(design, workers));
  }

  @Override
  public Fit<CoxFit> fit(Imputations<Design> designs, Task task) {
    Design design = designs.first();
    Workers workers = task.workers();
    admit(design.terms(), design.outcome());
    double terms = design.terms().size();
    // The information and its inverse need the squares.
    design.requireRoomFor(residualVectors(design) + 8 * terms * terms / design.outcome().rows());
    if (estimator.predictionLimits()) {
      requireOrdinaryScales(design);
    }
    task.report(0, "Fitting");
    RiskSets sets = new RiskSets(design.outcome(), recipe.ties());
    Study study = design.outcome().study();
    if (sandwich(design)) {
      RobustVariance.check(design, design.terms().size(), task.warnings());
    } else if (study.dependent()) {
      task.warnings()
          .add(
              "Some subjects have several events, and these standard errors take them for"
                  + " independent. Robust errors, without Firth's correction, allow for that.");
    }
    List<CoxDiagnostics.Solved> all = new ArrayList<>();
    double share = 0.8 / designs.count();
    for (Design each : designs.all()) {
      all.add(
          solve(
              each,
              sets,
              designs.count() == 1,
              task.part(share * all.size(), share * (all.size() + 1))));
    }
    Imputations<CoxDiagnostics.Solved> fits = new Imputations<>(all);
    Imputations<Estimates> estimates = fits.map(CoxDiagnostics.Solved::estimates);
    Assembly.requireSameTerms(estimates);
    task.report(0.8, "Computing baseline and concordance");
    Imputations<CoxBaseline> baselines =
        fits.map(
            fit -> new CoxBaseline(fit.design(), sets, fit.estimates(), sets.outcome().offset()));
    FittedModel model =
        new Assembly(recipe, designs, task)
            .model(
                estimates,
                new Provenance(
                    recipe.estimator().kind(),
                    recipe.ties(),
                    sandwich(design) ? VarianceKind.robustFor(study) : VarianceKind.MODEL,
                    recipe.level(),
                    estimator.firth(),
                    null),
                new CoxHazard(
                    baselines.baselines(
                        each -> each.baselines(estimator.predictionLimits(), workers)),
                    null),
                baselines.statistics(each -> each.statistics(workers)));
    Once<ProportionalHazardsTests> proportionality =
        new Once<>(later -> CoxDiagnostics.proportionality(fits, later));
    return new Fit<>(
        model,
        later -> CoxDiagnostics.of(model, fits, proportionality.apply(later), influence, later),
        List.of(
            CauseFit.unselected(
                model,
                designs,
                estimates,
                later -> Optional.of(proportionality.apply(later).tests()))));
  }

  /** Pooling needs standard errors, so only a fit that stands alone has use for profile limits. */
  private CoxDiagnostics.Solved solve(Design design, RiskSets sets, boolean alone, Task task) {
    Workers workers = task.workers();
    UnpenalizedFit fit =
        UnpenalizedFit.of(
            design,
            sets,
            Aliasing.notConstant(design),
            estimator.firth(),
            workers,
            task.progress());
    Newton.State<CoxPoint> state = fit.state();
    double[][] inverse = state.factor().inverse(workers);
    return new CoxDiagnostics.Solved(
        design,
        fit,
        new Estimates(
            fit.terms(),
            fit.terms(),
            state.x(),
            sandwich(design) ? fit.robustCovariance(inverse, workers) : inverse,
            state.diverging(),
            estimator.firth() && alone ? profile(fit, inverse, task.warnings(), workers) : null),
        inverse);
  }

  /** The limits of a prediction use the covariance, which goes with the inverse squared scale. */
  private static void requireOrdinaryScales(Design design) {
    for (int j = 0; j < design.terms().size(); j++) {
      Scaling scaling = design.scalings().get(j);
      Require.that(
          scaling.constant() || Math.abs(Math.log10(scaling.scale())) < EXTREME_EXPONENT,
          "The values of "
              + Wording.quote(design.terms().get(j).name())
              + " are too small or too large for prediction limits.",
          "Use another unit.");
    }
  }

  /** Two kinds of residual for each term, or what streams them. */
  private double residualVectors(Design design) {
    int terms = design.terms().size();
    if (sandwich(design) || (influence && design.outcome().start() != null)) {
      return 2.0 * terms;
    }
    int rows = design.outcome().rows();
    return (estimator.firth() ? terms : 0)
        + (influence ? 1 + ReadAhead.cellsHeld(rows, 2 * terms) / rows : 0);
  }

  private boolean sandwich(Design design) {
    return estimator.variance() == VarianceRule.ROBUST
        || (estimator.variance() == VarianceRule.AUTO
            && !estimator.firth()
            && design.outcome().study().needsRobustErrors());
  }

  private @Nullable List<Estimates.Interval> profile(
      UnpenalizedFit fit, double[][] inverse, Warnings warnings, Workers workers) {
    int p = inverse.length;
    if (p > 0 && fit.columns()[0].length * Math.pow(p, 3) > MAX_PROFILE_WORK) {
      warnings.note(
          "The data are too large to profile Firth's likelihood, so intervals and p-values are"
              + " Wald's.");
      return null;
    }
    return workers.map(
        p,
        j ->
            new ProfileLimits(fit.function(), fit.state(), j, inverse[j]).interval(recipe.level()));
  }
}
