package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalCurves;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "curves",
    description = "Draw Kaplan-Meier curves or, with competing values, cumulative incidences.",
    footer = {
      "  survsel curves --data examples/lung.csv --time time --event status --event-value 2 \\",
      "    --by sex --out curves"
    })
final class CurvesCommand extends DataCommand {
  @Mixin private StudyFlags study = new StudyFlags();

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "COLUMN",
      order = 13,
      description = "Each combination of values gets its curve.")
  private List<String> by = new ArrayList<>();

  @Option(
      names = "--strata",
      split = ",",
      paramLabel = "COLUMN",
      order = 16,
      description = "The log-rank tests compare within these.")
  private List<String> strata = new ArrayList<>();

  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "COLUMN",
      order = 17,
      description = "Numeric columns that are groups, though they have more than 20 values.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--times",
      paramLabel = "T",
      order = 14,
      description =
          "Tabulate these times, and end the restricted mean at the last. Default: every step.")
  private List<String> times = new ArrayList<>();

  @Mixin private ClusterFlag cluster = new ClusterFlag();

  @Option(
      names = "--from",
      paramLabel = "T",
      order = 15,
      description = "Draw the curves of those who have reached this time, as late entry may need.")
  private double from;

  @Override
  boolean takesIntervals() {
    return true;
  }

  @Override
  Result run(Job job) throws IOException {
    SurvivalCurves curves =
        SurvivalCurves.builder(
                study
                    .options(job)
                    .strata(job.header().columns(strata))
                    .categorical(job.header().columns(categorical))
                    .build())
            .groups(job.header().columns(by))
            .cluster(cluster.column())
            .from(from)
            .times(job.numbers("--times", times))
            .build();
    return curves.run(
        job.load(header -> curves.columnsUsed(), curves::columnsInspected, List.of()),
        job.context());
  }

  @Override
  Set<String> withheldOptions() {
    return Set.of("--seed");
  }
}
