package org.survsel.core.model;

import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Factor;
import org.survsel.core.cells.Subtables;
import org.survsel.core.coding.Scaling;
import org.survsel.core.formula.Variable;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;

/**
 * What a model knows of where it came from.
 *
 * @param training the columns that it reads, in the rows that it was last fitted or recalibrated
 *     on; empty before format 3
 * @param fingerprint of the same table; null before format 4
 * @param recalibration null for a model as its learner gave it
 */
public record History(
    List<Summary> training,
    @Nullable Fingerprint fingerprint,
    @Nullable Recalibrated recalibration) {
  public static final History NONE = new History(List.of(), null, null);

  /**
   * A numeric column, or the indicator of one level. All is rounded, so that no single row can be
   * worked out.
   *
   * @param missing the share of the table's rows that lacked the column
   */
  public record Summary(
      String column, @Nullable String level, double mean, double deviation, double missing) {}

  /**
   * A new baseline and, unless {@code slope} is NaN, that factor on the effects of the event of
   * interest.
   *
   * @param parent the checksum of the model that it was made from
   */
  public record Recalibrated(String parent, double slope) {
    public boolean withSlope() {
      return !Double.isNaN(slope);
    }
  }

  public History {
    training = List.copyOf(training);
  }

  /** The sample's table must still have its gaps. */
  public static List<Summary> summarize(List<Variable> variables, Sample sample, Workers workers) {
    double[] standing = sample.outcome().standing();
    return workers
        .map(variables.size(), v -> summarize(variables.get(v), sample, standing))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<Summary> summarize(Variable variable, Sample sample, double[] standing) {
    Column column = sample.table().column(variable.column());
    int gaps = 0;
    for (int row = 0; row < column.size(); row++) {
      gaps += column.isMissing(row) ? 1 : 0;
    }
    int[] rows = sample.rows();
    double[] weight = standing;
    if (gaps > 0) {
      int[] present = Vectors.where(standing.length, i -> !column.isMissing(sample.rows()[i]));
      rows = Vectors.select(rows, present);
      weight = Vectors.select(standing, present);
    }
    double total = Vectors.sum(weight);
    double missing = share(gaps / (double) column.size());
    if (rows.length == 0) {
      return List.of();
    }
    if (!variable.categorical()) {
      Scaling scaling = Scaling.standardize(Subtables.numbers(column, rows), weight, total);
      return List.of(
          new Summary(
              variable.column(),
              null,
              CovariateRange.rounded(scaling.mean(), scaling.scale() / 10, RoundingMode.HALF_UP),
              CovariateRange.rounded(scaling.scale(), scaling.scale() / 10, RoundingMode.HALF_UP),
              missing));
    }
    Factor factor = Factor.of(column, rows);
    double[] sums = Groups.of(factor.codes()).sums(weight);
    return variable.levels().stream()
        .map(
            level -> {
              int at = factor.levels().indexOf(level);
              double share = at < 0 ? 0 : share(sums[at] / total);
              return new Summary(
                  variable.column(), level, share, Math.sqrt(share * (1 - share)), missing);
            })
        .toList();
  }

  private static double share(double exact) {
    return Math.round(100 * exact + 1e-9) / 100.0;
  }
}
