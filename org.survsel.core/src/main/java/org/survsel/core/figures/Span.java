package org.survsel.core.figures;

/** The least and the greatest of some finite values. */
record Span(double low, double high) {
  static final Span EMPTY = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** No axis goes further, so that its length is a number. */
  private static final double FARTHEST = 1e300;

  Span with(double... values) {
    double least = low;
    double most = high;
    for (double value : values) {
      if (Math.abs(value) < FARTHEST) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    return new Span(least, most);
  }

  /**
   * With a length, also if all values are the same, and with a margin of this share on both sides.
   */
  Span padded(double share) {
    if (low > high) {
      return new Span(0, 1);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin =
        high - low > Math.max(1e-12 * size, 1 / FARTHEST)
            ? share * (high - low)
            : (size > 1e-200 ? size / 10 : 1);
    return new Span(low - margin, high + margin);
  }
}
