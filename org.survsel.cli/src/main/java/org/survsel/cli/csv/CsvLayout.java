package org.survsel.cli.csv;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.table.InputException;

/** A file's delimiter and header, found from its first lines. */
record CsvLayout(Records records, Records.Line header) {
  private static final int LINES_SAMPLED = 50;

  private record Trial(Records records, List<Records.Line> lines) {
    /** The most lines that have one number of cells, other than one. */
    long agreement() {
      return lines.stream()
          .map(line -> line.cells().size())
          .filter(width -> width > 1)
          .collect(Collectors.groupingBy(width -> width, Collectors.counting()))
          .values()
          .stream()
          .max(Long::compare)
          .orElse(0L);
    }
  }

  static CsvLayout of(Path file, CsvHints hints, Consumer<String> warn) throws IOException {
    Charset charset = hints.encoding() == null ? TextEncoding.of(file, warn) : hints.encoding();
    if (hints.delimiter() != null && "\"#\r\n".indexOf(hints.delimiter()) >= 0) {
      throw new InputException("A quote, a # or a line break cannot be the delimiter.");
    }
    List<Trial> trials = new ArrayList<>();
    List<InputException> failures = new ArrayList<>();
    // Commas come last because they are the likeliest to stand inside cells; the first best wins.
    for (char delimiter :
        hints.delimiter() == null ? List.of('\t', ';', '|', ',') : List.of(hints.delimiter())) {
      Trial trial = new Trial(new Records(file, charset, delimiter), new ArrayList<>());
      try {
        trial
            .records()
            .visit(line -> trial.lines().add(line) && trial.lines().size() < LINES_SAMPLED);
      } catch (InputException e) {
        failures.add(e);
      }
      trials.add(trial);
    }
    Trial best = Collections.max(trials, Comparator.comparingLong(Trial::agreement));
    if (best.lines().isEmpty()) {
      throw failures.isEmpty()
          ? new InputException("The file '" + file + "' is empty.")
          : failures.get(0);
    }
    return new CsvLayout(
        best.agreement() == 0 ? trials.get(trials.size() - 1).records() : best.records(),
        header(best.lines(), warn));
  }

  /** A title fills at most half as many cells as the fullest line. */
  private static Records.Line header(List<Records.Line> lines, Consumer<String> warn) {
    int fullest = lines.stream().mapToInt(Records.Line::filled).max().orElseThrow();
    Records.Line header =
        lines.stream().filter(line -> line.filled() > fullest / 2).findFirst().orElseThrow();
    if (!header.equals(lines.get(0))) {
      warn.accept(
          "Took line " + header.number() + " as the header, and skipped the text above it.");
    }
    return header;
  }

  /** The header's names. A column without one is named by its position. */
  List<String> names() {
    List<String> cells = header.cells();
    return IntStream.range(0, cells.size())
        .mapToObj(c -> cells.get(c).isEmpty() ? "column_" + (c + 1) : cells.get(c))
        .toList();
  }

  /** Each row below the header, which has at least a cell for each name. */
  void forEachRow(Consumer<List<String>> action) throws IOException {
    int width = header.cells().size();
    records.visit(
        line -> {
          if (line.number() > header.number()) {
            List<String> cells = line.cells();
            if (cells.size() < width
                || (cells.size() > width
                    && !String.join("", cells.subList(width, cells.size())).isEmpty())) {
              throw new InputException(
                  "Line "
                      + line.number()
                      + " has "
                      + cells.size()
                      + " cells, but the header in line "
                      + header.number()
                      + " has "
                      + width
                      + ". Remove notes from the table, and quote cells that hold a '"
                      + records.delimiter()
                      + "'.");
            }
            action.accept(cells);
          }
          return true;
        });
  }
}
