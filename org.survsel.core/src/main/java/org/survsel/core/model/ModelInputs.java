package org.survsel.core.model;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Wording;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;

/**
 * What a model asks of a table, which is known before the model is fitted.
 *
 * @param confidenceLimits whether the model can give them for a prediction
 * @param fills whether it fills in missing covariates
 * @param subdistribution whether it knows the risk of one cause alone, and not survival
 */
public record ModelInputs(
    Roles roles,
    List<String> numeric,
    List<String> categorical,
    boolean confidenceLimits,
    boolean fills,
    boolean subdistribution) {
  public ModelInputs {
    Objects.requireNonNull(roles, "roles");
    numeric = List.copyOf(numeric);
    categorical = List.copyOf(categorical);
  }

  /** Before a fit any covariate may turn out to be needed. */
  public static ModelInputs expectedOf(Recipe recipe, Schema schema) {
    Formula formula = recipe.formula();
    List<String> names = formula.covariateNames(schema);
    Predicate<String> categorical = name -> formula.isCategorical(name, schema.typeOf(name));
    return new ModelInputs(
        formula.roles(),
        names.stream().filter(categorical.negate()).toList(),
        names.stream().filter(categorical).toList(),
        recipe.estimator().predictionLimits(),
        formula.missing().imputes(),
        recipe.estimator().subdistribution());
  }

  public boolean competing() {
    return roles.recording().competes();
  }

  /** The columns that prediction reads as numbers. */
  public List<String> numericColumns() {
    return Stream.of(numeric.stream(), roles.smooth().stream(), Stream.ofNullable(roles.offset()))
        .flatMap(names -> names)
        .toList();
  }

  /** Every column that prediction reads. */
  public List<String> columns() {
    return Stream.of(numericColumns(), categorical, roles.strata())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  public void requireColumns(Schema schema) {
    List<String> missing = columns().stream().filter(name -> !schema.contains(name)).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "The model needs the column"
              + (missing.size() == 1 ? " " : "s ")
              + Wording.names(missing)
              + ", which the table lacks.");
    }
  }

  /** The columns that can add to the linear predictor. The clusters do so in a frailty model. */
  public List<String> contributors() {
    return Stream.of(
            numericColumns().stream(), categorical.stream(), Stream.ofNullable(roles.cluster()))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }
}
