package org.survsel.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Table;

/** A program that does a trial's work too. */
interface Peer {
  String title();

  /** Empty where it fails, or is not installed. */
  Optional<Timing> time(Trial trial) throws IOException, InterruptedException;

  /** A function of peer.R, in the system's R. */
  static Peer inR(String title, String name) {
    return new Script(title, "Rscript", "r/peer.R", name);
  }

  /** The same in the R that NEWER_RSCRIPT names. */
  static Peer inNewerR(String title, String name) {
    return new Script(title, System.getenv("NEWER_RSCRIPT"), "r/peer.R", name);
  }

  /** Our own program, on this work and so many threads. */
  record Own(String title, Work work, int threads) implements Peer {
    @Override
    public Optional<Timing> time(Trial trial) throws IOException, InterruptedException {
      return Optional.of(Timing.of(new Trial(work, trial.rows(), trial.columns()), threads));
    }
  }

  /** A script that takes the arguments of peer.R. */
  record Script(String title, @Nullable String program, String file, String name) implements Peer {
    @Override
    public Optional<Timing> time(Trial trial) throws IOException, InterruptedException {
      if (program == null) {
        return Optional.empty();
      }
      Table table = new WorkData(trial.work()).forPeers(trial.rows(), trial.columns());
      Path data = Files.createTempFile("peer", ".bin");
      Path grid = Files.createTempFile("lambdas", ".bin");
      try {
        Doubles.write(
            data, table.schema().names().stream().map(column -> Data.numbers(table, column)));
        Doubles.write(grid, Stream.of(trial.lambdas()));
        List<String> command =
            List.of(
                program,
                "validation/" + file,
                name,
                data.toString(),
                "" + table.rowCount(),
                "" + trial.work().alpha(),
                grid.toString(),
                data.toString());
        return Rscript.start(command).waitFor() == 0
            ? Optional.of(Timing.of(Doubles.read(data)))
            : Optional.empty();
      } finally {
        Files.delete(data);
        Files.delete(grid);
      }
    }
  }
}
