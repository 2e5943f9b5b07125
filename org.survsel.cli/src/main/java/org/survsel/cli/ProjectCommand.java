package org.survsel.cli;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.KlProjection;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "project",
    description = "Find the smooth terms that a semipar model needs, from its training data.",
    footer = "  survsel project --model smooth/model.json --data examples/pbc.csv --out projected")
final class ProjectCommand extends ModelCommand {
  @Option(
      names = "--keep",
      split = ",",
      paramLabel = "TERM",
      order = 10,
      description = "One reduced model, as in age,linear(bili). Default: try them all.")
  private @Nullable List<String> keep;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      order = 11,
      description = "The largest share that a feasible model loses. Default: ${DEFAULT-VALUE}.")
  private double threshold = Defaults.PROJECTION_THRESHOLD;

  @Override
  Result run(SurvivalModel model, Job job) throws IOException {
    KlProjection.Builder builder = KlProjection.builder().threshold(threshold);
    KlProjection projection =
        (keep == null ? builder : builder.keep(job.header().terms(keep))).build();
    return projection.run(
        model,
        job.load(header -> projection.columnsUsed(model), header -> List.of(), List.of()),
        job.context());
  }

  @Override
  Set<String> withheldOptions() {
    return Set.of("--seed");
  }
}
