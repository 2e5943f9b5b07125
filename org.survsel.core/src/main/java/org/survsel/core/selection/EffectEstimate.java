package org.survsel.core.selection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.inference.Estimates;
import org.survsel.core.numeric.Vectors;

/**
 * The standardized coefficients of a covariate or interaction. One that is unknown is NaN.
 *
 * @param terms those of the design, ascending
 */
record EffectEstimate(int[] terms, double[] beta, double[][] covariance) {
  static EffectEstimate unknown(int[] terms) {
    double[] none = Vectors.constant(terms.length, Double.NaN);
    return new EffectEstimate(
        terms, none, Stream.generate(() -> none).limit(terms.length).toArray(double[][]::new));
  }

  /** An infinite estimate is unknown. */
  static EffectEstimate of(int[] terms, Estimates model) {
    double[][] covariance = model.covariance();
    int[] at =
        Arrays.stream(terms)
            .map(term -> Arrays.binarySearch(model.selected(), term))
            .map(position -> Arrays.binarySearch(model.infinite(), position) < 0 ? position : -1)
            .toArray();
    if (covariance == null) {
      return unknown(terms);
    }
    return new EffectEstimate(
        terms,
        Vectors.of(at.length, j -> at[j] < 0 ? Double.NaN : model.beta()[at[j]]),
        Arrays.stream(at)
            .mapToObj(
                j ->
                    Vectors.of(
                        at.length, k -> j < 0 || at[k] < 0 ? Double.NaN : covariance[j][at[k]]))
            .toArray(double[][]::new));
  }

  boolean known() {
    return Double.isFinite(Vectors.sum(beta));
  }

  /** The mean of the known ones, with the mean of their covariances. */
  static EffectEstimate mean(List<EffectEstimate> all, boolean independent) {
    List<EffectEstimate> known = all.stream().filter(EffectEstimate::known).toList();
    if (known.isEmpty()) {
      return all.get(0);
    }
    int[] terms = known.get(0).terms;
    return new EffectEstimate(
        terms,
        Vectors.mean(known.stream().map(EffectEstimate::beta).toList()),
        IntStream.range(0, terms.length)
            .mapToObj(
                j ->
                    Vectors.scaled(
                        Vectors.mean(known.stream().map(each -> each.covariance[j]).toList()),
                        independent ? 1.0 / known.size() : 1))
            .toArray(double[][]::new));
  }
}
