package org.survsel.core.operation;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Tables;

/** Curves of rows that share a family, with late entry, from time 0 and from a later one. */
class ClusteredCurvesTest {
  private static final double Z = Distributions.normalCriticalValue(0.95);

  private static Result curves(Reference r, OutcomeCoding.Builder coding, String by) {
    Table plain = Examples.table("mgus2");
    double[] time = Tables.numbers(plain, "time");
    Table table =
        Tables.with(
            plain,
            Column.ofNumbers("family", Vectors.of(time.length, i -> (i + 1) % 97)),
            Column.ofNumbers(
                "entry", Vectors.of(time.length, i -> Math.floor(time[i] * ((i + 1) % 4) / 8))));
    return SurvivalCurves.builder(
            LearnerOptions.builder("time", "status").coding(coding.build()).start("entry").build())
        .cluster("family")
        .by(by)
        .from(r.options().get("from").asDouble())
        .times(r.times())
        .build()
        .run(table, RunContext.defaults());
  }

  private static void assertCurve(Reference r, Result result, String quantity) {
    double[] value = Arrays.copyOf(Tables.numbers(result.table("curves"), quantity), 3);
    double[] lower = Tables.numbers(result.table("curves"), quantity + "_lower");
    Expect.close(Reference.numbers(r.expected().get(quantity)), value, 1e-8, quantity);
    Expect.close(
        Reference.numbers(r.expected().get(quantity + "_error")),
        Vectors.of(3, k -> value[k] * Math.log(value[k] / lower[k]) / Z),
        1e-7,
        quantity + " error");
  }

  @TestFactory
  Stream<DynamicTest> limitsAndTheTestEqualR() throws IOException {
    return Reference.tests(
        "clustered-curves",
        r -> {
          OutcomeCoding.Builder any = OutcomeCoding.builder().eventValues(List.of("1", "2"));
          Result free = curves(r, any, null);
          assertCurve(r, free, "survival");
          Table groups = free.table("groups");
          Expect.close(
              r.expected().get("mean_error").asDouble(),
              (groups.column("restricted_mean_upper").number(0)
                      - groups.column("restricted_mean").number(0))
                  / Z,
              1e-6,
              "mean");
          Expect.close(
              r.expected().get("chi_square").asDouble(),
              curves(r, any, "sex").table("tests").column("chi_square").number(0),
              1e-6,
              "test");
          assertCurve(
              r,
              curves(
                  r,
                  OutcomeCoding.builder().eventValues(List.of("1")).competingValues(List.of("2")),
                  null),
              "risk");
        });
  }
}
