package org.survsel.validation;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** A small command from start to end, against the same fit by Rscript. */
final class Startup {
  private static final int CALLS = 9;
  private static final List<String> OURS =
      List.of(
          "./survsel cox --data examples/veteran.csv --time time --event status --out validation/target/start"
              .split(" "));
  private static final List<String> THEIRS =
      List.of(
          "Rscript",
          "-e",
          "library(survival); summary(coxph(Surv(time, status) ~ .,"
              + " read.csv('examples/veteran.csv')))");

  private Startup() {}

  static void compare() throws IOException, InterruptedException {
    double[] ours = new double[CALLS];
    double[] theirs = new double[CALLS];
    for (int call = 0; call < CALLS; call++) {
      ours[call] = seconds(OURS);
      theirs[call] = seconds(THEIRS);
    }
    Markdown.header(
        "Median seconds for a Cox fit to the veteran data",
        "Ours",
        "Rscript",
        "Its time over ours");
    Markdown.row(
        Markdown.seconds(Benchmark.median(Arrays.stream(ours))),
        Markdown.seconds(Benchmark.median(Arrays.stream(theirs))),
        Markdown.number(
            Benchmark.median(Arrays.stream(theirs)) / Benchmark.median(Arrays.stream(ours)), 2));
  }

  private static double seconds(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(command.get(0) + " failed.");
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
