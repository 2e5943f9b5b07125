package org.survsel.core.resampling;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.cells.Subtables;
import org.survsel.core.formula.Roles;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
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

  /** {@code pieces} has every row of the table that the joined {@code sample} stands for. */
  public Resamples(Table table, Roles roles, Sample sample, Sample pieces) {
    this.table = table;
    this.roles = roles;
    this.sample = sample;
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

  /**
   * Holds out the units whose rows have this fold, which must be the same for all rows of a unit.
   */
  public Resample without(String name, int[] fold, int held) {
    return new Resample(
        name,
        Vectors.where(fold.length, i -> fold[i] != held),
        Vectors.where(fold.length, i -> fold[i] == held),
        () ->
            Subtables.rows(
                table,
                rowsOf(
                    Vectors.where(rowsOfUnit.length, u -> fold[rowsOfUnit[u][0]] != held),
                    tableRowsOfUnit)));
  }

  public boolean splitsAUnit(int[] fold) {
    return Stream.of(rowsOfUnit)
        .anyMatch(rows -> Arrays.stream(rows).anyMatch(i -> fold[i] != fold[rows[0]]));
  }

  public Resample bootstrap(String name, Random random) {
    int[] drawn = Resampling.bootstrap(sample.outcome(), random);
    int[] training = rowsOf(drawn, rowsOfUnit);
    int[] copies = counts(training, sample.rows().length);
    return new Resample(
        name,
        repeated(copies),
        Vectors.where(copies.length, i -> copies[i] == 0),
        () -> relabelled(drawn));
  }

  /** The table of so many units, drawn with replacement. */
  public Table drawn(int units, Random random) {
    Outcome outcome = sample.outcome();
    String weights = roles.weights();
    if (weights == null || outcome.study().dependent() || outcome.study().sampled()) {
      return relabelled(random.ints(units, 0, rowsOfUnit.length).toArray());
    }
    // A count stands for so many subjects, each of whom may be drawn.
    double[] upTo =
        Vectors.runningSums(Vectors.of(rowsOfUnit.length, u -> outcome.weight()[rowsOfUnit[u][0]]));
    double total = upTo[upTo.length - 1];
    double[] counts = new double[upTo.length];
    random
        .doubles(Math.round(total * units / upTo.length))
        .forEach(share -> counts[Vectors.countAtMost(upTo, share * total)]++);
    int[] drawn = Vectors.where(counts.length, u -> counts[u] > 0);
    return Subtables.with(
        relabelled(drawn),
        List.of(
            Column.ofNumbers(
                weights,
                Arrays.stream(drawn)
                    .boxed()
                    .flatMapToDouble(
                        u -> Arrays.stream(tableRowsOfUnit[u]).mapToDouble(row -> counts[u]))
                    .toArray())));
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
