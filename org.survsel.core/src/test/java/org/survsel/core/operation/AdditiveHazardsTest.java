package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Row;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class AdditiveHazardsTest {
  private static final Table VARYING = varying(3000);

  /** The hazard is 1 + 2v + 4wz + w^2; u and y have no effect. */
  private static Table varying(int n) {
    Random random = new Random(1);
    Table table =
        new Table(
            Stream.of("w", "v", "u", "z", "y")
                .map(name -> Column.ofNumbers(name, random.doubles(n).toArray()))
                .toList());
    double[] w = Tables.numbers(table, "w");
    return Tables.with(
        table,
        Column.ofNumbers("status", Vectors.of(n, i -> random.nextInt(10) > 0 ? 1 : 0)),
        Column.ofNumbers(
            "time",
            Vectors.of(
                n,
                i ->
                    -Math.log(random.nextDouble())
                        / (1
                            + 2 * table.column("v").number(i)
                            + 4 * w[i] * table.column("z").number(i)
                            + w[i] * w[i]))));
  }

  private static AdditiveHazards.Builder twoSteps() {
    return AdditiveHazards.builder(LearnerOptions.builder("time", "status").build())
        .exposure("w")
        .varying(List.of("z", "y"))
        .penalty(PenaltyType.SCAD);
  }

  private static Result constant(LearnerOptions.Builder options, Table table) {
    return Run.of(AdditiveHazards.builder(options.build()).build(), table);
  }

  @TestFactory
  Stream<DynamicTest> equalsTimereg() throws IOException {
    return Reference.tests(
        "aalen",
        r -> {
          double[] time = Tables.numbers(r.table(), r.text("time"));
          Table table =
              Tables.with(
                  r.table(),
                  Column.ofNumbers(
                      r.text("time"), Vectors.of(time.length, i -> time[i] + (i + 1) / 1024.0)));
          if (r.text("start") != null) {
            double[] start = Tables.numbers(table, "start");
            table =
                Tables.with(
                    table,
                    Column.ofNumbers(
                        "start",
                        Vectors.of(start.length, i -> start[i] > 0 ? start[i] + i / 1024.0 : 0)));
          }
          Result fit = Run.of(AdditiveHazards.builder(r.learnerOptions()).build(), table);
          Result clustered =
              Run.of(AdditiveHazards.builder(r.learnerOptions()).cluster("centre").build(), table);
          // Risk differences per day are small, so the tolerance is relative.
          for (Map.Entry<String, double[]> ours :
              Map.of(
                      "estimate",
                      Tables.estimates(fit),
                      "error",
                      Tables.errors(fit),
                      "clusteredError",
                      Tables.errors(clustered))
                  .entrySet()) {
            double[] theirs = Reference.numbers(r.expected().get(ours.getKey()));
            Expect.close(
                Vectors.of(theirs.length, j -> 1),
                Vectors.of(theirs.length, j -> ours.getValue()[j] / theirs[j]),
                Expect.SURVIVAL,
                ours.getKey());
          }
        });
  }

  /**
   * Times 1, 2, 3 with x = 1, 0, 1 and the last censored: A = 2/3 + 1/2, b = 1/3 - 1/2, B = 1/9 +
   * 1/4.
   */
  @Test
  void aTinyFitAndItsCurveHaveClosedForms() {
    Table table =
        Tables.of(
            Column.ofNumbers("time", 1, 2, 3),
            Column.ofNumbers("status", 1, 1, 0),
            Column.ofNumbers("x", 1, 0, 1));
    Result fit = constant(LearnerOptions.builder("time", "status"), table);
    Expect.close(-1.0 / 7, Tables.estimates(fit)[0], Expect.EXACT, "estimate");
    Expect.close(Math.sqrt(13) / 7, Tables.errors(fit)[0], Expect.EXACT, "error");
    Expect.close(
        Math.exp(-(1.0 / 3 + 1.0 / 2 + (2.0 / 3 + 1.0 / 2 - 2) / 7)),
        Run.predictions(fit, table, 2).column("survival_2").number(0),
        Expect.EXACT,
        "survival");
  }

  @Test
  void weightsAreDuplicatedRowsAndSplitRowsChangeNothing() {
    Table table = Simulated.table(2, 150, 3);
    Supplier<LearnerOptions.Builder> options =
        () -> Simulated.options(3).start("entry").strata(List.of("site"));
    Result weighted = constant(options.get().weights("count"), table);
    Table copies =
        Tables.rows(
            table,
            IntStream.range(0, 150)
                .flatMap(
                    i ->
                        IntStream.range(0, 2 * (int) table.column("count").number(i))
                            .map(copy -> i))
                .toArray());
    int n = copies.rowCount();
    double[] middle =
        Vectors.of(
            n, i -> (copies.column("entry").number(i) + copies.column("time").number(i)) / 2);
    Table split =
        Tables.with(
            copies,
            Column.ofNumbers(
                "entry",
                Vectors.of(n, i -> i % 2 == 0 ? copies.column("entry").number(i) : middle[i])),
            Column.ofNumbers(
                "time",
                Vectors.of(n, i -> i % 2 == 0 ? middle[i] : copies.column("time").number(i))),
            Column.ofNumbers(
                "status", Vectors.of(n, i -> i % 2 * copies.column("status").number(i))));
    Expect.close(
        Tables.estimates(weighted),
        Tables.estimates(constant(options.get(), split)),
        Expect.EXACT,
        "estimates");
    Expect.close(
        Tables.errors(weighted),
        Tables.errors(constant(options.get(), split)),
        Expect.EXACT,
        "errors");
  }

  @Test
  void survivalNeverRisesWhereTheHazardIsNegative() {
    Table pbc = Examples.table("pbc");
    Result fit = constant(Examples.pbcOptions(), pbc);
    Table healthy =
        Tables.with(Tables.rows(pbc, 1, 1, 1), Column.ofNumbers("albumin", 4.5, 5.2, 9));
    double[] survival =
        Tables.numbers(
            Run.predict(SurvivalPredictor.builder().curvePoints(300), fit, healthy).table("curves"),
            "survival");
    assertTrue(
        IntStream.range(0, 900)
            .allMatch(
                k -> survival[k] >= 0 && survival[k] <= (k % 300 == 0 ? 1 : survival[k - 1])));
    assertTrue(survival[299] < 1);
    assertEquals(1, survival[899]);
  }

  @Test
  void theTwoStepsFindTheTrueTermsAndTheirCurve() {
    Result fit = Run.of(twoSteps().build(), VARYING);
    assertEquals(List.of("v"), Tables.selected(fit));
    assertEquals(2, Tables.estimates(fit)[0], 3 * Tables.errors(fit)[0]);
    assertEquals(
        List.of("true", "true", "false"), Tables.texts(fit.table("functions"), "selected"));
    Row middle = fit.table("curves").row(101 + 50);
    assertEquals(4 * middle.number(1), middle.number(3), middle.number(5) - middle.number(4));
    Table pair =
        Tables.of(
            Column.ofNumbers("w", middle.number(1), middle.number(1)),
            Column.ofNumbers("v", 0, 0),
            Column.ofNumbers("z", 0, 1));
    double[] excess = Tables.numbers(Run.predictions(fit, pair), "linear_predictor");
    Expect.close(middle.number(3), excess[1] - excess[0], Expect.EXACT, "risk difference");
    Expect.close(
        Tables.summary(fit, "concordance"),
        Run.score(SurvivalScorer.builder(), fit, VARYING).table("scores").column("value").number(0),
        Expect.SURVIVAL,
        "concordance");
    assertFalse(fit.reportJson().toLowerCase(Locale.ROOT).contains("hazard ratio"));
  }

  @Test
  void unitsRescaleTheEstimatesAndLeaveTheSelection() {
    Result fit = Run.of(twoSteps().build(), VARYING);
    Result other =
        Run.of(
            twoSteps().build(),
            Tables.mapped(
                Tables.mapped(
                    Tables.mapped(Tables.mapped(VARYING, "time", t -> 365 * t), "v", v -> v / 1000),
                    "z",
                    z -> 10 * z + 3),
                "w",
                w -> 50 * w + 20));
    assertEquals(Tables.selected(fit), Tables.selected(other));
    assertEquals(
        Tables.texts(fit.table("functions"), "selected"),
        Tables.texts(other.table("functions"), "selected"));
    Expect.close(
        Tables.estimates(fit),
        Vectors.scaled(Tables.estimates(other), 0.365),
        Expect.SURVIVAL,
        "estimates");
    Expect.close(
        fit.table("curves").column("upper").number(130),
        3650 * other.table("curves").column("upper").number(130),
        Expect.SURVIVAL,
        "band");
  }

  @Test
  void aGapWidensTheWindowAndFewValuesAreRefused() {
    Expect.warned(
        "The window was widened",
        Run.of(
            twoSteps().bandwidth(0.2).build(),
            Tables.mapped(VARYING, "w", w -> w < 0.5 ? w : w + 1)));
    Expect.refused(
        "'w' has only 2 different values",
        () -> Run.of(twoSteps().build(), Tables.mapped(VARYING, "w", Math::rint)));
    Expect.refused("need an exposure column", () -> twoSteps().exposure(null).build());
  }
}
