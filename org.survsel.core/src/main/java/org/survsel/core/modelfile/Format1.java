package org.survsel.core.modelfile;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of format 1. They are frozen: their components are the file's fields. A later format
 * uses those that it does not change.
 */
final class Format1 {
  private Format1() {}

  record Model(
      Provenance provenance,
      Statistics statistics,
      List<String> warnings,
      Roles roles,
      List<Variable> variables,
      List<Coefficient> coefficients,
      Covariance covariance,
      Strata strata,
      List<Baseline> baselines,
      @OrNull @Nullable Smooth smooth,
      @OrNull @Nullable Frailties frailties,
      @OrNull @Nullable Additive additive) {}

  record Inputs(
      Roles roles, List<String> numeric, List<String> categorical, boolean confidenceLimits) {}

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

  record Statistics(
      int n,
      int events,
      int rowsDropped,
      double logLikelihood,
      double nullLogLikelihood,
      double concordance,
      boolean converged) {}

  record Roles(
      String time,
      String event,
      @OrNull @Nullable String eventValue,
      @OrNull @Nullable String start,
      List<String> strata,
      @OrNull @Nullable String weights,
      @OrNull @Nullable String offset,
      @OrNull @Nullable String cluster,
      List<String> smooth) {}

  record Variable(String column, String type, List<String> levels) {}

  record Term(List<Part> parts) {}

  record Part(String column, @OrNull @Nullable String level) {}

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

  record Frailties(double variance, Variable clusters, double[] logFrailty) {}

  record Additive(double[][] drifts, @OrNull @Nullable VaryingEffects varying) {}

  record VaryingEffects(Splines splines, double[] own, List<Varying> terms) {}

  record Splines(Margin margin, double[] knots) {}

  record Varying(Term term, double centre, double[] coefficients) {}
}
