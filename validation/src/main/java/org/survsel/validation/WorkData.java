package org.survsel.validation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Term;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.Shaping;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;

/** The simulated table on which a piece of work is timed. */
record WorkData(Work work) {
  private static final List<String> LEVELS = List.of("a", "b", "c", "d");

  Table draw(int n, int p) {
    Random random = new Random(1);
    return switch (work) {
      case VARYING -> MaLuo.second(random, n, 1.24);
      case EFFECTS -> AdjustedEffects.draw(random, n);
      case SHAPED_PREDICT, SHAPED_EXPLAIN, STRAIGHT_EXPLAIN -> ChosenShapes.table(random, n, p);
      case BOOTSTRAP -> example("rotterdam5.csv");
      case IMPUTED_VALIDATION, SHAPED_VALIDATION -> example("pbc.csv");
      default -> sparse(random, n, p);
    };
  }

  /** Numbers alone: time, status, group, and then the covariates. */
  Table forPeers(int n, int p) {
    Table table = draw(n, p);
    if (work == Work.SHAPED_PREDICT) {
      return withCurves(table);
    }
    List<String> first = List.of("time", "status", "group");
    return work == Work.BOOTSTRAP
        ? new Table(List.of(table.column("time"), table.column("event")))
        : new Table(
            Stream.concat(
                    first.stream(),
                    table.schema().names().stream().filter(name -> !first.contains(name)))
                .map(table::column)
                .map(
                    column ->
                        column.type() != ColumnType.TEXT
                            ? column
                            : Column.ofNumbers(
                                column.name(), Vectors.of(n, i -> LEVELS.indexOf(column.text(i)))))
                .toList());
  }

  /** The columns that the goal predict makes. The first cells of group say which bend each is. */
  private static Table withCurves(Table table) {
    Task task = Task.quiet(Workers.serial());
    Cohort cohort =
        Cohort.of(
            table,
            Formula.of(Roles.of("time", "status"), List.of()),
            Sample.Pieces.JOINED,
            false,
            task);
    Design design =
        Design.of(
            cohort,
            new Shaping(
                    Map.of(),
                    Shaping.offered(
                        cohort.formula(), cohort.sample(), cohort.covariates(), task.workers()))
                .widest(),
            (terms, outcome) -> {},
            task);
    List<Column> columns = new ArrayList<>();
    Stream.of("time", "status")
        .forEach(name -> columns.add(Column.ofNumbers(name, design.sample().numbers(name))));
    columns.add(
        Column.ofNumbers(
            "group",
            Arrays.copyOf(
                design.terms().stream().mapToDouble(Term::roughness).toArray(), table.rowCount())));
    Stream.of(design.columns())
        .forEach(values -> columns.add(Column.ofNumbers("x" + columns.size(), values)));
    return new Table(columns);
  }

  private static Table example(String file) {
    try {
      return Studies.read(Path.of("examples", file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Correlation 0.5^|i - j|, three true effects, about 30% censoring, and clusters of ten. */
  private Table sparse(Random random, int n, int p) {
    int rows = work == Work.PREDICT ? 10_000 : n;
    double[][] x = Data.normal(random, rows, p, SparseDesign.RHO);
    double[] frailty =
        Vectors.of(
            rows / 10,
            c ->
                work == Work.FRAILTY
                    ? Math.log(Data.exponential(random, 2) + Data.exponential(random, 2))
                    : 0);
    double[] eta =
        Matrices.combine(
            Vectors.of(
                rows,
                i ->
                    frailty[i / 10]
                        + (work == Work.SMOOTH_ONE || work == Work.SMOOTH_THREE
                            ? Math.sin(2 * x[8][i])
                            : 0)),
            x,
            Arrays.copyOf(SparseDesign.BETA, p));
    // Ranks keep the order, and leave no times so close that one program ties them and another not.
    Table table =
        Data.table(
            random,
            x,
            eta,
            i -> Data.exponential(random, 0.3),
            Column.ofNumbers(
                "group",
                Vectors.of(
                    rows,
                    i ->
                        work == Work.CURVES
                            ? Replicates.flag(x[0][i] > 0)
                            : Math.floor(i / 10.0))));
    int[] ranks = IndexSort.denseRanks(Data.numbers(table, "time"));
    return new Table(
        table.columns().stream()
            .map(
                column ->
                    column.name().equals("time")
                        ? Column.ofNumbers("time", Vectors.of(rows, i -> 1 + ranks[i]))
                        : work == Work.CATEGORIES
                                && column.name().startsWith("x")
                                && Integer.parseInt(column.name().substring(1)) > 3 * p / 4
                            ? asCategory(column)
                            : withCauses(column))
            .toList());
  }

  /** For competing risks, every other row's event is of a second cause. */
  private Column withCauses(Column column) {
    return work == Work.FINE_GRAY && column.name().equals("status")
        ? Column.ofNumbers("status", Vectors.of(column.size(), i -> column.number(i) * (1 + i % 2)))
        : column;
  }

  /** A standard normal column, cut at its quartiles. */
  private static Column asCategory(Column column) {
    double[] quartiles = {-0.6745, 0, 0.6745};
    return Column.ofTexts(
        column.name(),
        IntStream.range(0, column.size())
            .mapToObj(i -> LEVELS.get(Vectors.countAtMost(quartiles, column.number(i))))
            .toArray(String[]::new));
  }
}
