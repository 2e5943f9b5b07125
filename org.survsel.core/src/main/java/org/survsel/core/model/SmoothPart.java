package org.survsel.core.model;

import java.util.List;
import org.survsel.core.formula.Term;
import org.survsel.core.splines.Margin;

/** The effects that an estimator fits as functions of its own, beside the coefficients. */
public sealed interface SmoothPart permits SmoothFunction, VaryingEffects {
  /** What one function adds to a row's linear predictor, and the columns that it depends on. */
  record Summand(List<String> columns, double value) {}

  /** The columns that the functions are of. */
  List<Margin> margins();

  /** The terms whose coefficient is such a function. */
  List<Term> varyingTerms();

  /** The sum of all functions, from a value for each margin and each varying term. */
  double at(double[] position, double[] varying);

  /** The same function by function. */
  List<Summand> summands(double[] position, double[] varying);
}
