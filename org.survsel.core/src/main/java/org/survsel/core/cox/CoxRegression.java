package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Design;
import org.survsel.core.design.Formula;
import org.survsel.core.design.Outcome;
import org.survsel.core.design.ReadAhead;
import org.survsel.core.design.Term;
import org.survsel.core.design.Wording;
import org.survsel.core.inference.Aliasing;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.ModelAssembly;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.model.ProportionalHazard;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.VarianceRule;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Cox's proportional hazards regression without a penalty. */
public record CoxRegression(Recipe recipe, Estimator.Cox estimator) implements Fitter {
  private static final int MAX_TERMS = 5000;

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
        tests(fit, fitted.covariance(), workers),
        proportionalHazards,
        influence ? () -> new Influence(design, fit, inverse, workers) : null,
        fit.state().iterations());
  }

  private Fitted estimate(Table table, boolean influence, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    Formula formula = recipe.formula();
    boolean firth = estimator.firth();
    progress.report(0, "Coding the table");
    Design design = Design.of(table, formula, CoxRegression::admit, warnings, workers);
    double terms = design.terms().size();
    // The information and its inverse need the squares.
    design.requireRoomFor(
        residualVectors(design, influence) + 8 * terms * terms / design.outcome().rows());
    RiskSets sets = new RiskSets(design.outcome(), recipe.ties());
    UnpenalizedFit fit =
        UnpenalizedFit.of(
            design, sets, Aliasing.notConstant(design), firth, workers, progress.part(0.1, 0.6));
    Newton.State<CoxPoint> state = fit.state();

    progress.report(0.6, "Computing standard errors");
    String cluster = formula.roles().cluster();
    boolean sandwich = sandwich(design);
    double[][] inverse = state.factor().inverse(workers);
    double[][] covariance = inverse;
    if (cluster != null) {
      covariance =
          RobustVariance.ofClusters(
              fit.dfbeta(inverse, workers),
              clusters(design, table.column(cluster), warnings),
              workers);
    } else if (sandwich) {
      covariance = RobustVariance.ofRows(fit.dfbeta(inverse, workers), workers);
      if (formula.roles().start() != null) {
        warnings.add(
            "The robust standard errors take each row for an independent subject. If a subject has"
                + " several rows, name its identifier as the cluster column.");
      }
    }
    Estimates estimates =
        new Estimates(
            fit.terms(),
            fit.terms(),
            state.x(),
            covariance,
            fit.infinite(),
            firth ? profile(fit, inverse, warnings, workers) : null);

    progress.report(0.8, "Computing baseline and concordance");
    VarianceKind variance =
        cluster != null
            ? VarianceKind.CLUSTER_ROBUST
            : (sandwich ? VarianceKind.ROBUST : VarianceKind.MODEL);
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
    return design.roles().cluster() != null
        || estimator.variance() == VarianceRule.ROBUST
        || (estimator.variance() == VarianceRule.AUTO
            && !estimator.firth()
            && design.outcome().hasFractionalWeights());
  }

  public static void admit(List<Term> terms, Outcome outcome) {
    double events = Math.max(outcome.eventRows(), outcome.eventWeight());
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

  private static int[] clusters(Design design, Column column, List<String> warnings) {
    int[] codes = design.sample().codes(column);
    int count = Arrays.stream(codes).max().orElseThrow() + 1;
    if (count == 1) {
      throw new InputException(
          "Column "
              + Wording.quote(column.name())
              + " has a single cluster, from which no variance can be estimated.");
    }
    if (count <= design.terms().size() || count < 10) {
      warnings.add(
          "Column "
              + Wording.quote(column.name())
              + " has only "
              + count
              + " clusters, so the cluster-robust standard errors are unreliable.");
    }
    return codes;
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

  private static List<ChiSquare> tests(UnpenalizedFit fit, double[][] covariance, Workers workers) {
    int p = fit.terms().length;
    // With no more clusters than terms the covariance is singular, though rounding may hide it.
    boolean regular =
        Cholesky.independentColumns(
                    covariance, Vectors.of(p, j -> 1e-10 * covariance[j][j]), workers)
                .length
            == p;
    return List.of(
        new ChiSquare("Likelihood ratio", 2 * (fit.lossAtZero() - fit.state().point().value()), p),
        regular && fit.state().converged()
            ? ChiSquare.of("Wald", fit.state().x(), covariance)
            : new ChiSquare("Wald", Double.NaN, p),
        new ChiSquare("Score", fit.scoreStatistic(), p));
  }
}
