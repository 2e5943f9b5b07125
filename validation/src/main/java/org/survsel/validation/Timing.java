package org.survsel.validation;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One piece of work, timed in a JVM of its own so that its first call is a first call.
 *
 * @param peakMegabytes the most heap in use, garbage included
 * @param allocated the bytes that a run on one thread asked for
 */
public record Timing(
    double first,
    double warm,
    double oneThread,
    double peakMegabytes,
    double allocated,
    double[] answer) {
  private static final int FIGURES = 5;

  /** With no repeats only the first call is made. Empty when the JVM failed. */
  static Optional<Timing> of(Work work, int n, int p, String heap, int repeats, double[] lambdas)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("timing", ".bin");
    try {
      Doubles.write(file, Stream.of(lambdas));
      List<String> command =
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-Xmx" + heap,
              "-cp",
              System.getProperty("java.class.path"),
              Timing.class.getName(),
              work.name(),
              "" + n,
              "" + p,
              "" + repeats,
              file.toString());
      if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
        return Optional.empty();
      }
      double[] all = Doubles.read(file);
      return Optional.of(
          new Timing(
              all[0],
              all[1],
              all[2],
              all[3],
              all[4],
              Arrays.copyOfRange(all, FIGURES, all.length)));
    } finally {
      Files.delete(file);
    }
  }

  public static void main(String[] args) throws IOException {
    Work work = Work.valueOf(args[0]);
    int n = Integer.parseInt(args[1]);
    int repeats = Integer.parseInt(args[3]);
    Path file = Path.of(args[4]);
    IntFunction<double[]> run =
        work.prepare(work.data(n, Integer.parseInt(args[2])), n, Doubles.read(file));
    long start = System.nanoTime();
    double[] answer = run.apply(2);
    double first = (System.nanoTime() - start) / 1e9;
    double peak =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToDouble(pool -> pool.getPeakUsage().getUsed() / 1e6)
            .sum();
    // Short runs are repeated more, since the compiler needs its time too.
    double warm = best(run, 2, first < 3 ? 3 * repeats : repeats);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    double oneThread = best(run, 1, repeats);
    Doubles.write(
        file,
        Stream.of(
            new double[] {
              first,
              warm,
              oneThread,
              peak,
              (threads.getCurrentThreadAllocatedBytes() - before) / (double) repeats
            },
            answer));
  }

  static double best(IntFunction<double[]> run, int threads, int repeats) {
    return IntStream.range(0, repeats)
        .mapToDouble(
            r -> {
              long start = System.nanoTime();
              Objects.requireNonNull(run.apply(threads));
              return (System.nanoTime() - start) / 1e9;
            })
        .min()
        .orElse(Double.NaN);
  }
}
