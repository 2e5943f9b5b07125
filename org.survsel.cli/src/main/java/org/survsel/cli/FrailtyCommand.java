package org.survsel.cli;

import java.io.IOException;
import java.util.Set;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "frailty",
    description = "Fit a Cox model with a shared gamma frailty. The default penalty is none.",
    footer = {
      "  survsel frailty --data examples/kidney.csv --time time --event status \\",
      "    --covariates age,sex --cluster id --out kidney"
    })
final class FrailtyCommand extends DataCommand {
  @Mixin private LearnerFlags learner = new LearnerFlags();
  @Mixin private SelectionFlags selection = new SelectionFlags();

  @Option(
      names = "--cluster",
      required = true,
      paramLabel = "COLUMN",
      order = 30,
      description = "Rows with the same value share a frailty.")
  private String cluster = "";

  @Override
  Set<String> withheldOptions() {
    return Set.of("--competing-value");
  }

  @Override
  Result run(Job job) throws IOException {
    return learner.fit(
        job, selection.applyTo(FrailtyLearner.builder(learner.options(job), cluster), job).build());
  }
}
