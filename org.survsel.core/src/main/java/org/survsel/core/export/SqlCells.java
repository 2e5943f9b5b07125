package org.survsel.core.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.formula.Variable;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;

/** Reads a row's cells in SQL as the Predictor does. The row is called t. */
record SqlCells(Dialect dialect, MissingCodes codes) {

  /** A longer exponent could leave the range of a double, which is an error. */
  private static final String NUMBER =
      "^[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[01]?[0-9]?[0-9])?$";

  private String cell(String column) {
    return "t." + dialect.name(column);
  }

  private String trimmed(String column) {
    return dialect.trimmed(dialect.asText(cell(column)));
  }

  /** A cell of any type, and NULL if it holds no finite number or a code. */
  String number(String column) {
    String value = anyNumber(column);
    for (double code : Arrays.stream(codes.of(column).numbers()).sorted().toArray()) {
      value = "nullif(" + value + ", " + dialect.number(code) + ")";
    }
    return value;
  }

  /**
   * PostgreSQL and Spark fail on a text that is no number, and SQLite takes it for 0. The way
   * through text also gives a 4-byte float the value that it shows.
   */
  private String anyNumber(String column) {
    String cell = cell(column);
    String text = trimmed(column);
    String flags = " ELSE CASE lower(" + text + ") WHEN 'true' THEN 1 WHEN 'false' THEN 0 END END";
    return dialect.asNumber(
        switch (dialect) {
          case STANDARD ->
              "CASE WHEN abs("
                  + dialect.asNumber(cell)
                  + ") < 1E300 THEN "
                  + dialect.asNumber(cell)
                  + " END";
          case SQLITE ->
              "CASE WHEN typeof("
                  + cell
                  + ") <> 'text' THEN CASE WHEN abs("
                  + cell
                  + ") < 1E300 THEN "
                  + cell
                  + " END WHEN "
                  + dialect.asNumber(text)
                  + " = "
                  + text
                  + " AND abs("
                  + text
                  + ") < 1E300 THEN "
                  + dialect.asNumber(text)
                  + flags;
          case POSTGRESQL, SPARK ->
              "CASE WHEN "
                  + text
                  + (dialect == Dialect.SPARK ? " RLIKE '" : " ~ '")
                  + NUMBER
                  + "' THEN "
                  + dialect.asNumber(text)
                  + flags;
        });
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

  /** As the Predictor: by the text, then by the text without its spaces, then by the number. */
  String lookup(Variable variable, double[] values) {
    List<String> levels = variable.levels();
    String column = variable.column();
    List<String> ways = new ArrayList<>();
    int[] all = Vectors.indices(values.length);
    if (variable.type() == ColumnType.TEXT
        || (variable.type() == ColumnType.BOOLEAN && dialect == Dialect.STANDARD)) {
      if (levels.stream().anyMatch(level -> !level.equals(Cells.stripped(level)))) {
        ways.add(
            choice(dialect.asText(cell(column)), all, k -> dialect.text(levels.get(k)), values));
      }
      ways.add(
          choice(
              variable.type() == ColumnType.TEXT
                  ? trimmed(column)
                  : "lower(" + trimmed(column) + ")",
              all,
              k -> dialect.text(levels.get(k)),
              values));
    }
    double[] numbers = levels.stream().mapToDouble(variable::numberOf).toArray();
    Map<Double, Long> counts =
        Arrays.stream(numbers)
            .boxed()
            .collect(Collectors.groupingBy(number -> number, Collectors.counting()));
    int[] numbered =
        Vectors.where(
            numbers.length,
            k -> !Double.isNaN(numbers[k]) && counts.getOrDefault(numbers[k], 0L) == 1);
    if (numbered.length > 0 && dialect == Dialect.STANDARD && !ways.isEmpty()) {
      // The standard cannot tell whether a cast will fail, so the usual spellings stand in.
      for (String fraction : List.of("", ".0")) {
        ways.add(
            choice(
                trimmed(column),
                numbered,
                k -> dialect.text(Cells.format(numbers[k]) + fraction),
                values));
      }
    } else if (numbered.length > 0) {
      ways.add(choice(number(column), numbered, k -> dialect.number(numbers[k]), values));
    }
    return dialect.asNumber(
        ways.size() == 1 ? ways.get(0) : "coalesce(" + String.join(", ", ways) + ")");
  }

  private String choice(String key, int[] levels, IntFunction<String> spelling, double[] values) {
    return Arrays.stream(levels)
        .mapToObj(k -> " WHEN " + spelling.apply(k) + " THEN " + dialect.number(values[k]))
        .collect(Collectors.joining("", "CASE " + key, " END"));
  }

  String absent(Variable variable) {
    String cell = cell(variable.column());
    String text = trimmed(variable.column());
    String lower = "lower(" + text + ")";
    MissingCodes.OfColumn declared = codes.of(variable.column());
    boolean words = variable.type() == ColumnType.TEXT;
    List<String> tests =
        new ArrayList<>(
            List.of(
                cell + " IS NULL",
                lower + " IN " + texts(Cells.missingWords(!words).stream()),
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
    if (declared.numbers().length > 0
        && (variable.type().isNumeric() || dialect != Dialect.STANDARD)) {
      tests.add(anyNumber(variable.column()) + " IN " + numbers(declared.numbers()));
    }
    // Most cells have a value, which spares them the search among the words.
    String value =
        variable.categorical()
            ? lookup(variable, new double[variable.levels().size()])
            : number(variable.column());
    return "CASE WHEN "
        + value
        + " IS NOT NULL THEN 0 WHEN "
        + String.join(" OR ", tests)
        + " THEN 1 ELSE 0 END";
  }
}
