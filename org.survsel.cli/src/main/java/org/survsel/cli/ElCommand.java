package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.Calibration;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.ElInterval;
import org.survsel.core.operation.Projection;
import org.survsel.core.operation.Result;
import org.survsel.core.table.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "el",
    description = "Give empirical-likelihood intervals, which hold their level with few events.",
    footer = {
      "  survsel el --data examples/veteran.csv --time time --event status \\",
      "    --covariates trt,celltype,karno --smooth age --region trt,karno --out intervals"
    })
final class ElCommand extends DataCommand {
  @Mixin private LearnerFlags learner = new LearnerFlags();

  @Option(
      names = "--smooth",
      split = ",",
      paramLabel = "COLUMN",
      order = 30,
      description = "Columns that are adjusted for by a curve.")
  private List<String> smooth = new ArrayList<>();

  @Option(
      names = "--terms",
      split = ",",
      paramLabel = "TERM",
      order = 31,
      description = "Default: all linear terms.")
  private List<String> terms = new ArrayList<>();

  @Option(
      names = "--region",
      paramLabel = "A,B",
      order = 32,
      description = "Two terms for a joint region.")
  private @Nullable String region;

  @Option(
      names = "--calibration",
      paramLabel = "NAME",
      order = 33,
      description =
          "auto (default), chisq, bootstrap for one cut-off, or tails for a bootstrapped cut-off on"
              + " each side.")
  private Calibration calibration = Calibration.AUTO;

  @Option(
      names = "--resamples",
      paramLabel = "N",
      order = 34,
      description = "Of the bootstrap. Default: ${DEFAULT-VALUE}.")
  private int resamples = Defaults.RESAMPLES;

  @Option(
      names = "--projection",
      paramLabel = "NAME",
      order = 35,
      description = "efficient (default), or printed for the paper's.")
  private Projection projection = Projection.EFFICIENT;

  @Option(
      names = "--basis-size",
      paramLabel = "N",
      order = 36,
      description = "B-splines for each curve. Default: ${DEFAULT-VALUE}.")
  private int basisSize = Defaults.INTERVAL_BASIS_SIZE;

  @Option(
      names = "--hypothesis",
      paramLabel = "X",
      order = 37,
      description = "All linear coefficients, for the summary's test. Default: zeros.")
  private List<String> hypothesis = new ArrayList<>();

  @Override
  Set<String> withheldOptions() {
    return Set.of(
        "--shapes",
        "--competing-value",
        "--time-varying",
        "--breaks",
        "--imputations",
        "--weights",
        "--weight-type",
        "--start");
  }

  @Override
  Result run(Job job) throws IOException {
    ElInterval.Builder builder =
        ElInterval.builder(learner.options(job))
            .smooth(job.header().columns(smooth))
            .terms(job.header().terms(terms))
            .calibration(calibration)
            .projection(projection)
            .hypothesis(job.numbers("--hypothesis", hypothesis))
            .resamples(resamples)
            .basisSize(basisSize)
            .seed(job.seed());
    if (region != null) {
      List<String> pair = job.header().terms(List.of(region.split(",", -1)));
      if (pair.size() != 2) {
        throw new InputException("--region needs the form a,b, which '" + region + "' is not.");
      }
      builder.region(pair.get(0), pair.get(1));
    }

    return learner.fit(job, builder.build());
  }
}
