package org.survsel.core.splines;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.survsel.core.message.Wording;
import org.survsel.core.table.InputException;

/** A column whose effect is a curve, with its range in the rows used. */
public record Margin(String column, double min, double max) {
  private static final int FEWEST_VALUES = 5;

  public Margin {
    Objects.requireNonNull(column, "column");
    if (!(min < max && Double.isFinite(max - min))) {
      throw new InputException(
          "The range of column "
              + Wording.quote(column)
              + " is empty or too wide to compute with.");
    }
  }

  /** {@code advice} tells what to do with a column that has too few values. */
  public static Margin of(String column, double[] values, String advice) {
    long distinct =
        Arrays.stream(values).map(value -> value + 0.0).distinct().limit(FEWEST_VALUES).count();
    if (distinct < FEWEST_VALUES) {
      throw new InputException(
          Wording.column(
              column,
              "has only "
                  + Wording.count(distinct, "different value")
                  + ", and a curve needs "
                  + FEWEST_VALUES
                  + ". "
                  + advice));
    }
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return new Margin(column, range.getMin(), range.getMax());
  }

  /** 0 at the smallest value and 1 at the largest. */
  public double share(double value) {
    return (value - min) / (max - min);
  }

  /** Names the first column whose value lies outside its range; empty if none does. */
  public static String caveat(List<Margin> margins, double[] values) {
    for (int m = 0; m < values.length; m++) {
      Margin margin = margins.get(m);
      if (values[m] < margin.min || values[m] > margin.max) {
        return "a value of "
            + Wording.quote(margin.column)
            + " outside the model's range, "
            + Wording.apart(margin.min, " to ", margin.max)
            + ", where its curve is continued as a straight line";
      }
    }
    return "";
  }
}
