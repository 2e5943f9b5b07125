package org.survsel.validation;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** The seconds of a first call and of the best later one, and the answer. */
public record Timing(double first, double warm, double[] answer) {
  /** Short work is called many times, since the compiler needs its time too. Peers get the same. */
  private static final double SECONDS_OF_CALLS = 4;

  /** From the two times and then the answer, as peers write them too. */
  static Timing of(double[] figures) {
    return new Timing(figures[0], figures[1], Arrays.copyOfRange(figures, 2, figures.length));
  }

  static Timing of(Trial trial, int threads) throws IOException, InterruptedException {
    return of(trial.measure(Timing.class, "-Xmx4g", "-Dthreads=" + threads).orElseThrow());
  }

  /** The seconds of one call on two threads; empty if the heap is too small. */
  static Optional<Double> once(Trial trial, String heap) throws IOException, InterruptedException {
    return trial.measure(Once.class, "-Xmx" + heap).map(figures -> figures[0]);
  }

  public static void main(String[] args) throws IOException {
    int threads = Integer.getInteger("threads");
    Trial.serve(
        args,
        run -> {
          Timing best = call(run, threads);
          double first = best.first();
          for (double spent = 0; spent < SECONDS_OF_CALLS; ) {
            Timing next = call(run, threads);
            best = next.first() < best.first() ? next : best;
            spent += next.first();
          }
          return Replicates.join(new double[] {first, best.first()}, best.answer());
        });
  }

  /** Makes the first call alone. */
  public static final class Once {
    private Once() {}

    public static void main(String[] args) throws IOException {
      Trial.serve(args, run -> new double[] {call(run, 2).first()});
    }
  }

  private static Timing call(Function<Caller, double[]> run, int threads) {
    long start = System.nanoTime();
    double[] answer = run.apply(Caller.on(threads));
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Timing(seconds, seconds, answer);
  }
}
