package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.PeriodCoding;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Term;
import org.survsel.core.imputation.Imputations;
import org.survsel.core.inference.Aliasing;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.PeriodTests;
import org.survsel.core.inference.Pooled;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Fitter;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.VarianceRule;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.sample.Study;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/** Cox's proportional hazards regression without a penalty. */
public record CoxRegression(Recipe recipe, Estimator.Cox estimator) implements Fitter {
  private static final int MAX_TERMS = 5000;
  private static final int EXTREME_EXPONENT = 140;

  /** Profiling takes about 100 p information matrices; this n p^3 is some ten seconds. */
  private static final double MAX_PROFILE_WORK = 1e8;

  /** The fit of one design, and what its diagnostics start from. */
  private record Version(
      Design design, UnpenalizedFit fit, Estimates estimates, double[][] inverseInformation) {}

  private record Fitted(FittedModel model, Imputations imputations, List<Version> versions) {}

  @Override
  public FittedModel fit(Table table, Workers workers, Progress progress) {
    return estimate(table, false, workers, progress).model();
  }

  /** Of rows that are coded already. */
  public FittedModel fit(Imputations imputations, Workers workers, Progress progress) {
    return estimate(imputations, false, new ArrayList<>(), workers, progress).model();
  }

  /**
   * The model with its tests and, with {@code influence}, its dfbeta residuals. There is a fit for
   * each imputation, and all have the pooled model and tests.
   */
  public List<CoxFit> analyse(Table table, boolean influence, Workers workers, Progress progress) {
    Fitted fitted = estimate(table, influence, workers, progress.part(0, 0.8));
    List<Version> versions = fitted.versions();
    progress.report(0.8, "Testing proportional hazards");
    List<ProportionalHazards> hazards =
        versions.stream()
            .map(
                each ->
                    ProportionalHazards.of(
                        each.design(), each.fit().terms(), each.fit().state(), workers))
            .toList();
    List<ChiSquare> ofHazards = pooled(hazards.stream().map(ProportionalHazards::tests).toList());
    List<ChiSquare> tests =
        pooled(
            versions.stream()
                .map(
                    each ->
                        GlobalTests.of(
                            each.fit(),
                            Objects.requireNonNull(each.estimates().covariance()),
                            workers))
                .toList());
    Pooled pooled = fitted.imputations().pooled(versions.stream().map(Version::estimates).toList());
    if (versions.size() > 1) {
      tests.set(GlobalTests.WALD, pooled.test(tests.get(GlobalTests.WALD).name()));
    }
    Design design = fitted.imputations().first();
    List<ChiSquare> changes =
        PeriodTests.of(
            Arrays.stream(versions.get(0).fit().terms()).mapToObj(design.terms()::get).toList(),
            pooled);
    List<CoxFit> fits = new ArrayList<>();
    for (Version each : versions) {
      ProportionalHazards own = hazards.get(fits.size());
      fits.add(
          new CoxFit(
              fitted.model(),
              each.design(),
              each.fit().terms(),
              each.fit().state().point().likelihood(),
              each.estimates().linearPredictor(each.design(), each.design().outcome().offset()),
              tests,
              changes,
              new ProportionalHazards(ofHazards, own.eventRows(), own.localEstimates()),
              influence
                  ? () ->
                      new Influence(each.design(), each.fit(), each.inverseInformation(), workers)
                  : null,
              each.fit().state().iterations()));
    }
    return fits;
  }

  private static List<ChiSquare> pooled(List<List<ChiSquare>> imputations) {
    return IntStream.range(0, imputations.get(0).size())
        .mapToObj(t -> Pooled.test(imputations.stream().map(tests -> tests.get(t)).toList()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Fitted estimate(Table table, boolean influence, Workers workers, Progress progress) {
    List<String> warnings = new ArrayList<>();
    Imputations imputations =
        Imputations.of(
            table,
            recipe,
            Sample.Pieces.KEPT,
            CoxRegression::admit,
            warnings,
            workers,
            progress.part(0, 0.3));
    return estimate(imputations.map(PeriodCoding::split), influence, warnings, workers, progress);
  }

  private Fitted estimate(
      Imputations imputations,
      boolean influence,
      List<String> warnings,
      Workers workers,
      Progress progress) {
    Design design = imputations.first();
    admit(design.terms(), design.outcome());
    double terms = design.terms().size();
    // The information and its inverse need the squares.
    design.requireRoomFor(
        residualVectors(design, influence) + 8 * terms * terms / design.outcome().rows());
    if (estimator.predictionLimits()) {
      requireOrdinaryScales(design);
    }
    RiskSets sets = new RiskSets(design.outcome(), recipe.ties());
    boolean sandwich = sandwich(design);
    Study study = design.outcome().study();

    if (sandwich) {
      RobustVariance.check(design, design.terms().size(), warnings);
    } else if (study.dependent()) {
      warnings.add(
          "Some subjects have several events, and these standard errors take them for independent."
              + " Robust errors, without Firth's correction, allow for that.");
    }
    List<Version> versions = new ArrayList<>();
    double share = 0.5 / imputations.count();
    for (Design each : imputations.designs()) {
      double from = 0.3 + share * versions.size();
      versions.add(
          version(
              each,
              sets,
              imputations.count() == 1,
              warnings,
              workers,
              progress.part(from, from + share)));
    }
    progress.report(0.8, "Computing baseline and concordance");
    VarianceKind variance = sandwich ? VarianceKind.robustFor(study) : VarianceKind.MODEL;
    Provenance provenance =
        new Provenance(
            LearnerKind.COX, recipe.ties(), variance, recipe.level(), estimator.firth(), null);
    FittedModel model =
        new CoxAssembly(recipe, imputations, sets)
            .model(
                versions.stream().map(Version::estimates).toList(),
                provenance,
                estimator.predictionLimits(),
                warnings,
                workers);
    return new Fitted(model, imputations, versions);
  }

  /** Rubin's rules need standard errors, and have no use for profile limits. */
  private Version version(
      Design design,
      RiskSets sets,
      boolean alone,
      List<String> warnings,
      Workers workers,
      Progress progress) {
    UnpenalizedFit fit =
        UnpenalizedFit.of(
            design, sets, Aliasing.notConstant(design), estimator.firth(), workers, progress);
    Newton.State<CoxPoint> state = fit.state();
    double[][] inverse = state.factor().inverse(workers);
    return new Version(
        design,
        fit,
        new Estimates(
            fit.terms(),
            fit.terms(),
            state.x(),
            sandwich(design) ? fit.robustCovariance(inverse, workers) : inverse,
            state.diverging(),
            estimator.firth() && alone ? profile(fit, inverse, warnings, workers) : null),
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
              + " are too small or too large for prediction limits. Use another unit.");
    }
  }

  /** Two kinds of residual for each term, or what streams them. */
  private double residualVectors(Design design, boolean influence) {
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
