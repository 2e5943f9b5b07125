package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Selecting;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

/** Rows that belong to one subject or cluster. */
class DependentRowsTest {
  private static final String CONTINUE = "Rows continue one another";
  private static final String COPIES = "exact copies";
  private static final Table RECURRENT = Selecting.completed(Examples.hardCase("recurrent-noise"));

  private static LearnerOptions.Builder columns(int count) {
    return Simulated.options(0).covariates(Simulated.covariates(count + 1).subList(1, count + 1));
  }

  @TestFactory
  Stream<DynamicTest> severalEventsGiveRsClusterRobustErrors() throws IOException {
    return Reference.tests(
        "cases",
        r -> r.text("data").equals("recurrent-noise"),
        r -> {
          LearnerOptions.Builder options = columns(12).start("start").id("id");
          for (Result fit :
              List.of(
                  Run.cox(options, RECURRENT),
                  Run.of(Run.path(options).penalty(PenaltyType.NONE), RECURRENT),
                  Run.of(
                      Run.path(options.id(null)).cluster("id").lambdas(0).refit(true),
                      RECURRENT))) {
            r.check("estimate", Expect.SURVIVAL, Tables.estimates(fit));
            r.check("stdError", Expect.SURVIVAL, Tables.errors(fit));
            assertEquals("cluster-robust", fit.table("summary").column("variance").text(0));
          }
        });
  }

  @ParameterizedTest
  @EnumSource(Selecting.class)
  void recurrentEventsDoNotMakeNoiseLookReal(Selecting learner) {
    LearnerOptions.Builder options = columns(12).start("start");
    Result unaware = learner.run(options, RECURRENT);
    Expect.warned(CONTINUE + " under column 'id'", unaware);
    if (learner == Selecting.PATH || learner == Selecting.SEMIPARAMETRIC) {
      // The control: on these rows, these two learners are misled without the subjects.
      assertTrue(Tables.selected(unaware).size() > 2, Tables.selected(unaware).toString());
    }
    Result aware = learner.run(options.id("id"), RECURRENT);
    Expect.notWarned(CONTINUE, aware);
    assertTrue(Tables.selected(aware).size() <= 1, Tables.selected(aware).toString());
  }

  @ParameterizedTest
  @EnumSource(value = Selecting.class, mode = EnumSource.Mode.EXCLUDE, names = "FRAILTY")
  void copiesAreNamedAndCountOnceInACluster(Selecting learner) {
    Table table = Selecting.completed(Examples.hardCase("repeated-subjects"));
    Expect.warned("120 of 180 rows are " + COPIES, learner.run(columns(15), table));
    Expect.warned("120 of 180 rows are " + COPIES, Run.cox(columns(15), table));
    Result clustered = learner.run(columns(15), "id", builder -> {}, table);
    Expect.notWarned(COPIES, clustered);
    assertTrue(Tables.selected(clustered).size() <= 1, Tables.selected(clustered).toString());
  }

  /** Covariates that were cut in two no longer have proportional hazards, which is rightly said. */
  private static List<String> ofRows(Result fit) {
    return fit.warnings().stream().filter(text -> !text.contains("proportional")).toList();
  }

  @Test
  void copiesAndMeetingTimesThatChanceExplainsGetNoWarning() {
    Random random = new Random(1);
    Table coarse = Simulated.table(1, 2000, 3);
    for (String name : Simulated.covariates(3)) {
      coarse = Tables.mapped(coarse, name, x -> x > 0 ? 1 : 0);
    }
    coarse = Tables.mapped(coarse, "time", time -> Math.min(time, 24));
    assertEquals(List.of(), ofRows(Run.cox(Simulated.options(3), coarse)));
    Table late = Tables.mapped(coarse, "entry", entry -> random.nextInt(10) == 0 ? entry % 20 : 0);
    assertEquals(List.of(), ofRows(Run.cox(Simulated.options(3).start("entry"), late)));
  }

  @Test
  void fineTimesShowPartsOfSubjectsWithoutAnyIdentifier() {
    Table heart = Examples.table("heart");
    LearnerOptions.Builder options = LearnerOptions.builder("stop", "event").start("start");
    Table bare = Tables.of(heart.column("start"), heart.column("stop"), heart.column("event"));
    Expect.warned(CONTINUE + " in time", Run.cox(options, bare));
  }

