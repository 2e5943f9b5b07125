package org.survsel.cli;

import java.io.IOException;
import java.util.Set;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "path",
    description = "Select variables by a penalized Cox model. The default penalty is scad.",
    footer = {
      "  survsel path --data examples/pbc.csv --time time --event status --event-value 2 \\",
      "    --covariates age,bili,albumin,sex --out out",
      "  survsel path --data examples/veteran.csv --time time --event status \\",
      "    --penalty lasso --tuning cv --unpenalized trt --grouped --out veteran"
    })
final class PathCommand extends DataCommand {
  @Mixin private LearnerFlags learner = new LearnerFlags();
  @Mixin private ClusterFlag cluster = new ClusterFlag();
  @Mixin private SelectionFlags selection = new SelectionFlags();

  @Override
  Set<String> withheldOptions() {
    return Set.of("--competing-value");
  }

  @Override
  Result run(Job job) throws IOException {
    return learner.fit(
        job,
        selection
            .applyTo(PenalizedPath.builder(learner.options(job)), job)
            .cluster(cluster.column())
            .build());
  }
}
