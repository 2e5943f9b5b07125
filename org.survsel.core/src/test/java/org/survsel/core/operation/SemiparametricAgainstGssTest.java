package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class SemiparametricAgainstGssTest {
  private static final double ETA = 1e-3;
  private static final double RATIO = 0.005;

  /** The rows of validation/r/gss.R. */
  private static Table table(Reference r) {
    Table first = Tables.rows(Examples.table("pbc"), IntStream.range(0, 160).toArray());
    return Tables.with(
        first,
        Column.ofNumbers(
            "dead",
            Vectors.of(
                160,
                i ->
                    first.column("status").number(i) == 2
                            && first.column("time").number(i) <= r.options().get("horizon").asInt()
                        ? 1
                        : 0)));
  }

  @TestFactory
  Stream<DynamicTest> etaAndRatiosEqualGss() throws IOException {
    return Reference.tests(
        "gss",
        r -> {
          SemiparametricCox.Builder builder =
              SemiparametricCox.builder(
                      LearnerOptions.builder("time", "dead")
                          .covariates(r.texts("covariates"))
                          .ties(Ties.BRESLOW)
                          .build())
                  .penalty(PenaltyType.NONE)
                  .knots(r.options().get("knots").asInt())
                  .smoothingParameters(Reference.numbers(r.options().get("smoothing")));
          for (String term : r.texts("smooth")) {
            String[] pair = term.split(":");
            builder =
                pair.length == 1
                    ? builder.smooth(term)
                    : builder.smoothInteraction(pair[0], pair[1]);
          }
          Result fit = Run.of(builder.build(), table(r));
          double[] eta = Tables.numbers(Run.predictions(fit, table(r)), "linear_predictor");
          double mean = Vectors.sum(eta) / eta.length;
          assertArrayEquals(
              Reference.numbers(r.expected().get("eta")),
              Vectors.of(eta.length, i -> eta[i] - mean),
              ETA);
          List<Table> projections =
              r.texts("kept").stream()
                  .map(
                      kept ->
                          KlProjection.builder()
                              .keep(List.of(kept.split(",")))
                              .build()
                              .run(fit.model().orElseThrow(), table(r), RunContext.defaults())
                              .table("projections"))
                  .toList();
          double[] ratios =
              projections.stream().mapToDouble(table -> table.column("ratio").number(0)).toArray();
          r.check("least", RATIO, ratios);
          // With more knots gss stops short of the minimum; see the script.
          if (r.options().get("knots").asInt() < 20) {
            r.check("project", RATIO, ratios);
          }
          projections.forEach(
              table ->
                  Expect.close(
                      1, table.column("check").number(0), Expect.SURVIVAL, "decomposition"));
        });
  }
}