  @Test
  void anIdIsNoCovariateAndSingleEventsKeepTheModelsErrors() {
    Table table = Examples.hardCase("split-rows");
    LearnerOptions.Builder options =
        LearnerOptions.builder("time", "status").start("start").id("id");
    Result fit = Run.cox(options, table);
    assertEquals(List.of(), fit.warnings());
    assertEquals("model", fit.table("summary").column("variance").text(0));
    Expect.close(
        Tables.errors(
            Run.cox(LearnerOptions.builder("time", "status"), Examples.hardCase("whole-rows"))),
        Tables.errors(fit),
        Expect.EXACT,
        "errors");
    assertEquals(
        List.of("x1"), Tables.selected(Run.cox(options.covariates(List.of("id", "x1")), table)));
    Expect.refused("names the subjects", () -> Run.cox(options.id("time"), table));
  }

  @ParameterizedTest
  @EnumSource(Selecting.class)
  void overlappingRowsAreNamed(Selecting learner) {
    LearnerOptions.Builder options = columns(2).start("start").id("id");
    Expect.notWarned("overlap", learner.run(options, RECURRENT));
    Expect.warned(
        "Rows overlap in time for 1 subject of column 'id'",
        learner.run(options, Tables.withCell(RECURRENT, "start", 1, 300)));
  }

  @Test
  void whatCannotAllowForSeveralEventsSaysSo() {
    Expect.warned(
        "take them for independent",
        Run.of(
            CoxLearner.builder(columns(2).start("start").id("id").build()).firth(true).build(),
            RECURRENT));
    Expect.refused(
        "gives some subjects several rows",
        () -> Run.of(ElInterval.builder(columns(2).id("id").build()).build(), RECURRENT));
    Expect.refused(
        "has a single cluster",
        () ->
            Run.of(Run.path(columns(2)).cluster("ward"), Tables.mapped(RECURRENT, "ward", w -> 1)));
  }

  @Test
  void aFrailtyOfEachSubjectAccountsForItsEvents() {
    LearnerOptions.Builder options = columns(2).start("start");
    Result plain = Run.of(FrailtyLearner.builder(options.build(), "id").build(), RECURRENT);
    Result named =
        Run.of(FrailtyLearner.builder(options.id("id").build(), "id").build(), RECURRENT);
    Expect.close(Tables.errors(plain), Tables.errors(named), Expect.SURVIVAL, "errors");
  }

  @ParameterizedTest
  @EnumSource(
      value = Selecting.class,
      names = {"PATH", "FRAILTY", "ADDITIVE"})
  void predictionsAndScoresSayWhatAStartColumnAssumes(Selecting learner) {
    Table table = Selecting.completed(Examples.hardCase("time-varying"));
    LearnerOptions.Builder options = Simulated.options(0).covariates(List.of("relapse"));
    for (String id : Arrays.asList(null, "id")) {
      Result fit = learner.run(options.start("start").id(id), table);
      Expect.warned("held fixed", Run.predict(SurvivalPredictor.builder().times(5), fit, table));
      Result scores = Run.score(SurvivalScorer.builder(), fit, table);
      Expect.warned("There is no calibration", scores);
      assertEquals(0, scores.table("calibration").rowCount());
    }
  }

  @Test
  void lateEntryNamesTheGivenColumnAndKeepsItsCalibration() {
    Table table = Examples.hardCase("late-entry");
    Result fit = Run.cox(LearnerOptions.builder("time", "status").start("start"), table);
    assertEquals(List.of(), fit.warnings());
    SurvivalPredictor.Builder predictor = SurvivalPredictor.builder().times(88);
    Expect.warned("[GIVEN_COLUMN", Run.predict(predictor, fit, table));
    Result given = Run.predict(predictor.givenColumn("start"), fit, table);
    Expect.notWarned("[GIVEN_COLUMN", given);
    assertEquals(0.513, given.table("predictions").column("survival_88").number(285), 5e-4);
    assertTrue(Run.score(SurvivalScorer.builder(), fit, table).table("calibration").rowCount() > 0);
  }
}
