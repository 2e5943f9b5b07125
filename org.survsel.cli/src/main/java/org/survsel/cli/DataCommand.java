package org.survsel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.RunContext;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A subcommand that reads one table and writes one folder. */
abstract class DataCommand implements Callable<Integer> {
  private static final int NOT_MET = 3;

  @Spec private CommandLine.Model.@Nullable CommandSpec spec;

  @Mixin private InputFlags input = new InputFlags();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FOLDER",
      order = 1,
      description = "Where the tables and report.html go.")
  private Path out = Path.of("");

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 90,
      description = "Seed of all random choices. Default: 1.")
  private long seed = Learner.DEFAULT_SEED;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 91,
      description = "Default: all processors. Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--timing",
      order = 92,
      description = "Print the seconds spent reading, fitting and writing.")
  private boolean timing;

  /** Does the work. Tables that are not in the result are written to the job's folder. */
  abstract Result run(Job job) throws IOException;

  /**
   * The shared options that this method has no use for. Its help leaves them out, and the core
   * refuses those that would mislead.
   */
  Set<String> withheldOptions() {
    return Set.of();
  }

  /** Whether events may lie between two times. */
  boolean takesIntervals() {
    return false;
  }

  /** The shared options that mean nothing to this method. */
  Set<String> absentOptions() {
    return Set.of();
  }

  @Override
  public Integer call() throws IOException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    Terminal terminal = new Terminal(line.getErr());
    RunContext context = RunContext.defaults().withThreads(threads).withListener(terminal);
    boolean met;
    try (OutputFolder folder = new OutputFolder(out);
        Job job = new Job(input, seed, context, folder, terminal)) {
      Result result = run(job).naming(new FlagNames(line.getCommandSpec()));
      met = result.meetsRequirements();
      terminal.endPhase("fit");
      folder.write(result);
      List<String> files = folder.commit();
      terminal.endPhase("write");
      result.warnings().forEach(terminal::warn);
      line.getOut().println(result.reportText().stripTrailing());
      line.getOut().println("\nWrote " + String.join(", ", files) + ".");
      line.getOut().println("Report: " + out.resolve(OutputFolder.REPORT));
    }
    if (timing) {
      terminal.printTiming();
    }
    return met ? 0 : NOT_MET;
  }
}
