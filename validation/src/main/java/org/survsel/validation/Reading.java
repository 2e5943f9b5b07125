package org.survsel.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.table.Table;

/** The command line's reading of a large file against data.table's, each on one thread. */
final class Reading {
  private static final int ROWS = 50_000;
  private static final int COLUMNS = 200;
  private static final int TRIALS = 5;

  private Reading() {}

  /** The first call in this JVM, and whether every number is the one that its text stands for. */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    Table table = Studies.read(Path.of(args[0]));
    System.out.println((System.nanoTime() - start) / 1e9);
    List<String> lines = Files.readAllLines(Path.of(args[0]));
    for (int i = 0; i < table.rowCount(); i++) {
      String[] cells = lines.get(i + 1).split(",", -1);
      for (int c = 0; c < cells.length; c++) {
        if (Double.parseDouble(cells[c]) != table.columns().get(c).number(i)) {
          throw new IllegalStateException("Misread " + cells[c]);
        }
      }
    }
  }

  private static double seconds(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed.");
    }
    return Double.parseDouble(output);
  }

  static void compare() throws IOException, InterruptedException {
    Path file = Files.createTempFile("reading", ".csv");
    try {
      Random random = new Random(1);
      Stream<String> rows =
          Stream.generate(
              () ->
                  DoubleStream.generate(random::nextGaussian)
                      .limit(COLUMNS)
                      .mapToObj(x -> BigDecimal.valueOf(Math.round(1e6 * x), 6).toPlainString())
                      .collect(Collectors.joining(",")));
      String header =
          IntStream.range(0, COLUMNS).mapToObj(c -> "x" + c).collect(Collectors.joining(","));
      Files.write(file, Stream.concat(Stream.of(header), rows.limit(ROWS)).toList());
      double ours = Double.POSITIVE_INFINITY;
      double theirs = Double.POSITIVE_INFINITY;
      for (int trial = 0; trial < TRIALS; trial++) {
        ours =
            Math.min(
                ours,
                seconds(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    Reading.class.getName(),
                    file.toString()));
        theirs = Math.min(theirs, seconds("Rscript", "validation/r/fread.R", file.toString()));
      }
      Markdown.header(
          "Seconds to read 50,000 × 200 numbers in a new process, best of five",
          "Ours",
          "fread",
          "Ratio");
      Markdown.row(
          Markdown.seconds(ours), Markdown.seconds(theirs), Markdown.number(ours / theirs, 1));
    } finally {
      Files.delete(file);
    }
  }
}
