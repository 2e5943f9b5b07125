package org.survsel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Recalibration;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "score",
    description = "Measure a model, or a column of risks, on rows with known outcomes.",
    footer =
        "  survsel score --model out/model.json --data held-out.csv --times 365,1825 --out scores")
final class ScoreCommand extends DataCommand {
  @Mixin private ScoringFlags scoring = new ScoringFlags();
  @Mixin private OutcomeFlags outcome = new OutcomeFlags();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      order = 2,
      description = "A learner's model.json.")
  private @Nullable Path file;

  @Option(
      names = "--risk",
      paramLabel = "COLUMN",
      order = 3,
      description =
          "In place of a model: each row's chance of the event by the one time. Without --times,"
              + " any score that rises with the risk.")
  private @Nullable String risk;

  @Option(
      names = "--survival",
      paramLabel = "COLUMN",
      order = 3,
      description = "As --risk, for the chance of no event or a score that rises with it.")
  private @Nullable String survival;

  @Option(
      names = "--compare-risk",
      paramLabel = "COLUMN",
      order = 14,
      description = "A column like that of --risk, whose scores are taken off the model's.")
  private @Nullable String rival;

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      order = 11,
      description = "Default: the model's time column.")
  private @Nullable String time;

  @Option(
      names = "--event",
      paramLabel = "COLUMN",
      order = 11,
      description = "Default: the model's event column, with its values.")
  private @Nullable String event;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      order = 13,
      description = "Also score each of these subgroups.")
  private @Nullable String by;

  @Option(
      names = "--risk-groups",
      paramLabel = "N",
      order = 22,
      description = "For the Kaplan-Meier curves. Default: ${DEFAULT-VALUE}.")
  private int riskGroups = Defaults.RISK_GROUPS;

  @Option(
      names = "--compare",
      paramLabel = "FILE",
      order = 14,
      description = "Another model.json, whose scores are taken off this one's.")
  private @Nullable Path other;

  @Option(
      names = "--recalibrate",
      paramLabel = "WHAT",
      order = 15,
      description =
          "baseline or slope: write model.json with this table's baseline, or with its slope too.")
  private Recalibration recalibration = Recalibration.NONE;

  @Option(
      names = "--require",
      paramLabel = "BOUND",
      order = 16,
      description =
          "Such as harrell_c>=0.7, in quotes. Repeatable. If one is not met, the exit status is 3.")
  private List<String> requirements = new ArrayList<>();

  @Override
  boolean takesIntervals() {
    return true;
  }

  @Override
  Result run(Job job) throws IOException {
    SurvivalScorer.Builder builder =
        SurvivalScorer.builder()
            .recalibrate(recalibration)
            .times(scoring.times(job))
            .thresholds(scoring.thresholds(job))
            .riskGroups(riskGroups)
            .calibrationGroups(scoring.calibrationGroups())
            .risk(risk)
            .survival(survival)
            .compareRisk(rival)
            .by(by)
            .time(time)
            .event(event)
            .coding(outcome.coding());
    requirements.forEach(builder::require);
    if (other != null) {
      builder.compare(job.folder().model(other));
    }
    SurvivalScorer scorer = builder.build();
    if (file == null) {
      return scorer.run(
          job.load(header -> scorer.columnsUsed(), scorer::columnsInspected, List.of()),
          job.context());
    }
    SurvivalModel model = job.folder().model(file);
    return scorer.run(
        model,
        job.load(
            header -> scorer.columnsUsed(model.spec(), header),
            header -> scorer.columnsInspected(model.spec(), header),
            List.of()),
        job.context());
  }

  @Override
  Set<String> withheldOptions() {
    return Set.of("--seed");
  }
}
