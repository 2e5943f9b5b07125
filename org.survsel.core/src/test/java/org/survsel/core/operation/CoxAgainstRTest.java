package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.survsel.core.testing.Expect.ITERATIVE;
import static org.survsel.core.testing.Expect.SURVIVAL;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class CoxAgainstRTest {
  private static final int SAMPLED_ROWS = 17;

  @TestFactory
  Stream<DynamicTest> fitAndTestsEqualCoxph() throws IOException {
    return Reference.tests(
        "cox",
        r -> {
          Result fit = fit(r);
          r.check("estimate", SURVIVAL, Tables.estimates(fit));
          r.check("stdError", SURVIVAL, Tables.errors(fit));
          assertArrayEquals(
              Reference.numbers(r.expected().get("logLikelihood")),
              new double[] {
                Tables.summary(fit, "null_log_likelihood"), Tables.summary(fit, "log_likelihood")
              },
              SURVIVAL);
          for (String name :
              List.of("wald", "score", "likelihood_ratio", "n", "events", "concordance")) {
            r.check(name, SURVIVAL, Tables.summary(fit, name));
          }
          r.check("phTest", SURVIVAL, Tables.numbers(fit.table("ph_test"), "chi_square"));
          r.check("phDf", 0, Tables.numbers(fit.table("ph_test"), "df"));
        });
  }

  @TestFactory
  Stream<DynamicTest> residualsEqualR() throws IOException {
    return Reference.tests(
        "cox",
        r -> {
          Table residuals = fit(r).table("residuals");
          for (String kind : List.of("martingale", "deviance", "dfbeta")) {
            r.check(kind, SURVIVAL, sampled(residuals, kind, values -> values));
          }
          // R lists Schoenfeld residuals by time, in no stated order among ties.
          r.check(
              "sortedSchoenfeld",
              SURVIVAL,
              sampled(residuals, "schoenfeld", values -> values.filter(Double::isFinite).sorted()));
        });
  }

  @TestFactory
  Stream<DynamicTest> predictionsEqualSurvfit() throws IOException {
    return Reference.tests(
        "cox",
        r -> {
          double[] times = r.times();
          Table predictions =
              Run.predict(
                      SurvivalPredictor.builder()
                          .times(times)
                          .confidenceLimits(0.95)
                          .restrictedMeans(times[1]),
                      fit(r),
                      r.table())
                  .table("predictions");
          for (JsonNode curve : r.expected().get("curves")) {
            Reference expected = new Reference(r.options(), curve);
            int row = curve.get("row").asInt() - 1;
            Function<String, double[]> cells =
                prefix ->
                    Arrays.stream(times)
                        .map(time -> predictions.column(prefix + Cells.format(time)).number(row))
                        .toArray();
            expected.check("survival", SURVIVAL, cells.apply("survival_"));
            expected.check("lower", SURVIVAL, cells.apply("survival_lower_"));
            expected.check("upper", SURVIVAL, cells.apply("survival_upper_"));
            expected.check("median", 0, predictions.column("median_time").number(row));
            expected.check(
                "restrictedMean",
                SURVIVAL,
                predictions.column("restricted_mean_" + Cells.format(times[1])).number(row));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> firthEqualsADirectMaximization() throws IOException {
    return Reference.tests(
        "firth",
        r -> {
          Result fit =
              Run.of(CoxLearner.builder(r.learnerOptions()).firth(true).build(), r.table());
          Table terms = fit.table("coefficients");
          r.check("estimate", ITERATIVE, Tables.estimates(fit));
          r.check(
              "firstLimits",
              ITERATIVE,
              terms.column("lower").number(0),
              terms.column("upper").number(0));
          r.checkProbability("firstPValue", ITERATIVE, terms.column("p_value").number(0));
        });
  }

  private static Result fit(Reference r) {
    return Run.of(
        CoxLearner.builder(r.learnerOptions())
            .cluster(r.text("cluster"))
            .variance(r.options().has("robust") ? Variance.ROBUST : Variance.AUTO)
            .predictionLimits(true)
            .build(),
        r.table());
  }

  private static double[] sampled(
      Table residuals, String prefix, UnaryOperator<DoubleStream> arrange) {
    return residuals.schema().names().stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> arrange.apply(Arrays.stream(Tables.numbers(residuals, name))).toArray())
        .flatMapToDouble(
            values ->
                IntStream.iterate(0, i -> i < values.length, i -> i + SAMPLED_ROWS)
                    .mapToDouble(i -> values[i]))
        .toArray();
  }
}
