package org.survsel.core.report;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.survsel.core.numeric.Vectors;

/**
 * Series on two axes.
 *
 * @param marker the x of a vertical line labelled "chosen"; NaN for none
 */
public record Chart(String title, Axis x, Axis y, List<Series> series, double marker) {
  /** More points than this add bytes to the page and nothing that the eye could see. */
  private static final int MAX_POINTS = 300;

  /** How an axis is scaled. */
  public enum Scale {
    LINEAR,
    FROM_ZERO,
    PROBABILITY,
    LOG_FALLING,
    /** Risks from 0, with the same range and length on both axes. */
    SQUARE,
    /** The values are logarithms to the base 2, and the labels ratios. */
    DOUBLINGS
  }

  /** How a series is drawn. */
  public enum Style {
    LINE,
    STEP,
    DOTS,
    FAINT_LINE,
    FAINT_DOTS,
    /** Small strokes, in the colour of the series before. */
    MARKS,
    /** A histogram along the bottom; y is the share of its highest bar. */
    SPIKES,
    REFERENCE
  }

  /** An axis with its caption. */
  public record Axis(String label, Scale scale) {}

  /** Points with, unless the arrays are empty, an interval around each. */
  public record Series(
      String name, Style style, double[] x, double[] y, double[] lower, double[] upper) {

    static Series of(String name, Style style, double[] x, double[] y) {
      return of(name, style, x.length, i -> x[i], i -> y[i]);
    }

    static Series of(
        String name, Style style, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
      int shown = Math.min(count, MAX_POINTS);
      IntUnaryOperator kept = i -> (int) ((long) i * (count - 1) / Math.max(1, shown - 1));
      return new Series(
          name,
          style,
          Vectors.of(shown, i -> x.applyAsDouble(kept.applyAsInt(i))),
          Vectors.of(shown, i -> y.applyAsDouble(kept.applyAsInt(i))),
          new double[0],
          new double[0]);
    }
  }
}
