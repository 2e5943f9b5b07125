package org.survsel.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.survsel.cli.file.CsvOutput;
import org.survsel.core.table.Table;

/** Runs a script of validation/r on one thread. */
final class Rscript {
  private Rscript() {}

  /** Whether it succeeded. */
  static boolean tried(String script, String... arguments)
      throws IOException, InterruptedException {
    return start(
                Stream.concat(Stream.of("Rscript", "validation/r/" + script), Stream.of(arguments))
                    .toList())
            .waitFor()
        == 0;
  }

  /** Any peer's command. */
  static Process start(List<String> command) throws IOException {
    ProcessBuilder peer = new ProcessBuilder(command).inheritIO();
    peer.environment().put("OPENBLAS_NUM_THREADS", "1");
    return peer.start();
  }

  static void run(String script, String... arguments) throws IOException, InterruptedException {
    if (!tried(script, arguments)) {
      throw new IOException(script + " failed.");
    }
  }

  /**
   * The seconds that a script reports for its work on a table, in the place of the table's file.
   */
  static double seconds(String script, Table table) throws IOException, InterruptedException {
    Path file = Files.createTempFile("peer", ".csv");
    try {
      try (CsvOutput out = new CsvOutput(file, table.schema().names())) {
        out.write(table);
      }
      run(script, file.toString());
      return Studies.read(file).column("seconds").number(0);
    } finally {
      Files.delete(file);
    }
  }
}
