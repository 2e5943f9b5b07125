package org.survsel.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.CompetingMethod;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.ModelExport;
import org.survsel.core.operation.ParametricSurvival;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.operation.SqlDialect;
import org.survsel.core.operation.SurvivalFamily;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Table;

/** Compares the exported SQL of every kind of model with the Predictor, in any database. */
final class SqlCheck {
  private static final String NAME = "it's a \"b`\\ --;%";
  private static final String LEVEL = "m'); drop table input; --\\${x}\"";
  private static final double[] TIMES = {10, 365, 1825, 4000, 9000};

  /** A model, and the largest difference that it may show. */
  record Case(String name, Learner learner, double tolerance) {}

  private final Table training;
  private final Table rows;
  private final Database database;
  private final SqlDialect dialect;

  /** Makes the temporary view or table input. */
  SqlCheck(Path examples, Database database, SqlDialect dialect) throws IOException, SQLException {
    Table pbc = Studies.read(examples.resolve("pbc.csv"));
    training = variant(pbc, false);
    rows = variant(pbc, true);
    this.database = database;
    this.dialect = dialect;
    createView(database, dialect, "input", rows, Set.of());
  }

  /** Numbers in the {@code narrow} columns take 4 bytes, where the database has such a type. */
  static void createView(
      Database database, SqlDialect dialect, String view, Table rows, Set<String> narrow)
      throws SQLException {
    StringJoiner values = new StringJoiner(", ");
    for (int i = 0; i < rows.rowCount(); i++) {
      StringJoiner cells = new StringJoiner(", ", "(", ")");
      for (Column column : rows.columns()) {
        boolean real = narrow.contains(column.name()) && column.type() == ColumnType.NUMBER;
        cells.add(real ? "CAST(" + column.text(i) + " AS REAL)" : literal(dialect, column, i));
      }
      values.add(cells.toString());
    }
    String quote = dialect == SqlDialect.SPARK ? "`" : "\"";
    String names =
        rows.schema().names().stream()
            .map(name -> quote + name.replace(quote, quote + quote) + quote)
            .collect(Collectors.joining(", "));
    database.query("CREATE TEMPORARY VIEW " + view + " (" + names + ") AS VALUES " + values);
  }

  private static String literal(SqlDialect dialect, Column column, int row) {
    if (column.isMissing(row)) {
      return "NULL";
    }
    String text = String.valueOf(column.text(row));
    if (column.type() != ColumnType.TEXT) {
      return text;
    }
    return "'"
        + (dialect == SqlDialect.SPARK
            ? text.replace("\\", "\\\\").replace("'", "\\'").replace("{", "\\{")
            : text.replace("'", "''"))
        + "'";
  }

  /**
   * With a hostile name and level and, if spoilt, with unseen levels, codes, gaps and values far
   * out of range.
   */
  private static Table variant(Table pbc, boolean spoilt) {
    int n = pbc.rowCount();
    List<Column> columns = new ArrayList<>();
    for (String name :
        List.of(
            "id", "time", "status", "age", "bili", "albumin", "chol", "copper", "stage", "edema")) {
      double[] values = Data.numbers(pbc, name);
      int first = 7 * columns.size();
      if (spoilt && columns.size() > 2) {
        System.arraycopy(
            new double[] {Double.NaN, 999, -values[0] - 1, 3 * values[0] + 20, 0, 1e-3},
            0,
            values,
            first,
            6);
      }
      columns.add(Column.ofNumbers(name.equals("albumin") ? NAME : name, values));
    }
    String[] sex =
        IntStream.range(0, n)
            .mapToObj(i -> "m".equals(pbc.column("sex").text(i)) ? LEVEL : "f")
            .toArray(String[]::new);
    if (spoilt) {
      System.arraycopy(new String[] {null, "unseen", "[Not Available]", "999"}, 0, sex, 0, 4);
    }
    columns.add(Column.ofTexts("sex", sex));
    return new Table(columns);
  }

  private static LearnerOptions.Builder options() {
    return Data.options()
        .eventValue("2")
        .covariates(List.of("age", "bili", NAME, "sex"))
        .missingValue(null, "999");
  }

  private static LearnerOptions.Builder gaps() {
    return options()
        .covariates(List.of("age", "bili", "chol", "copper", "stage", "sex"))
        .categorical(List.of("stage"))
        .interaction("age", "sex")
        .missing(MissingValues.IMPUTE)
        .imputations(3);
  }

  private static LearnerOptions.Builder changing() {
    return options().timeVarying(List.of("bili"), 1000, 2000);
  }

