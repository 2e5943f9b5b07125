package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;

@Isolated
class RunContextTest {
  private static final Table TABLE = Simulated.table(1, 2000, 20);
  private static final Learner LEARNER =
      Run.path(Simulated.options(20)).tuning(TuningRule.CV).build();

  @Test
  void aCancelledRunEndsAndLeavesNoThread() {
    AtomicBoolean cancelled = new AtomicBoolean();
    RunContext context =
        RunContext.defaults()
            .withThreads(3)
            .withListener((fraction, stage) -> cancelled.set(fraction > 0.3))
            .withCancellation(cancelled::get);
    assertThrows(CancellationException.class, () -> LEARNER.run(TABLE, context));
    assertFalse(
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(thread -> thread.getName().startsWith("survsel")));
  }

  @Test
  void progressNeverFalls() {
    List<Double> fractions = new ArrayList<>();
    LEARNER.run(
        TABLE, RunContext.defaults().withListener((fraction, stage) -> fractions.add(fraction)));
    assertTrue(fractions.size() > 10);
    assertEquals(fractions.stream().sorted().toList(), fractions);
  }
}
