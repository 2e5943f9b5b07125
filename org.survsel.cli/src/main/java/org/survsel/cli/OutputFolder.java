package org.survsel.cli;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.survsel.cli.csv.CsvOutput;
import org.survsel.core.operation.Result;
import org.survsel.core.table.InputException;

/**
 * The --out folder. Files are written beside their place, and moved there once all are complete.
 */
final class OutputFolder implements AutoCloseable {
  static final String REPORT = "report.html";

  private final Path folder;
  private final Path staging;
  private final List<Path> created = new ArrayList<>();
  private final List<Path> inputs = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Thread onInterrupt = new Thread(this::discard);

  OutputFolder(Path folder) {
    this.folder = folder;
    for (Path path = folder.toAbsolutePath().normalize();
        path != null && !Files.exists(path);
        path = path.getParent()) {
      created.add(path);
    }
    try {
      Files.createDirectories(folder);
      staging = Files.createTempDirectory(folder, ".survsel-");
    } catch (IOException e) {
      throw new InputException("'" + folder + "' is not a folder that can be written to.", e);
    }
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** No output may replace this file. */
  void protect(Path input) {
    inputs.add(input);
  }

  CsvOutput table(String name, List<String> header) throws IOException {
    return new CsvOutput(stage(name + ".csv"), header);
  }

  void write(Result result) throws IOException {
    if (result.model().isPresent()) {
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(stage("model.json")))) {
        result.model().get().write(out);
      }
    }
    for (String name : result.tableNames()) {
      try (CsvOutput out = table(name, result.table(name).schema().names())) {
        out.write(result.table(name));
      }
    }
    Files.writeString(stage(REPORT), result.reportHtml());
  }

  private Path stage(String name) throws IOException {
    Path target = folder.resolve(name);
    if (Files.isDirectory(target)) {
      throw new InputException("'" + target + "' is a folder. Choose another --out.");
    }
    for (Path input : inputs) {
      if (Files.exists(target) && Files.isSameFile(target, input)) {
        throw new InputException(
            "The output would replace the input '" + input + "'. Choose another --out.");
      }
    }
    names.add(name);
    return staging.resolve(name);
  }

  /** Returns the names of the files. An interrupt waits for the last move. */
  synchronized List<String> commit() throws IOException {
    for (String name : names) {
      Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
    created.clear();
    return List.copyOf(names);
  }

  @Override
  public void close() {
    discard();
    Runtime.getRuntime().removeShutdownHook(onInterrupt);
  }

  private synchronized void discard() {
    File[] staged = Objects.requireNonNullElse(staging.toFile().listFiles(), new File[0]);
    Stream.of(Stream.of(staged), Stream.of(staging.toFile()), created.stream().map(Path::toFile))
        .flatMap(files -> files)
        .forEach(File::delete);
  }
}
