package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.survsel.core.cells.Subtables;
import org.survsel.core.checks.Continuation;
import org.survsel.core.checks.StudyWarnings;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Variable;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.intake.Intake;
import org.survsel.core.intake.SampleReader;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Caveats;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Prognosis;
import org.survsel.core.model.Ranking;
import org.survsel.core.model.RowPredictor;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * The rows of a table that have both an outcome and a prediction.
 *
 * @param kept their positions in the sample
 * @param positions theirs in the sample's table
 */
public record ScoredRows(
    Sample sample,
    int[] kept,
    int[] positions,
    ObservedOutcomes observed,
    List<SurvivalCurve> curves) {

  /** What a row's prognosis and the metrics hold, in the size of a double. */
  private static final int NUMBERS_PER_ROW = 90;

  private static final int CHUNK = 256;

  public static ScoredRows of(FittedModel model, Roles roles, Table given, Task task) {
    Warnings warnings = task.warnings();
    Table table =
        withEveryCluster(Intake.of(given, roles, model.neededVariables(), warnings).table(), roles);
    List<String> covariates = model.neededVariables().stream().map(Variable::column).toList();
    Sample sample =
        new SampleReader(table, roles, covariates, task)
            .read(
                model.imputation() == null ? OnMissing.Policy.DROP : OnMissing.Policy.IMPUTE,
                false,
                Sample.Pieces.JOINED);
    warnOfFewClusters(roles, sample, warnings);
    if (!task.repeated()) {
      StudyWarnings.checkRows(sample, roles, covariates, warnings);
    }
    Table.requireRoomFor((double) NUMBERS_PER_ROW * sample.rows().length);
    RowPredictor predictor = new RowPredictor(model, table.schema(), false);
    Prognosis[] prognoses = new Prognosis[sample.rows().length];
    // In the table's order its cells come from the cache.
    int[] position = sample.positions();
    int[] used = Vectors.where(position.length, row -> position[row] >= 0);
    task.workers()
        .forEach(
            (used.length + CHUNK - 1) / CHUNK,
            100L * CHUNK * (covariates.size() + 1),
            chunk -> {
              for (int k = chunk * CHUNK; k < Math.min(used.length, (chunk + 1) * CHUNK); k++) {
                prognoses[position[used[k]]] = predictor.predict(table.row(used[k]), 0);
              }
            });
    Caveats caveats = new Caveats(model, table.schema());
    for (int row : used) {
      caveats.add(table.row(row), prognoses[position[row]]);
    }
    caveats.warn(warnings);
    task.workers().checkCancelled();
    int[] kept = Vectors.where(prognoses.length, i -> prognoses[i].curve().isPresent());
    if (kept.length < prognoses.length) {
      String faults =
          Wording.list(
              Arrays.stream(prognoses)
                  .map(Prognosis::fault)
                  .filter(fault -> !fault.isEmpty())
                  .distinct()
                  .sorted()
                  .toList());
      if (Arrays.stream(kept).noneMatch(i -> sample.outcome().event()[i])) {
        throw new InputException(
            "No row with an event has a prediction, because of " + faults + ".");
      }
      warnings.add(
          "Dropped "
              + Wording.count(prognoses.length - kept.length, "row")
              + " without a prediction, because of "
              + faults
              + ".");
    }
    return new ScoredRows(
        sample,
        kept,
        Vectors.select(sample.rows(), kept),
        ObservedOutcomes.of(sample, Continuation.of(sample, roles, covariates)).among(kept),
        Arrays.stream(kept).mapToObj(i -> prognoses[i].curve().orElseThrow()).toList());
  }

  /** A row without a cluster is scored all the same, as a cluster of its own. */
  private static Table withEveryCluster(Table table, Roles roles) {
    String name = roles.cluster();
    if (name == null || roles.with(null, roles.smooth()).columns().contains(name)) {
      return table;
    }
    Column clusters = table.column(name);
    if (IntStream.range(0, clusters.size()).noneMatch(clusters::isMissing)) {
      return table;
    }
    String[] labels = new String[clusters.size()];
    Arrays.setAll(
        labels, row -> Objects.requireNonNullElse(clusters.text(row), "(row " + (row + 1) + ")"));
    return Subtables.with(table, List.of(Column.ofTexts(name, labels)));
  }

  private static void warnOfFewClusters(Roles roles, Sample sample, Warnings warnings) {
    String name = roles.cluster();
    int count = sample.outcome().study().units().count();
    if (name != null && count < RobustVariance.FEWEST_RELIABLE_UNITS) {
      warnings.add(
          Wording.column(
              name,
              "has only "
                  + Wording.count(count, "cluster")
                  + (count == 1
                      ? ", so the intervals hold for that cluster alone."
                      : ", so the intervals are unreliable.")));
    }
  }

  Predictions forecast(Ranking ranking, double[] times) {
    Predictions forecast = Predictions.unknown(curves.size(), times.length, ranking);
    IntStream.range(0, curves.size())
        .forEach(i -> forecast.set(i, curves.get(i), times, observed.outcome(), i));
    return forecast;
  }

  /** The last time at which every row has a prediction. */
  double endOfPredictions() {
    return curves.stream().mapToDouble(SurvivalCurve::endOfFollowUp).min().orElseThrow();
  }
}
