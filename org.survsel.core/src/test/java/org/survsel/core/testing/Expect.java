package org.survsel.core.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.function.Executable;
import org.survsel.core.operation.Result;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Table;

/** Assertions that many tests share, and their tolerances. */
public final class Expect {
  /** Against R's survival package, and for optimality conditions. */
  public static final double SURVIVAL = 1e-6;

  /** Against glmnet, riskRegression and R's general optimizer. */
  public static final double ITERATIVE = 1e-4;

  /** Against a derivation, or the same computation in another order. */
  public static final double EXACT = 1e-9;

  /** Names a message's settings as in [ID, CLUSTER]. */
  private static final Message.Naming BY_CONSTANT = List::toString;

  private static final Pattern P_VALUE = Pattern.compile("p_.*|.*_p_value");

  private Expect() {}

  /** Absolute up to a size of 1 and relative beyond. NaN equals NaN alone. */
  public static void close(double expected, double actual, double tolerance, String what) {
    assertEquals(
        expected,
        actual,
        Double.isFinite(expected) ? tolerance * Math.max(1, Math.abs(expected)) : 0,
        what);
  }

  public static void close(double[] expected, double[] actual, double tolerance, String what) {
    assertEquals(expected.length, actual.length, what);
    for (int i = 0; i < expected.length; i++) {
      close(expected[i], actual[i], tolerance, what + "[" + i + "]");
    }
  }

  public static void close(double[][] expected, double[][] actual, double tolerance, String what) {
    assertEquals(expected.length, actual.length, what);
    for (int i = 0; i < expected.length; i++) {
      close(expected[i], actual[i], tolerance, what + "[" + i + "]");
    }
  }

  /**
   * For p-values and other tails, where {@link #close} would take any two small ones for equal. The
   * logarithms are compared, since they are about as precise as the test statistic.
   */
  public static void probability(double expected, double actual, double tolerance, String what) {
    close(Math.log(expected), Math.log(actual), tolerance, "log of " + what);
  }

  public static void probability(
      double[] expected, double[] actual, double tolerance, String what) {
    assertEquals(expected.length, actual.length, what);
    for (int i = 0; i < expected.length; i++) {
      probability(expected[i], actual[i], tolerance, what + "[" + i + "]");
    }
  }

  /** A numeric column of two tables. Its name, or a row's metric, tells a p-value. */
  public static void sameColumn(
      Table expected, Table actual, String column, double tolerance, String what) {
    assertEquals(expected.rowCount(), actual.rowCount(), what);
    boolean scores = column.equals("value") && expected.schema().contains("metric");
    for (int i = 0; i < expected.rowCount(); i++) {
      double wanted = expected.column(column).number(i);
      double found = actual.column(column).number(i);
      if (P_VALUE.matcher(scores ? expected.column("metric").text(i) : column).matches()) {
        probability(wanted, found, tolerance, what + "[" + i + "]");
      } else {
        close(wanted, found, tolerance, what + "[" + i + "]");
      }
    }
  }

  public static void refused(String message, Executable work) {
    String actual = assertThrows(InputException.class, work).reason().text(BY_CONSTANT);
    assertTrue(actual.contains(message), actual);
  }

  /** Every cell of every table, but those of the named tables and columns. */
  public static void sameTables(Result expected, Result actual, String... except) {
    List<String> skipped = List.of(except);
    for (String name : expected.tableNames()) {
      for (Column column : expected.table(name).columns()) {
        if (skipped.contains(name) || skipped.contains(column.name())) {
          continue;
        }
        String what = name + "." + column.name();
        if (column.type() == ColumnType.TEXT) {
          assertEquals(
              Tables.texts(expected.table(name), column.name()),
              Tables.texts(actual.table(name), column.name()),
              what);
        } else {
          sameColumn(expected.table(name), actual.table(name), column.name(), SURVIVAL, what);
        }
      }
    }
  }

  public static void notWarned(String message, Result result) {
    assertTrue(
        result.naming(BY_CONSTANT).warnings().stream()
            .noneMatch(warning -> warning.contains(message)),
        result.warnings().toString());
  }

  public static void warned(String message, Result result) {
    assertTrue(
        result.naming(BY_CONSTANT).warnings().stream()
            .anyMatch(warning -> warning.contains(message)),
        result.warnings().toString());
  }
}
