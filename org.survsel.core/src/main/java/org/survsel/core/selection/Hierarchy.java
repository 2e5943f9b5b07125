package org.survsel.core.selection;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.survsel.core.design.Design;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Replaces each interaction's columns by what their main effects leave of them. Shifting a column
 * adds only multiples of main effects to an interaction, so these remainders, and the selection, do
 * not depend on how a column is centred.
 */
public final class Hierarchy {
  private static final double LEAST_REMAINDER = 1e-6;

  /** The column at {@code position} became (itself less the fit on the main effects) / spread. */
  private record Remainder(int position, int[] mains, double[] fit, double spread) {}

  private final double[][] columns;
  private final Map<Integer, Remainder> remainders = new TreeMap<>();

  /** Positions are those among {@code terms}. Without {@code wanted} nothing is replaced. */
  Hierarchy(Design design, int[] terms, boolean wanted, Workers workers) {
    columns = Matrices.columns(design.columns(), terms);
    if (!wanted || design.formula().interactions().isEmpty()) {
      return;
    }
    double[] standing = design.outcome().standing();
    double[] weight = Vectors.scaled(standing, 1 / Vectors.sum(standing));
    UnaryOperator<double[]> centred =
        x -> Vectors.plus(x, -Vectors.dot(x, weight), Vectors.constant(x.length, 1));
    Map<String, int[]> effects = design.effects(terms);
    for (int[] effect : effects.values()) {
      int[] all =
          design.terms().get(effect[0]).mainEffects().stream()
              .flatMapToInt(name -> Arrays.stream(effects.getOrDefault(name, new int[0])))
              .map(term -> Arrays.binarySearch(terms, term))
              .toArray();
      if (all.length == 0) {
        continue;
      }
      double[][] candidates =
          Arrays.stream(all).mapToObj(k -> centred.apply(columns[k])).toArray(double[][]::new);
      double[][] gram = Gram.of(candidates, weight, workers);
      int[] kept =
          Cholesky.independentColumns(gram, Vectors.constant(all.length, LEAST_REMAINDER), workers);
      Cholesky factor = Cholesky.of(Matrices.submatrix(gram, kept)).orElseThrow();
      double[][] mains = Matrices.columns(candidates, kept);
      for (int term : effect) {
        int position = Arrays.binarySearch(terms, term);
        double[] x = centred.apply(columns[position]);
        double[] fit = factor.solve(Matrices.dots(mains, Vectors.product(x, weight), workers));
        double[] rest = Matrices.combine(x, mains, Vectors.scaled(fit, -1));
        double spread = Math.sqrt(Vectors.dot(Vectors.product(rest, rest), weight));
        if (spread > LEAST_REMAINDER) {
          columns[position] = Vectors.scaled(rest, 1 / spread);
          remainders.put(position, new Remainder(position, Vectors.select(all, kept), fit, spread));
        }
      }
    }
  }

  double[][] columns() {
    return columns;
  }

  /** The size of a new column in units of the old one. */
  double spread(int position) {
    Remainder remainder = remainders.get(position);
    return remainder == null ? 1 : remainder.spread();
  }

  /** Turns coefficients of the new columns into those of the old, in place. */
  double[] restore(double[] values) {
    for (Remainder each : remainders.values()) {
      values[each.position()] /= each.spread();
      for (int k = 0; k < each.mains().length; k++) {
        values[each.mains()[k]] -= values[each.position()] * each.fit()[k];
      }
    }
    return values;
  }
}
