package org.survsel.core.recipe;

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

  /** For an operation that neither imputes, nor has periods or competing events. */
  public static void requirePlain(Formula formula) {
    RecipeChecks.fit(null, formula);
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
}
