package org.survsel.cli.file;

import java.io.IOException;
import java.util.function.Predicate;

/** The records of a file that are not empty. */
interface Records {
  /** The records must be read again from the start, since they need another reading than so far. */
  final class ReadAgain extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Work on all the records. */
  interface Pass<T> {
    T run() throws IOException;
  }

  /** Reads until the visitor returns false. */
  void visit(Predicate<RecordCells> visitor) throws IOException;

  /** Repeats the pass when it ends in {@link ReadAgain}, which each cause can do but once. */
  static <T> T settled(Pass<T> pass) throws IOException {
    try {
      return pass.run();
    } catch (ReadAgain e) {
      return settled(pass);
    }
  }
}
