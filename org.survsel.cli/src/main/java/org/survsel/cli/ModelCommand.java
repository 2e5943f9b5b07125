package org.survsel.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import picocli.CommandLine.Option;

/** A subcommand that applies a saved model to the table. */
abstract class ModelCommand extends DataCommand {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE",
      order = 2,
      description = "A learner's model.json.")
  private Path file = Path.of("");

  abstract Result run(SurvivalModel model, Job job) throws IOException;

  @Override
  final Result run(Job job) throws IOException {
    return run(job.folder().model(file), job);
  }
}
