package org.survsel.core.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.RunContext;

/** What a run has told of its progress: for each stage, the shares that it reported. */
public final class Stages {
  private final Map<String, List<Double>> shares = new LinkedHashMap<>();

  public void add(double share, String stage) {
    shares.computeIfAbsent(stage, name -> new ArrayList<>()).add(share);
  }

  public RunContext context() {
    return RunContext.defaults().withThreads(1).withListener(this::add);
  }

  public Task task() {
    return new Task(Workers.serial(), this::add, new Warnings());
  }

  public List<String> names() {
    return List.copyOf(shares.keySet());
  }

  private double[] of(String stage) {
    return shares.getOrDefault(stage, List.of()).stream().mapToDouble(share -> share).toArray();
  }

  /** A stage has reported so many equal steps forward, of which the next stage may end the last. */
  public void assertEven(int steps, String... stages) {
    double[] all = Stream.of(stages).flatMapToDouble(stage -> Arrays.stream(of(stage))).toArray();
    assertEquals(steps + stages.length - 1, all.length);
    assertTrue(all[0] > 0 && all[1] > all[0] && all[all.length - 1] < 1);
    Expect.close(
        Vectors.grid(all[0], all[all.length - 1], all.length), all, Expect.EXACT, "shares");
  }

  /** The stage has counted so many equal steps, up to the whole. */
  public void assertCounted(int steps, String stage) {
    Expect.close(Vectors.of(steps, k -> (k + 1.0) / steps), of(stage), Expect.EXACT, stage);
  }
}
