package org.survsel.core.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.table.Cells;

/** One SELECT that appends a model's predictions to a table's columns, and nothing else. */
public final class SqlQuery {

  private static final int MOST_QUICK_TERMS = 12;

  private final FittedModel model;
  private final Dialect dialect;
  private final String table;
  private final Program program;
  private final String predictorName;
  private final Expression.Named linearPredictor;
  private final Map<String, Expression> outputs = new LinkedHashMap<>();
  private final SqlCells cells;
  private final SqlExpressions byName;

  private SqlQuery(
      FittedModel model, double[] times, boolean marginal, Dialect dialect, String table) {
    this.model = model;
    this.dialect = dialect;
    this.table = dialect.table(table);
    PortableModel portable = new PortableModel(model, marginal);
    program = portable.program();
    linearPredictor = portable.linearPredictor();
    predictorName = unique("linear_predictor");
    outputs.put(predictorName, linearPredictor);
    portable
        .outputs(times)
        .forEach(
            each ->
                outputs.put(
                    unique(each.quantity() + "_" + Cells.format(each.time())), each.value()));
    cells = new SqlCells(dialect, model.roles().recording().missingCodes());
    byName = new SqlExpressions(cells, program, index -> "survsel_" + index);
  }

  public static String of(
      FittedModel model, double[] times, boolean marginal, Dialect dialect, String table) {
    return new SqlQuery(model, times, marginal, dialect, table).text() + "\n";
  }

  /**
   * Filling a row takes a sixth of the cube of the terms in operations, and the database must plan
   * them all.
   */
  public static Optional<String> slowness(FittedModel model) {
    Imputation imputation = model.imputation();
    return imputation == null || imputation.correlation().length <= MOST_QUICK_TERMS
        ? Optional.empty()
        : Optional.of(
            "The model imputes "
                + imputation.parts().size()
                + " terms, and with more than "
                + MOST_QUICK_TERMS
                + " its SQL is slow. Select fewer terms, or use the Survival Predictor.");
  }

  /** A query cannot warn of a row that meets a floor, as the Predictor does. */
  public static Optional<String> floors(FittedModel model) {
    List<String> floors = new ArrayList<>();
    for (Map.Entry<String, Shape.Log> each : Term.logarithmsOf(model.termsRead()).entrySet()) {
      if (each.getValue().floored()) {
        floors.add(Wording.quote(each.getKey()) + " at " + Cells.format(each.getValue().floor()));
      }
    }
    return floors.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "A logarithm that the data chose ends where the training values do: that of "
                + Wording.list(floors)
                + ". The SQL counts a lower value as that end, and cannot warn of it.");
  }

  /** As in the Predictor, a name that the model's own columns have gets a number. */
  private String unique(String name) {
    return model.inputs().columns().stream().anyMatch(name::equalsIgnoreCase)
        ? name + " (#1)"
        : name;
  }

  private String text() {
    // Where definitions are few, each is written where it is used. Any database reads that.
    if (model.imputation() == null
        && model.shapedColumns().isEmpty()
        && model.margins().isEmpty()
        && program.tables().isEmpty()) {
      return inTwoSteps(inlined(program.definitions().get(linearPredictor.index())), this::inlined);
    }
    return dialect == Dialect.POSTGRESQL || dialect == Dialect.SPARK
        ? withPackedRow()
        : withSubqueries();
  }

  private String columns(Stream<String> names, Function<Expression, String> sql) {
    return names
        .map(
            name ->
                ",\n  "
                    + sql.apply(Objects.requireNonNull(outputs.get(name)))
                    + " AS "
                    + dialect.name(name))
        .collect(Collectors.joining());
  }

  private String inTwoSteps(String predictor, Function<Expression, String> others) {
    return "SELECT t.*"
        + columns(outputs.keySet().stream().skip(1), others)
        + "\nFROM (SELECT t.*,\n  "
        + predictor
        + " AS "
        + dialect.name(predictorName)
        + "\nFROM "
        + table
        + " AS t"
        + fence()
        + ") AS t";
  }

  private String inlined(Expression expression) {
    return new SqlExpressions(
            cells,
            program,
            index ->
                index == linearPredictor.index()
                    ? "t." + dialect.name(predictorName)
                    : inlined(program.definitions().get(index)))
        .of(expression);
  }

  /** Keeps the planner from copying a definition into each of its uses. */
  private String fence() {
    return switch (dialect) {
      case POSTGRESQL -> " OFFSET 0";
      case SQLITE -> " LIMIT -1 OFFSET 0";
      case STANDARD, SPARK -> "";
    };
  }

  private List<String> stepTables() {
    return IntStream.range(0, dialect == Dialect.SPARK ? 0 : program.tables().size())
        .filter(k -> program.tables().get(k).length > 0)
        .mapToObj(byName::steps)
        .toList();
  }

  /**
   * The definitions, stage by stage, of which the first reads the cells and the last is
   * survsel_done.
   */
  private List<String> chain(
      List<Expression> wanted, boolean predictorKnown, String first, String from) {
    int known = predictorKnown ? linearPredictor.index() : -1;
    List<List<Integer>> stages = program.stages(wanted, known);
    List<String> clauses = new ArrayList<>();
    String source = from;
    for (int s = 0; s < stages.size(); s++) {
      List<String> columns = new ArrayList<>();
      for (int k : stages.get(s)) {
        String value =
            k == known ? inlined(linearPredictor) : byName.of(program.definitions().get(k));
        columns.add("\n  " + value + " AS survsel_" + k);
      }
      String name = s == stages.size() - 1 ? "survsel_done" : "survsel_stage" + s;
      String select = "SELECT " + (s == 0 ? first : "*,") + String.join(",", columns);
      String end = dialect == Dialect.STANDARD ? " OFFSET 0 ROWS" : fence();
      clauses.add(name + " AS (" + select + source + end + ")");
      source = "\nFROM " + name;
    }
    return clauses;
  }

  /** The row travels through the stages as one value. */
  private String withPackedRow() {
    boolean spark = dialect == Dialect.SPARK;
    List<String> clauses = new ArrayList<>(stepTables());
    clauses.addAll(
        chain(
            List.copyOf(outputs.values()),
            false,
            (spark ? "struct(t.*)" : "coalesce(t.*)") + " AS survsel_row,",
            "\nFROM " + table + " AS t"));
    return "WITH "
        + String.join(",\n", clauses)
        + "\nSELECT "
        + (spark ? "survsel_row.*" : "(survsel_row).*")
        + columns(outputs.keySet().stream(), byName::of)
        + "\nFROM survsel_done";
  }

  /** Without a type for rows, each column has the stages in a subquery of its own. */
  private String withSubqueries() {
    List<String> tables = stepTables();
    String from =
        dialect == Dialect.SQLITE ? "" : "\nFROM (VALUES (0)) AS survsel_one (survsel_zero)";
    BiFunction<Expression, Boolean, String> subquery =
        (value, predictorKnown) ->
            "(WITH "
                + String.join(",\n", chain(List.of(value), predictorKnown, "", from))
                + "\nSELECT "
                + byName.of(value)
                + " FROM survsel_done)";
    return (tables.isEmpty() ? "" : "WITH " + String.join(",\n", tables) + "\n")
        + inTwoSteps(subquery.apply(linearPredictor, false), value -> subquery.apply(value, true));
  }
}
