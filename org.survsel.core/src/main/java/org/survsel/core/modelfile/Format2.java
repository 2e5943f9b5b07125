package org.survsel.core.modelfile;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records that format 2 adds or changes. Their components are the file's fields. */
final class Format2 {
  private Format2() {}

  record Model(
      @OrNull @Nullable Recipe recipe,
      Format1.Provenance provenance,
      Statistics statistics,
      List<String> warnings,
      Roles roles,
      List<Format1.Variable> variables,
      List<Spread> spreads,
      List<Format1.Coefficient> coefficients,
      Format1.Covariance covariance,
      Format1.Strata strata,
      List<Period> periods,
      Hazard hazard,
      @OrNull @Nullable Imputation imputation) {}

  record Spread(
      String column, double min, double lowerQuartile, double upperQuartile, double max) {}

  /** The period of the coefficient at this position. */
  record Period(int coefficient, double from, double to) {}

  record Imputation(
      int count,
      double[] missingInformation,
      List<Format1.Part> parts,
      double[] means,
      double[] spreads,
      double[][] correlation) {}

  record Inputs(
      Roles roles,
      List<String> numeric,
      List<String> categorical,
      boolean confidenceLimits,
      boolean fills,
      boolean subdistribution) {}

  record Statistics(
      int n,
      int rows,
      int events,
      int rowsDropped,
      double logLikelihood,
      double nullLogLikelihood,
      double concordance,
      boolean converged) {}

  record Roles(
      String time,
      String event,
      Recording recording,
      @OrNull @Nullable String start,
      List<String> strata,
      @OrNull @Nullable String weights,
      @OrNull @Nullable String weightType,
      @OrNull @Nullable String offset,
      @OrNull @Nullable String id,
      @OrNull @Nullable String cluster,
      List<String> smooth) {}

  record Recording(
      List<String> eventValues,
      List<String> censoredValues,
      @OrNull @Nullable List<String> competingValues,
      @OrNull @Nullable String censorTime,
      @OrNull @Nullable Dates dates,
      List<MissingCode> missingCodes) {}

  record Dates(
      String origin,
      @OrNull @Nullable String studyEnd,
      String unit,
      @OrNull @Nullable String order) {}

  record MissingCode(@OrNull @Nullable String column, String value) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(name = "proportional", value = Proportional.class),
    @JsonSubTypes.Type(name = "frailty", value = WithFrailty.class),
    @JsonSubTypes.Type(name = "additive", value = Additive.class),
    @JsonSubTypes.Type(name = "cause-specific", value = CauseSpecific.class),
    @JsonSubTypes.Type(name = "subdistribution", value = Subdistribution.class)
  })
  sealed interface Hazard {}

  record Proportional(List<Format1.Baseline> baselines, @OrNull Format1.@Nullable Smooth smooth)
      implements Hazard {}

  record WithFrailty(
      List<Format1.Baseline> baselines,
      double variance,
      Format1.Variable clusters,
      double[] logFrailty)
      implements Hazard {}

  record Additive(
      List<Format1.Baseline> baselines,
      double[][] drifts,
      @OrNull Format1.@Nullable VaryingEffects varying)
      implements Hazard {}

  record CauseSpecific(List<Format1.Baseline> baselines, List<Cause> others) implements Hazard {}

  record Cause(
      String name, List<Format1.Coefficient> coefficients, List<Format1.Baseline> baselines) {}

  record Subdistribution(List<Format1.Baseline> baselines) implements Hazard {}

  record Recipe(
      Roles roles,
      List<String> covariates,
      List<String> categorical,
      List<Reference> references,
      List<Pair> interactions,
      String missing,
      int imputations,
      List<String> timeVarying,
      double[] breaks,
      String ties,
      double level,
      long seed,
      Estimator estimator) {}

  record Reference(String column, String level) {}

  record Pair(String first, String second) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(name = "cox", value = CoxEstimator.class),
    @JsonSubTypes.Type(name = "path", value = PathEstimator.class),
    @JsonSubTypes.Type(name = "semiparametric", value = SmoothEstimator.class),
    @JsonSubTypes.Type(name = "frailty", value = FrailtyEstimator.class),
    @JsonSubTypes.Type(name = "additive", value = AdditiveEstimator.class),
    @JsonSubTypes.Type(name = "competing", value = CompetingEstimator.class)
  })
  sealed interface Estimator {}

  record CoxEstimator(String variance, boolean firth, boolean predictionLimits)
      implements Estimator {}

  record PathEstimator(Selection selection, boolean refit) implements Estimator {}

  record SmoothEstimator(
      Selection selection,
      List<Pair> interactions,
      @OrNull @Nullable Integer knots,
      String smoothing,
      double[] smoothingParameters)
      implements Estimator {}

  record CompetingEstimator(Selection selection, boolean subdistribution) implements Estimator {}

  record FrailtyEstimator(Selection selection) implements Estimator {}

  record AdditiveEstimator(
      Selection selection,
      List<String> varying,
      double bandwidth,
      @OrNull @Nullable Integer basisSize,
      double[] functionLambdas)
      implements Estimator {}

  record Selection(
      String penalty,
      double parameter,
      String algorithm,
      double fraction,
      String tuning,
      double[] lambdas,
      int folds,
      boolean standardize,
      boolean grouped,
      boolean hierarchy,
      List<String> unpenalized) {}
}
