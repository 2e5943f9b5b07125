package org.survsel.cli.file;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.survsel.core.table.Cells;

/** Tells rows that begin with a name from rows in which the delimiter has split a cell in two. */
final class RowNames {
  private static final Pattern CLOCK_TIME = Pattern.compile("\\d{1,2}:\\d\\d.*");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final Pattern WITH_POINT = Pattern.compile("[+-]?\\d*\\.\\d+");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}(\\.\\d+)?");

  private RowNames() {}

  /** Whether the header is one name short, because the first cell of each row is its name. */
  static boolean areIn(CsvRecords records, List<Layout.Head> lines, Layout.Head header) {
    int width = header.cells().size();
    List<List<String>> rows =
        lines.stream()
            .filter(line -> line.number() > header.number())
            .map(Layout.Head::cells)
            .toList();
    boolean oneMore =
        rows.stream().allMatch(cells -> cells.size() == width + 1)
            && rows.stream().anyMatch(cells -> !cells.get(width).isEmpty());
    if (!oneMore || rows.stream().map(cells -> cells.get(0)).distinct().count() < rows.size()) {
      return false;
    }
    return records.firstQuoted()
        || switch (records.delimiter()) {
          case ' ' -> !isSplit(rows, (date, time) -> CLOCK_TIME.matcher(time).matches());
          case ',' -> !maySplitAtComma(rows);
          default -> true;
        };
  }

  /** A decimal point rules out a decimal comma, but not 1,250 or a text such as Lung, NOS. */
  private static boolean maySplitAtComma(List<List<String>> rows) {
    boolean points = rows.stream().flatMap(List::stream).anyMatch(WITH_POINT.asMatchPredicate());
    return (!points && isSplit(rows, (a, b) -> isWhole(a) && isWhole(b)))
        || isSplit(rows, (a, b) -> THOUSANDS.matcher(a + "," + b).matches())
        || isSplit(rows, (a, b) -> isWord(a) && isWord(b));
  }

  /** Whether the cells of two neighbouring columns could be the halves of one in every row. */
  private static boolean isSplit(List<List<String>> rows, BiPredicate<String, String> halves) {
    for (int c = 1; c < rows.get(0).size(); c++) {
      boolean always = true;
      for (List<String> cells : rows) {
        always &= halves.test(cells.get(c - 1), cells.get(c));
      }
      if (always) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWhole(String cell) {
    return WHOLE.matcher(cell).matches();
  }

  private static boolean isWord(String cell) {
    return Double.isNaN(Cells.parse(cell.strip()));
  }
}
