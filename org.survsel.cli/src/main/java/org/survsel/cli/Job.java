package org.survsel.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.survsel.cli.file.Header;
import org.survsel.cli.file.MissingCode;
import org.survsel.cli.file.RowStream;
import org.survsel.cli.file.TableFile;
import org.survsel.core.operation.RunContext;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** What a subcommand works with. */
final class Job implements AutoCloseable {
  private static final Path STANDARD_INPUT = Path.of("-");

  private final InputFlags input;
  private final long seed;
  private final RunContext context;
  private final OutputFolder folder;
  private final Terminal terminal;
  private @Nullable TableFile file;
  private @Nullable Path copy;

  Job(InputFlags input, long seed, RunContext context, OutputFolder folder, Terminal terminal) {
    this.input = input;
    this.seed = seed;
    this.context = context;
    this.folder = folder;
    this.terminal = terminal;
  }

  long seed() {
    return seed;
  }

  RunContext context() {
    return context;
  }

  OutputFolder folder() {
    return folder;
  }

  Terminal terminal() {
    return terminal;
  }

  /** A list of numbers, from each use of a flag. */
  double[] numbers(String flag, List<String> uses) {
    return terminal.numbers(flag, uses);
  }

  Header header() throws IOException {
    return file().header();
  }

  List<MissingCode> missingCodes() throws IOException {
    return input.missingCodes(header());
  }

  /** {@code used} gives the columns that will be read, from the file's header. */
  RowStream stream(Function<Schema, List<String>> used) throws IOException {
    return file().stream(TableFile.Request.of(used, missingCodes()));
  }

  Table load(
      Function<Schema, List<String>> used,
      Function<Schema, List<String>> inspected,
      List<String> excluded)
      throws IOException {
    Table table = file().load(new TableFile.Request(used, inspected, excluded, missingCodes()));
    terminal.endPhase("read");
    return table;
  }

  private TableFile file() throws IOException {
    if (file == null) {
      file = TableFile.open(dataFile(), input.hints(), terminal::warn);
    }
    return file;
  }

  /** A pipe gives its first lines only once, so it goes to a file that only its owner can read. */
  private Path dataFile() throws IOException {
    Path data = input.data();
    boolean standard = data.equals(STANDARD_INPUT);
    if (!standard
        && (!Files.isReadable(data) || Files.isRegularFile(data) || Files.isDirectory(data))) {
      return folder.input(data);
    }
    Path kept = Files.createTempFile("survsel", ".data");
    kept.toFile().deleteOnExit();
    copy = kept;
    try (InputStream in = standard ? System.in : Files.newInputStream(data);
        OutputStream out = Files.newOutputStream(kept)) {
      in.transferTo(out);
    }
    return kept;
  }

  @Override
  public void close() throws IOException {
    if (copy != null) {
      Files.delete(copy);
    }
  }
}
