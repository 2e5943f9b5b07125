package org.survsel.validation;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Runs a script of validation/r on one thread. */
final class Rscript {
  private Rscript() {}

  /** Any peer's command. */
  static Process start(List<String> command) throws IOException {
    ProcessBuilder peer = new ProcessBuilder(command).inheritIO();
    peer.environment().put("OPENBLAS_NUM_THREADS", "1");
    return peer.start();
  }

  static void run(String script, String... arguments) throws IOException, InterruptedException {
    if (start(
                Stream.concat(Stream.of("Rscript", "validation/r/" + script), Stream.of(arguments))
                    .toList())
            .waitFor()
        != 0) {
      throw new IOException(script + " failed.");
    }
  }
}
