package org.survsel.core.recipe;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Formula;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.table.Schema;

/**
 * All that decides a model but the rows. Plain data, which is valid once it is made.
 *
 * @param seed of folds, subsamples, imputations and knots
 */
public record Recipe(
    Formula formula, TieMethod ties, double level, long seed, Estimator estimator) {
  public Recipe {
    NumericOption.LEVEL.checked(level);
    RecipeChecks.fit(estimator, formula.roles());
    RecipeChecks.fit(estimator, formula);
  }

  /** Of an estimator that does not select, the plan that keeps every term. */
  public SelectionPlan selection() {
    return estimator instanceof Estimator.Selecting selecting
        ? selecting.selection()
        : SelectionPlan.none();
  }

  /** With the formula as a table has settled it, so that a repeat decides nothing anew. */
  public Recipe settledBy(Design design) {
    return new Recipe(design.formula(), ties, level, seed, estimator);
  }

  /** Every check that needs no rows. */
  public void check(Schema schema) {
    formula.check(schema);
    RecipeChecks.fit(estimator, formula, schema);
  }

  /** The pairs of columns whose joint effect is more than their sum. */
  public List<Formula.Interaction> pairs() {
    Stream<Formula.Interaction> own = Stream.empty();
    if (estimator instanceof Estimator.Semiparametric semiparametric) {
      own = semiparametric.smooth().interactions().stream();
    } else if (estimator instanceof Estimator.Additive additive) {
      own =
          additive.varying().columns().stream()
              .map(name -> new Formula.Interaction(name, formula.roles().smooth().get(0)));
    }
    return Stream.concat(formula.interactions().stream(), own).toList();
  }

  /** The columns whose effect is no straight main effect. */
  public Set<String> bentColumns() {
    return Stream.of(
            pairs().stream().flatMap(pair -> Stream.of(pair.first(), pair.second())),
            formula.periods().columns().stream(),
            formula.shapes().fixed().stream(),
            formula.roles().smooth().stream())
        .flatMap(names -> names)
        .collect(Collectors.toSet());
  }

  /** The covariates that the estimator bends in a way of its own. */
  public List<String> varyingColumns() {
    return estimator instanceof Estimator.Additive additive
        ? additive.varying().columns()
        : List.of();
  }
}
