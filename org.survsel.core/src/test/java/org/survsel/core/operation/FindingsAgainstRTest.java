package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.inference.FalseDiscovery;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** The table findings against rms, and its test of proportional hazards against cox.zph. */
class FindingsAgainstRTest {
  private static final Table PBC = Examples.table("pbc");
  private static final Table VETERAN = Examples.table("veteran");

  private static Table rowsOf(Table table, String column) {
    return Tables.rows(
        table, Vectors.where(table.rowCount(), k -> column.equals(table.column("column").text(k))));
  }

  private static double[] present(Table table, String name) {
    return Arrays.stream(Tables.numbers(table, name)).filter(x -> !Double.isNaN(x)).toArray();
  }

  private static void assertRelatively(double[] expected, double[] actual, String what) {
    assertEquals(expected.length, actual.length, what);
    for (int k = 0; k < expected.length; k++) {
      assertEquals(expected[k], actual[k], Expect.SURVIVAL * expected[k], what + "[" + k + "]");
    }
  }

  @TestFactory
  Stream<DynamicTest> withoutASelectionTheyAreThoseOfSummaryAndAnova() throws IOException {
    return Reference.tests(
        "findings",
        r -> {
          LearnerOptions.Builder options =
              Examples.pbcOptions()
                  .covariates(List.of("age", "copper", "albumin", "protime", "sex", "stage"))
                  .categorical(List.of("stage"))
                  .spline(List.of("age"))
                  .log(List.of("copper"))
                  .per("protime", 2);
          r.texts("interaction")
              .forEach(pair -> options.interaction(pair.split(":")[0], pair.split(":")[1]));
          Table findings = Run.cox(options, PBC).table("findings");
          for (String column : List.of("age", "copper", "albumin", "protime", "sex", "stage")) {
            Table own = rowsOf(findings, column);
            DoubleStream.Builder cells = DoubleStream.builder();
            for (int k :
                Vectors.where(own.rowCount(), row -> !own.column("lower").isMissing(row))) {
              Stream.of("estimate", "lower", "upper", "p_value")
                  .forEach(name -> cells.add(own.column(name).number(k)));
            }
            assertRelatively(
                Reference.numbers(r.expected().get(column)), cells.build().toArray(), column);
          }
          double[] tests =
              Stream.concat(Stream.of("age", "stage"), r.texts("interaction").stream())
                  .mapToDouble(name -> rowsOf(findings, name).column("p_value").number(0))
                  .toArray();
          assertRelatively(Reference.numbers(r.expected().get("tests")), tests, "tests");
        });
  }

  @TestFactory
  Stream<DynamicTest> theSelectedColumnsAreTestedAsByCoxZph() throws IOException {
    return Reference.tests(
        "proportionality",
        r -> {
          double[] expected = Reference.numbers(r.expected().get("p"));
          LearnerOptions.Builder options = LearnerOptions.builder("time", "status");
          List<Result> fits = new ArrayList<>();
          if (r.text("model").equals("frailty")) {
            fits.add(
                Run.of(
                    FrailtyLearner.builder(options.covariates(List.of("age", "sex")).build(), "id")
                        .build(),
                    Examples.table("kidney")));
          } else {
            fits.add(
                Run.of(
                    ParametricSurvival.builder(
                            options.covariates(List.of("celltype", "karno")).build())
                        .family(SurvivalFamily.WEIBULL)
                        .build(),
                    VETERAN));
            fits.add(
                Run.of(
                    ElInterval.builder(options.build()).calibration(Calibration.CHISQ).build(),
                    VETERAN));
            fits.add(
                Run.of(
                    Run.path(options.covariates(List.of("celltype", "karno", "prior", "diagtime")))
                        .goal(Goal.EXPLAIN),
                    VETERAN));
          }
          for (Result fit : fits) {
            Expect.close(
                Arrays.copyOf(expected, 2),
                present(fit.table("findings"), "p_proportional"),
                Expect.SURVIVAL,
                "p");
            assertEquals(
                expected[2] < 0.05,
                fit.warnings().stream().anyMatch(text -> text.contains("to be proportional")));
          }
        });
  }

  @Test
  void theModelKeepsThatWarningAndEffectsRepeatIt() {
    Result fit =
        Run.of(
            Run.path(
                    LearnerOptions.builder("time", "status")
                        .covariates(List.of("celltype", "karno", "prior")))
                .goal(Goal.EXPLAIN),
            VETERAN);
    SurvivalModel model = fit.model().orElseThrow();
    String warning = "Hazards do not seem to be proportional for 'karno'";
    assertTrue(new String(Run.saved(model), StandardCharsets.UTF_8).contains(warning));
    Expect.warned(
        warning, SurvivalEffects.builder().build().run(model, VETERAN, RunContext.defaults()));
  }

