package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "score",
    description = "Measure a model on rows with known outcomes.",
    footer =
        "  survsel score --model out/model.json --data held-out.csv --times 365,1825 --out scores")
final class ScoreCommand extends ModelCommand {
  @Option(
      names = "--times",
      paramLabel = "T",
      order = 10,
      description = "Default: the quartiles of the model's event times.")
  private List<String> times = new ArrayList<>();

  @Option(
      names = "--risk-groups",
      paramLabel = "N",
      order = 11,
      description = "For the Kaplan-Meier curves. Default: ${DEFAULT-VALUE}.")
  private int riskGroups = Defaults.RISK_GROUPS;

  @Option(
      names = "--calibration-groups",
      paramLabel = "N",
      order = 12,
      description = "Default: ${DEFAULT-VALUE}.")
  private int calibrationGroups = Defaults.CALIBRATION_GROUPS;

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      order = 13,
      description = "Default: the model's time column.")
  private @Nullable String time;

  @Option(
      names = "--event",
      paramLabel = "COLUMN",
      order = 14,
      description = "Default: the model's event column.")
  private @Nullable String event;

  @Mixin private OutcomeFlags outcome = new OutcomeFlags();

  @Override
  Result run(SurvivalModel model, Job job) throws IOException {
    SurvivalScorer scorer =
        SurvivalScorer.builder()
            .times(job.numbers("--times", times))
            .riskGroups(riskGroups)
            .calibrationGroups(calibrationGroups)
            .time(time)
            .event(event)
            .coding(outcome.coding())
            .build();
    return scorer.run(
        model,
        job.load(
            header -> scorer.columnsUsed(model.spec(), header),
            header -> scorer.columnsInspected(model.spec(), header),
            List.of()),
        job.context());
  }
}
