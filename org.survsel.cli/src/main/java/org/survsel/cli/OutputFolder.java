package org.survsel.cli;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.cli.file.CsvOutput;
import org.survsel.cli.file.Hints;
import org.survsel.cli.file.TableFile;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * The --out folder. Files are written beside their place, and moved there once all are complete.
 */
final class OutputFolder implements AutoCloseable {
  static final String REPORT = "report.html";

  static final String FIGURES = "figures/";

  private static final String REPLACED = "replaced-";

  private final Path folder;
  private final Path staging;
  private final List<Path> created = new ArrayList<>();
  private final List<Path> inputs = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Thread onInterrupt = new Thread(this::discard);
  private boolean keepStaging;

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

  /** A file that can be read, and that no output may replace. */
  Path input(Path path) {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new InputException(
          Files.exists(path)
              ? "'" + path + "' is not a file that can be read."
              : "There is no file '" + path + "'.");
    }
    inputs.add(path);
    return path;
  }

  SurvivalModel model(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(input(path))) {
      return SurvivalModel.read(in);
    }
  }

  void write(String name, String text) throws IOException {
    Files.writeString(stage(name), text);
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
    writePage(REPORT, result);
  }

  /** With its figures. */
  void writePage(String name, Result result) throws IOException {
    write(name, result.reportHtml());
    for (Map.Entry<String, String> figure : result.figures().entrySet()) {
      write(FIGURES + figure.getKey() + ".svg", figure.getValue());
    }
  }

  /** The staging folder has no subfolders. */
  private Path staged(String name) {
    return staging.resolve(name.replace('/', '+'));
  }

  private Path stage(String name) throws IOException {
    Path target = folder.resolve(name);
    if (Files.isDirectory(target)) {
      throw new InputException("'" + target + "' is a folder. Choose another --out.");
    }
    Path parent = Objects.requireNonNull(target.toAbsolutePath().getParent());
    if (Files.exists(parent, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(parent)) {
      throw new InputException(
          "'" + parent + "' is no folder, so the figures cannot go there. Choose another --out.");
    }
    for (Path input : inputs) {
      if (Files.exists(target) && Files.isSameFile(target, input)) {
        throw new InputException(
            "The output would replace the input '" + input + "'. Choose another --out.");
      }
    }
    names.add(name);
    return staged(name);
  }

  /**
   * Returns the names of the files, and that of the folder of figures. If one cannot be put in
   * place, all are as they were. An interrupt waits for the last move.
   */
  synchronized List<String> commit() throws IOException {
    List<String> begun = new ArrayList<>();
    try {
      for (String name : names) {
        Path target = folder.resolve(name);
        if (name.startsWith(FIGURES) && !Files.exists(folder.resolve(FIGURES))) {
          created.add(0, Files.createDirectory(folder.resolve(FIGURES)));
        }
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
          copyPermissions(target, staged(name));
          Files.move(target, staged(REPLACED + name), StandardCopyOption.ATOMIC_MOVE);
        }
        begun.add(name);
        Files.move(staged(name), target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      restore(begun);
      throw e;
    }
    created.clear();
    return names.stream()
        .map(name -> name.startsWith(FIGURES) ? FIGURES : name)
        .distinct()
        .toList();
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null || !Files.exists(from)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
    try {
      view.setGroup(old.group());
    } catch (FileSystemException e) {
      // The rights of one group must not pass to another.
      permissions.removeIf(permission -> permission.name().startsWith("GROUP"));
    }
    view.setPermissions(permissions);
  }

  private void restore(List<String> begun) throws IOException {
    // Should this fail too, the staging folder holds the only copies.
    keepStaging = true;
    for (String name : begun) {
      Path old = staged(REPLACED + name);
      if (Files.exists(old, LinkOption.NOFOLLOW_LINKS)) {
        Files.move(old, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    keepStaging = false;
  }

  @Override
  public void close() {
    discard();
    Runtime.getRuntime().removeShutdownHook(onInterrupt);
  }

  private synchronized void discard() {
    if (keepStaging) {
      return;
    }
    File[] staged = Objects.requireNonNullElse(staging.toFile().listFiles(), new File[0]);
    Stream.of(Stream.of(staged), Stream.of(staging.toFile()), created.stream().map(Path::toFile))
        .flatMap(files -> files)
        .forEach(File::delete);
  }

  /** A small table beside the data; null if no file is given. */
  @Nullable Table wholeTable(@Nullable Path path) throws IOException {
    return path == null
        ? null
        : TableFile.open(input(path), Hints.NONE, warning -> {})
            .load(TableFile.Request.of(Schema::names, List.of()));
  }
}
