package org.survsel.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.InputException;

/**
 * A fitted smoothing-spline ANOVA.
 *
 * @param weights for each effect and subspace, the inverse of its penalty
 * @param slopes for each effect, the coefficient of its unpenalized term
 * @param coefficients for each knot
 * @param centre the function's mean on the rows used, which is taken off
 */
public record SmoothFunction(
    AnovaBasis basis, double[][] weights, double[] slopes, double[] coefficients, double centre)
    implements SmoothPart {
  public SmoothFunction {
    List<AnovaBasis.Effect> effects = basis.effects();
    if (weights.length != effects.size()
        || slopes.length != effects.size()
        || coefficients.length != basis.knotCount()
        || IntStream.range(0, weights.length)
            .anyMatch(e -> weights[e].length != effects.get(e).subspaces())) {
      throw new InputException("The smooth function does not match its terms.");
    }
  }

  public double at(double[] point) {
    double sum = Vectors.dot(basis.kernels(point, weights), coefficients) - centre;
    for (int e = 0; e < slopes.length; e++) {
      sum += slopes[e] * basis.linear(e, point);
    }
    return sum;
  }

  /** One effect alone. The first takes the constant. */
  public SmoothFunction effect(int e) {
    double[][] own = basis.noWeights();
    own[e] = weights[e];
    return new SmoothFunction(
        basis,
        own,
        Vectors.of(own.length, k -> k == e ? slopes[e] : 0),
        coefficients,
        e == 0 ? centre : 0);
  }

  public SmoothFunction times(double factor) {
    return new SmoothFunction(
        basis,
        weights,
        Vectors.scaled(slopes, factor),
        Vectors.scaled(coefficients, factor),
        centre * factor);
  }

  @Override
  public List<Margin> margins() {
    return basis.margins();
  }

  @Override
  public List<Term> varyingTerms() {
    return List.of();
  }

  @Override
  public double at(double[] position, double[] varying) {
    return at(position);
  }

  @Override
  public List<Summand> summands(double[] position, double[] varying) {
    List<String> columns = basis.columns();
    List<Summand> summands = new ArrayList<>();
    for (int e = 0; e < slopes.length; e++) {
      AnovaBasis.Effect effect = basis.effects().get(e);
      String first = columns.get(effect.first());
      summands.add(
          new Summand(
              effect.interaction() ? List.of(first, columns.get(effect.second())) : List.of(first),
              effect(e).at(position)));
    }
    return summands;
  }
}
