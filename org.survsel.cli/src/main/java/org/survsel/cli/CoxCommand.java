package org.survsel.cli;

import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.Variance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cox",
    description = "Fit a Cox model, with tests, residuals and diagnostics.",
    footer = {
      "  survsel cox --data examples/lung.csv --time time --event status --event-value 2 \\",
      "    --covariates age,sex,ph.ecog --out out"
    })
final class CoxCommand extends DataCommand {
  @Mixin private LearnerFlags learner = new LearnerFlags();
  @Mixin private ClusterFlag cluster = new ClusterFlag();

  @Option(
      names = "--robust",
      negatable = true,
      order = 30,
      description =
          "Robust standard errors. Default: with clusters, sampling weights or repeated events.")
  private @Nullable Boolean robust;

  @Option(
      names = "--firth",
      order = 32,
      description = "Firth's correction, for few events or infinite estimates.")
  private boolean firth;

  @Option(
      names = "--no-term-residuals",
      order = 33,
      description = "Leave out the Schoenfeld and dfbeta columns.")
  private boolean noTermResiduals;

  @Option(
      names = "--prediction-limits",
      order = 34,
      description =
          "Keep what predict --limits needs. The model then reveals covariates of single rows.")
  private boolean predictionLimits;

  @Override
  Set<String> withheldOptions() {
    return Set.of("--competing-value");
  }

  @Override
  Result run(Job job) throws IOException {
    Variance variance =
        robust == null ? Variance.AUTO : (robust ? Variance.ROBUST : Variance.MODEL);
    return learner.fit(
        job,
        CoxLearner.builder(learner.options(job))
            .variance(variance)
            .cluster(cluster.column())
            .firth(firth)
            .seed(job.seed())
            .termResiduals(!noTermResiduals)
            .predictionLimits(predictionLimits)
            .build());
  }
}
