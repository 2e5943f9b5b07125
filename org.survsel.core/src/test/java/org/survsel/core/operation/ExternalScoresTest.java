package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** The figures of McLernon et al. (2023), and the Scorer on hard tables. */
class ExternalScoresTest {
  private static final Table GBSG = Examples.table("gbsg5");
  private static final Result FIT = Run.cox(options(), Examples.table("rotterdam5"));

  private static LearnerOptions.Builder options() {
    return LearnerOptions.builder("time", "event")
        .covariates(List.of("size", "nodes", "nodes_s", "grade3"));
  }

  private static SurvivalScorer.Builder at(double time) {
    return SurvivalScorer.builder().times(time);
  }

  @ParameterizedTest
  @CsvSource({
    "harrell_c,.65240,.620,.685",
    "uno_c,.63537,.603,.668",
    "auc,.67746,.623,.732",
    "brier,.22478,.209,.240",
    "scaled_brier,.10064,,",
    "observed_expected,1.01739,.906,1.143",
    "calibration_slope,1.05620,.816,1.297",
    "ici,.03013,,"
  })
  void theExternalFiguresHold(String metric, double value, Double lower, Double upper) {
    Table scores = Run.score(at(4.99), FIT, GBSG).table("scores");
    assertEquals(value, Tables.metric(scores, metric, "value"), metric.equals("ici") ? 2e-4 : 1e-4);
    assertTrue(
        Tables.metric(scores, metric, "lower") < value
            && value < Tables.metric(scores, metric, "upper"));
    if (lower != null) {
      assertEquals(lower, Tables.metric(scores, metric, "lower"), 0.01);
      assertEquals(upper, Tables.metric(scores, metric, "upper"), 0.01);
    }
  }

  @Test
  void theNetBenefitHolds() {
    Table benefit = Run.score(at(4.99).thresholds(0.5), FIT, GBSG).table("net_benefit");
    assertEquals(0.13174, benefit.column("model").number(0), 1e-4);
    assertEquals(0.01671, benefit.column("treat_all").number(0), 1e-4);
  }

  @Test
  void theBootstrapCorrectsAsInR() {
    Table found =
        SurvivalValidator.builder()
            .method(ValidationMethod.BOOTSTRAP)
            .times(4.99)
            .build()
            .run(FIT.model().orElseThrow(), Examples.table("rotterdam5"), RunContext.defaults())
            .table("validation");
    assertEquals(0.681, Tables.metric(found, "harrell_c", "validated"), 0.002);
    assertEquals(0.989, Tables.metric(found, "calibration_slope", "validated"), 0.01);
  }

  /** Nothing happens in these rows between the two times. */
  @Test
  void theVeryEndOfFollowUpCanBeScored() {
    Table table = Tables.mapped(GBSG, "time", time -> time > 4.9 ? 5 : time);
    Table cut =
        Tables.with(
            table,
            Column.ofNumbers(
                "event",
                Vectors.of(
                    table.rowCount(),
                    i ->
                        table.column("time").number(i) == 5
                            ? 0
                            : table.column("event").number(i))));
    Result fit = Run.cox(options(), cut);
    Table before = Run.score(at(4.95), fit, cut).table("scores");
    Result end = Run.score(at(5), fit, cut);
    Expect.warned("the rows that the model was fitted on", end);
    Expect.notWarned("fitted on", Run.score(at(5), FIT, cut));
    for (String column : List.of("value", "lower")) {
      for (String metric :
          List.of(
              "uno_c",
              "auc",
              "brier",
              "scaled_brier",
              "observed_expected",
              "calibration_slope",
              "ici")) {
        Expect.close(
            Tables.metric(before, metric, column),
            Tables.metric(end.table("scores"), metric, column),
            Expect.EXACT,
            metric);
      }
    }
  }

