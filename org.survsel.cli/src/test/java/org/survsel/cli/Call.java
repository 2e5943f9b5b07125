package org.survsel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One run of the command line. */
record Call(int status, String out, String err) {
  static final String PBC = "../examples/pbc.csv";
  static final String DEATH = "--time time --event status --event-value 2";

  /** The words of {@code line}, with each {} replaced by the next value. */
  static Call of(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.of(line.split(" "))
            .map(word -> word.equals("{}") ? next.next().toString() : word)
            .toArray(String[]::new);
    int status = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args);
    return new Call(status, out.toString(), err.toString());
  }

  Call succeeded() {
    assertEquals(0, status, err);
    return this;
  }

  void refused(String message) {
    assertEquals(2, status, err);
    assertTrue(err.contains(message), err);
  }

  /** Each file's text, by name. */
  static Map<String, String> files(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder).skip(1)) {
      for (Path path : paths.toList()) {
        files.put(
            folder.relativize(path).toString(),
            Files.isDirectory(path) ? "" : Files.readString(path));
      }
    }
    return files;
  }
}
