package org.survsel.validation;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Subtables;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.SqlDialect;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;

/** Compares the SQL with the Predictor on cells as real tables hold them. */
final class DirtyCells {
  private static final int ROWS = 300;
  private static final List<String> GAPS =
      List.of(
          "",
          " ",
          "NA",
          "n/a",
          "NULL",
          "NaN",
          "#REF!",
          "[Not Available]",
          " [not evaluated]",
          "999",
          "999.0");

  /** For each column, what its cells may hold beside the gaps. */
  private static final Map<String, List<String>> TEXTS =
      new TreeMap<>(
          Map.of(
              "age", List.of("61", " 47.5", "5.2e1 ", "+70", "038", ".", "none", "-"),
              "flag", List.of("0", "1", "true", "FALSE", "1.0", "\t1"),
              "dose", List.of("0.1", "0.3", "0.30", " 0.1", "0.2", "?"),
              "kind", List.of("a", "b ", "\u00a0c", "c\r", "A", "unseen", "none", "NA "),
              "code", List.of("1", "2.0", "02", "x", " x", "3"),
              "ward", List.of("w1", "w2 ", " w3", "w99")));

  private DirtyCells() {}

  private static Table training(Random random) {
    double[][] x = Data.normal(random, ROWS, 2, 0.3);
    Function<List<String>, String[]> drawn =
        levels ->
            Stream.generate(() -> levels.get(random.nextInt(levels.size())))
                .limit(ROWS)
                .toArray(String[]::new);
    return Data.table(
        random,
        x,
        Vectors.of(ROWS, i -> 0.5 * x[0][i] + 0.4 * (i % 6)),
        i -> 2,
        Column.ofNumbers("age", Vectors.of(ROWS, i -> 55 + 9 * x[0][i])),
        Column.ofNumbers("flag", Vectors.of(ROWS, i -> x[1][i] > 0 ? 1 : 0)),
        Column.ofNumbers("dose", Vectors.of(ROWS, i -> random.nextBoolean() ? 0.1 : 0.3)),
        Column.ofTexts("kind", drawn.apply(List.of("a", "b", "c", "NA"))),
        Column.ofTexts("code", drawn.apply(List.of("1", "2", "x", "y", "z"))),
        Column.ofTexts(
            "ward", IntStream.range(0, ROWS).mapToObj(i -> "w" + i % 6).toArray(String[]::new)));
  }

  /**
   * Every column is text, and most cells of a row are usable, so that many rows get a prediction.
   */
  private static Table texts(Random random) {
    List<Column> columns =
        new ArrayList<>(List.of(Column.ofNumbers("id", Vectors.of(ROWS, i -> i + 1))));
    for (Map.Entry<String, List<String>> column : TEXTS.entrySet()) {
      String[] cells = new String[ROWS];
      for (int i = 0; i < ROWS; i++) {
        cells[i] = cell(column.getValue(), random);
      }
      columns.add(Column.ofTexts(column.getKey(), cells));
    }
    return new Table(columns);
  }

  private static @Nullable String cell(List<String> spellings, Random random) {
    List<String> from =
        random.nextInt(12) == 0
            ? GAPS
            : spellings.subList(0, random.nextBoolean() ? 3 : spellings.size());
    return random.nextInt(40) == 0 ? null : from.get(random.nextInt(from.size()));
  }

  /** The largest difference, over text columns and over a boolean and a 4-byte float column. */
  static double difference(Database database, SqlDialect dialect, long seed) throws SQLException {
    Random random = new Random(seed);
    Table training = training(random);
    Table texts = texts(random);
    Table typed =
        Subtables.with(
            texts,
            List.of(
                Column.of("flag", ColumnType.BOOLEAN, Vectors.of(ROWS, i -> random.nextInt(2))),
                Column.ofNumbers("dose", Vectors.of(ROWS, i -> random.nextBoolean() ? 0.1 : 0.3))));
    double largest = 0;
    for (Table rows : List.of(texts, typed)) {
      String view = "dirty" + seed + (rows.column("flag").type() == ColumnType.TEXT ? "t" : "b");
      SqlCheck.createView(database, dialect, view, rows, Set.of("dose"));
      for (MissingValues missing : List.of(MissingValues.DROP, MissingValues.IMPUTE)) {
        LearnerOptions options =
            Data.options()
                .covariates(List.of("age", "flag", "dose", "kind", "code"))
                .categorical(List.of("dose", "code"))
                .missingValue(null, "999")
                .missing(missing)
                .build();
        largest =
            Math.max(
                largest,
                SqlCheck.difference(
                    Fit.of(FrailtyLearner.builder(options, "ward").build(), training)
                        .result()
                        .model()
                        .orElseThrow(),
                    rows,
                    new double[] {0.2},
                    database,
                    dialect,
                    view));
      }
    }
    return largest;
  }
}
