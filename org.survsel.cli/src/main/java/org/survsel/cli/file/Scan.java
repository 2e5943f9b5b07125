package org.survsel.cli.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Table;

/** One pass over a file's rows, which profiles every column and keeps the cells of some. */
final class Scan {
  private static final int BLOCK_CELLS = 30_000;
  private static final int MOST_ROWS = 1 << 30;
  private static final int BYTES_PER_GUESSED_CELL = 64;

  private final ColumnProfile[] profiles;
  private final @Nullable ColumnCells[] cells;
  private final List<ColumnCells> kept = new ArrayList<>();
  private final PlainNumber number = new PlainNumber();

  /** The last rows, column by column. Writing each cell to its own column would miss the cache. */
  private final double[] blockValues;

  private final byte[] blockShapes;
  private final int blockRows;
  private int rowsInBlock;
  private int rows;
  private int room;

  private Scan(List<String> names, Set<String> wanted, List<MissingCode> codes) {
    profiles = new ColumnProfile[names.size()];
    cells = new ColumnCells[names.size()];
    for (int c = 0; c < profiles.length; c++) {
      String name = names.get(c);
      profiles[c] =
          new ColumnProfile(
              codes.stream()
                  .filter(code -> code.column() == null || code.column().equalsIgnoreCase(name))
                  .map(code -> code.value().strip())
                  .toList());
      if (wanted.contains(name)) {
        ColumnCells column = new ColumnCells(profiles[c]);
        cells[c] = column;
        kept.add(column);
      }
    }
    blockRows = 1 + BLOCK_CELLS / (1 + kept.size());
    blockValues = new double[blockRows * kept.size()];
    blockShapes = new byte[blockValues.length];
  }

  static Scan of(Layout layout, List<String> names, Set<String> wanted, List<MissingCode> codes)
      throws IOException {
    return Records.settled(
        () -> {
          Scan scan = new Scan(names, wanted, codes);
          // The first lines may be far shorter than the others, so the guess gets a part of the
          // heap.
          long affordable =
              Runtime.getRuntime().maxMemory() / (BYTES_PER_GUESSED_CELL * (1L + scan.kept.size()));
          scan.resize(
              (int) Math.min(MOST_ROWS, Math.min(affordable, layout.expectedRows() * 21 / 20)));
          layout.forEachRow(scan::add);
          scan.emptyBlock();
          scan.kept.forEach(column -> column.finish(scan.rows));
          return scan;
        });
  }

  private void resize(int capacity) {
    room = capacity;
    kept.forEach(column -> column.resize(capacity));
  }

  private void emptyBlock() {
    if (rows > room && !kept.isEmpty()) {
      Table.requireRoomFor(0.5 * rows * kept.size());
      resize(rows + rows / 2);
    }
    for (int k = 0; k < kept.size(); k++) {
      kept.get(k).set(rows - rowsInBlock, blockValues, blockShapes, k * blockRows, rowsInBlock);
    }
    rowsInBlock = 0;
  }

  private void add(RecordCells line) {
    int slot = rowsInBlock;
    for (int c = 0; c < profiles.length; c++) {
      slot += add(line, c, slot);
    }
    rows++;
    if (++rowsInBlock == blockRows) {
      emptyBlock();
    }
  }

  /** Returns the distance to the next column's slot. */
  private int add(RecordCells line, int c, int slot) {
    ColumnCells column = cells[c];
    boolean plain = line.scan(c, number) && !profiles[c].isCode(number.value());
    if (plain) {
      profiles[c].add(number);
    } else if (column == null) {
      profiles[c].add(line.text(c), 1);
    }
    if (column == null) {
      return 0;
    }
    blockValues[slot] = plain ? number.value() : column.other(line, c);
    blockShapes[slot] = plain ? number.shape() : PlainNumber.OTHER;
    return blockRows;
  }

  int rows() {
    return rows;
  }

  ColumnProfile profile(int column) {
    return profiles[column];
  }

  ColumnCells cells(int column) {
    return Objects.requireNonNull(cells[column]);
  }
}
