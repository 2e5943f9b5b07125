package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.penalty.Loss;
import org.survsel.core.recipe.SelectionPlan;

/**
 * Restates the columns that depend on others. An interaction becomes what its main effects leave of
 * it. Shifting a column adds only multiples of main effects to an interaction, so that, and the
 * selection, do not depend on how a column is centred. An effect with periods becomes a constant
 * effect, in the place of its first period, and the changes that this leaves.
 *
 * <p>Another unit shifts a logarithm. So also without the hierarchy, a product with a logarithm
 * becomes what its other factor leaves of it.
 */
public final class Hierarchy {
  private static final double LEAST_REMAINDER = 1e-6;

  /** The column at {@code position} became (itself less the fit on the others) / spread. */
  private record Step(int position, int[] others, double[] fit, double spread) {}

  private final Design design;
  private final int[] terms;

  /** Those of the terms, and then any that the loss cannot see. */
  private final List<double[]> columns;

  private final double[] spreads;
  private final List<Step> steps = new ArrayList<>();
  private final double[] weight;
  private final Workers workers;

  /** Positions are those among {@code terms}. */
  Hierarchy(Design design, int[] terms, Loss loss, SelectionPlan plan, Workers workers) {
    this.design = design;
    this.terms = terms;
    this.workers = workers;
    columns = new ArrayList<>(List.of(Matrices.columns(design.columns(), terms)));
    spreads = Vectors.constant(terms.length, 1);
    double[] standing = design.outcome().standing();
    weight = Vectors.scaled(standing, 1 / Vectors.sum(standing));

    for (String name : design.formula().periods().columns()) {
      separateChanges(name);
    }
    if (plan.selects()) {
      for (Formula.Interaction pair : design.formula().interactions()) {
        restate(pair, plan.hierarchy(), loss);
      }
    }
  }

  private Term term(int position) {
    return design.terms().get(terms[position]);
  }

  private int[] constantPart(String effect) {
    return Vectors.where(terms.length, k -> !term(k).isLater() && term(k).effect().equals(effect));
  }

  private void separateChanges(String name) {
    int[] later =
        Vectors.where(terms.length, k -> term(k).isLater() && term(k).effect().equals(name));
    for (int first : constantPart(name)) {
      int[] others =
          Arrays.stream(later).filter(k -> term(k).parts().equals(term(first).parts())).toArray();
      replace(first, others, Vectors.constant(others.length, -1));
    }
    takeOut(constantPart(name), later);
  }

  private void restate(Formula.Interaction pair, boolean hierarchy, Loss loss) {
    int[] products = constantPart(pair.name());
    List<String> factors = List.of(pair.first(), pair.second());
    int[] mains = {};
    boolean logarithms = false;
    for (int side = 0; side < 2; side++) {
      int other = 1 - side;
      boolean timesLogarithm =
          Arrays.stream(products).anyMatch(k -> term(k).parts().get(other).isLogarithm());
      if (hierarchy || timesLogarithm) {
        mains = Vectors.join(mains, constantPart(factors.get(side)));
      }
      if (timesLogarithm) {
        mains = Vectors.join(mains, addUnseen(factors.get(side), loss));
        logarithms = true;
      }
    }
    if (hierarchy || logarithms) {
      takeOut(mains, products);
    }
  }

  /**
   * Adds the columns of an effect that the strata absorb, and returns their positions. They have no
   * coefficient, and can be taken out all the same.
   */
  private int[] addUnseen(String effect, Loss loss) {
    int first = columns.size();
    for (int j : Aliasing.notConstant(design)) {
      double[][] own = {design.columns()[j]};
      if (design.terms().get(j).effect().equals(effect)
          && Arrays.binarySearch(terms, j) < 0
          && Aliasing.estimable(loss, own, workers).length == 0) {
        columns.add(own[0]);
      }
    }
    return IntStream.range(first, columns.size()).toArray();
  }

  private double[] centred(double[] x) {
    return Vectors.plus(x, -Vectors.dot(x, weight), Vectors.constant(x.length, 1));
  }

  /** Replaces each target by what a regression on the main effects leaves of it. */
  private void takeOut(int[] mains, int[] targets) {
    double[][] all =
        Arrays.stream(mains).mapToObj(k -> centred(columns.get(k))).toArray(double[][]::new);
    double[][] gram = Gram.of(all, weight, workers);
    int[] kept =
        Cholesky.independentColumns(gram, Vectors.constant(mains.length, LEAST_REMAINDER), workers);
    Cholesky factor = Cholesky.of(Matrices.submatrix(gram, kept)).orElseThrow();
    for (int target : targets) {
      double[] fit =
          factor.solve(
              Matrices.dots(
                  Matrices.columns(all, kept),
                  Vectors.product(columns.get(target), weight),
                  workers));
      replace(target, Vectors.select(mains, kept), fit);
    }
  }

  private void replace(int position, int[] others, double[] fit) {
    double[][] taken = Arrays.stream(others).mapToObj(columns::get).toArray(double[][]::new);
    double[] rest =
        centred(Matrices.combine(columns.get(position), taken, Vectors.scaled(fit, -1)));
    double spread = Math.sqrt(Vectors.dot(Vectors.product(rest, rest), weight));
    if (spread > LEAST_REMAINDER) {
      columns.set(position, Vectors.scaled(rest, 1 / spread));
      spreads[position] *= spread;
      steps.add(new Step(position, others, fit, spread));
    }
  }

  double[][] columns() {
    return columns.subList(0, terms.length).toArray(double[][]::new);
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
        if (step.others()[k] < terms.length) {
          values[step.others()[k]] -= values[step.position()] * step.fit()[k];
        }
      }
    }
    return values;
  }
}
