package org.survsel.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.survsel.core.cells.Factor;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * One number for each column of a table, by which the table is known again in any order of its
 * rows. Each row that is used gets a factor that its times and its event decide, and a column's
 * number is the mean of its values times these. So the number changes when a column is recoded, or
 * when its values pass to other outcomes, but tells nothing of a single row.
 *
 * @param times the same for the time column alone
 * @param events the mean of the factors
 */
public record Fingerprint(double times, double events, List<String> columns, double[] means) {
  private static final int FACTORS = 1 << 12;

  /** Values count to this many binary digits. As whole numbers they give one sum in any order. */
  private static final int DIGITS = 24;

  private static final long MISSING = 10_368_889;

  /** A column's number, and how far the rounding of its cells can move that. */
  record Mean(double value, double tolerance) {}

  public Fingerprint {
    columns = List.copyOf(columns);
    Require.that(columns.size() == means.length, "The fingerprint does not match its columns.");
  }

  /**
   * Of the columns with a role, and of these covariates. The sample's table must still have its
   * gaps.
   */
  public static Fingerprint of(
      FittedModel model, Sample sample, List<Variable> covariates, Workers workers) {
    Reading reading = new Reading(model, model.roles(), sample);
    Map<String, Mean> all = reading.means(covariates, workers);
    return new Fingerprint(
        reading.times,
        reading.events,
        List.copyOf(all.keySet()),
        all.values().stream().mapToDouble(Mean::value).toArray());
  }

  /** A table with plain columns, as a model reads it. */
  static final class Reading {
    final double times;
    final double events;
    private final FittedModel model;
    private final Roles roles;
    private final Sample sample;
    private final Table table;

    /** The table's rows that are used, ascending, and the factor of each. */
    private final int[] rows;

    private final int[] factors;
    private final double subjects;

    /** {@code roles} are those of the sample. */
    Reading(FittedModel model, Roles roles, Sample sample) {
      this.model = model;
      this.roles = roles;
      this.sample = sample;
      table = sample.table();
      Outcome outcome = sample.outcome();
      double[] start = outcome.start();
      int[] positions = sample.positions();
      rows = Vectors.where(positions.length, row -> positions[row] >= 0);
      factors = new int[rows.length];
      subjects = outcome.study().subjects().count();
      long sumOfTimes = 0;
      long sumOfFactors = 0;
      for (int k = 0; k < rows.length; k++) {
        int i = positions[rows[k]];
        // As differences, the factors of a row's pieces add to the row's own.
        int entry = start == null ? 0 : ofTime(start[i], false);
        factors[k] = ofTime(outcome.stop()[i], outcome.event()[i]) - entry;
        sumOfTimes += ofTime(outcome.stop()[i], false) - entry;
        sumOfFactors += factors[k];
      }
      times = sumOfTimes / subjects;
      events = sumOfFactors / subjects;
    }

    private static int ofTime(double time, boolean event) {
      // Twelve binary digits of an irrational multiple, so that no round time lies at an edge.
      long rounded = Double.doubleToLongBits(time * Math.PI + 0.0) >>> 40;
      return time == 0 && !event ? 0 : scattered(2 * rounded + (event ? 1 : 0));
    }

    /** From 1 up to the number of factors, by two rounds of multiplicative hashing. */
    private static int scattered(long key) {
      long mixed = key * 0x9E3779B97F4A7C15L;
      mixed = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
      return 1 + (int) ((mixed >>> 40) % FACTORS);
    }

    Map<String, Mean> means(List<Variable> covariates, Workers workers) {
      Map<String, Supplier<IntToDoubleFunction>> cells = new LinkedHashMap<>();
      for (Variable variable :
          Stream.concat(covariates.stream(), model.strata().variables().stream()).toList()) {
        cells.putIfAbsent(
            variable.column(),
            () ->
                variable.categorical()
                    ? levels(variable)
                    : table.column(variable.column())::number);
      }
      for (String name :
          Stream.concat(
                  roles.numericColumns().stream(), Stream.ofNullable(roles.recording().upperTime()))
              .toList()) {
        cells.putIfAbsent(name, () -> table.column(name)::number);
      }
      cells.remove(roles.time());
      cells.remove(roles.start());
      roles.labelColumns().forEach(name -> cells.putIfAbsent(name, () -> groups(name)));
      if (model.inputs().competing()) {
        cells.put(roles.event(), this::causes);
      }
      List<String> names = List.copyOf(cells.keySet());
      List<Supplier<IntToDoubleFunction>> readers = List.copyOf(cells.values());
      List<Mean> means = workers.map(names.size(), c -> mean(readers.get(c).get()));
      Map<String, Mean> all = new LinkedHashMap<>();
      names.forEach(name -> all.put(name, means.get(all.size())));
      return all;
    }

    private IntToDoubleFunction levels(Variable variable) {
      BoundColumn bound = BoundColumn.of(variable, table.schema(), roles);
      return row -> bound.read(table.row(row));
    }

    private IntToDoubleFunction causes() {
      Column event = table.column(roles.event());
      return row -> {
        String value = String.valueOf(event.text(row));
        return sample.events().competing().contains(value) ? scattered(value.hashCode()) : 0;
      };
    }

    /** Subjects and clusters may get other names, as long as the same rows stay together. */
    private IntToDoubleFunction groups(String name) {
      Factor labels = Factor.of(table.column(name), rows);
      int[] codes = labels.codes();
      long[] sums = new long[labels.levels().size()];
      for (int k = 0; k < rows.length; k++) {
        sums[codes[k]] += factors[k];
      }
      double[] ofRow =
          Vectors.scatter(
              Vectors.of(rows.length, k -> scattered(sums[codes[k]])), rows, table.rowCount());
      return row -> ofRow[row];
    }

    private Mean mean(IntToDoubleFunction cell) {
      double largest = 0;
      for (int row : rows) {
        double size = Math.abs(cell.applyAsDouble(row));
        largest = size > largest && size < Double.POSITIVE_INFINITY ? size : largest;
      }
      int exponent = largest == 0 ? 0 : Math.max(-990, Math.getExponent(largest));
      double perUnit = Math.scalb(1.0, DIGITS - exponent);
      long sum = 0;
      for (int k = 0; k < rows.length; k++) {
        double value = cell.applyAsDouble(rows[k]);
        sum += factors[k] * (Double.isFinite(value) ? (long) Math.rint(value * perUnit) : MISSING);
      }
      return new Mean(
          sum / (FACTORS * subjects) / perUnit, 2 * Math.sqrt(rows.length) / subjects / perUnit);
    }
  }
}
