package org.survsel.core.splines;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.InputException;

/**
 * The tensor-product cubic splines of a smoothing-spline ANOVA. A point has a value for each
 * margin.
 *
 * @param knots for each margin, the share of its range at which each knot lies
 */
public record AnovaBasis(List<Margin> margins, List<Effect> effects, double[][] knots) {
  /** A main effect, whose {@code second} is -1, or the interaction of two margins. */
  public record Effect(int first, int second) {
    public boolean interaction() {
      return second >= 0;
    }

    /**
     * The penalized subspaces: curved or, for a pair, curved in the first, the second, and both.
     */
    public int subspaces() {
      return interaction() ? 3 : 1;
    }
  }

  public AnovaBasis {
    margins = List.copyOf(margins);
    effects = List.copyOf(effects);
    int count = margins.size();
    if (count == 0
        || knots.length != count
        || Arrays.stream(knots).anyMatch(row -> row.length != knots[0].length)
        || effects.stream()
            .anyMatch(
                effect ->
                    effect.first() < 0 || Math.max(effect.first(), effect.second()) >= count)) {
      throw new InputException("The knots do not match the smooth terms.");
    }
  }

  public List<String> columns() {
    return margins.stream().map(Margin::column).toList();
  }

  public int knotCount() {
    return knots[0].length;
  }

  public String name(int effect) {
    Effect each = effects.get(effect);
    return margins.get(each.first()).column()
        + (each.interaction() ? ":" + margins.get(each.second()).column() : "");
  }

  public double[] knot(int j) {
    return Vectors.of(
        margins.size(),
        m -> margins.get(m).min() + knots[m][j] * (margins.get(m).max() - margins.get(m).min()));
  }

  /** The effect's unpenalized term. */
  public double linear(int effect, double[] point) {
    Effect each = effects.get(effect);
    return linearIn(each.first(), point)
        * (each.interaction() ? linearIn(each.second(), point) : 1);
  }

  private double linearIn(int margin, double[] point) {
    return CubicKernel.linear(margins.get(margin).share(point[margin]));
  }

  /** For each knot, the sum of the kernels of all subspaces, which have weights by effect. */
  public double[] kernels(double[] point, double[][] weights) {
    double[] sum = new double[knotCount()];
    for (int e = 0; e < weights.length; e++) {
      if (Vectors.maxAbs(weights[e]) > 0) {
        addKernels(effects.get(e), point, weights[e], sum);
      }
    }
    return sum;
  }

  /** For each knot, the kernel of a margin's main effect at a share of its range. */
  public double[] curves(int margin, double share) {
    return Vectors.of(knotCount(), j -> CubicKernel.curved(share, knots[margin][j]));
  }

  private void addKernels(Effect effect, double[] point, double[] weight, double[] sum) {
    double x = margins.get(effect.first()).share(point[effect.first()]);
    double[] first = knots[effect.first()];
    if (!effect.interaction()) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += weight[0] * CubicKernel.curved(x, first[j]);
      }
      return;
    }
    double y = margins.get(effect.second()).share(point[effect.second()]);
    double[] second = knots[effect.second()];
    for (int j = 0; j < sum.length; j++) {
      double curvedX = CubicKernel.curved(x, first[j]);
      double curvedY = CubicKernel.curved(y, second[j]);
      sum[j] +=
          weight[0] * curvedX * CubicKernel.linear(y) * CubicKernel.linear(second[j])
              + weight[1] * CubicKernel.linear(x) * CubicKernel.linear(first[j]) * curvedY
              + weight[2] * curvedX * curvedY;
    }
  }

  /** Weights that are 0 throughout. */
  public double[][] noWeights() {
    return effects.stream().map(effect -> new double[effect.subspaces()]).toArray(double[][]::new);
  }
}
