package org.survsel.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Labels;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.sample.Sample;
import org.survsel.core.sample.Strata;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;

/**
 * All that prediction needs, and how it was made.
 *
 * @param recipe null for a model of format 1, which kept none
 * @param cautions those of the warnings that are repeated wherever the model predicts
 * @param spreads of numeric covariates; a model of format 1 has none
 * @param imputation null for a model that predicts complete rows alone
 */
public record FittedModel(
    @Nullable Recipe recipe,
    Provenance provenance,
    FitStatistics statistics,
    List<String> warnings,
    List<String> cautions,
    Roles roles,
    List<Variable> variables,
    List<CovariateRange> spreads,
    List<Coefficient> coefficients,
    Covariance covariance,
    Strata strata,
    Hazard hazard,
    @Nullable Imputation imputation,
    History history) {
  public FittedModel {
    warnings = List.copyOf(warnings);
    cautions = List.copyOf(cautions);
    variables = List.copyOf(variables);
    spreads = List.copyOf(spreads);
    coefficients = List.copyOf(coefficients);
    Require.that(
        roles.smooth().equals(margins(hazard).stream().map(Margin::column).toList())
            && (roles.cluster() != null || hazard.frailties().isEmpty())
            && (recipe == null || recipe.formula().roles().equals(roles)),
        "The model's parts do not match its columns.");
    Require.that(
        !hazard.baselines().isEmpty() && hazard.baselines().size() == strata.combinations().size(),
        "The baselines do not match the strata.");
    requireKnownParts(
        variables,
        Stream.concat(coefficients.stream().map(Coefficient::term), furtherTerms(hazard).stream())
            .toList());
    int[] selected = selectedOf(coefficients);
    Require.that(
        imputation == null
            || (imputation.missingInformation().length == coefficients.size()
                && imputation.parts().equals(Term.partsOf(termsRead(coefficients, hazard)))),
        "The imputer does not match the terms.");
    for (Baseline baseline : hazard.baselines()) {
      Baseline.Uncertainty uncertainty = baseline.uncertainty();
      Require.that(
          uncertainty == null
              || (uncertainty.runningMeans().length == selected.length
                  && Arrays.equals(covariance.terms(), selected)),
          "The covariance does not match the selected terms.");
    }
  }

  private static void requireKnownParts(List<Variable> variables, List<Term> terms) {
    Map<String, Variable> byColumn = new HashMap<>();
    variables.forEach(variable -> byColumn.put(variable.column(), variable));
    Require.that(byColumn.size() == variables.size(), "Two variables have the same name.");
    for (Term term : terms) {
      for (Term.Part part : term.parts()) {
        Variable variable = byColumn.get(part.column());
        if (variable == null
            || (part.level() == null
                ? variable.categorical()
                : part.shape() != null || !variable.levels().contains(part.level()))) {
          throw new InputException(
              "The term " + Wording.quote(term.name()) + " matches no variable.");
        }
      }
    }
  }

  private static int[] selectedOf(List<Coefficient> coefficients) {
    return Vectors.where(coefficients.size(), j -> coefficients.get(j).selected());
  }

  /** The recipe, for work that repeats the fit. */
  public Recipe requireRecipe() {
    if (recipe == null) {
      throw new InputException(
          "This model was fitted by SurvSel 0.1, which did not record how.",
          "Fit it again with this version.");
    }
    return recipe;
  }

  public List<Baseline> baselines() {
    return hazard.baselines();
  }

  public EffectScale scale() {
    return hazard.scale();
  }

  /** Whether it predicts beyond the follow-up. */
  public boolean extrapolates() {
    return hazard.family().isPresent();
  }

  /** Linear predictors of different strata cannot be compared. */
  public Ranking ranking() {
    if (changesWithTime()) {
      return Ranking.NOWHERE;
    }
    return hazard.ranking() == Ranking.EVERYWHERE && baselines().size() > 1
        ? Ranking.WITHIN_STRATA
        : hazard.ranking();
  }

  /**
   * Whether a row's chance to be free of the event is the baseline's to the power of exp(linear
   * predictor).
   */
  public boolean isPowerOfBaseline() {
    return hazard.isPowerOfBaseline() && !changesWithTime();
  }

  /** The columns to which the estimator gives a curve of its own. */
  public List<Margin> margins() {
    return margins(hazard);
  }

  private static List<Margin> margins(Hazard hazard) {
    return hazard.smoothPart().map(SmoothPart::margins).orElse(List.of());
  }

  /**
   * The terms that the hazard reads beside the model's: those with a varying coefficient, or of
   * other causes.
   */
  private static List<Term> furtherTerms(Hazard hazard) {
    List<Term> terms = new ArrayList<>();
    hazard.smoothPart().ifPresent(part -> terms.addAll(part.varyingTerms()));
    for (CauseSpecificHazard.Cause cause : hazard.competingCauses()) {
      cause.coefficients().forEach(each -> terms.add(each.term()));
    }
    return terms;
  }

  /** The active terms that act on the event of interest. */
  public List<Term> termsOfEvent() {
    List<Term> terms = new ArrayList<>(selected().stream().map(Coefficient::term).toList());
    hazard.smoothPart().ifPresent(part -> terms.addAll(part.varyingTerms()));
    return terms;
  }

  /** Present for a model of the Semiparametric Cox. */
  public Optional<SmoothFunction> smooth() {
    return hazard
        .smoothPart()
        .filter(SmoothFunction.class::isInstance)
        .map(SmoothFunction.class::cast);
  }

  public Optional<CovariateRange> spread(String column) {
    return spreads.stream().filter(each -> each.column().equals(column)).findFirst();
  }

  public List<Coefficient> selected() {
    return coefficients.stream().filter(Coefficient::selected).toList();
  }

  /** The selected terms with a constant coefficient, then those with a varying one. */
  public List<Term> activeTerms() {
    return activeTerms(coefficients, hazard);
  }

  private static List<Term> activeTerms(List<Coefficient> coefficients, Hazard hazard) {
    return Stream.concat(
            coefficients.stream().filter(Coefficient::selected).map(Coefficient::term),
            furtherTerms(hazard).stream())
        .toList();
  }

  /** The active terms, then each column that has a curve. */
  public List<Term> termsRead() {
    return termsRead(coefficients, hazard);
  }

  private static List<Term> termsRead(List<Coefficient> coefficients, Hazard hazard) {
    return Stream.concat(
            activeTerms(coefficients, hazard).stream(),
            margins(hazard).stream()
                .map(margin -> new Term(List.of(new Term.Part(margin.column(), null)))))
        .toList();
  }

  /** The columns of those. */
  public List<Variable> variablesRead() {
    return Stream.concat(
            neededVariables().stream(),
            roles.smooth().stream().map(name -> new Variable(name, ColumnType.NUMBER, List.of())))
        .toList();
  }

  /** The covariates of the selected terms; prediction reads no others. */
  public List<Variable> neededVariables() {
    Set<String> needed =
        activeTerms().stream()
            .flatMap(term -> term.parts().stream())
            .map(Term.Part::column)
            .collect(Collectors.toSet());
    return variables.stream().filter(variable -> needed.contains(variable.column())).toList();
  }

  public ModelInputs inputs() {
    Map<Boolean, List<String>> byKind =
        neededVariables().stream()
            .collect(
                Collectors.partitioningBy(
                    Variable::categorical,
                    Collectors.mapping(Variable::column, Collectors.toList())));
    return new ModelInputs(
        roles,
        Objects.requireNonNull(byKind.get(false)),
        Objects.requireNonNull(byKind.get(true)),
        extrapolates() || baselines().stream().allMatch(baseline -> baseline.uncertainty() != null),
        imputation != null,
        scale() == EffectScale.SUBDISTRIBUTION_HAZARD_RATIO);
  }

  /** Ascending; a single one if no coefficient changes with time. */
  public List<Term.Period> periods() {
    List<Term.Period> periods =
        coefficients.stream()
            .map(each -> each.term().period())
            .filter(Objects::nonNull)
            .distinct()
            .sorted(Comparator.comparingDouble(Term.Period::from))
            .toList();
    return periods.isEmpty() ? List.of(Term.Period.ALWAYS) : periods;
  }

  public boolean changesWithTime() {
    return periods().size() > 1;
  }

  public FittedModel with(Imputation imputer) {
    return new FittedModel(
        recipe,
        provenance,
        statistics,
        warnings,
        cautions,
        roles,
        variables,
        spreads,
        coefficients,
        covariance,
        strata,
        hazard,
        imputer,
        history);
  }

  public FittedModel withWarnings(List<String> more) {
    return more.isEmpty()
        ? this
        : new FittedModel(
            recipe,
            provenance,
            statistics,
            Stream.concat(warnings.stream(), more.stream()).toList(),
            cautions,
            roles,
            variables,
            spreads,
            coefficients,
            covariance,
            strata,
            hazard,
            imputation,
            history);
  }

  private FittedModel with(History other) {
    return new FittedModel(
        recipe,
        provenance,
        statistics,
        warnings,
        cautions,
        roles,
        variables,
        spreads,
        coefficients,
        covariance,
        strata,
        hazard,
        imputation,
        other);
  }

  /** Whether its predictions for the training rows have just the concordance that it has kept. */
  public boolean hasOwnConcordance() {
    return isPowerOfBaseline()
        && !inputs().competing()
        && (imputation == null || imputation.count() == 1);
  }

  /** With what it keeps of the table that these rows are from, which still has its gaps. */
  public FittedModel trainedOn(
      Sample sample,
      List<Variable> covariates,
      History.@Nullable Recalibrated recalibration,
      Workers workers) {
    return with(
        new History(
            History.summarize(variablesRead(), sample, workers),
            Fingerprint.of(this, sample, covariates, workers),
            recalibration));
  }

  public Labels labels() {
    return roles.labels();
  }

  /** Empty without strata. */
  public String stratumLabel(int stratum) {
    return labels()
        .named(
            strata.variables().stream().map(Variable::column).toList(),
            strata.combinations().get(stratum));
  }

  /** The last time at which any stratum was observed. */
  public double endOfFollowUp() {
    return baselines().stream().mapToDouble(Baseline::endOfFollowUp).max().orElseThrow();
  }

  /** The columns that enter as a logarithm or a curve, selected or not. */
  public Set<String> shapedColumns() {
    return coefficients.stream()
        .flatMap(each -> each.term().parts().stream())
        .filter(part -> part.shape() != null)
        .map(Term.Part::column)
        .collect(Collectors.toSet());
  }

  /** Those of all strata, ascending. */
  public double[] eventTimes() {
    return baselines().stream()
        .flatMapToDouble(each -> Arrays.stream(each.times()))
        .sorted()
        .toArray();
  }

  /** Whether it has the other's terms, with nearly its estimates. */
  public boolean hasEstimatesOf(FittedModel other) {
    boolean same = coefficients.size() == other.coefficients.size();
    for (int j = 0; same && j < coefficients.size(); j++) {
      Coefficient own = coefficients.get(j);
      Coefficient theirs = other.coefficients.get(j);
      double tolerance =
          1e-3
              * Math.max(
                  Math.abs(own.estimate()), Double.isNaN(own.stdError()) ? 0 : own.stdError());
      same =
          own.term().name().equals(theirs.term().name())
              && !(Math.abs(own.estimate() - theirs.estimate()) > tolerance);
    }
    return same;
  }
}
