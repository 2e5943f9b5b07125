package org.survsel.core.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Subtables;
import org.survsel.core.formula.Roles;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** Makes the tables that a recipe is repeated on, from whole subjects and clusters of its own. */
public final class Resamples {
  private final Table table;
  private final Roles roles;
  private final Sample sample;

  /** For each row of the sample, the table's rows that were joined into it or into its subject. */
  private final int[][] tableRowsOfUnit;

  private final int[][] rowsOfUnit;
  private final @Nullable Counts counted;

  /** {@code pieces} has every row of the table that the joined {@code sample} stands for. */
  public Resamples(Table table, Roles roles, Sample sample, Sample pieces) {
    this.table = table;
    this.roles = roles;
    this.sample = sample;
    counted = Counts.of(sample.outcome()).orElse(null);
    rowsOfUnit = sample.outcome().study().units().members(sample.rows().length);
    Groups units = pieces.outcome().study().units();
    int[][] members = units.members(pieces.rows().length);
    int[] position = pieces.positions();
    tableRowsOfUnit = new int[rowsOfUnit.length][];
    Arrays.setAll(
        tableRowsOfUnit,
        u ->
            Vectors.select(
                pieces.rows(), members[units.of(position[sample.rows()[rowsOfUnit[u][0]]])]));
  }

  private static int[] rowsOf(int[] units, int[][] rows) {
    int count = 0;
    for (int unit : units) {
      count += rows[unit].length;
    }
    int[] all = new int[count];
    int next = 0;
    for (int unit : units) {
      for (int row : rows[unit]) {
        all[next++] = row;
      }
    }
    return all;
  }

  /** Holds out one part. All rows of a unit must have been dealt alike. */
  public Resample without(String name, Partition partition, int held) {
    RowSubset training = partition.without(held);
    return new Resample(name, training, partition.within(held).rows(), () -> tableOf(training));
  }

  private Table tableOf(RowSubset subset) {
    double[] shares =
        Vectors.scatter(
            Vectors.of(subset.rows().length, subset::share), subset.rows(), sample.rows().length);
    int[] units = Vectors.where(rowsOfUnit.length, u -> shares[rowsOfUnit[u][0]] > 0);
    Table rows = Subtables.rows(table, rowsOf(units, tableRowsOfUnit));
    if (counted == null || subset.shares() == null) {
      return rows;
    }
    double[] weights = new double[rows.rowCount()];
    int next = 0;
    for (int unit : units) {
      double count = Math.rint(counted.ofUnit()[unit] * shares[rowsOfUnit[unit][0]]);
      Arrays.fill(weights, next, next + tableRowsOfUnit[unit].length, count);
      next += tableRowsOfUnit[unit].length;
    }
    return Subtables.with(
        rows, List.of(Column.ofNumbers(Objects.requireNonNull(roles.weights()), weights)));
  }

  public boolean splitsAUnit(int[] fold) {
    return Stream.of(rowsOfUnit)
        .anyMatch(rows -> Arrays.stream(rows).anyMatch(i -> fold[i] != fold[rows[0]]));
  }

  public Resample bootstrap(String name, Random random) {
    if (counted != null) {
      return bootstrap(name, counted, random);
    }
    int[] drawn = random.ints(rowsOfUnit.length, 0, rowsOfUnit.length).toArray();
    int[] training = rowsOf(drawn, rowsOfUnit);
    int[] copies = counts(training, sample.rows().length);
    return new Resample(
        name,
        RowSubset.of(repeated(copies)),
        Vectors.where(copies.length, i -> copies[i] == 0),
        () -> relabelled(drawn));
  }

  private Resample bootstrap(String name, Counts counts, Random random) {
    double[] drawn = counts.draw(1, random);
    RowSubset training = counts.subset(drawn);
    boolean[] leftOut =
        Vectors.flags(drawn.length, unit -> counts.leavesOut(unit, drawn[unit], random));
    Groups units = sample.outcome().study().units();
    return new Resample(
        name,
        training,
        Vectors.where(sample.rows().length, i -> leftOut[units.of(i)]),
        () -> tableOf(training));
  }

  /** The table of so many units, drawn with replacement. */
  public Table drawn(int units, Random random) {
    return counted == null
        ? relabelled(random.ints(units, 0, rowsOfUnit.length).toArray())
        : tableOf(counted.subset(counted.draw(units / (double) rowsOfUnit.length, random)));
  }

  /** The table of the rows that are used, each once. */
  public Table used() {
    int[] rows = rowsOf(Vectors.indices(rowsOfUnit.length), tableRowsOfUnit);
    return rows.length == table.rowCount() ? table : Subtables.rows(table, rows);
  }

  /** Each draw of a subject or cluster is one of its own. */
  private Table relabelled(int[] drawn) {
    List<String> labels =
        Stream.of(roles.id(), roles.cluster())
            .filter(name -> name != null && !roles.strata().contains(name))
            .toList();
    if (labels.isEmpty()) {
      // In the sample's order the fit finds its rows sorted.
      return Subtables.rows(
          table, rowsOf(repeated(counts(drawn, rowsOfUnit.length)), tableRowsOfUnit));
    }
    Table rows = Subtables.rows(table, rowsOf(drawn, tableRowsOfUnit));
    int[] draw =
        IntStream.range(0, drawn.length)
            .flatMap(d -> Arrays.stream(tableRowsOfUnit[drawn[d]]).map(row -> d))
            .toArray();
    return Subtables.with(
        rows,
        labels.stream()
            .map(rows::column)
            .map(
                column ->
                    Column.ofTexts(
                        column.name(),
                        IntStream.range(0, draw.length)
                            .mapToObj(i -> draw[i] + ":" + column.written(i))
                            .toArray(String[]::new)))
            .toList());
  }

  private static int[] counts(int[] drawn, int size) {
    int[] counts = new int[size];
    for (int each : drawn) {
      counts[each]++;
    }
    return counts;
  }

  /** Each position as often as it is counted, ascending. */
  private static int[] repeated(int[] counts) {
    int[] all = new int[Arrays.stream(counts).sum()];
    int next = 0;
    for (int i = 0; i < counts.length; i++) {
      for (int k = 0; k < counts[i]; k++) {
        all[next++] = i;
      }
    }
    return all;
  }
}
