package org.survsel.validation;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;

/** The seconds that a trial takes, on two threads unless named otherwise, and its answer. */
public record Timing(double first, double warm, double oneThread, double[] answer) {
  private static final int FIGURES = 3;
  private static final int FEWEST_CALLS = 2;

  /**
   * Short work is called many times, since the compiler needs its time too. R's peers get the same.
   */
  private static final double SECONDS_OF_CALLS = 10;

  /** The median of this first call and of two more, each in a JVM of its own. */
  double typicalFirst(Trial trial) throws IOException, InterruptedException {
    double[] calls = {first, once(trial, "4g").orElseThrow(), once(trial, "4g").orElseThrow()};
    Arrays.sort(calls);
    return calls[1];
  }

  static Timing of(Trial trial) throws IOException, InterruptedException {
    double[] all = trial.measure(Timing.class, "-Xmx4g").orElseThrow();
    return new Timing(all[0], all[1], all[2], Arrays.copyOfRange(all, FIGURES, all.length));
  }

  /** The seconds of one call; empty if the heap is too small. */
  static Optional<Double> once(Trial trial, String heap) throws IOException, InterruptedException {
    return trial.measure(Once.class, "-Xmx" + heap).map(figures -> figures[0]);
  }

  public static void main(String[] args) throws IOException {
    Trial.serve(
        args,
        run -> {
          double[] figures = {seconds(run, 2), best(run, 2), best(run, 1)};
          return Replicates.join(figures, run.apply(2));
        });
  }

  /** Makes the first call alone. */
  public static final class Once {
    private Once() {}

    public static void main(String[] args) throws IOException {
      Trial.serve(args, run -> new double[] {seconds(run, 2)});
    }
  }

  static double best(IntFunction<double[]> run, int threads) {
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int calls = 0; calls < FEWEST_CALLS || spent < SECONDS_OF_CALLS; calls++) {
      double seconds = seconds(run, threads);
      best = Math.min(best, seconds);
      spent += seconds;
    }
    return best;
  }

  private static double seconds(IntFunction<double[]> run, int threads) {
    long start = System.nanoTime();
    Objects.requireNonNull(run.apply(threads));
    return (System.nanoTime() - start) / 1e9;
  }
}
