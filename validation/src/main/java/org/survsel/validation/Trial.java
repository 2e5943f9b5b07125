package org.survsel.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A piece of work at one size. It is measured in a JVM of its own, so that its first call is a
 * first call and the heap is all its own.
 *
 * @param lambdas of a lasso path; else empty
 */
record Trial(Work work, int rows, int columns, double[] lambdas) {
  Trial(Work work, int rows, int columns) {
    this(work, rows, columns, new double[0]);
  }

  /** Runs a main class that calls {@link #serve}, and returns its figures; empty if it failed. */
  Optional<double[]> measure(Class<?> main, String... jvmOptions)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("trial", ".bin");
    try {
      Doubles.write(file, Stream.of(lambdas));
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(List.of(jvmOptions));
      command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
      command.addAll(List.of(work.name(), "" + rows, "" + columns, file.toString()));
      return new ProcessBuilder(command).inheritIO().start().waitFor() == 0
          ? Optional.of(Doubles.read(file))
          : Optional.empty();
    } finally {
      Files.delete(file);
    }
  }

  /** {@code meter} is given the work, as a function from its caller to its answer. */
  static void serve(String[] args, Function<Function<Caller, double[]>, double[]> meter)
      throws IOException {
    Work work = Work.valueOf(args[0]);
    int rows = Integer.parseInt(args[1]);
    Path file = Path.of(args[3]);
    Function<Caller, double[]> run =
        work.prepare(work.data(rows, Integer.parseInt(args[2])), rows, Doubles.read(file));
    Doubles.write(file, Stream.of(meter.apply(run)));
  }
}
