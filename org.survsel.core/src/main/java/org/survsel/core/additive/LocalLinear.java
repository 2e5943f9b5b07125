package org.survsel.core.additive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Cholesky;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.resampling.Partition;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.table.InputException;

/**
 * Step 1 of Ma and Luo (2014). At each point of a grid of the exposure, a kernel-weighted Lin-Ying
 * fit gives the varying coefficients and the slope of g as linear functions of the constant
 * coefficients. The exposure is given as shares of its range.
 */
final class LocalLinear {
  private static final double[] BANDWIDTHS = {1, 0.45, 0.25, 0.14, 0.08};
  private static final int MAX_GRID = 61;
  private static final int EVENTS_PER_PARAMETER = 3;
  private static final double WIDEST = 8;

  /** The hazard that the curves give each row, less this matrix times the constant coefficients. */
  record Profiled(double[] offset, double[][] columns) {}

  private record Window(double[][] solutions, boolean widened) {}

  final int widened;

  /**
   * By grid point: for the response, then for each constant column, the coefficients and last g.
   */
  private final double[][][] curves;

  LocalLinear(
      LinYingLoss loss,
      double[] exposure,
      double[][] varying,
      double[][] constant,
      double bandwidth,
      Workers workers) {
    double[] grid =
        Vectors.grid(0, 1, (int) Math.max(9, Math.min(MAX_GRID, Math.ceil(3 / bandwidth) + 1)));
    List<Window> windows =
        workers.map(
            grid.length,
            g -> {
              for (double width = bandwidth; width <= Math.max(bandwidth, WIDEST); width *= 1.5) {
                Optional<double[][]> solved =
                    solve(loss, exposure, varying, constant, grid[g], width, workers);
                if (solved.isPresent()) {
                  return new Window(solved.get(), width > bandwidth);
                }
              }
              throw new InputException(
                  "The varying coefficients cannot be told apart, however wide the window: there"
                      + " are too few events, or a column is collinear with the others or the"
                      + " exposure.",
                  "Let fewer vary.");
            });
    widened = (int) windows.stream().filter(Window::widened).count();
    int p = varying.length;
    curves = new double[grid.length][constant.length + 1][];
    for (int g = 0; g < grid.length; g++) {
      for (int r = 0; r <= constant.length; r++) {
        double[] here = windows.get(g).solutions()[r];
        curves[g][r] = Arrays.copyOf(here, p + 1);
        // The baseline takes g's level, so g is the integral of its slope, by trapezoids.
        curves[g][r][p] =
            g == 0
                ? 0
                : curves[g - 1][r][p]
                    + (here[p] + windows.get(g - 1).solutions()[r][p]) / 2 / (grid.length - 1);
      }
    }
  }

  /** With Epanechnikov's kernel. Empty when the window holds too little. */
  private static Optional<double[][]> solve(
      LinYingLoss loss,
      double[] exposure,
      double[][] varying,
      double[][] constant,
      double centre,
      double width,
      Workers workers) {
    int[] rows = Vectors.where(exposure.length, i -> Math.abs(exposure[i] - centre) < width);
    int count = 2 * varying.length + 1;
    Outcome outcome = loss.time.outcome;
    if (Arrays.stream(rows).mapToDouble(i -> outcome.event()[i] ? outcome.weight()[i] : 0).sum()
        < EVENTS_PER_PARAMETER * count) {
      return Optional.empty();
    }
    double[] distance = Vectors.of(rows.length, i -> exposure[rows[i]] - centre);
    LinYingLoss local =
        loss.local(rows, Vectors.of(rows.length, i -> 1 - Math.pow(distance[i] / width, 2)));
    double[][] z = Matrices.rows(varying, rows);
    double[][] columns =
        Matrices.join(
            z,
            new double[][] {distance},
            Arrays.stream(z).map(x -> Vectors.product(x, distance)).toArray(double[][]::new),
            Matrices.rows(constant, rows));
    Loss.Point zero = local.at(new double[rows.length]);
    double[][] hessian = zero.hessian(columns, workers);
    int[] own = IntStream.range(0, count).toArray();
    double[][] system = Matrices.submatrix(hessian, own);
    double[] floors =
        Vectors.of(
            count,
            j -> 1e-3 * local.events() * (j < z.length ? 1 : Math.pow(Math.min(1, width), 2) / 10));
    if (Cholesky.independentColumns(system, floors, workers).length < count) {
      return Optional.empty();
    }
    double[] pull =
        Vectors.scaled(Matrices.dots(Matrices.columns(columns, own), zero.gradient(), workers), -1);
    return Cholesky.of(system)
        .map(
            factor ->
                IntStream.rangeClosed(0, constant.length)
                    .mapToObj(
                        r ->
                            factor.solve(
                                r == 0 ? pull : Arrays.copyOf(hessian[count + r - 1], count)))
                    .toArray(double[][]::new));
  }

  Profiled profile(double[] exposure, double[][] varying, double[][] constant) {
    IntFunction<double[]> explained =
        r ->
            Vectors.of(
                exposure.length,
                i -> {
                  double position = exposure[i] * (curves.length - 1);
                  int g = Math.min(curves.length - 2, (int) position);
                  double sum = 0;
                  for (int k = 0; k <= varying.length; k++) {
                    sum +=
                        (curves[g][r][k] + (position - g) * (curves[g + 1][r][k] - curves[g][r][k]))
                            * (k < varying.length ? varying[k][i] : 1);
                  }
                  return sum;
                });
    return new Profiled(
        explained.apply(0),
        IntStream.range(0, constant.length)
            .mapToObj(j -> Vectors.plus(constant[j], -1, explained.apply(j + 1)))
            .toArray(double[][]::new));
  }

  /**
   * Fits the curves on one half of the rows and judges them on the other, both ways round. The
   * constant columns are left out, which adds noise and little else.
   */
  static double chooseBandwidth(
      LinYingLoss loss, double[] exposure, double[][] varying, long seed, Workers workers) {
    Partition halves = Resampling.halves(loss.outcome(), new Random(seed));
    double[][] none = new double[0][];
    double[] error = new double[BANDWIDTHS.length];
    try {
      for (int half : List.of(0, 1)) {
        RowSubset trained = halves.within(half);
        RowSubset tested = halves.without(half);
        int[] training = trained.rows();
        int[] held = tested.rows();
        LinYingLoss trainingLoss = loss.select(trained);
        LinYingLoss heldLoss = loss.select(tested);
        for (int b = 0; b < error.length; b++) {
          LocalLinear fit =
              new LocalLinear(
                  trainingLoss,
                  Vectors.select(exposure, training),
                  Matrices.rows(varying, training),
                  none,
                  BANDWIDTHS[b],
                  workers);
          error[b] +=
              heldLoss
                  .at(
                      fit.profile(
                              Vectors.select(exposure, held), Matrices.rows(varying, held), none)
                          .offset())
                  .value();
        }
      }
    } catch (InputException tooFewInAHalf) {
      return BANDWIDTHS[0];
    }
    // The best bandwidth falls with the fifth root of the number of rows.
    return BANDWIDTHS[IndexSort.order(error)[0]] * Math.pow(2, -0.2);
  }
}
