package org.survsel.core.model;

/** A point of a fitted curve or surface, with its pointwise band. {@code x2} is NaN for a curve. */
public record CurveValue(
    String term, double x, double x2, double estimate, double lower, double upper) {
  public CurveValue times(double factor) {
    return new CurveValue(term, x, x2, factor * estimate, factor * lower, factor * upper);
  }
}
