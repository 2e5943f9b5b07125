package org.survsel.cli.file;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Cells;

/**
 * Reads the numbers that most cells hold, such as -12.50 or 3,7, without making a string. Their
 * value and one byte, the shape, give their text back. Holds the last number read.
 */
final class PlainNumber {
  /** The shape of a cell that is no plain number. */
  static final byte OTHER = -1;

  /** The low bits of a shape count the decimals. */
  private static final int DECIMALS = 0x1f;

  private static final int COMMA = 0x20;

  /** With an exponent or too many digits: a measurement, whose spelling nobody needs. */
  private static final byte MEASUREMENT = 0x40;

  /** So many digits and their power of ten are exact, so that one division rounds correctly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

  private double value;
  private byte shape;

  boolean read(char[] chars, int from, int to) {
    if (from == to) {
      return false;
    }
    // Signs come at random, and a branch on them would be guessed wrong half of the time.
    int minus = ((chars[from] ^ '-') - 1) >>> 31;
    int first = from + minus;
    int mark = -1;
    long digits = 0;
    int at = first;
    for (; at < to; at++) {
      char c = chars[at];
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (mark < 0 && (c == '.' || c == ',')) {
        mark = at;
      } else {
        break;
      }
    }
    int whole = (mark < 0 ? at : mark) - first;
    int decimals = mark < 0 ? 0 : at - mark - 1;
    if (!isRegular(chars, first, whole, mark == at - 1)) {
      return false;
    }
    boolean comma = chars[Math.max(mark, first)] == ',';
    if (at < to || whole + decimals > EXACT_DIGITS) {
      return mark >= 0 && !comma && readMeasurement(chars, from, at, to);
    }
    value = (1 - 2 * minus) * (digits / POWERS[decimals]);
    shape = (byte) (comma ? decimals | COMMA : decimals);
    return true;
  }

  /** .5, 5. and 05 would not be written back as they are. */
  private static boolean isRegular(char[] chars, int first, int whole, boolean endsInMark) {
    return whole > 0 && !endsInMark && (whole == 1 || chars[first] != '0');
  }

  private boolean readMeasurement(char[] chars, int from, int exponent, int to) {
    if (exponent < to) {
      if (to - exponent < 3
          || "eE".indexOf(chars[exponent]) < 0
          || "+-".indexOf(chars[exponent + 1]) < 0) {
        return false;
      }
      for (int at = exponent + 2; at < to; at++) {
        if (chars[at] < '0' || chars[at] > '9') {
          return false;
        }
      }
    }
    value = JavaDoubleParser.parseDouble(chars, from, to - from);
    shape = MEASUREMENT;
    return true;
  }

  double value() {
    return value;
  }

  byte shape() {
    return shape;
  }

  /** Null for a whole number. */
  static @Nullable DecimalMark mark(byte shape) {
    if (shape == 0) {
      return null;
    }
    return (shape & COMMA) == 0 ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** Whether the mark could as well separate thousands, as in 1.200. */
  boolean readsTwoWays() {
    return (shape & DECIMALS) == 3 && Math.abs(value) >= 1 && Math.abs(value) < 1000;
  }

  static String text(double value, byte shape) {
    if (shape == MEASUREMENT) {
      return Cells.format(value);
    }
    int decimals = shape & DECIMALS;
    String text =
        (Math.copySign(1, value) < 0 ? "-" : "")
            + BigDecimal.valueOf(Math.round(Math.abs(value) * POWERS[decimals]), decimals)
                .toPlainString();
    return (shape & COMMA) == 0 ? text : text.replace('.', ',');
  }
}
