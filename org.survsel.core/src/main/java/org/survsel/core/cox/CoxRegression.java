package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Design;
import org.survsel.core.design.Outcome;
import org.survsel.core.design.ReadAhead;
import org.survsel.core.design.Require;
import org.survsel.core.design.Sample;
import org.survsel.core.design.Scaling;
import org.survsel.core.design.Study;
import org.survsel.core.design.Term;
import org.survsel.core.design.Wording;
import org.survsel.core.inference.Aliasing;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.ModelAssembly;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.model.ProportionalHazard;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.VarianceRule;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Cox's proportional hazards regression without a penalty. */
public record CoxRegression(Recipe recipe, Estimator.Cox estimator) implements Fitter {
  private static final int MAX_TERMS = 5000;
  private static final int EXTREME_EXPONENT = 140;

  /** Profiling takes about 100 p information matrices; this n p^3 is some ten seconds. */
  private static final double MAX_PROFILE_WORK = 1e8;

  /** A model, and what its diagnostics start from. */
  private record Fitted(
      FittedModel model,
      Design design,
      UnpenalizedFit fit,
      Estimates estimates,
      double[][] inverseInformation,
      double[][] covariance) {}

  @Override
  public FittedModel fit(Table table, Workers workers, Progress progress) {
    return estimate(table, false, workers, progress).model();
  }

  /** The model with its tests and, with {@code influence}, its dfbeta residuals. */
  public CoxFit analyse(Table table, boolean influence, Workers workers, Progress progress) {
    Fitted fitted = estimate(table, influence, workers, progress.part(0, 0.8));
    Design design = fitted.design();
    UnpenalizedFit fit = fitted.fit();
    double[][] inverse = fitted.inverseInformation();
    progress.report(0.8, "Testing proportional hazards");
    ProportionalHazards proportionalHazards =
        ProportionalHazards.of(design, fit.terms(), fit.state(), workers);
    return new CoxFit(
        fitted.model(),
        design,
        fit.terms(),
        fit.state().point().likelihood(),
        fitted.estimates().linearPredictor(design, design.outcome().offset()),
        GlobalTests.of(fit, fitted.covariance(), workers),
        proportionalHazards,
        influence ? () -> new Influence(design, fit, inverse, workers) : null,
        fit.state().iterations());
  }

  private Fitted estimate(Table table, boolean influence, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();

    boolean firth = estimator.firth();
    progress.report(0, "Coding the table");
    Design design =
        Design.of(
            table, recipe.formula(), Sample.Pieces.KEPT, CoxRegression::admit, warnings, workers);
    double terms = design.terms().size();
    // The information and its inverse need the squares.
    design.requireRoomFor(
        residualVectors(design, influence) + 8 * terms * terms / design.outcome().rows());
    if (estimator.predictionLimits()) {
      requireOrdinaryScales(design);
    }
    RiskSets sets = new RiskSets(design.outcome(), recipe.ties());
    UnpenalizedFit fit =
        UnpenalizedFit.of(
            design, sets, Aliasing.notConstant(design), firth, workers, progress.part(0.1, 0.6));
    Newton.State<CoxPoint> state = fit.state();

    progress.report(0.6, "Computing standard errors");
    boolean sandwich = sandwich(design);
    Study study = design.outcome().study();
    double[][] inverse = state.factor().inverse(workers);
    if (sandwich) {
      RobustVariance.check(design, design.terms().size(), warnings);
    } else if (study.dependent()) {
      warnings.add(
          "Some subjects have several events, and these standard errors take them for independent."
              + " Robust errors, without Firth's correction, allow for that.");
    }
    double[][] covariance = sandwich ? fit.robustCovariance(inverse, workers) : inverse;
    Estimates estimates =
        new Estimates(
            fit.terms(),
            fit.terms(),
            state.x(),
            covariance,
            state.diverging(),
            firth ? profile(fit, inverse, warnings, workers) : null);

    progress.report(0.8, "Computing baseline and concordance");
    VarianceKind variance = sandwich ? VarianceKind.robustFor(study) : VarianceKind.MODEL;
    Provenance provenance =
        new Provenance(LearnerKind.COX, recipe.ties(), variance, recipe.level(), firth, null);
    CoxBaseline baseline = new CoxBaseline(design, sets, estimates, design.outcome().offset());
    FittedModel model =
        new ModelAssembly(recipe, design, estimates, provenance)
            .model(
                new ProportionalHazard(
                    baseline.baselines(estimator.predictionLimits(), workers), null),
                baseline.statistics(workers),
                warnings);
    return new Fitted(model, design, fit, estimates, inverse, covariance);
  }

  /** The limits of a prediction use the covariance, which goes with the inverse squared scale. */
  private static void requireOrdinaryScales(Design design) {
    for (int j = 0; j < design.terms().size(); j++) {
      Scaling scaling = design.scalings().get(j);
      Require.that(
          scaling.constant() || Math.abs(Math.log10(scaling.scale())) < EXTREME_EXPONENT,
          "The values of "
              + Wording.quote(design.terms().get(j).name())
              + " are too small or too large for prediction limits. Use another unit.");
    }
  }

  /** Two kinds of residual for each term, or what streams them. */
  private double residualVectors(Design design, boolean influence) {
    int terms = design.terms().size();
    if (sandwich(design) || (influence && design.roles().start() != null)) {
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

  public static void admit(List<Term> terms, Outcome outcome) {
    double events = Math.max(outcome.eventRows(), outcome.eventsSeen());
    if (terms.size() > events) {
      throw new InputException(
          "There are "
              + Wording.count(terms.size(), "term")
              + " but only "
              + Wording.count(Math.round(events), "event")
              + ", too few for a fit without a penalty. Use fewer covariates, or the Penalized"
              + " Path.");
    }
    if (terms.size() > MAX_TERMS) {
      throw new InputException(
          "There are "
              + terms.size()
              + " terms, and a fit without a penalty takes at most "
              + MAX_TERMS
              + ". Use the Penalized Path.");
    }
  }

  private @Nullable List<Estimates.Interval> profile(
      UnpenalizedFit fit, double[][] inverse, List<String> warnings, Workers workers) {
    int p = inverse.length;
    if (p > 0 && fit.columns()[0].length * Math.pow(p, 3) > MAX_PROFILE_WORK) {
      warnings.add(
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
