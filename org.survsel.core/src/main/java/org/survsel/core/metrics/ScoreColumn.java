package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Ranking;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/**
 * A column of predictions from any source.
 *
 * @param survival whether it holds the chance of no event, where any other holds risks or a score
 *     that rises with them
 */
public record ScoreColumn(String name, boolean survival) {
  Variable variable() {
    return new Variable(name, ColumnType.NUMBER, List.of());
  }

  static boolean areChances(double[] values) {
    return Arrays.stream(values).noneMatch(value -> value < 0 || value > 1);
  }

  /** For the one time. {@code rows} are the table's, for a message. */
  Predictions ofChances(double[] values, int[] rows) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] < 0 || values[i] > 1) {
        String wanted =
            survival
                ? " is no survival. It must be the chance of no event"
                : " is no risk. It must be the chance of the event";
        Message fault =
            Wording.cell(name, rows[i], Cells.format(values[i]) + wanted + ", from 0 to 1.");
        throw new InputException(
            survival
                ? fault
                : fault.mendedBy("For a score that only ranks, give no time.", Setting.TIMES));
      }
    }
    double[] risk = survival ? Vectors.of(values.length, i -> 1 - values[i]) : values;
    return new Predictions(
        risk,
        new double[][] {Vectors.of(risk.length, i -> -Math.log1p(-risk[i]))},
        Ranking.EVERYWHERE);
  }

  /** At each of so many times its hazards only say which rows have a value. */
  Predictions ofRanks(double[] values, int times) {
    double[][] hazards = new double[times][];
    Arrays.fill(hazards, Vectors.scaled(values, 0));
    return new Predictions(
        survival ? Vectors.scaled(values, -1) : values, hazards, Ranking.EVERYWHERE);
  }
}
