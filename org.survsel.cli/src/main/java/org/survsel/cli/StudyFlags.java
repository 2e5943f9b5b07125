package org.survsel.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.WeightType;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of what each row has observed, and of how much it counts. */
final class StudyFlags {
  @Option(
      names = "--time",
      required = true,
      paramLabel = "COLUMN",
      order = 10,
      description = "Time to the event or to censoring.")
  private String time = "";

  @Option(
      names = "--event",
      paramLabel = "COLUMN",
      order = 11,
      description =
          "Whether the event happened. Without it, a row with a --time has had the event, and the"
              + " others end at --censor-time or --study-end.")
  private @Nullable String event;

  @Mixin private OutcomeFlags outcome = new OutcomeFlags();

  @Option(
      names = "--start",
      paramLabel = "COLUMN",
      order = 18,
      description = "Each row is at risk in (start, time].")
  private @Nullable String start;

  @Option(names = "--weights", paramLabel = "COLUMN", order = 20, description = "Case weights.")
  private @Nullable String weights;

  @Option(
      names = "--weight-type",
      paramLabel = "TYPE",
      order = 20,
      description = "counts or sampling. Default: sampling if a weight is fractional.")
  private WeightType weightType = WeightType.AUTO;

  @Option(
      names = "--level",
      paramLabel = "X",
      order = 24,
      description = "Confidence level. Default: ${DEFAULT-VALUE}.")
  private double level = Defaults.LEVEL;

  @Option(
      names = "--id",
      paramLabel = "COLUMN",
      order = 18,
      description = "Rows with the same value belong to one subject, who counts once.")
  private @Nullable String id;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      order = 25,
      description =
          "Names and units for readers: a table with the columns column, level, label and unit.")
  private @Nullable Path labels;

  LearnerOptions.Builder options(Job job) throws IOException {
    LearnerOptions.Builder builder =
        (event == null ? LearnerOptions.builder(time) : LearnerOptions.builder(time, event))
            .id(id)
            .coding(outcome.coding())
            .start(start)
            .weights(weights)
            .weightType(weightType)
            .level(level)
            .labels(job.folder().wholeTable(labels));
    job.missingCodes().forEach(code -> builder.missingValue(code.column(), code.value()));
    return builder;
  }
}
