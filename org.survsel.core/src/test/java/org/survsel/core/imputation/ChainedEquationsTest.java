package org.survsel.core.imputation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.message.Task;
import org.survsel.core.model.Imputation;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.Result;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Stages;
import org.survsel.core.testing.Tables;

/** A covariate that one of the predictors determines must get its true values back. */
class ChainedEquationsTest {
  private static final int ROWS = 180;

  /** Six times with 30 rows each, of which 10 are censored and 10 have each cause. */
  private static Table table() {
    Table table = Tables.with(Simulated.table(1, ROWS, 70), "time", i -> 1 + i % 6);
    table = Tables.with(table, "cause", i -> i / 6 % 3);
    table = Tables.with(table, "status", i -> i / 6 % 3 == 1 ? 1 : 0);
    table = Tables.with(table, "shift", i -> i % 7 < 3 ? 0.5 : 0);
    return Tables.with(table, "share", i -> i % 7 < 3 ? 0.5 : 1.25);
  }

  private static final Table TABLE = table();

  private static LearnerOptions.Builder options() {
    return Simulated.options(0)
        .covariates(List.of("x0", "gaps"))
        .missing(MissingValues.IMPUTE)
        .imputations(3);
  }

  private static Table withGaps(Table table, IntToDoubleFunction truth) {
    return Tables.with(table, "gaps", i -> i % 5 == 0 ? Double.NaN : truth.applyAsDouble(i));
  }

  private static List<Table> imputed(Coded coded, Task task) {
    return Imputer.tables(
            coded.recipe(),
            coded.cohort(),
            Map.of(),
            filled -> {
              throw new AssertionError(
                  "A straight effect in Cox's model needs no model of the outcome.");
            },
            task)
        .all();
  }

  private static void assertRecovered(Learner learner, Table table, IntToDoubleFunction truth) {
    Table gaps = withGaps(table, truth);
    for (Table each : imputed(Coded.of(Run.of(learner, gaps), gaps), Coded.task())) {
      assertArrayEquals(Vectors.of(ROWS, truth), Tables.numbers(each, "gaps"));
    }
  }

  private static void assertRecovered(LearnerOptions.Builder options, IntToDoubleFunction truth) {
    assertRecovered(CoxLearner.builder(options.build()).build(), TABLE, truth);
  }

  @Test
  void fromTheEvent() {
    assertRecovered(options(), TABLE.column("status")::number);
  }

  @Test
  void fromACompetingEvent() {
    LearnerOptions competing =
        LearnerOptions.builder("time", "cause")
            .eventValue("1")
            .covariates(List.of("x0", "gaps"))
            .missing(MissingValues.IMPUTE)
            .imputations(2)
            .build();
    assertRecovered(
        CompetingRisks.builder(competing).build(),
        TABLE,
        i -> TABLE.column("cause").number(i) == 2 ? 1 : 0);
  }

  @Test
  void fromTheNelsonAalenEstimate() {
    double[] count = Tables.numbers(TABLE, "count");
    double[] hazard = new double[6];
    for (int i = 0; i < ROWS; i++) {
      int time = i % 6;
      hazard[time] +=
          TABLE.column("status").number(i)
              * count[i]
              / Vectors.sum(Vectors.of(ROWS, k -> k % 6 >= time ? count[k] : 0));
    }
    double[] cumulative = Vectors.runningSums(hazard);
    assertRecovered(options().weights("count"), i -> cumulative[i % 6]);
  }

  @Test
  void fromTheOffsetTheSamplingWeightAndTheStratum() {
    assertRecovered(options().offset("shift"), TABLE.column("shift")::number);
    assertRecovered(options().weights("share"), TABLE.column("share")::number);
    for (String site : List.of("s0", "s1", "s2")) {
      assertRecovered(
          options().strata(List.of("site")),
          i -> site.equals(TABLE.column("site").text(i)) ? 1 : 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"3,0", "3,3", "50,20", "70,70"})
  void fromAnotherCovariateAmongFewOrMany(int covariates, int position) {
    IntToDoubleFunction truth = i -> i % 7 < 3 ? 1 : 0;
    String telling = "x" + (covariates - 1);
    Table table =
        Tables.with(
            TABLE, telling, i -> TABLE.column(telling).number(i) - 40 * truth.applyAsDouble(i));
    List<String> names = new ArrayList<>(Simulated.covariates(covariates));
    names.add(position, "gaps");
    assertRecovered(Run.path(options().covariates(names)).lambdas(1).build(), table, truth);
  }

  @Test
  void onlyTheGapsOfUsedRowsChangeAndEachImputationDrawsAnew() {
    Table gaps =
        Tables.withCell(withGaps(TABLE, TABLE.column("x1")::number), "time", 0, Double.NaN);
    Stages stages = new Stages();
    List<Table> tables = imputed(Coded.of(options(), gaps), stages.task());
    stages.assertCounted(3, "Imputing");
    List<String> given = Tables.texts(gaps, "gaps");
    Set<List<String>> different = new HashSet<>();
    for (Table each : tables) {
      List<String> filled = Tables.texts(each, "gaps");
      assertTrue(given.containsAll(filled));
      for (int i = 0; i < ROWS; i++) {
        assertEquals(
            i == 0 || i % 5 != 0,
            String.valueOf(given.get(i)).equals(String.valueOf(filled.get(i))));
      }
      different.add(filled);
    }
    assertEquals(3, different.size());
  }

  @Test
  void aModelKeepsTheWeightedMomentsOfItsTerms() {
    Imputation kept =
        Run.fitted(Run.cox(options().covariates(List.of("x0", "x1")).weights("count"), TABLE))
            .imputation();
    Table repeated = Tables.repeated(TABLE, "count");
    double[][] x = {Tables.numbers(repeated, "x0"), Tables.numbers(repeated, "x1")};
    double r = new PearsonsCorrelation().correlation(x[0], x[1]);
    Expect.close(Vectors.of(2, j -> StatUtils.mean(x[j])), kept.means(), Expect.EXACT, "means");
    Expect.close(
        Vectors.of(2, j -> Math.sqrt(StatUtils.populationVariance(x[j]))),
        kept.spreads(),
        Expect.EXACT,
        "spreads");
    Expect.close(new double[][] {{1, r}, {r, 1}}, kept.correlation(), Expect.EXACT, "correlation");
  }

  @ParameterizedTest
  @CsvSource({"10,10", "11,0"})
  void correlationsNeedTwoSubjectsForEachTerm(int terms, int correlated) {
    Result ridge =
        Run.of(
            Run.path(options().covariates(Simulated.covariates(terms)))
                .penalty(PenaltyType.RIDGE)
                .lambdas(1),
            Tables.rows(TABLE, Vectors.indices(20)));
    assertEquals(correlated, Run.fitted(ridge).imputation().correlation().length);
  }
}
