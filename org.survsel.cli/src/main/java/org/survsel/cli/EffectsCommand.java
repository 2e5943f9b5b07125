package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.cli.file.Header;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.operation.SurvivalModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "effects",
    description =
        "Make a paper's tables from a model: the patients, the ratios, and an exposure's adjusted"
            + " risks.",
    footer = {
      "  survsel effects --model out/model.json --data examples/pbc.csv --exposure sex \\",
      "    --times 1825 --by age --out paper"
    })
final class EffectsCommand extends ModelCommand {
  @Option(
      names = "--exposure",
      paramLabel = "COLUMN",
      order = 10,
      description = "The covariate whose levels are compared, such as the treatment.")
  private @Nullable String exposure;

  @Option(
      names = "--times",
      paramLabel = "T",
      order = 11,
      description = "Of the adjusted risks. Default: the median event time.")
  private List<String> times = new ArrayList<>();

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COLUMN",
      order = 12,
      description = "Each gives subgroups. A number is cut at its median.")
  private List<String> by = new ArrayList<>();

  @Mixin private StepFlags steps = new StepFlags();

  @Option(
      names = "--from",
      paramLabel = "T",
      order = 14,
      description = "Give the risks of those who have reached this time, as late entry may need.")
  private double from;

  @Option(
      names = "--resamples",
      paramLabel = "N",
      order = 15,
      description = "For the intervals of the adjusted risks. Default: ${DEFAULT-VALUE}.")
  private int resamples = Defaults.BOOTSTRAP_REPEATS;

  @Override
  Result run(SurvivalModel model, Job job) throws IOException {
    Header header = job.header();
    SurvivalEffects.Builder builder =
        SurvivalEffects.builder()
            .exposure(exposure)
            .times(job.numbers("--times", times))
            .by(header.columns(by))
            .from(from)
            .resamples(resamples)
            .seed(job.seed());
    steps.forEach(header, builder::per);
    SurvivalEffects effects = builder.build();
    return effects.run(
        model,
        job.load(
            schema -> effects.columnsUsed(model, schema),
            schema -> effects.columnsInspected(model, schema),
            List.of()),
        job.context());
  }
}
