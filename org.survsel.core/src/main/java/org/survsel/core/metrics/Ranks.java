package org.survsel.core.metrics;

import org.jspecify.annotations.Nullable;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/** A score that orders some rows. Several metrics need its ranks, which are found once. */
final class Ranks {
  private final double[] score;
  private int @Nullable [] ofAll;

  Ranks(double[] score) {
    this.score = score;
  }

  /** These very ranks if the other array is their score. */
  Ranks of(double[] other) {
    return other == score ? this : new Ranks(other);
  }

  double[] score() {
    return score;
  }

  /** From 0 without gaps, among rows that ascend and do not repeat. */
  synchronized int[] among(int[] rows) {
    if (rows.length < score.length) {
      return IndexSort.denseRanks(Vectors.select(score, rows));
    }
    if (ofAll == null) {
      ofAll = IndexSort.denseRanks(score);
    }
    return ofAll;
  }
}
