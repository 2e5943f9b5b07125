package org.survsel.validation;

import java.sql.SQLException;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.ModelExport;
import org.survsel.core.operation.SqlDialect;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.table.Table;

/** What imputing costs in PostgreSQL, as a ratio within one run. */
final class SqlSpeed {
  private static final int ROWS = 10_000;

  private SqlSpeed() {}

  static void run(Database database) throws SQLException {
    Markdown.header(
        "10,000 rows with 5% of the cells missing",
        "Terms", "Time with imputation over time without");
    for (int terms : new int[] {8, 12, 20}) {
      Random random = new Random(terms);
      double[][] x = Data.normal(random, 600, terms, 0.3);
      Table training = Data.table(random, x, x[0], i -> 2);
      String table = "wide" + terms;
      database.query(
          "CREATE TEMPORARY TABLE "
              + table
              + " AS SELECT "
              + IntStream.rangeClosed(1, terms)
                  .mapToObj(j -> "CASE WHEN random() > 0.05 THEN random() END AS x" + j)
                  .collect(Collectors.joining(", "))
              + " FROM generate_series(1, "
              + ROWS
              + ")");
      database.query("ANALYZE " + table);
      Markdown.row(
          terms,
          String.format(
              Locale.ROOT,
              "%.1f",
              seconds(database, training, MissingValues.IMPUTE, table)
                  / seconds(database, training, MissingValues.DROP, table)));
    }
  }

  private static double seconds(
      Database database, Table training, MissingValues missing, String table) throws SQLException {
    SurvivalModel model =
        Fit.of(CoxLearner.builder(Data.options().missing(missing).build()).build(), training)
            .result()
            .model()
            .orElseThrow();
    String sql =
        "SELECT sum(survival_1) AS total FROM ("
            + ModelExport.builder().times(1).build().sql(model, SqlDialect.POSTGRESQL, table)
            + ") AS scored";
    long start = System.nanoTime();
    database.query(sql);
    return (System.nanoTime() - start) / 1e9;
  }
}