  /** By the definitions: Holm's is a running maximum from the smallest p-value up. */
  @Test
  void aPValueIsMultipliedByItsFormsAndThenAdjustedOverTheCandidates() {
    List<String> columns = List.of("age", "bili", "sex", "ascites", "albumin");
    LearnerOptions.Builder options =
        Examples.pbcOptions().covariates(columns).shapes(ShapeChoice.AUTO);
    Table findings =
        Run.of(Run.path(options).goal(Goal.EXPLAIN).unpenalized(List.of("albumin")), PBC)
            .table("findings");
    Table verdicts =
        Tables.rows(
            findings,
            Vectors.where(findings.rowCount(), k -> !findings.column("p_adjusted").isMissing(k)));
    assertEquals(columns, Tables.texts(verdicts, "column"));
    // Age may be a line or a curve, and the skewed bilirubin a logarithm too.
    double[] p =
        Vectors.product(
            Arrays.copyOf(Tables.numbers(verdicts, "p_value"), 4), new double[] {2, 3, 1, 1});
    double[] expected = Tables.numbers(verdicts, "p_value");
    for (int k = 0; k < p.length; k++) {
      expected[k] = 0;
      for (double smaller : p) {
        long rest = Arrays.stream(p).filter(other -> other >= smaller).count();
        expected[k] =
            smaller <= p[k] ? Math.min(1, Math.max(expected[k], rest * smaller)) : expected[k];
      }
    }
    assertRelatively(expected, Tables.numbers(verdicts, "p_adjusted"), "adjusted");
  }

  /** R's p.adjust(c(0.01, 0.04, 0.03, 0.5, NA), "BH"). */
  @Test
  void qValuesAreThoseOfBenjaminiAndHochberg() {
    assertArrayEquals(
        new double[] {0.04, 0.16 / 3, 0.16 / 3, 0.5, Double.NaN},
        FalseDiscovery.qValues(new double[] {0.01, 0.04, 0.03, 0.5, Double.NaN}),
        1e-15);
  }

  @Test
  void aBandPassesThroughTheRatiosOfTheTable() {
    Result fit =
        Run.of(
            Run.path(Examples.pbcOptions().log(List.of("bili")))
                .goal(Goal.EXPLAIN)
                .inference(InferenceMethod.SPLIT),
            PBC);
    Table row = rowsOf(fit.table("findings"), "bili");
    Table curve = fit.table("curves");
    int last = curve.rowCount() - 1;
    double median = 1.4;
    double factor =
        Math.log(curve.column("x").number(last) / median)
            / Math.log(row.column("to").number(0) / row.column("from").number(0));
    for (String name : List.of("estimate", "lower", "upper")) {
      assertEquals(
          factor * Math.log(row.column(name).number(0)),
          curve.column("band_" + name).number(last),
          1e-9,
          name);
    }
    assertEquals("limits ignore the selection", curve.column("note").text(last));
  }

  @Test
  void aShrunkenTermSaysWhatItsLimitsIgnore() {
    Result lasso =
        Run.of(
            Run.path(Examples.pbcOptions())
                .penalty(PenaltyType.LASSO)
                .inference(InferenceMethod.NONE),
            PBC);
    assertEquals(
        "limits ignore the selection and the shrinkage",
        lasso.table("coefficients").column("note").text(0));
    assertEquals(0, present(lasso.table("findings"), "p_value").length);
    assertTrue(lasso.reportText().replace('\n', ' ').contains("ask for inference"));
    assertTrue(
        Run.cox(Examples.pbcOptions(), PBC).table("coefficients").column("note").isMissing(0));
  }

  /** Forty columns measure one factor, each with so little noise that any can stand for it. */
  @Test
  void amongAlikeColumnsTheSelectionIsUnstableThoughEachIsAssociated() {
    Random random = new Random(1);
    double[] factor = Vectors.of(150, i -> random.nextGaussian());
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.ofNumbers(
                    "time", Vectors.of(150, i -> random.nextExponential() * Math.exp(-factor[i]))),
                Column.ofNumbers("status", Vectors.constant(150, 1))));
    for (int j = 0; j < 40; j++) {
      columns.add(
          Column.ofNumbers("g" + j, Vectors.of(150, i -> factor[i] + 0.1 * random.nextGaussian())));
    }
    Table table = new Table(columns);
    Result fit =
        Run.of(Run.path(LearnerOptions.builder("time", "status")).goal(Goal.EXPLAIN), table);
    assertTrue(
        fit.reportText().replace('\n', ' ').contains("The selection is unstable"),
        fit.reportText());
    Result effects =
        SurvivalEffects.builder()
            .build()
            .run(fit.model().orElseThrow(), table, RunContext.defaults());
    double[] q = present(effects.table("ratios"), "q_value");
    assertEquals(40, q.length);
    assertTrue(Vectors.maxAbs(q) < 1e-6);
    assertTrue(
        effects.reportText().replace('\n', ' ').contains("40 of its 40 columns are associated"));
  }
}
