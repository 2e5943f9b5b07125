package org.survsel.core.selection;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.penalty.Loss;
import org.survsel.core.splines.ColumnForms;
import org.survsel.core.splines.Shaping;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.LeastSquares;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.SquaredError;
import org.survsel.core.testing.Tables;

/** In least squares a test's statistic is what the tested columns take off the sum of squares. */
class ShapeTestsTest {
  private static final int ROWS = 120;

  /** x1 is skewed, so that its curve is one of the logarithm. */
  private static Table table(int rows, int columns, int events) {
    return Tables.mapped(
        Tables.with(Simulated.table(1, rows, columns), "status", i -> i < events ? 1 : 0),
        "x1",
        Math::exp);
  }

  private static Map<String, ColumnForms> offered(Design design) {
    return Shaping.offered(
        design.formula(), design.sample(), design.formula().covariates(), Workers.serial());
  }

  private static double[][] columns(Design design, List<Term.Part> parts) {
    return parts.stream()
        .map(part -> StatUtils.normalize(design.sample().numbers(part)))
        .toArray(double[][]::new);
  }

  private static double p(double[] y, double[][] base, double[][] tested) {
    return Distributions.chiSquareTail(
        LeastSquares.of(y, base).squares()
            - LeastSquares.of(y, Matrices.join(base, tested)).squares(),
        tested.length);
  }

  private static Map<String, ShapeTests.Result> tests(Result fit, Design design, double[] y) {
    return ShapeTests.of(
        new Imputations<>(List.of(new Objective(design, new SquaredError(design.outcome(), y)))),
        offered(design),
        Run.fitted(fit),
        Workers.serial());
  }

  @Test
  void aColumnIsTestedInItsWidestFormBesideAllOthers() {
    Table table = table(ROWS, 3, 20);
    Result fit =
        Run.cox(
            Simulated.options(0)
                .covariates(List.of("x0", "x1", "x2", "site"))
                .spline(List.of("x2")),
            table);
    Design design = Coded.of(fit, table).design();
    double[][] x = design.columns();
    double[] y = Vectors.plus(Simulated.normal(2, ROWS), 0.5, Vectors.product(x[0], x[0]));
    Map<String, ShapeTests.Result> found = tests(fit, design, y);
    Function<int[], double[][]> without =
        own -> Matrices.columns(x, Vectors.where(x.length, j -> Arrays.binarySearch(own, j) < 0));
    for (int j = 0; j < 2; j++) {
      ColumnForms forms = offered(design).get("x" + j);
      check(
          p(y, without.apply(new int[] {j}), columns(design, forms.widest())),
          p(y, x, columns(design, j == 0 ? forms.bends() : forms.widest())),
          found.get("x" + j));
    }
    check(
        p(y, without.apply(new int[] {2, 3, 4}), new double[][] {x[2], x[3], x[4]}),
        p(y, without.apply(new int[] {3, 4}), new double[][] {x[3], x[4]}),
        found.get("x2"));
    check(
        p(y, without.apply(new int[] {5, 6}), new double[][] {x[5], x[6]}),
        Double.NaN,
        found.get("site"));
  }

  private static void check(double whole, double bending, ShapeTests.Result found) {
    Expect.probability(
        new double[] {whole, bending},
        new double[] {found.whole(), found.bending()},
        Expect.SURVIVAL,
        "p");
  }

  @ParameterizedTest
  @CsvSource({"80,8", "79,3", "14,2"})
  void afterASelectionOnFewEventsOnlyTheStrongestTermsAdjust(int events, int adjusting) {
    Table table = Tables.mapped(table(ROWS, 8, events), "x3", value -> 100 * value);
    Result fit =
        Run.of(
            Run.path(Simulated.options(8)).lambdas(100).unpenalized(List.of("x0", "x2", "x3")),
            table);
    Design design = Coded.of(fit, table).design();
    double[] strength =
        Vectors.of(8, j -> -Math.abs(Tables.estimates(fit)[j]) * design.scalings().get(j).scale());
    int[] base =
        Arrays.stream(IndexSort.order(strength)).limit(adjusting).filter(j -> j != 7).toArray();
    double[] y = Simulated.normal(2, ROWS);
    Expect.probability(
        p(
            y,
            Matrices.columns(design.columns(), base),
            columns(design, offered(design).get("x7").widest())),
        tests(fit, design, y).get("x7").whole(),
        Expect.SURVIVAL,
        "p");
  }

  private static String warnings(Result fit, Design design, Loss loss) {
    Task task = Coded.task();
    ShapeTests.check(new Objective(design, loss), Run.fitted(fit), task);
    return task.warnings().all().toString();
  }

  /** Two bends have the p-value exp(-statistic / 2), which must be below 5% over three columns. */
  @ParameterizedTest
  @CsvSource({
    "120,20,1.01,true",
    "120,20,0.99,false",
    "120,19,3,false",
    "8000,4000,2.4,true",
    "8000,4000,1.6,false"
  })
  void aBendIsNamedByBonferronisRuleOnAtMostFourThousandRows(
      int rows, int events, double share, boolean named) {
    Table table = table(rows, 3, events);
    Result fit = Run.cox(Simulated.options(3), table);
    Design design = Coded.of(fit, table).design();
    double[] bend =
        LeastSquares.of(columns(design, offered(design).get("x2").bends())[0], design.columns())
            .residuals();
    double[] y =
        Vectors.scaled(bend, Math.sqrt(share * 2 * Math.log(3 / 0.05) / Vectors.dot(bend, bend)));
    assertEquals(
        named,
        warnings(fit, design, new SquaredError(design.outcome(), y))
            .contains("The effect of 'x2' bends"));
  }

  @Test
  void theLikelihoodRatioOfABendIsAskedOnlyOfALikelihood() {
    Design design = Coded.of(Simulated.options(3), table(ROWS, 3, 90)).design();
    SquaredError loss = new SquaredError(design.outcome(), Simulated.normal(2, ROWS));
    double expected =
        p(
            loss.y(),
            new double[][] {design.columns()[0], design.columns()[2]},
            columns(design, offered(design).get("x2").bends()));
    for (SquaredError each : List.of(loss, loss.withSandwich())) {
      CandidateShapes shapes =
          new CandidateShapes(
              new Imputations<>(List.of(new Objective(design, each))),
              offered(design),
              ROWS,
              Workers.serial());
      Expect.probability(
          each.robust() ? 0 : expected,
          shapes.ratioBeyondLine(IntStream.of(0), shapes.effects().get(2)),
          Expect.SURVIVAL,
          "p");
    }
  }

  @Test
  void anEffectWithPeriodsBendsInEachOfThem() {
    Table table = table(ROWS, 3, 90);
    LearnerOptions.Builder options = Simulated.options(3).timeVarying(List.of("x2"), 10);
    Table open =
        Run.cox(options.shapes(ShapeChoice.AUTO).log(List.of("x1")), table).table("shapes");
    Table fixed = Run.cox(options.spline(List.of("x2")), table).table("shapes");
    assertEquals(List.of("line", "log", "line"), Tables.texts(open, "shape"));
    // Weak bends are tested after one Newton step, which comes near the full fit but not to it.
    for (String test : List.of("p_value", "p_nonlinear")) {
      Expect.probability(fixed.column(test).number(2), open.column(test).number(2), 0.1, test);
    }
  }
}
