package org.survsel.core.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.Baseline;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The Cox Learner's row for each event time. Its numbers are computed as they are read. */
final class BaselineTable {
  static final Schema SCHEMA =
      new Schema(
          Stream.concat(
                  Stream.of(new Field("stratum", ColumnType.TEXT)),
                  Stream.of(
                          "time",
                          "at_risk",
                          "events",
                          "cumulative_hazard",
                          "log_cumulative_hazard",
                          "survival")
                      .map(name -> new Field(name, ColumnType.NUMBER)))
              .toList());

  private static final int THINNED_ROWS = 10_000;

  private BaselineTable() {}

  /** Of each stratum's event times all, or evenly spaced ones up to its last. */
  private static int[] shownTimes(List<Baseline> baselines, boolean full) {
    IntStream.Builder shown = IntStream.builder();
    int from = 0;
    for (Baseline baseline : baselines) {
      long count = baseline.times().length;
      long rows = full ? count : Math.min(count, THINNED_ROWS);
      for (long row = 1; row <= rows; row++) {
        shown.add(from + (int) (row * count / rows) - 1);
      }
      from += baseline.times().length;
    }
    return shown.build().toArray();
  }

  /** A row's events are those since the row before. */
  static Table of(CoxFit fit, boolean full) {
    RiskSets sets = fit.rows().first().likelihood().riskSets();
    double[] atRisk = sets.sumOverRows(sets.outcome().weight());
    double unit = sets.outcome().study().weightUnit();
    double[] logHazard = new double[sets.times()];
    @Nullable String[] strata = new String[sets.times()];
    List<Baseline> baselines = fit.model().baselines();
    int from = 0;
    for (int s = 0; s < baselines.size(); s++) {
      double[] part = baselines.get(s).logCumulativeHazard();
      String label = fit.model().strata().label(s);
      System.arraycopy(part, 0, logHazard, from, part.length);
      Arrays.fill(strata, from, from + part.length, label.isEmpty() ? null : label);
      from += part.length;
    }
    int[] shown = shownTimes(baselines, full);
    List<IntToDoubleFunction> cells =
        List.of(
            row -> sets.time(shown[row]),
            row -> unit * atRisk[shown[row]],
            row -> unit * events(sets, row == 0 ? 0 : shown[row - 1] + 1, shown[row]),
            row -> Math.exp(logHazard[shown[row]]),
            row -> logHazard[shown[row]],
            row -> Math.exp(-Math.exp(logHazard[shown[row]])));
    @Nullable String[] labels = new String[shown.length];
    Arrays.setAll(labels, row -> strata[shown[row]]);
    List<Column> columns = new ArrayList<>(List.of(Column.ofTexts("stratum", labels)));
    for (IntToDoubleFunction cell : cells) {
      String name = SCHEMA.fields().get(columns.size()).name();
      columns.add(Column.computed(name, ColumnType.NUMBER, shown.length, cell));
    }
    return new Table(columns);
  }

  private static double events(RiskSets sets, int first, int last) {
    double sum = 0;
    for (int k = first; k <= last; k++) {
      sum += sets.eventWeight(k);
    }
    return sum;
  }
}
