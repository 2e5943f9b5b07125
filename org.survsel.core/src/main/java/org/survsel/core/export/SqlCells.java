package org.survsel.core.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.formula.Variable;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;

/** Reads a row's cells in SQL as the Predictor does. The row is called t. */
record SqlCells(Dialect dialect, MissingCodes codes) {

  private String cell(String column) {
    return "t." + dialect.name(column);
  }

  /** SQLite casts any text to 0, and the others have NaN, which is greater than all numbers. */
  String number(String column) {
    String value = dialect.asNumber(cell(column));
    double[] marks = codes.of(column).numbers();
    return "CASE WHEN abs("
        + value
        + ") < 1E300"
        + (dialect == Dialect.SQLITE ? " AND " + value + " = " + cell(column) : "")
        + (marks.length == 0 ? "" : " AND " + value + " NOT IN " + numbers(marks))
        + " THEN "
        + value
        + " END";
  }

  private String numbers(double[] values) {
    return Arrays.stream(values)
        .sorted()
        .mapToObj(dialect::number)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private String texts(Stream<String> values) {
    return values
        .sorted()
        .distinct()
        .map(dialect::text)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  String lookup(Variable variable, double[] values) {
    String text = dialect.asText(cell(variable.column()));
    StringBuilder sql =
        new StringBuilder("CASE ")
            .append(
                switch (variable.type()) {
                  case TEXT -> text;
                  case BOOLEAN -> "lower(" + text + ")";
                  default -> number(variable.column());
                });
    Set<String> known = Set.copyOf(variable.levels());
    for (int k = 0; k < values.length; k++) {
      for (String spelling : spellings(variable.type(), variable.levels().get(k), known)) {
        sql.append(" WHEN ").append(spelling).append(" THEN ").append(dialect.number(values[k]));
      }
    }
    return dialect.asNumber(sql.append(" END").toString());
  }

  /** A database may hold a flag, or a level that is a whole number, as a float. */
  private List<String> spellings(ColumnType type, String level, Set<String> known) {
    String digit = level.equals("true") ? "1" : "0";
    return switch (type) {
      case TEXT ->
          (level.matches("0|-?[1-9][0-9]{0,14}") && !known.contains(level + ".0")
                  ? Stream.of(level, level + ".0")
                  : Stream.of(level))
              .map(dialect::text)
              .toList();
      case BOOLEAN -> Stream.of(level, digit, digit + ".0").map(dialect::text).toList();
      default -> List.of(dialect.number(Cells.parse(level)));
    };
  }

  String absent(Variable variable) {
    String cell = cell(variable.column());
    String text = "trim(" + dialect.asText(cell) + ")";
    String lower = "lower(" + text + ")";
    MissingCodes.OfColumn declared = codes.of(variable.column());
    boolean words = variable.type() == ColumnType.TEXT;
    List<String> tests =
        new ArrayList<>(
            List.of(
                cell + " IS NULL",
                lower
                    + " IN "
                    + texts(Stream.concat(Stream.of(""), Cells.missingWords(!words).stream())),
                "(substring("
                    + lower
                    + (dialect == Dialect.SQLITE ? ", 1, 5)" : " FROM 1 FOR 5)")
                    + " IN ('[not ', '[not_') AND "
                    + lower
                    + " LIKE '%]')"));
    if (!declared.texts().isEmpty()) {
      tests.add(
          text
              + " IN "
              + texts(
                  Stream.concat(
                      declared.texts().stream(),
                      Arrays.stream(declared.numbers())
                          .boxed()
                          .flatMap(code -> Stream.of(Cells.format(code), code.toString())))));
    }
    if (declared.numbers().length > 0 && variable.type().isNumeric() && dialect != Dialect.SQLITE) {
      tests.add(dialect.asNumber(cell) + " IN " + numbers(declared.numbers()));
    }
    return "CASE WHEN " + String.join(" OR ", tests) + " THEN 1 ELSE 0 END";
  }
}
