package org.survsel.cli.file;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.survsel.core.table.InputException;

/**
 * A file's header, and the rows below it.
 *
 * @param delimiter a comma for a workbook
 * @param expectedRows a guess from the first lines; 0 without one
 */
record Layout(Records records, char delimiter, Head header, long expectedRows) {
  private static final int LINES_SAMPLED = 50;

  /** Of a very wide file, a few lines are enough. */
  private static final int CHARACTERS_SAMPLED = 200_000;

  private static final int FEWEST_LINES_SAMPLED = 6;

  /** One of the first lines. */
  record Head(long number, List<String> cells, int filled) {
    boolean hasNumber() {
      return cells.stream().anyMatch(cell -> DecimalMark.POINT.plain(cell) != null);
    }
  }

  /** Adds to {@code lines}, which keeps those before a fault. */
  static void sample(Records records, List<Head> lines) throws IOException {
    long[] characters = {0};
    records.visit(
        line -> {
          lines.add(new Head(line.number(), line.texts(), line.filled()));
          characters[0] += line.length();
          return lines.size()
              < (characters[0] < CHARACTERS_SAMPLED ? LINES_SAMPLED : FEWEST_LINES_SAMPLED);
        });
  }

  /** A title fills at most half as many cells as the fullest line. */
  static Head header(List<Head> lines, Consumer<String> warn) {
    if (lines.isEmpty()) {
      throw new InputException("The file is empty.");
    }
    int fullest = lines.stream().mapToInt(Head::filled).max().orElseThrow();
    Head header =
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
  void forEachRow(Consumer<RecordCells> action) throws IOException {
    int width = header.cells().size();
    records.visit(
        line -> {
          if (line.number() > header.number()) {
            if (line.size() != width) {
              requireEmptyRest(line, width);
            }
            action.accept(line);
          }
          return true;
        });
  }

  private void requireEmptyRest(RecordCells line, int width) {
    if (line.size() < width
        || IntStream.range(width, line.size()).anyMatch(c -> !line.text(c).isEmpty())) {
      throw new InputException(
          "Line "
              + line.number()
              + " has "
              + line.size()
              + " cells, but the header in line "
              + header.number()
              + " has "
              + width
              + ". Remove notes from the table"
              + (records instanceof Workbook
                  ? "."
                  : ", and quote cells that hold a '" + delimiter + "'.")
              + (line.size() == width + 1 && line.number() == header.number() + 1
                  ? " If each row begins with its name or number, give that column a name too."
                  : ""));
    }
  }
}