  @Test
  void aColumnOfRisksScoresAsItsModelDoes() {
    Table table =
        Tables.mapped(Run.predictions(FIT, GBSG, 3), "survival_3", survival -> 1 - survival);
    SurvivalScorer.Builder scorer = at(3).risk("survival_3").time("time").event("event");
    Result plain = scorer.build().run(table, RunContext.defaults());
    Result model = Run.score(at(3), FIT, GBSG);
    Expect.sameTables(plain, model, "scores");
    for (String metric :
        List.of("harrell_c", "uno_c", "auc", "scaled_brier", "calibration_slope", "ici")) {
      assertEquals(
          Tables.metric(model.table("scores"), metric, "lower"),
          Tables.metric(plain.table("scores"), metric, "lower"),
          Expect.SURVIVAL);
    }
    Expect.warned(
        "worse than chance",
        scorer.build().run(Run.predictions(FIT, GBSG, 3), RunContext.defaults()));
    Expect.refused(
        "is no risk", () -> scorer.risk("nodes").build().run(table, RunContext.defaults()));
    Expect.refused(
        "the one time", () -> scorer.times(1, 2).build().run(table, RunContext.defaults()));
  }

  @Test
  void aSubgroupScoresAsItsOwnTableDoes() {
    Table all = Run.score(at(3).by("grade3"), FIT, GBSG).table("scores");
    Table group =
        Tables.rows(
            all, Vectors.where(all.rowCount(), k -> "1".equals(all.column("group").text(k))));
    Table own =
        Run.score(
                at(3),
                FIT,
                Tables.rows(
                    GBSG,
                    Vectors.where(GBSG.rowCount(), i -> GBSG.column("grade3").number(i) == 1)))
            .table("scores");
    for (String metric : Tables.texts(group, "metric")) {
      Expect.close(
          Tables.metric(own, metric, "value"),
          Tables.metric(group, metric, "value"),
          Expect.EXACT,
          metric);
    }
    assertEquals(12, group.rowCount());
  }

  @Test
  void countsScoreAsRepeatedRowsDo() {
    Table table = Simulated.table(1, 150, 3);
    Result fit = Run.cox(Simulated.options(3).weights("count"), table);
    Table repeated =
        Tables.mapped(
            Tables.rows(
                table,
                IntStream.range(0, 150)
                    .flatMap(
                        i -> IntStream.range(0, (int) table.column("count").number(i)).map(k -> i))
                    .toArray()),
            "count",
            count -> 1);
    for (String metric :
        List.of(
            "harrell_c",
            "uno_c",
            "auc",
            "brier",
            "integrated_brier",
            "scaled_brier",
            "observed_expected")) {
      Expect.close(
          Tables.metric(Run.score(at(10), fit, repeated).table("scores"), metric, "upper"),
          Tables.metric(Run.score(at(10), fit, table).table("scores"), metric, "upper"),
          Expect.EXACT,
          metric);
    }
  }

  @Test
  void aShortStratumIsNamedAndBlanksNothing() {
    Table table = Examples.hardCase("short-stratum");
    Result scores =
        Run.score(
            at(1),
            Run.cox(LearnerOptions.builder("time", "status").strata(List.of("site")), table),
            table);
    Expect.warned("in the stratum 'site=", scores);
    assertEquals(0.6654, Tables.metric(scores.table("scores"), "uno_c", "value"), 5e-5);
    assertEquals(0.733, Tables.metric(scores.table("scores"), "auc", "value"), 5e-4);
    assertEquals(0.195, Tables.metric(scores.table("scores"), "brier", "value"), 5e-4);
  }

  @Test
  void lateEntryKeepsWhatHolds() {
    Table table = Simulated.table(1, 300, 3);
    Result fit = Run.cox(Simulated.options(3).start("entry"), table);
    Result scores = Run.score(at(Vectors.maxAbs(Tables.numbers(table, "time")) - 1), fit, table);
    Expect.warned("need rows that are followed from time 0", scores);
    assertEquals(
        Tables.summary(fit, "concordance"),
        Tables.metric(scores.table("scores"), "harrell_c", "value"),
        Expect.EXACT);
    assertEquals(
        1, Tables.metric(scores.table("scores"), "calibration_slope", "value"), Expect.SURVIVAL);
    assertEquals(Double.NaN, Tables.metric(scores.table("scores"), "brier", "value"));
  }
}
