package org.survsel.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.survsel.cli.csv.CsvHints;
import org.survsel.cli.csv.CsvTable;
import org.survsel.core.operation.RunContext;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** What a subcommand works with. */
record Job(
    Path data,
    CsvHints hints,
    long seed,
    RunContext context,
    OutputFolder folder,
    Terminal terminal) {
  /** {@code used} gives the columns that will be read, from the file's header. */
  CsvTable open(Function<Schema, List<String>> used) throws IOException {
    return CsvTable.scan(readable(data), hints, used, terminal::warn);
  }

  /** The {@code inspected} columns come too, but are never a reason to refuse the file. */
  Table load(Function<Schema, List<String>> used, Function<Schema, List<String>> inspected)
      throws IOException {
    CsvTable file = open(used);
    Table table = file.load(inspected.apply(file.schema()));
    terminal.endPhase("read");
    return table;
  }

  SurvivalModel model(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(readable(file))) {
      return SurvivalModel.read(in);
    }
  }

  private Path readable(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new InputException(
          Files.exists(file)
              ? "'" + file + "' is not a file that can be read."
              : "There is no file '" + file + "'.");
    }
    folder.protect(file);
    return file;
  }
}
