package org.survsel.core.modelfile;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of the newest format. Their components are the file's fields, so a change needs a new
 * version and a step in {@link Migration}.
 */
final class Format {
  private Format() {}

  record Model(
      @OrNull @Nullable Recipe recipe,
      Provenance provenance,
      Statistics statistics,
      List<String> warnings,
      List<String> cautions,
      Roles roles,
      List<Variable> variables,
      List<Spread> spreads,
      List<Coefficient> coefficients,
      Covariance covariance,
      Strata strata,
      Hazard hazard,
      @OrNull @Nullable Imputation imputation,
      List<Summary> training,
      @OrNull @Nullable Fingerprint fingerprint,
      @OrNull @Nullable Recalibrated recalibration) {}

  record Summary(
      String column,
      @OrNull @Nullable String level,
      double mean,
      double deviation,
      double missing) {}

  record Fingerprint(double times, double events, List<String> columns, double[] means) {}

  record Recalibrated(String parent, double slope) {}

  record Spread(
      String column,
      double min,
      double lowerQuartile,
      double upperQuartile,
      double max,
      boolean twoValues) {}

  record Period(double from, double to) {}

  record Imputation(
      int count,
      double[] missingInformation,
      List<Part> parts,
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
      boolean converged,
      long subjectsCounted,
      long eventsCounted) {}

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
      List<MissingCode> missingCodes,
      @OrNull @Nullable String emptyEvent,
      @OrNull @Nullable String timeUnit,
      @OrNull @Nullable String timeUpper,
      List<Label> labels) {}

  record Label(String column, String level, String label, String unit) {}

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
    @JsonSubTypes.Type(name = "subdistribution", value = Subdistribution.class),
    @JsonSubTypes.Type(name = "parametric", value = Parametric.class)
  })
  sealed interface Hazard {}

  record Proportional(List<Baseline> baselines, @OrNull @Nullable Smooth smooth)
      implements Hazard {}

  record WithFrailty(
      List<Baseline> baselines, double variance, Variable clusters, double[] logFrailty)
      implements Hazard {}

  record Additive(
      List<Baseline> baselines, double[][] drifts, @OrNull @Nullable VaryingEffects varying)
      implements Hazard {}

  record CauseSpecific(List<Baseline> baselines, List<Cause> others) implements Hazard {}

  record Cause(String name, List<Coefficient> coefficients, List<Baseline> baselines) {}

  record Subdistribution(List<Baseline> baselines) implements Hazard {}

  record Parametric(
      List<Baseline> baselines, String family, double unit, double[] knots, List<Parameters> strata)
      implements Hazard {}

  record Parameters(double[] values, double[][] covariance) {}

  record Recipe(
      Roles roles,
      List<String> covariates,
      List<String> categorical,
      List<Reference> references,
      Shapes shapes,
      List<Pair> interactions,
      String missing,
      int imputations,
      List<String> timeVarying,
      double[] breaks,
      String ties,
      double level,
      long seed,
      Estimator estimator,
      String inference,
      List<Step> steps) {}

  record Step(String column, double rise) {}

  record Reference(String column, String level) {}

  record Pair(String first, String second) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(name = "cox", value = CoxEstimator.class),
    @JsonSubTypes.Type(name = "path", value = PathEstimator.class),
    @JsonSubTypes.Type(name = "semiparametric", value = SmoothEstimator.class),
    @JsonSubTypes.Type(name = "frailty", value = FrailtyEstimator.class),
    @JsonSubTypes.Type(name = "additive", value = AdditiveEstimator.class),
    @JsonSubTypes.Type(name = "competing", value = CompetingEstimator.class),
    @JsonSubTypes.Type(name = "parametric", value = ParametricEstimator.class)
  })
  sealed interface Estimator {}

  record CoxEstimator(String variance, boolean firth, boolean predictionLimits)
      implements Estimator {}

  record PathEstimator(Selection selection) implements Estimator {}

  record SmoothEstimator(
      Selection selection,
      List<Pair> interactions,
      @OrNull @Nullable Integer knots,
      String smoothing,
      double[] smoothingParameters)
      implements Estimator {}

  record CompetingEstimator(Selection selection, boolean subdistribution) implements Estimator {}

  record ParametricEstimator(Selection selection, @OrNull @Nullable String family, int knots)
      implements Estimator {}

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
      List<String> unpenalized,
      boolean refit) {}

  record Provenance(
      String learner,
      String ties,
      String variance,
      double level,
      boolean firth,
      @OrNull @Nullable Tuned tuning) {}

  /** The penalty's name is followed by that of its solver, unless that is the path. */
  record Tuned(
      String penalty,
      double parameter,
      String rule,
      double lambda,
      boolean standardized,
      boolean grouped,
      boolean refitted,
      List<String> unpenalized,
      int folds,
      long seed) {}

  record Variable(String column, String type, List<String> levels) {}

  record Term(List<Part> parts, @OrNull @Nullable Period period) {}

  record Part(String column, @OrNull @Nullable String level, @OrNull @Nullable Shape shape) {}

  record Shape(@OrNull @Nullable Log log, int order, double[] knots, double[] weights) {}

  record Log(double shift, double floor) {}

  record Shapes(boolean auto, List<String> log, List<String> spline, int knots) {}

  record Coefficient(
      Term term,
      double centre,
      double estimate,
      double stdError,
      double lower,
      double upper,
      double pValue,
      boolean selected,
      String note) {}

  record Covariance(int[] terms, double[][] values) {}

  record Strata(List<Variable> variables, List<List<String>> combinations) {}

  record Baseline(
      double[] times,
      double[] logCumulativeHazard,
      double endOfFollowUp,
      @OrNull @Nullable Uncertainty uncertainty) {}

  record Uncertainty(double[] relativeVariance, double[][] runningMeans) {}

  record Smooth(
      Basis basis, double[][] weights, double[] slopes, double[] coefficients, double centre) {}

  record Basis(List<Margin> margins, List<Effect> effects, double[][] knots) {}

  record Margin(String column, double min, double max) {}

  record Effect(int first, int second) {}

  record VaryingEffects(Splines splines, double[] own, List<Varying> terms) {}

  record Splines(Margin margin, double[] knots) {}

  record Varying(Term term, double centre, double[] coefficients) {}
}
