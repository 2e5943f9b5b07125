package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class AlgorithmTest {
  /** With no penalty the path solver is an independent way to the same maximum. */
  @Test
  void aFitOfManyTermsByQuasiNewtonStepsIsTheMaximum() {
    Table table = Simulated.table(4, 1500, 45);
    Result cox = Run.cox(Simulated.allRoles(45), table);
    Result path = Run.of(Run.path(Simulated.allRoles(45)).penalty(PenaltyType.NONE), table);
    Expect.close(Tables.estimates(path), Tables.estimates(cox), Expect.SURVIVAL, "estimates");
    Expect.close(Tables.errors(path), Tables.errors(cox), Expect.SURVIVAL, "errors");
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void everyAlgorithmRunsFromASparseModelToTheFullFit(Algorithm algorithm) {
    Table table = Simulated.table(4, 400, 6);
    for (PenaltyType penalty : List.of(PenaltyType.SCAD, PenaltyType.HARD)) {
      PenalizedPath.Builder path =
          Run.path(Simulated.options(6)).penalty(penalty).algorithm(algorithm);
      Result tuned = Run.of(path, table);
      assertTrue(Tables.selected(tuned).containsAll(List.of("x0", "x2")));
      assertTrue(tuned.table("tuning").column("nonzero").number(0) <= 2);
      Expect.close(
          Tables.estimates(Run.cox(Simulated.options(6), table)),
          Tables.estimates(Run.of(path.lambdas(1e-7), table)),
          Expect.SURVIVAL,
          "estimates");
    }
  }
}
