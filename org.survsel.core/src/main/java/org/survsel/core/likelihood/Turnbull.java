package org.survsel.core.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * Turnbull's curve: the one without a family that makes the rows' intervals most likely. All its
 * mass lies where a lower end is followed by an upper one. The likelihood does not say where
 * within, so a step stands at that upper end.
 *
 * <p>EM steps alternate with those of the iterative convex minorant, after Wellner and Zhan (1997).
 */
public final class Turnbull {
  private static final int MOST_STEPS = 5000;
  private static final int MOST_HALVINGS = 10;
  private static final double TOLERANCE = 1e-9;

  private final double[] weight;

  /** A row's interval holds the places from its first up to, and without, its last. */
  private final int[] first;

  private final int[] last;
  private final double[] ends;

  private Turnbull(double[] lower, double[] upper, double[] weight) {
    this.weight = weight;
    double[] opening = Arrays.stream(lower).sorted().toArray();
    double[] closing = Arrays.stream(upper).sorted().distinct().toArray();
    IntUnaryOperator opened =
        k -> k < 0 ? 0 : Vectors.countAtMost(opening, Math.nextDown(closing[k]));
    ends =
        Vectors.select(
            closing,
            Vectors.where(closing.length, k -> opened.applyAsInt(k) > opened.applyAsInt(k - 1)));
    first = Arrays.stream(lower).mapToInt(time -> Vectors.countAtMost(ends, time)).toArray();
    last = Arrays.stream(upper).mapToInt(time -> Vectors.countAtMost(ends, time)).toArray();
  }

  /**
   * A weight of 0 leaves a row out. The curve has no variance, and all rows must be followed from
   * time 0.
   */
  public static KaplanMeier of(Outcome outcome, double[] weight, Workers workers) {
    int[] rows = Vectors.where(weight.length, i -> weight[i] > 0);
    double[] upper =
        Arrays.stream(rows)
            .mapToDouble(i -> outcome.event()[i] ? outcome.stop()[i] : Double.POSITIVE_INFINITY)
            .toArray();
    double[] kept = Vectors.select(weight, rows);
    Turnbull curve =
        new Turnbull(
            Vectors.of(
                rows.length, k -> Math.min(outcome.freeUntil(rows[k]), Math.nextDown(upper[k]))),
            upper,
            Vectors.scaled(kept, 1 / Vectors.sum(kept)));
    double[] risk = curve.solve(workers);
    int steps = Vectors.countAtMost(curve.ends, Double.MAX_VALUE);
    return new KaplanMeier(
        Arrays.copyOf(curve.ends, steps),
        Vectors.of(steps, k -> Math.max(0, 1 - risk[k + 1])),
        Vectors.constant(steps, Double.NaN),
        Vectors.maxAbs(Vectors.select(outcome.stop(), rows)));
  }

  /** The risk before each place, and 1 after the last. */
  private double[] solve(Workers workers) {
    int m = ends.length;
    double[] risk = Vectors.of(m + 1, k -> k / (double) m);
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      workers.checkCancelled();
      // At the maximum no place has a pull above 1.
      double[] pull = Vectors.runningSums(Vectors.scaled(derivatives(risk)[0], -1));
      if (Arrays.stream(pull, 0, m).allMatch(each -> each < 1 + TOLERANCE)) {
        break;
      }
      double[] before = risk;
      double[] summed =
          Vectors.runningSums(
              Vectors.of(
                  m + 1, k -> k == 0 ? 0 : Math.max(0, (before[k] - before[k - 1]) * pull[k - 1])));
      risk = minorantStep(Vectors.of(m + 1, k -> summed[k] / summed[m]));
    }
    return risk;
  }

  /** The log likelihood's gradient by the risks, and the diagonal of its negated Hessian. */
  private double[][] derivatives(double[] risk) {
    double[][] sums = new double[2][risk.length];
    for (int i = 0; i < weight.length; i++) {
      double chance = risk[last[i]] - risk[first[i]];
      double slope = weight[i] / chance;
      sums[0][last[i]] += slope;
      sums[0][first[i]] -= slope;
      sums[1][last[i]] += slope / chance;
      sums[1][first[i]] += slope / chance;
    }
    return sums;
  }

  private double logLikelihood(double[] risk) {
    return Vectors.sum(
        Vectors.of(weight.length, i -> weight[i] * Math.log(risk[last[i]] - risk[first[i]])));
  }

  /** A diagonal Newton step, made to rise by pooling adjacent violators. */
  private double[] minorantStep(double[] risk) {
    double[][] derivatives = derivatives(risk);
    int m = ends.length;
    double[] sums = new double[m];
    double[] sizes = new double[m];
    int[] from = new int[m + 1];
    int pools = 0;
    for (int k = 1; k < m; k++) {
      sums[pools] = derivatives[1][k] * risk[k] + derivatives[0][k];
      sizes[pools] = derivatives[1][k];
      from[pools++] = k;
      while (pools > 1 && sums[pools - 1] / sizes[pools - 1] < sums[pools - 2] / sizes[pools - 2]) {
        pools--;
        sums[pools - 1] += sums[pools];
        sizes[pools - 1] += sizes[pools];
      }
    }
    from[pools] = m;
    double[] target = risk.clone();
    for (int p = 0; p < pools; p++) {
      Arrays.fill(target, from[p], from[p + 1], Math.max(0, Math.min(1, sums[p] / sizes[p])));
    }
    double current = logLikelihood(risk);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      if (logLikelihood(target) >= current) {
        return target;
      }
      target = Vectors.mean(List.of(target, risk));
    }
    return risk;
  }
}
