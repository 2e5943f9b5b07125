package org.survsel.core.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.survsel.core.message.Warnings;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Result;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Study;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class RobustVarianceTest {
  private static final double[][] CONTRIBUTIONS = {{1, 2, -6}, {2, 0, 3}};
  private static final Outcome COUNTED =
      new Outcome(
          null,
          new double[] {1, 2, 3},
          new boolean[3],
          new double[] {1, 4, 9},
          new double[3],
          new int[3]);

  private static Outcome with(Study study) {
    return COUNTED.with(COUNTED.weight(), study);
  }

  private static void check(double[][] expected, Outcome outcome) {
    Expect.close(
        expected,
        RobustVariance.of(CONTRIBUTIONS, outcome, Workers.serial()),
        Expect.EXACT,
        "variance");
    Expect.close(
        Math.sqrt(expected[0][0]),
        RobustVariance.standardError(CONTRIBUTIONS[0], outcome),
        Expect.EXACT,
        "error");
  }

  @Test
  void aClustersContributionsAreAddedBeforeTheyAreSquared() {
    check(
        new double[][] {{45, -12}, {-12, 13}},
        with(Study.of(Groups.ofSingleRows(3), Groups.of(new int[] {0, 0, 1}), null, true)));
  }

  @Test
  void aSampledRowIsOneUnitWhateverItsWeight() {
    Study sampled = COUNTED.study().sampledIn(1);
    check(new double[][] {{41, -16}, {-16, 13}}, with(sampled));
    check(
        new double[][] {{41, -16}, {-16, 13}},
        with(sampled.keeping(new Study.ExtendedFollowUp(new double[3], new double[3]))));
  }

  /** w subjects who each contribute c / w add c^2 / w. */
  @Test
  void aCountIsSoManyIndependentSubjects() {
    Expect.close(
        Math.sqrt(1 + 1 + 4),
        RobustVariance.standardError(CONTRIBUTIONS[0], COUNTED),
        Expect.EXACT,
        "error");
    Outcome fineGray =
        with(COUNTED.study().keeping(new Study.ExtendedFollowUp(new double[3], new double[3])));
    Expect.close(
        new double[][] {{6, 0}, {0, 5}},
        RobustVariance.of(CONTRIBUTIONS, fineGray, Workers.serial()),
        Expect.EXACT,
        "variance");
  }

  private static Result clustered(int clusters, int terms) {
    return Run.of(
        CoxLearner.builder(Simulated.options(terms).build()).cluster("ward").build(),
        Tables.with(Simulated.table(1, 80, terms), "ward", i -> i % clusters));
  }

  @Test
  void fewerThanTenUnitsOrNoMoreThanTermsAreTooFew() {
    Expect.refused("has a single cluster", () -> clustered(1, 2));
    Expect.warned("has only 9 clusters", clustered(9, 2));
    Expect.notWarned("has only", clustered(10, 9));
    Expect.warned("has only 10 clusters", clustered(10, 10));
  }

  @Test
  void rowsWithAStartAndNoSubjectMayBeDependent() {
    Table table = Simulated.table(1, 40, 2);
    for (String start : new String[] {"entry", null}) {
      Warnings warnings = new Warnings();
      RobustVariance.check(
          Coded.of(Simulated.options(2).start(start), table).design(), 2, warnings);
      assertEquals(
          start != null, warnings.all().toString().contains("each row for an independent"));
    }
  }
}
