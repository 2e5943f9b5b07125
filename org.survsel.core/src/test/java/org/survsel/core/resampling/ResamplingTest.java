package org.survsel.core.resampling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.intake.SampleReader;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Tables;

class ResamplingTest {
  private static final int ROWS = 90;
  private static final int SUBJECTS = 30;

  /** Subjects of three rows, of whom four have an event, in clusters of two subjects. */
  private static Sample sample(String id, String cluster) {
    Table table =
        Tables.of(
            Column.ofNumbers("time", Vectors.of(ROWS, i -> i + 1)),
            Column.ofNumbers("status", Vectors.of(ROWS, i -> i < 4 ? 1 : 0)),
            Column.ofNumbers("subject", Vectors.of(ROWS, i -> i % SUBJECTS)),
            Column.ofNumbers("ward", Vectors.of(ROWS, i -> i % (SUBJECTS / 2))),
            Column.ofNumbers("crossing", Vectors.of(ROWS, i -> i == 34 ? 5 : i % SUBJECTS)));
    Roles roles =
        new Roles(
            "time",
            "status",
            Recording.PLAIN,
            null,
            List.of(),
            null,
            null,
            null,
            id,
            cluster,
            List.of());
    return new SampleReader(table, roles, List.of(), Task.quiet(Workers.serial()))
        .read(OnMissing.Policy.DROP, false, Sample.Pieces.KEPT);
  }

  @ParameterizedTest
  @CsvSource({"subject,,30", ",ward,15", "subject,ward,15", "subject,crossing,30"})
  void aUnitStaysWholeAndEachFoldHasAnEvent(String id, String cluster, int period) {
    Outcome outcome = sample(id, cluster).outcome();
    for (int seed = 0; seed < 20; seed++) {
      int[] folds = Resampling.folds(outcome, 10, new Random(seed)).partOfPiece();
      int[] halves = Resampling.halves(outcome, new Random(seed)).partOfPiece();
      double[] drawn =
          Vectors.scatter(
              Vectors.constant(ROWS, 1),
              Resampling.subsample(outcome, 0.5, new Random(seed)).rows(),
              ROWS);
      for (int i = period; i < ROWS; i++) {
        assertEquals(folds[i - period], folds[i]);
        assertEquals(halves[i - period], halves[i]);
        assertEquals(drawn[i - period], drawn[i]);
      }
      assertEquals(2, Vectors.sum(Arrays.copyOf(drawn, 4)));
      assertArrayEquals(Vectors.indices(4), Arrays.stream(folds, 0, 4).sorted().toArray());
      assertEquals(3, Vectors.max(folds));
    }
  }

  @Test
  void clustersThatShareASubjectBecomeOne() {
    Groups units = sample("subject", "crossing").outcome().study().units();
    assertEquals(SUBJECTS - 1, units.count());
    assertEquals(units.of(4), units.of(5));
  }
}
