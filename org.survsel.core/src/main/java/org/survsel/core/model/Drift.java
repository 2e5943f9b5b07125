package org.survsel.core.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.Margin;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * Compares new rows with a model's training rows, in constant memory. For one thread and one table.
 */
public final class Drift {
  /**
   * A numeric column, or one level.
   *
   * @param difference of the means, in pooled standard deviations
   * @param spreadRatio of the standard deviations, now over then; NaN where the mean tells it, or
   *     rows are few
   * @param outside the share of rows beyond the training range, or with a level that the model has
   *     not seen
   */
  public record ColumnDrift(
      String column,
      String level,
      double difference,
      double spreadRatio,
      double outside,
      double missing,
      double missingInTraining) {
    /** The difference of the standard deviations, over the pooled one. */
    public double ofSpread() {
      return Double.isInfinite(spreadRatio)
          ? Math.sqrt(2)
          : (spreadRatio - 1) / Math.sqrt((spreadRatio * spreadRatio + 1) / 2);
    }

    /**
     * The standardized rise of the share that is missing, as if that were a level. Fewer gaps do no
     * harm.
     */
    public double ofMissing() {
      // The training share is rounded to a percent.
      return missing <= missingInTraining + 0.005
          ? 0
          : (missing - missingInTraining)
              / Math.sqrt(
                  (missing * (1 - missing) + missingInTraining * (1 - missingInTraining)) / 2);
    }

    /** The largest of the three. */
    public double drift() {
      return DoubleStream.of(difference, ofSpread(), ofMissing())
          .filter(each -> !Double.isNaN(each))
          .map(Math::abs)
          .max()
          .orElseThrow();
    }
  }

  private static final int FEWEST_FOR_SPREAD = 30;

  /** The sums are of the distance from the training mean, which keeps their squares small. */
  private static final class Watched {
    private final BoundColumn input;
    private final List<History.Summary> training;
    private final double low;
    private final double high;
    private final double[] sums;
    private double squares;
    private long missing;
    private double outside;
    private double known;
    private long values;
    private boolean binary = true;

    Watched(BoundColumn input, List<History.Summary> training, FittedModel model) {
      this.input = input;
      this.training = training;
      String name = input.variable().column();
      Optional<Margin> margin =
          model.margins().stream().filter(each -> each.column().equals(name)).findFirst();
      low =
          model
              .spread(name)
              .map(CovariateRange::min)
              .or(() -> margin.map(Margin::min))
              .orElse(Double.NaN);
      high =
          model
              .spread(name)
              .map(CovariateRange::max)
              .or(() -> margin.map(Margin::max))
              .orElse(Double.NaN);
      sums = new double[training.size()];
    }

    void add(Row row, double weight) {
      double value = input.read(row);
      if (Double.isNaN(value) && input.isMissing(row)) {
        missing++;
        return;
      }
      outside += Double.isNaN(value) || value < low || value > high ? weight : 0;
      if (input.variable().categorical()) {
        known += weight;
        if (!Double.isNaN(value)) {
          sums[(int) value] += weight;
        }
      } else if (!Double.isNaN(value)) {
        double distance = value - training.get(0).mean();
        known += weight;
        values++;
        binary &= value == low || value == high;
        sums[0] += weight * distance;
        squares += weight * distance * distance;
      }
    }

    ColumnDrift line(int k, long rows, double total) {
      History.Summary then = training.get(k);
      double mean = sums[k] / known;
      boolean level = then.level() != null;
      double variance = level ? mean * (1 - mean) : Math.max(0, squares / known - mean * mean);
      double gap = level ? mean - then.mean() : mean;
      return new ColumnDrift(
          then.column(),
          Objects.requireNonNullElse(then.level(), ""),
          gap == 0 ? 0 : gap / Math.sqrt((variance + then.deviation() * then.deviation()) / 2),
          level || binary || values < FEWEST_FOR_SPREAD
              ? Double.NaN
              : Math.sqrt(variance) / then.deviation(),
          outside / total,
          missing / (double) rows,
          then.missing());
    }
  }

  private final List<Watched> watched;
  private final boolean lacking;
  private long rows;
  private double total;

  public Drift(FittedModel model, Schema schema) {
    Map<String, List<History.Summary>> training =
        model.history().training().stream().collect(Collectors.groupingBy(History.Summary::column));
    watched =
        model.variablesRead().stream()
            .filter(
                variable ->
                    training.getOrDefault(variable.column(), List.of()).size()
                        == Math.max(1, variable.levels().size()))
            .map(
                variable ->
                    new Watched(
                        BoundColumn.of(variable, schema, model.roles()),
                        Objects.requireNonNull(training.get(variable.column())),
                        model))
            .toList();
    lacking = training.isEmpty() && !model.variablesRead().isEmpty();
  }

  /** As in the training summary, a subject counts with its weight, however many rows it has. */
  public static Drift of(FittedModel model, Table table, Sample sample) {
    Drift drift = new Drift(model, table.schema());
    double[] weights =
        Vectors.scatter(sample.outcome().standing(), sample.rows(), table.rowCount());
    IntStream.range(0, table.rowCount()).forEach(i -> drift.add(table.row(i), weights[i]));
    return drift;
  }

  public void add(Row row, double weight) {
    rows++;
    total += weight;
    for (Watched each : watched) {
      each.add(row, weight);
    }
  }

  /** Whether the model is too old to have a summary of its training rows. */
  public boolean lacking() {
    return lacking;
  }

  public List<ColumnDrift> columns() {
    return watched.stream()
        .filter(each -> rows > 0)
        .flatMap(
            each ->
                IntStream.range(0, each.training.size()).mapToObj(k -> each.line(k, rows, total)))
        .toList();
  }

  /** Of the means, the spreads and the shares that are missing; NaN if there is none. */
  public double largest() {
    return columns().stream().mapToDouble(ColumnDrift::drift).max().orElse(Double.NaN);
  }
}
