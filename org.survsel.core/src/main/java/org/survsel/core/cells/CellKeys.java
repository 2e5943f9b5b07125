package org.survsel.core.cells;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;

/**
 * Cells as numbers that are equal where the cells are. They serve to count values and repeats,
 * which a {@link Factor} of a million texts would take seconds for.
 */
public final class CellKeys {
  private static final double LARGEST_EXACT_INTEGER = 0x1p53;

  /** The offset and the prime of the 64-bit FNV-1a hash. */
  private static final long OFFSET = 0xcbf29ce484222325L;

  private static final long PRIME = 0x100000001b3L;

  /** A double holds the other 53 bits of a hash. */
  private static final int BITS_LOST = 11;

  private CellKeys() {}

  /** NaN for a missing cell. */
  public static double[] of(Column column, int[] rows) {
    return Vectors.of(rows.length, i -> key(column, rows[i]));
  }

  /** Of whole rows, in which a missing cell is a value like any other. */
  public static double[] of(List<Column> columns, int[] rows) {
    long[] hashes = new long[rows.length];
    for (Column column : columns) {
      for (int i = 0; i < rows.length; i++) {
        hashes[i] = mixed(hashes[i] + Double.doubleToLongBits(key(column, rows[i])));
      }
    }
    return Vectors.of(rows.length, i -> (double) (hashes[i] >>> BITS_LOST));
  }

  /** The number of different keys, NaN aside. */
  public static int distinct(double[] keys) {
    double[] present =
        Vectors.select(keys, Vectors.where(keys.length, i -> !Double.isNaN(keys[i])));
    Arrays.sort(present);
    return Vectors.distinct(present).length;
  }

  private static double key(Column column, int row) {
    if (column.isMissing(row)) {
      return Double.NaN;
    }
    if (column.type() != ColumnType.TEXT && Math.abs(column.number(row)) < LARGEST_EXACT_INTEGER) {
      return column.number(row) + 0.0;
    }
    String text = String.valueOf(column.written(row));
    long hash = OFFSET;
    for (int at = 0; at < text.length(); at++) {
      hash = (hash ^ text.charAt(at)) * PRIME;
    }
    return (double) (mixed(hash) >>> BITS_LOST);
  }

  /** Lets every bit bear on every other. */
  private static long mixed(long bits) {
    long mixed = bits;
    for (int round = 0; round < 3; round++) {
      mixed = (mixed ^ (mixed >>> Integer.SIZE)) * OFFSET;
    }
    return mixed;
  }
}
