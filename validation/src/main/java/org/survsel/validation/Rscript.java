package org.survsel.validation;

import java.io.IOException;
import java.util.stream.Stream;

/** Runs a script of validation/r on one thread. */
final class Rscript {
  private Rscript() {}

  /** Whether it succeeded. */
  static boolean tried(String script, String... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder r =
        new ProcessBuilder(
                Stream.concat(Stream.of("Rscript", "validation/r/" + script), Stream.of(arguments))
                    .toList())
            .inheritIO();
    r.environment().put("OPENBLAS_NUM_THREADS", "1");
    return r.start().waitFor() == 0;
  }

  static void run(String script, String... arguments) throws IOException, InterruptedException {
    if (!tried(script, arguments)) {
      throw new IOException(script + " failed.");
    }
  }
}
