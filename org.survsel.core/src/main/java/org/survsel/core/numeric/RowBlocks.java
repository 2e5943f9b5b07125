package org.survsel.core.numeric;

/** A matrix that is made a block of rows at a time, so that it need never be held whole. */
@FunctionalInterface
public interface RowBlocks {
  /** A block of a few dozen columns stays in the fastest cache. */
  int ROWS = 256;

  /**
   * Writes {@code count} rows of as many columns as the block has. {@code from} is a multiple of
   * {@link #ROWS}. Several threads may call at once.
   */
  void fill(int from, int count, double[][] block);

  static RowBlocks of(double[][] columns) {
    return (from, count, block) -> {
      for (int j = 0; j < block.length; j++) {
        System.arraycopy(columns[j], from, block[j], 0, count);
      }
    };
  }
}
