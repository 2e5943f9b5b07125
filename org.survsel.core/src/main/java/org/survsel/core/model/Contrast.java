package org.survsel.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;

/** A difference of linear predictors, with its limits and p-value. What is not known is NaN. */
public record Contrast(double estimate, double lower, double upper, double pValue) {
  public static final Contrast UNKNOWN =
      new Contrast(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  public static Contrast withoutLimits(double estimate) {
    return new Contrast(estimate, Double.NaN, Double.NaN, Double.NaN);
  }

  /** By the normal distribution. */
  public static Contrast of(double estimate, double stdError, double level) {
    double margin = Distributions.normalCriticalValue(level) * stdError;
    return new Contrast(
        estimate,
        estimate - margin,
        estimate + margin,
        Distributions.chiSquareTail(Math.pow(estimate / stdError, 2), 1));
  }

  public static Contrast of(double[] change, double[] beta, double[][] covariance, double level) {
    return of(
        Vectors.dot(change, beta),
        Math.sqrt(Math.max(0, Matrices.quadraticForm(covariance, change))),
        level);
  }

  /**
   * When each selected term changes by so much. A single term keeps its own limits, which may be
   * profiled or pooled.
   */
  public static Contrast of(FittedModel model, int[] terms, ToDoubleFunction<Term> change) {
    int[] moved =
        Arrays.stream(terms)
            .filter(j -> change.applyAsDouble(model.coefficients().get(j).term()) != 0)
            .toArray();
    List<Coefficient> own = Arrays.stream(moved).mapToObj(model.coefficients()::get).toList();
    double[] by = own.stream().map(Coefficient::term).mapToDouble(change).toArray();
    if (own.size() == 1) {
      Coefficient only = own.get(0);
      return new Contrast(only.estimate(), only.lower(), only.upper(), only.pValue()).times(by[0]);
    }
    double[] beta = own.stream().mapToDouble(Coefficient::estimate).toArray();
    int[] at =
        Arrays.stream(moved).map(j -> Arrays.binarySearch(model.covariance().terms(), j)).toArray();
    boolean known =
        Arrays.stream(at).allMatch(position -> position >= 0)
            && own.stream().noneMatch(each -> Double.isNaN(each.stdError()));
    return known
        ? of(
            by,
            beta,
            Matrices.submatrix(model.covariance().values(), at),
            model.provenance().level())
        : of(Vectors.dot(by, beta), Double.NaN, model.provenance().level());
  }

  public Contrast times(double factor) {
    return new Contrast(
        factor * estimate,
        factor * (factor < 0 ? upper : lower),
        factor * (factor < 0 ? lower : upper),
        pValue);
  }

  public Contrast exponentiated() {
    return new Contrast(Math.exp(estimate), Math.exp(lower), Math.exp(upper), pValue);
  }
}
