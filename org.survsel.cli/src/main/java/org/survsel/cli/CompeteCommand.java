package org.survsel.cli;

import java.io.IOException;
import org.survsel.core.operation.CompetingMethod;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compete",
    description = "Fit a model with competing risks. The default penalty is none.",
    footer = {
      "  survsel compete --data examples/pbc.csv --time time --event status --event-value 2 \\",
      "    --competing-value 1 --covariates age,bili,albumin --out competing"
    })
final class CompeteCommand extends DataCommand {
  @Mixin private LearnerFlags learner = new LearnerFlags();
  @Mixin private ClusterFlag cluster = new ClusterFlag();
  @Mixin private SelectionFlags selection = new SelectionFlags();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 30,
      description = "cause-specific (default) or fine-gray.")
  private CompetingMethod method = CompetingMethod.CAUSE_SPECIFIC;

  @Override
  Result run(Job job) throws IOException {
    CompetingRisks.Builder builder = CompetingRisks.builder(learner.options(job));
    return learner.fit(
        job, selection.applyTo(builder, job).method(method).cluster(cluster.column()).build());
  }
}
