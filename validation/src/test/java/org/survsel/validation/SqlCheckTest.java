package org.survsel.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.survsel.core.operation.SqlDialect;

class SqlCheckTest {
  @ParameterizedTest
  @MethodSource("org.survsel.validation.SqlCheck#cases")
  void sqliteEqualsThePredictor(SqlCheck.Case each) throws IOException, SQLException {
    try (Database database = new Database.Jdbc("jdbc:sqlite::memory:")) {
      assertEquals(
          0,
          new SqlCheck(Path.of("..", "examples"), database, SqlDialect.SQLITE).difference(each),
          each.tolerance(),
          each.name());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void dirtyCellsAreReadAsThePredictorReadsThem(long seed) throws SQLException {
    try (Database database = new Database.Jdbc("jdbc:sqlite::memory:")) {
      assertEquals(0, DirtyCells.difference(database, SqlDialect.SQLITE, seed), 1e-9);
    }
  }
}
