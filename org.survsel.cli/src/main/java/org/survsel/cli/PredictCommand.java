package org.survsel.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.cli.file.CsvOutput;
import org.survsel.cli.file.RowStream;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.PredictionStream;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.table.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "predict",
    description = "Predict survival for each row.",
    footer =
        "  survsel predict --model out/model.json --data examples/pbc.csv --times 365,1825 --out"
            + " scored")
final class PredictCommand extends ModelCommand {
  @Option(
      names = "--times",
      paramLabel = "T",
      order = 10,
      description = "Add survival_T for each and, with competing risks, risk_T.")
  private List<String> times = new ArrayList<>();

  @Option(
      names = "--cumulative-hazard",
      order = 11,
      description = "Add cumulative_hazard_T for each time.")
  private boolean cumulativeHazard;

  @Option(
      names = "--restricted-mean",
      paramLabel = "T",
      order = 12,
      description = "Add the mean time lived up to T.")
  private List<String> horizons = new ArrayList<>();

  @Option(
      names = "--limits",
      order = 13,
      description =
          "Add confidence limits. Needs a model from parametric, or from cox --prediction-limits.")
  private boolean limits;

  @Option(
      names = "--level",
      paramLabel = "X",
      order = 14,
      description = "Of the limits. Default: ${DEFAULT-VALUE}.")
  private double level = Defaults.LEVEL;

  @Option(
      names = "--given",
      paramLabel = "T",
      order = 15,
      description = "Predict for rows known to have survived to T.")
  private double given;

  @Option(
      names = "--given-column",
      paramLabel = "COLUMN",
      order = 16,
      description = "The same with each row's own time.")
  private @Nullable String givenColumn;

  @Option(
      names = "--curve-points",
      paramLabel = "N",
      order = 17,
      description = "Write curves.csv with N times for each row.")
  private int curvePoints;

  @Option(
      names = "--marginal",
      order = 18,
      description = "With a frailty model, take every row's cluster for a new one.")
  private boolean marginal;

  @Option(
      names = "--all-causes",
      order = 19,
      description = "With a cause-specific model, add risk_CAUSE_T for each competing cause.")
  private boolean allCauses;

  @Option(
      names = "--contributions",
      order = 12,
      description = "Add what each column adds to the linear predictor.")
  private boolean contributions;

  @Option(
      names = "--quantiles",
      paramLabel = "P",
      order = 12,
      description =
          "With a parametric model, add the times by which these shares have had the event.")
  private List<String> quantiles = new ArrayList<>();

  @Option(names = "--mean", order = 12, description = "With a parametric model, add the mean time.")
  private boolean mean;

  @Override
  Result run(SurvivalModel model, Job job) throws IOException {
    SurvivalPredictor.Builder builder =
        SurvivalPredictor.builder()
            .times(job.numbers("--times", times))
            .cumulativeHazard(cumulativeHazard)
            .restrictedMeans(job.numbers("--restricted-mean", horizons))
            .given(given)
            .givenColumn(givenColumn)
            .curvePoints(curvePoints)
            .marginal(marginal)
            .allCauses(allCauses)
            .contributions(contributions)
            .quantiles(job.numbers("--quantiles", quantiles))
            .mean(mean);
    SurvivalPredictor predictor = (limits ? builder.confidenceLimits(level) : builder).build();
    RowStream input =
        job.stream(
            header ->
                Stream.of(
                        model.spec().columns().stream(),
                        model.spec().optionalColumns().stream(),
                        Stream.ofNullable(givenColumn))
                    .flatMap(names -> names)
                    .toList());
    job.terminal().endPhase("read");
    Schema schema = input.schema();
    PredictionStream stream = predictor.open(model, schema);
    try (CsvOutput predictions =
            job.folder().table(SurvivalPredictor.PREDICTIONS, stream.predictionSchema().names());
        CsvOutput curves =
            curvePoints == 0
                ? null
                : job.folder().table(SurvivalPredictor.CURVES, stream.curveSchema().names())) {
      input.forEachRow(
          (row, index) -> {
            PredictionStream.Prediction prediction = stream.predict(row);
            predictions.write(schema, row, prediction.appended());
            if (curves != null) {
              prediction.curve().forEach(curves::write);
            }
            job.terminal().progress(index / (double) input.rowCount(), "Predicting");
          });
    }
    return stream.finish();
  }

  @Override
  Set<String> withheldOptions() {
    return Set.of("--seed");
  }
}
