package org.survsel.core.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  public double[] of(String stage) {
    return shares.getOrDefault(stage, List.of()).stream().mapToDouble(share -> share).toArray();
  }

  /** The stage has counted so many equal steps, up to the whole. */
  public void assertCounted(int steps, String stage) {
    Expect.close(Vectors.of(steps, k -> (k + 1.0) / steps), of(stage), Expect.EXACT, stage);
  }
}
