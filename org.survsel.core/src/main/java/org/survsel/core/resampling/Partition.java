package org.survsel.core.resampling;

import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.RowSubset;

/**
 * The subjects of an outcome, dealt into parts. A piece is what one part has of one row. A row is a
 * single piece, unless it counts several subjects.
 *
 * @param pieces by row, and then by part
 * @param partOfPiece from 0; a piece whose part is not below {@code parts} is never held out
 */
public record Partition(int parts, RowSubset pieces, int[] partOfPiece) {
  public static final Partition NONE = ofRows(0, new int[0]);

  public static Partition ofRows(int parts, int[] partOfRow) {
    return new Partition(parts, RowSubset.of(Vectors.indices(partOfRow.length)), partOfRow);
  }

  public boolean splitsRows() {
    return pieces.shares() != null;
  }

  public int[] piecesOf(int part) {
    return Vectors.where(partOfPiece.length, k -> partOfPiece[k] == part);
  }

  public RowSubset within(int part) {
    return merged(piecesOf(part));
  }

  public RowSubset without(int part) {
    return merged(Vectors.where(partOfPiece.length, k -> partOfPiece[k] != part));
  }

  private RowSubset merged(int[] some) {
    if (!splitsRows()) {
      return RowSubset.of(some);
    }
    double[] shares = new double[Vectors.max(pieces.rows()) + 1];
    for (int k : some) {
      shares[pieces.rows()[k]] += pieces.share(k);
    }
    return RowSubset.ofShares(shares);
  }
}