  static List<Case> cases() {
    return Stream.of(plainCases(), combinedCases(), parametricCases())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Case> parametricCases() {
    return Stream.of(
            SurvivalFamily.GOMPERTZ,
            SurvivalFamily.SPLINE,
            SurvivalFamily.LOGNORMAL,
            SurvivalFamily.LOGLOGISTIC)
        .map(
            family ->
                new Case(
                    "Parametric, " + family.name().toLowerCase(Locale.ROOT),
                    ParametricSurvival.builder(options().strata(List.of("edema")).build())
                        .family(family)
                        .build(),
                    1e-9))
        .toList();
  }

  private static List<Case> plainCases() {
    List<String> strata = List.of("edema");
    return List.of(
        new Case(
            "Cox", CoxLearner.builder(options().interaction("bili", "sex").build()).build(), 1e-9),
        new Case(
            "Strata and offset",
            CoxLearner.builder(
                    options()
                        .covariates(List.of("age", "bili"))
                        .strata(List.of("edema", "sex"))
                        .offset(NAME)
                        .build())
                .build(),
            1e-9),
        new Case(
            "Nothing selected", PenalizedPath.builder(options().build()).lambdas(10).build(), 1e-9),
        new Case("Imputation", CoxLearner.builder(gaps().build()).build(), 1e-9),
        new Case(
            "Periods",
            CoxLearner.builder(options().timeVarying(List.of("bili", "sex")).build()).build(),
            1e-9),
        new Case("Frailty", FrailtyLearner.builder(options().build(), "stage").build(), 1e-9),
        new Case(
            "Additive", AdditiveHazards.builder(options().strata(strata).build()).build(), 1e-9),
        new Case(
            "Varying coefficients",
            AdditiveHazards.builder(options().build())
                .exposure("age")
                .varying(List.of("bili"))
                .build(),
            1e-6),
        new Case(
            "Smooth",
            SemiparametricCox.builder(options().build()).smooth("age").smooth("bili").build(),
            1e-6),
        new Case(
            "Surface",
            SemiparametricCox.builder(options().build())
                .smoothInteraction("age", "bili")
                .knots(20)
                .build(),
            1e-6),
        new Case(
            "Cause-specific",
            CompetingRisks.builder(options().strata(strata).build())
                .penalty(PenaltyType.LASSO)
                .build(),
            1e-9),
        new Case(
            "Cause-specific, imputed",
            CompetingRisks.builder(
                    options()
                        .covariates(List.of("chol", "copper", "sex"))
                        .missing(MissingValues.IMPUTE)
                        .imputations(3)
                        .build())
                .penalty(PenaltyType.RIDGE)
                .build(),
            1e-9));
  }

  private static List<Case> combinedCases() {
    List<String> strata = List.of("edema");
    return List.of(
        new Case(
            "Shapes",
            CoxLearner.builder(
                    changing()
                        .log(List.of(NAME))
                        .spline(List.of("age", "bili"))
                        .interaction("age", "sex")
                        .build())
                .build(),
            1e-9),
        new Case(
            "Logarithms, with and without zeros, imputed",
            CoxLearner.builder(
                    gaps()
                        .covariates(List.of("age", "chol", "edema", "sex"))
                        .categorical(List.of())
                        .log(List.of("chol", "edema"))
                        .build())
                .build(),
            1e-9),
        new Case(
            "Shapes, shrunk and imputed",
            PenalizedPath.builder(gaps().shapes(ShapeChoice.AUTO).build())
                .goal(Goal.PREDICT)
                .lambdas(0.05)
                .build(),
            1e-9),
        new Case(
            "Frailty, periods", FrailtyLearner.builder(changing().build(), "stage").build(), 1e-9),
        new Case(
            "Additive, periods",
            AdditiveHazards.builder(changing().strata(strata).build()).build(),
            1e-9),
        new Case(
            "Smooth, imputed",
            SemiparametricCox.builder(gaps().timeVarying(List.of("bili")).build())
                .smooth("chol")
                .knots(10)
                .build(),
            1e-6),
        new Case(
            "Varying, imputed",
            AdditiveHazards.builder(gaps().build())
                .exposure("chol")
                .varying(List.of("copper"))
                .build(),
            1e-6),
        new Case(
            "Cause-specific, periods and offset",
            CompetingRisks.builder(
                    changing().covariates(List.of("age", "bili")).offset(NAME).build())
                .build(),
            1e-9),
        new Case(
            "Fine-Gray, periods",
            CompetingRisks.builder(changing().build()).method(CompetingMethod.FINE_GRAY).build(),
            1e-9),
        new Case(
            "Fine-Gray",
            CompetingRisks.builder(options().build()).method(CompetingMethod.FINE_GRAY).build(),
            1e-9));
  }

  private SurvivalModel fit(Case each) {
    return Fit.of(each.learner(), training).result().model().orElseThrow();
  }

  private String sql(SurvivalModel model, String table) {
    return ModelExport.builder().times(TIMES).build().sql(model, dialect, table);
  }

  private static Table predictions(SurvivalModel model, Table rows, double[] times) {
    return SurvivalPredictor.builder()
        .times(times)
        .build()
        .run(model, rows, Fit.ONE_THREAD)
        .table("predictions");
  }

  private static List<String> appended(Table predictions) {
    return predictions.schema().names().stream()
        .filter(name -> name.matches("linear_predictor|survival_.*|risk_.*"))
        .toList();
  }

  /**
   * The largest over all cells; infinite if a row or column is lost or added, or one side alone is
   * missing.
   */
  double difference(Case each) throws SQLException {
    return difference(fit(each), rows, TIMES, database, dialect, "input");
  }

  static double difference(
      SurvivalModel model,
      Table rows,
      double[] times,
      Database database,
      SqlDialect dialect,
      String view)
      throws SQLException {
    Table expected = predictions(model, rows, times);
    List<String> names = appended(expected);
    List<Map<String, Double>> found =
        database.query(ModelExport.builder().times(times).build().sql(model, dialect, view));
    if (found.size() != rows.rowCount()
        || found.get(0).size() != rows.columns().size() + names.size()) {
      return Double.POSITIVE_INFINITY;
    }
    return found.stream()
        .flatMapToDouble(
            row -> names.stream().mapToDouble(name -> distance(expected.column(name), row, name)))
        .max()
        .orElseThrow();
  }

  private static double distance(Column expected, Map<String, Double> row, String name) {
    double wanted = expected.number(Objects.requireNonNull(row.get("id")).intValue() - 1);
    double value = Objects.requireNonNull(row.get(name), name);
    if (Double.isNaN(wanted) || Double.isNaN(value)) {
      return Double.isNaN(wanted) && Double.isNaN(value) ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.abs(value - wanted);
  }

  /** Scores 10 million rows in Spark, and compares each id's least and greatest survival. */
  private double atScale(Case each) throws SQLException {
    database.query(
        "CREATE TEMPORARY VIEW many AS SELECT input.* FROM range(10000000) AS copies JOIN input ON"
            + " input.id = 1 + copies.id % "
            + rows.rowCount());
    SurvivalModel model = fit(each);
    Column expected = predictions(model, rows, TIMES).column("survival_1825");
    List<Map<String, Double>> found =
        database.query(
            "SELECT id, count(*) AS n, min(survival_1825) AS low, max(survival_1825) AS high FROM ("
                + sql(model, "many")
                + ") GROUP BY id");
    return found.stream().mapToDouble(row -> row.getOrDefault("n", 0.0)).sum() == 1e7
        ? found.stream()
            .mapToDouble(
                row -> Math.max(distance(expected, row, "low"), distance(expected, row, "high")))
            .max()
            .orElseThrow()
        : Double.POSITIVE_INFINITY;
  }

  /**
   * The address is one of JDBC, or Spark's master. The driver, or Spark, must be on the class path.
   */
  static void run(String dialect, String url) throws IOException {
    Markdown.header("The exported SQL against the Predictor", "Model", "Largest difference");
    try (Database database =
        dialect.equals("spark") ? new Database.Spark(url) : new Database.Jdbc(url)) {
      SqlCheck check =
          new SqlCheck(
              Path.of("examples"), database, SqlDialect.valueOf(dialect.toUpperCase(Locale.ROOT)));
      boolean equal = true;
      for (Case each : cases()) {
        equal &= shown(each.name(), check.difference(each)) <= each.tolerance();
      }
      if (check.dialect != SqlDialect.STANDARD) {
        equal &= shown("Dirty cells", DirtyCells.difference(database, check.dialect, 1)) <= 1e-9;
      }
      if (check.dialect == SqlDialect.POSTGRESQL) {
        SqlSpeed.run(database);
      }
      if (check.dialect == SqlDialect.SPARK) {
        equal &= shown("Cox, 10 million rows", check.atScale(cases().get(0))) <= 1e-9;
      }
      if (!equal) {
        throw new IllegalStateException("The SQL differs from the Predictor.");
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  private static double shown(String name, double difference) {
    Markdown.row(name, String.format(Locale.ROOT, "%.0e", difference));
    return difference;
  }
}
