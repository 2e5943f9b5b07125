package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Restates the columns that depend on others. An interaction becomes what its main effects leave of
 * it. Shifting a column adds only multiples of main effects to an interaction, so that, and the
 * selection, do not depend on how a column is centred. An effect with periods becomes a constant
 * effect, in the place of its first period, and the changes that this leaves.
 */
public final class Hierarchy {
  private static final double LEAST_REMAINDER = 1e-6;

  /** The column at {@code position} became (itself less the fit on the others) / spread. */
  private record Step(int position, int[] others, double[] fit, double spread) {}

  private final double[][] columns;
  private final double[] spreads;
  private final List<Step> steps = new ArrayList<>();
  private final double[] weight;
  private final Workers workers;

  /**
   * Positions are those among {@code terms}. Without {@code interactions} those stay as they are.
   */
  Hierarchy(Design design, int[] terms, boolean interactions, Workers workers) {
    this.workers = workers;
    columns = Matrices.columns(design.columns(), terms);
    spreads = Vectors.constant(terms.length, 1);
    double[] standing = design.outcome().standing();
    weight = Vectors.scaled(standing, 1 / Vectors.sum(standing));
    IntFunction<Term> term = position -> design.terms().get(terms[position]);
    Function<String, int[]> constantPart =
        name ->
            Vectors.where(
                terms.length, k -> !term.apply(k).isLater() && term.apply(k).effect().equals(name));
    for (String name : design.formula().periods().columns()) {
      int[] later =
          Vectors.where(
              terms.length, k -> term.apply(k).isLater() && term.apply(k).effect().equals(name));
      for (int first : constantPart.apply(name)) {
        int[] others =
            Arrays.stream(later)
                .filter(k -> term.apply(k).parts().equals(term.apply(first).parts()))
                .toArray();
        replace(first, others, Vectors.constant(others.length, -1));
      }
      takeOut(constantPart.apply(name), later);
    }
    for (Formula.Interaction pair :
        interactions ? design.formula().interactions() : List.<Formula.Interaction>of()) {
      takeOut(
          IntStream.concat(
                  Arrays.stream(constantPart.apply(pair.first())),
                  Arrays.stream(constantPart.apply(pair.second())))
              .toArray(),
          constantPart.apply(pair.name()));
    }
  }

  private double[] centred(double[] x) {
    return Vectors.plus(x, -Vectors.dot(x, weight), Vectors.constant(x.length, 1));
  }

  /** Replaces each target by what a regression on the main effects leaves of it. */
  private void takeOut(int[] mains, int[] targets) {
    double[][] all =
        Arrays.stream(mains).mapToObj(k -> centred(columns[k])).toArray(double[][]::new);
    double[][] gram = Gram.of(all, weight, workers);
    int[] kept =
        Cholesky.independentColumns(gram, Vectors.constant(mains.length, LEAST_REMAINDER), workers);
    Cholesky factor = Cholesky.of(Matrices.submatrix(gram, kept)).orElseThrow();
    for (int target : targets) {
      double[] fit =
          factor.solve(
              Matrices.dots(
                  Matrices.columns(all, kept), Vectors.product(columns[target], weight), workers));
      replace(target, Vectors.select(mains, kept), fit);
    }
  }

  private void replace(int position, int[] others, double[] fit) {
    double[] rest =
        centred(
            Matrices.combine(
                columns[position], Matrices.columns(columns, others), Vectors.scaled(fit, -1)));
    double spread = Math.sqrt(Vectors.dot(Vectors.product(rest, rest), weight));
    if (spread > LEAST_REMAINDER) {
      columns[position] = Vectors.scaled(rest, 1 / spread);
      spreads[position] *= spread;
      steps.add(new Step(position, others, fit, spread));
    }
  }

  double[][] columns() {
    return columns;
  }

  /** The size of a new column in units of the old one. */
  double spread(int position) {
    return spreads[position];
  }

  /** Turns coefficients of the new columns into those of the old, in place. */
  double[] restore(double[] values) {
    for (int s = steps.size() - 1; s >= 0; s--) {
      Step step = steps.get(s);
      values[step.position()] /= step.spread();
      for (int k = 0; k < step.others().length; k++) {
        values[step.others()[k]] -= values[step.position()] * step.fit()[k];
      }
    }
    return values;
  }
}
