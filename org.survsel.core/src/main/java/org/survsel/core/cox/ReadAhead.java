package org.survsel.core.cox;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Field;

/**
 * Columns in the table's order, whose rows are computed from data in the fit's order when they are
 * read. Jumping about in that data is slow. So a reader who goes down the table gets a window of
 * rows at a time, computed in the fit's order. Safe to share between threads.
 */
public final class ReadAhead {

  /** A window holds at most this share of the rows, and takes well under a second. */
  private static final int WINDOWS = 16;

  private static final int MOST_CELLS = 1 << 22;
  private static final int GROWTH = 16;

  /** The cells go row by row. */
  private record Window(int from, int to, double[] cells) {}

  private final int[] positions;
  private final int width;
  private final Supplier<ObjIntConsumer<double[]>> readers;
  private volatile Window window = new Window(-1, -1, new double[0]);

  /**
   * {@code positions} gives each row's place in the fit; at -1 its cells are missing. A reader
   * fills in the cells of a place, and serves one thread.
   */
  public ReadAhead(int[] positions, int width, Supplier<ObjIntConsumer<double[]>> readers) {
    this.positions = positions;
    this.width = width;
    this.readers = readers;
  }

  /** The most cells that a reader holds: its window, and the next while that is computed. */
  public static double cellsHeld(int rows, int width) {
    return 2.0 * width * windowRows(rows, width);
  }

  private static int windowRows(int rows, int width) {
    return Math.min(MOST_CELLS / Math.max(1, width), rows / WINDOWS + 1);
  }

  public List<Column> columns(List<Field> fields) {
    return IntStream.range(0, width)
        .mapToObj(
            c ->
                Column.computed(
                    fields.get(c).name(),
                    fields.get(c).type(),
                    positions.length,
                    row -> cell(row, c)))
        .toList();
  }

  private double cell(int row, int column) {
    Window held = window;
    if (row < held.from() || row >= held.to()) {
      held = compute(row, row == held.to() ? GROWTH * (held.to() - held.from()) : 1);
      window = held;
    }
    return held.cells()[(row - held.from()) * width + column];
  }

  private Window compute(int from, int wanted) {
    int most = windowRows(positions.length, width);
    int count = Math.min(Math.min(wanted, most), positions.length - from);
    double[] cells = new double[count * width];
    double[] row = new double[width];
    ObjIntConsumer<double[]> reader = readers.get();
    for (int r : IndexSort.order(Vectors.of(count, i -> positions[from + i]))) {
      if (positions[from + r] < 0) {
        Arrays.fill(row, Double.NaN);
      } else {
        reader.accept(row, positions[from + r]);
      }
      System.arraycopy(row, 0, cells, r * width, width);
    }
    return new Window(from, from + count, cells);
  }
}
