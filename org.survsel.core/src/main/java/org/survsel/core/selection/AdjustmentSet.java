package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The columns that must be in a model with an effect for its coefficients to mean what they do in
 * the full model: those that explain it, its interactions and their main effects.
 */
final class AdjustmentSet {
  private static final int MOST = 5;
  private static final double LEAST_REMAINDER = 1e-6;

  private final Design design;
  private final int[] terms;
  private final Map<String, int[]> effects;
  private final double[][] columns;
  private final double[] weight;
  private final double leastShare;
  private final Workers workers;

  /** Each column's correlations with all, which several effects may ask for. */
  private final Map<Integer, double[]> correlations = new ConcurrentHashMap<>();

  private final boolean remembering;

  AdjustmentSet(Candidates candidates, boolean remembering, Workers workers) {
    this.design = candidates.design();
    this.terms = candidates.estimable();
    this.workers = workers;
    this.remembering = remembering;
    effects = design.effects(terms);
    columns = Matrices.columns(design.columns(), terms);
    double[] standing = design.outcome().standing();
    weight = Vectors.scaled(standing, 1 / Vectors.sum(standing));
    // A neighbour must gain -n log(1 - partial r^2) >= 2 log p + 2, which chance seldom does.
    leastShare = -Math.expm1(-(2 * Math.log(terms.length) + 2) / candidates.loss().size());
  }

  /** Terms of the design, ascending, the effect's own among them. */
  int[] of(int[] effect) {
    Term first = design.terms().get(effect[0]);
    IntStream related =
        design.formula().interactions().stream()
            .filter(
                pair -> List.of(pair.first(), pair.second(), pair.name()).contains(first.effect()))
            .flatMap(pair -> Stream.of(pair.first(), pair.second(), pair.name()))
            .flatMapToInt(name -> Arrays.stream(effects.getOrDefault(name, new int[0])));
    int[] own = Arrays.stream(effect).map(term -> Arrays.binarySearch(terms, term)).toArray();
    IntStream explaining =
        Arrays.stream(own)
            .flatMap(position -> forward(position, own))
            .map(position -> terms[position]);
    return Stream.of(Arrays.stream(effect), related, explaining)
        .flatMapToInt(each -> each)
        .distinct()
        .sorted()
        .toArray();
  }

  private double[] correlationsOf(int position) {
    Function<Integer, double[]> compute =
        k -> Matrices.dots(columns, Vectors.product(columns[k], weight), workers);
    return remembering ? correlations.computeIfAbsent(position, compute) : compute.apply(position);
  }

  /** Forward regression of a column on those of other effects, by a growing Cholesky factor. */
  private IntStream forward(int target, int[] own) {
    double[] covariance = correlationsOf(target).clone();
    double[] variance = Vectors.constant(terms.length, 1);
    List<double[]> factor = new ArrayList<>();
    IntStream.Builder found = IntStream.builder();
    while (factor.size() < MOST && variance[target] > LEAST_REMAINDER) {
      int best = -1;
      double gain = leastShare * variance[target];
      for (int k = 0; k < variance.length; k++) {
        if (variance[k] > LEAST_REMAINDER
            && covariance[k] * covariance[k] > gain * variance[k]
            && Arrays.binarySearch(own, k) < 0) {
          best = k;
          gain = covariance[k] * covariance[k] / variance[k];
        }
      }
      if (best < 0) {
        break;
      }
      double[] rest = correlationsOf(best).clone();
      for (double[] earlier : factor) {
        Vectors.addScaled(rest, -earlier[best], earlier);
      }
      double[] next = Vectors.scaled(rest, 1 / Math.sqrt(variance[best]));
      Vectors.addScaled(covariance, -next[target], next);
      Vectors.addScaled(variance, -1, Vectors.product(next, next));
      factor.add(next);
      found.add(best);
    }
    return found.build();
  }
}
