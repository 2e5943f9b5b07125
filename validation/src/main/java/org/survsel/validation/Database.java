package org.survsel.validation;

import java.lang.reflect.InvocationTargetException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs SQL. */
interface Database extends AutoCloseable {
  /** Each row's cells by column; NaN for what is no number. */
  List<Map<String, Double>> query(String sql) throws SQLException;

  @Override
  void close() throws SQLException;

  private static double number(@Nullable Object cell) {
    return cell instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Any database with a driver. */
  record Jdbc(Connection connection) implements Database {
    Jdbc(String url) throws SQLException {
      this(DriverManager.getConnection(url));
    }

    @Override
    public List<Map<String, Double>> query(String sql) throws SQLException {
      List<Map<String, Double>> rows = new ArrayList<>();
      try (Statement statement = connection.createStatement()) {
        if (statement.execute(sql)) {
          ResultSet found = statement.getResultSet();
          while (found.next()) {
            Map<String, Double> row = new HashMap<>();
            for (int c = 1; c <= found.getMetaData().getColumnCount(); c++) {
              row.put(found.getMetaData().getColumnLabel(c), number(found.getObject(c)));
            }
            rows.add(row);
          }
        }
      }
      return rows;
    }

    @Override
    public void close() throws SQLException {
      connection.close();
    }
  }

  /**
   * Spark in this process, on loopback. It is called by name, so that the build does not need it.
   */
  final class Spark implements Database {
    private final Object session;

    Spark(String master) throws SQLException {
      System.setProperty("spark.master", master);
      System.setProperty("spark.driver.host", "127.0.0.1");
      System.setProperty("spark.ui.enabled", "false");
      System.setProperty("spark.sql.warehouse.dir", "validation/target/warehouse");
      try {
        session =
            call(
                Class.forName("org.apache.spark.sql.SparkSession")
                    .getMethod("builder")
                    .invoke(null),
                "getOrCreate");
      } catch (ReflectiveOperationException e) {
        throw new SQLException("Spark's jars are not on the class path.", e);
      }
    }

    private static Object call(Object target, String method, String... texts) throws SQLException {
      try {
        return target
            .getClass()
            .getMethod(method, Stream.of(texts).map(String::getClass).toArray(Class<?>[]::new))
            .invoke(target, (Object[]) texts);
      } catch (InvocationTargetException e) {
        throw new SQLException(e.getCause());
      } catch (ReflectiveOperationException e) {
        throw new SQLException(e);
      }
    }

    @Override
    public List<Map<String, Double>> query(String sql) throws SQLException {
      Object frame = call(session, "sql", sql);
      String[] names = (String[]) call(frame, "columns");
      List<Map<String, Double>> rows = new ArrayList<>();
      for (Object found : (List<?>) call(frame, "collectAsList")) {
        Object[] cells = (Object[]) call(found, "values");
        rows.add(
            IntStream.range(0, names.length)
                .boxed()
                .collect(Collectors.toMap(c -> names[c], c -> number(cells[c]))));
      }
      return rows;
    }

    @Override
    public void close() throws SQLException {
      call(session, "stop");
    }
  }
}
