package org.survsel.core.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** The example tables, with the extra columns of validation/r/common.R. */
public final class Examples {
  private Examples() {}

  /** One of the inputs in src/test/resources/cases. */
  public static Table hardCase(String name) {
    return read(Path.of("src", "test", "resources", "cases", name + ".csv"));
  }

  private static Table read(Path file) {
    List<String[]> lines;
    try {
      lines = Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Table(
        IntStream.range(0, lines.get(0).length).mapToObj(c -> column(lines, c)).toList());
  }

  public static Table table(String name) {
    Table table = read(Path.of("..", "examples", name + ".csv"));
    int n = table.rowCount();
    return Tables.with(
        table,
        Column.ofNumbers("count", Vectors.of(n, i -> 1 + (i + 1) % 3)),
        Column.ofNumbers("share", Vectors.of(n, i -> 0.5 + (i + 1) % 4 / 4.0)),
        Column.ofNumbers("shift", Vectors.of(n, i -> ((i + 1) % 5 - 2) / 10.0)),
        Column.ofNumbers("centre", Vectors.of(n, i -> (i + 1) % 23)));
  }

  private static Column column(List<String[]> lines, int c) {
    Column text =
        Column.ofTexts(
            lines.get(0)[c],
            lines.stream()
                .skip(1)
                .map(line -> line[c].isEmpty() ? null : line[c])
                .toArray(String[]::new));
    boolean numeric =
        IntStream.range(0, text.size())
            .allMatch(i -> text.isMissing(i) || !Double.isNaN(text.number(i)));
    return numeric ? Column.ofNumbers(text.name(), Vectors.of(text.size(), text::number)) : text;
  }

  /** Death in the PBC study, by four covariates. */
  public static LearnerOptions.Builder pbcOptions() {
    return LearnerOptions.builder("time", "status")
        .eventValue("2")
        .covariates(List.of("age", "bili", "albumin", "sex"));
  }
}
