package org.survsel.core.figures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * An axis: its ends, and round values on it whose labels do not touch.
 *
 * @param at on a logarithmic axis, the logarithms
 */
record Ticks(double low, double high, double[] at, List<String> labels) {
  /** The least pixels between two ticks of a horizontal axis, and of a vertical one. */
  private static final double ACROSS = 38;

  private static final double UP = 30;

  private static final int MOST = 9;

  /** The ticks within one power of ten, from many to few. */
  private static final double[][] DECADES = {{1, 1.5, 2, 3, 5, 7}, {1, 2, 5}, {1, 3}, {1}};

  /** An axis that is so many pixels long. */
  record Room(double length, boolean horizontal) {}

  static Ticks none(double low, double high) {
    return new Ticks(low, high, new double[0], List.of());
  }

  static Ticks of(double low, double high, double[] at) {
    List<String> labels = new ArrayList<>();
    for (double value : at) {
      labels.add(label(new BigDecimal(value, new MathContext(12))));
    }
    return new Ticks(low, high, at, labels);
  }

  /** The finest steps of 1, 2 or 5 that fit. */
  static Ticks linear(double low, double high, Room room) {
    for (int k = 0; ; k++) {
      Ticks ticks = placed(low, high, multiples(low, high, k), value -> value);
      if (ticks.fit(room)) {
        return ticks;
      }
    }
  }

  /**
   * The ends are logarithms, where {@code unit} is the natural logarithm of the base; a negative
   * one turns the axis round.
   */
  static Ticks logarithmic(double low, double high, double unit, Room room) {
    double least = Math.exp(Math.max(-690, Math.min(low * unit, high * unit)));
    double most = Math.exp(Math.min(690, Math.max(low * unit, high * unit)));
    DoubleUnaryOperator position = value -> Math.log(value) / unit;
    boolean narrow = most < 3 * least;
    for (int k = 0; ; k++) {
      Ticks ticks =
          placed(low, high, narrow ? multiples(least, most, k) : decades(least, most, k), position);
      if (ticks.fit(room)) {
        return ticks;
      }
    }
  }

  /** The values of the k-th round step, counted from one that is too fine. */
  private static List<BigDecimal> multiples(double low, double high, int k) {
    int power = (int) Math.floor(Math.log10(high - low)) - 1 + k / 3;
    BigDecimal step = BigDecimal.valueOf(new int[] {1, 2, 5}[k % 3]).scaleByPowerOfTen(power);
    BigDecimal slack = step.scaleByPowerOfTen(-6);
    BigDecimal end = BigDecimal.valueOf(high).add(slack);
    List<BigDecimal> values = new ArrayList<>();
    BigDecimal value =
        BigDecimal.valueOf(low)
            .subtract(slack)
            .divide(step, 0, RoundingMode.CEILING)
            .multiply(step);
    while (value.compareTo(end) <= 0 && values.size() <= MOST) {
      values.add(value);
      value = value.add(step);
    }
    return values;
  }

  /** After the last of {@link #DECADES}, whole powers of ten are skipped. */
  private static List<BigDecimal> decades(double least, double most, int k) {
    int stride = Math.max(1, k - DECADES.length + 2);
    List<BigDecimal> values = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(least));
        power <= Math.log10(most) + 1e-9;
        power++) {
      for (double digits : DECADES[Math.min(k, DECADES.length - 1)]) {
        BigDecimal value = BigDecimal.valueOf(digits).scaleByPowerOfTen(power);
        if (power % stride == 0
            && value.doubleValue() >= least * (1 - 1e-9)
            && value.doubleValue() <= most * (1 + 1e-9)) {
          values.add(value);
        }
      }
    }
    return values;
  }

  private static Ticks placed(
      double low, double high, List<BigDecimal> values, DoubleUnaryOperator position) {
    double[] at = new double[values.size()];
    List<String> labels = new ArrayList<>();
    for (BigDecimal value : values) {
      at[labels.size()] = position.applyAsDouble(value.doubleValue());
      labels.add(label(value));
    }
    return new Ticks(low, high, at, labels);
  }

  /** With an exponent where that is much shorter. */
  private static String label(BigDecimal value) {
    BigDecimal digits = value.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    String plain = digits.toPlainString();
    String scientific = digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    return plain.length() > 6 && plain.length() > scientific.length() + 2 ? scientific : plain;
  }

  boolean fit(Room room) {
    for (int k = 1; k < at.length; k++) {
      double apart = Math.abs(at[k] - at[k - 1]) / (high - low) * room.length();
      double texts =
          (Lettering.SMALL.width(labels.get(k - 1)) + Lettering.SMALL.width(labels.get(k))) / 2
              + 10;
      if (apart < (room.horizontal() ? Math.max(ACROSS, texts) : UP)) {
        return false;
      }
    }
    return at.length <= MOST;
  }

  /** How far a label can reach beyond an end of a horizontal axis. */
  double overhang() {
    return Lettering.SMALL.widest(labels) / 2 + 2;
  }

  double[] within(double[] values) {
    double[] kept = new double[values.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = Math.max(low, Math.min(high, values[i]));
    }
    return kept;
  }
}
