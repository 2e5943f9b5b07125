package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "additive",
    description = "Estimate risk differences, constant or varying. The default penalty is none.",
    footer = {
      "  survsel additive --data examples/pbc.csv --time time --event status --event-value 2 \\",
      "    --covariates edema,albumin --exposure age --varying bili --out additive"
    })
final class AdditiveCommand extends DataCommand {
  @Mixin private LearnerFlags learner = new LearnerFlags();
  @Mixin private ClusterFlag cluster = new ClusterFlag();
  @Mixin private SelectionFlags selection = new SelectionFlags();

  @Option(
      names = "--exposure",
      paramLabel = "COLUMN",
      order = 30,
      description = "Gets a curve, and coefficients can vary with it.")
  private @Nullable String exposure;

  @Option(
      names = "--varying",
      split = ",",
      paramLabel = "COLUMN",
      order = 31,
      description = "Covariates whose coefficient is a function of the exposure.")
  private List<String> varying = new ArrayList<>();

  @Option(
      names = "--bandwidth",
      paramLabel = "X",
      order = 32,
      description = "In the exposure's unit. Default: cross-validated.")
  private @Nullable Double bandwidth;

  @Option(
      names = "--basis-size",
      paramLabel = "N",
      order = 33,
      description = "B-splines for each function. Default: by BIC.")
  private @Nullable Integer basisSize;

  @Option(
      names = "--function-lambda",
      paramLabel = "X",
      order = 34,
      description = "As --lambda, for the penalty on whole functions.")
  private List<String> functionLambdas = new ArrayList<>();

  @Override
  Set<String> withheldOptions() {
    return Set.of("--competing-value", "--offset");
  }

  @Override
  Set<String> absentOptions() {
    return Set.of("--ties");
  }

  @Override
  Result run(Job job) throws IOException {
    AdditiveHazards.Builder builder =
        selection
            .applyTo(AdditiveHazards.builder(learner.options(job)), job)
            .cluster(cluster.column())
            .exposure(exposure)
            .varying(job.header().columns(varying))
            .functionLambdas(job.numbers("--function-lambda", functionLambdas));
    Optional.ofNullable(bandwidth).ifPresent(builder::bandwidth);
    Optional.ofNullable(basisSize).ifPresent(builder::basisSize);
    return learner.fit(job, builder.build());
  }
}
