package org.survsel.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.design.Roles;
import org.survsel.core.design.Strata;
import org.survsel.core.design.Term;
import org.survsel.core.design.Variable;
import org.survsel.core.design.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.InputException;

/**
 * All that prediction needs. The components of this record and of those within it are the model
 * file's format: changing one needs a new version and a migration in {@link ModelFormat}.
 *
 * @param baselines one per stratum
 */
public record FittedModel(
    Provenance provenance,
    FitStatistics statistics,
    List<String> warnings,
    Roles roles,
    List<Variable> variables,
    List<Coefficient> coefficients,
    Covariance covariance,
    Strata strata,
    List<Baseline> baselines,
    @Nullable SmoothFunction smooth,
    @Nullable Frailties frailties,
    @Nullable AdditiveHazard additive) {
  public FittedModel {
    Objects.requireNonNull(roles, "roles");
    if ((smooth != null && !roles.smooth().equals(smooth.basis().columns()))
        || (additive != null && !additive.matches(baselines, roles.smooth()))
        || (frailties != null && roles.cluster() == null)) {
      throw new InputException("The model's parts do not match its columns.");
    }
    Objects.requireNonNull(provenance, "provenance");
    Objects.requireNonNull(statistics, "statistics");

    warnings = List.copyOf(warnings);
    variables = List.copyOf(variables);
    coefficients = List.copyOf(coefficients);
    baselines = List.copyOf(baselines);
    if (baselines.isEmpty() || baselines.size() != strata.combinations().size()) {
      throw new InputException("The baselines do not match the strata.");
    }
    requireKnownParts(
        variables,
        Stream.concat(coefficients.stream().map(Coefficient::term), varyingTerms(additive))
            .toList());
    int[] selected = selectedOf(coefficients);
    for (Baseline baseline : baselines) {
      Baseline.Uncertainty uncertainty = baseline.uncertainty();
      if (uncertainty != null
          && (uncertainty.runningMeans().length != selected.length
              || !Arrays.equals(covariance.terms(), selected))) {
        throw new InputException("The covariance does not match the selected terms.");
      }
    }
  }

  private static void requireKnownParts(List<Variable> variables, List<Term> terms) {
    Map<String, Variable> byColumn =
        variables.stream().collect(Collectors.toMap(Variable::column, variable -> variable));
    for (Term term : terms) {
      for (Term.Part part : term.parts()) {
        Variable variable = byColumn.get(part.column());
        if (variable == null
            || (part.level() == null
                ? variable.categorical()
                : !variable.levels().contains(part.level()))) {
          throw new InputException(
              "The term " + Wording.quote(term.name()) + " matches no variable.");
        }
      }
    }
  }

  private static int[] selectedOf(List<Coefficient> coefficients) {
    return Vectors.where(coefficients.size(), j -> coefficients.get(j).selected());
  }

  public FittedModel withSmooth(SmoothFunction function, FitStatistics fit) {
    return new FittedModel(
        provenance,
        fit,
        warnings,
        roles,
        variables,
        coefficients,
        covariance,
        strata,
        baselines,
        function,
        frailties,
        additive);
  }

  public FittedModel withFrailties(Frailties values, FitStatistics fit) {
    return new FittedModel(
        provenance,
        fit,
        warnings,
        roles,
        variables,
        coefficients,
        covariance,
        strata,
        baselines,
        smooth,
        values,
        additive);
  }

  public List<Coefficient> selected() {
    return coefficients.stream().filter(Coefficient::selected).toList();
  }

  private static Stream<Term> varyingTerms(@Nullable AdditiveHazard additive) {
    return Optional.ofNullable(additive).map(AdditiveHazard::varying).stream()
        .flatMap(effects -> effects.terms().stream())
        .map(VaryingEffects.Varying::term);
  }

  /** The selected terms with a constant coefficient, then those with a varying one. */
  List<Term> activeTerms() {
    return Stream.concat(selected().stream().map(Coefficient::term), varyingTerms(additive))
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
        baselines.stream().allMatch(baseline -> baseline.uncertainty() != null));
  }

  /** The last time at which any stratum was observed. */
  public double endOfFollowUp() {
    return baselines.stream().mapToDouble(Baseline::endOfFollowUp).max().orElseThrow();
  }
}
