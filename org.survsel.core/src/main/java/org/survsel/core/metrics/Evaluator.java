package org.survsel.core.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.survsel.core.checks.StudyWarnings;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Roles;
import org.survsel.core.intake.Intake;
import org.survsel.core.intake.SampleReader;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Drift;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Ranking;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.model.TrainingMatch;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Scores predictions for rows with known outcomes.
 *
 * @param roles the outcome columns of the scored table
 */
public record Evaluator(Roles roles, ScoringPlan plan) {

  /**
   * The rows that have both an outcome and a prediction.
   *
   * @param rows their positions in the sample's table
   * @param curves empty for risks that come without a model
   * @param order of the risk groups
   * @param withFrailties whether the predictions hold what the rows of a cluster share
   */
  private record Scored(
      Sample sample,
      int[] rows,
      ObservedOutcomes observed,
      double[] times,
      Predictions forecast,
      List<SurvivalCurve> curves,
      double[] order,
      boolean withFrailties) {}

  /** {@code other} or {@code rival} is what it is compared with, if anything is. */
  public Evaluation evaluate(
      FittedModel model,
      @Nullable FittedModel other,
      @Nullable ScoreColumn rival,
      Table table,
      Task task) {
    task.report(0, "Predicting");
    if (other != null) {
      SameOutcome.require(model, other, table, task.warnings());
    }
    ScoredRows rows = ScoredRows.of(model, roles, table, task);
    double[] times = plan.timesFor(model, rows.endOfPredictions());
    Predictions forecast = rows.forecast(model.ranking(), times);
    double[] order =
        forecast.ranking() == Ranking.EVERYWHERE
            ? forecast.score()
            : rows.forecast(
                    forecast.ranking(),
                    new double[] {Math.min(rows.endOfPredictions(), times[times.length - 1])})
                .order(0);
    task.workers().checkCancelled();
    warnOfShortStrata(rows, forecast, times, task.warnings());
    SameOutcome.check(model, roles, rows.sample(), task.warnings());
    TrainingMatch match =
        TrainingMatch.of(model, roles, rows.sample(), model.neededVariables(), task.workers());
    boolean training = match.same();
    Drift drift = Drift.of(model, table, rows.sample());
    ScoredTableWarnings.check(model, roles, rows.sample(), match, drift, task.warnings());
    Evaluation evaluation =
        evaluate(
            new Scored(
                rows.sample(),
                rows.positions(),
                rows.observed(),
                times,
                forecast,
                rows.curves(),
                order,
                model.hazard().frailties().isPresent()),
            training,
            task);
    if (ranksBackwards(evaluation)) {
      task.warnings()
          .grave(
              "The model ranks these rows worse than chance.",
              "Check that its columns and the event are coded as they were in training.");
    }
    if (rival != null) {
      return evaluation.with(drift, compared(rival, table, rows, forecast, times, task));
    }
    return evaluation.with(
        drift, other == null ? List.of() : compared(model, other, rows, forecast, times, task));
  }

  private static boolean ranksBackwards(Evaluation evaluation) {
    Score first = evaluation.overall().scores().get(0);
    return first.metric() == Metric.HARRELL_C && first.upper() < 0.5;
  }

  private List<Comparison> compared(
      FittedModel model,
      FittedModel other,
      ScoredRows rows,
      Predictions forecast,
      double[] times,
      Task task) {
    Predictions second =
        Predictions.of(other, rows.sample(), rows.kept(), times, false, task.workers());
    int lacking = rows.positions().length - second.knownAt(times.length - 1).length;
    Require.that(second.known().length > 0, "The other model can predict none of these rows.");
    if (lacking > 0) {
      task.warnings()
          .add(
              "The other model has no prediction at time "
                  + Cells.format(times[times.length - 1])
                  + " for "
                  + Wording.count(lacking, "row")
                  + ", which the comparison sets aside.");
    }
    if (TrainingMatch.of(other, roles, rows.sample(), List.of(), task.workers()).sameOutcomes()) {
      task.warnings().add("The other model was fitted on these rows, which favours it.");
    } else if (TrainingMatch.holdsTrainingRows(other, rows.sample().outcome())) {
      task.warnings()
          .add(
              "These rows seem to be among those that the other model was fitted on, which favours"
                  + " it.");
    }
    return Comparison.of(
        rows.observed(),
        List.of(forecast, second),
        new int[rows.positions().length],
        model.roles().strata().equals(other.roles().strata()),
        times,
        plan.thresholds(),
        task.workers());
  }

  /**
   * The column counts as risks if the user has given one time and it holds chances; else only its
   * ranking counts.
   */
  private List<Comparison> compared(
      ScoreColumn rival,
      Table table,
      ScoredRows rows,
      Predictions forecast,
      double[] times,
      Task task) {
    Require.that(
        !rows.observed().outcome().hasIntervals(),
        "A column of risks can be scored only with exact times of events.");
    Column cells =
        Intake.of(table, roles, List.of(rival.variable()), new Warnings())
            .table()
            .column(rival.name());
    double[] values = Vectors.of(rows.positions().length, i -> cells.number(rows.positions()[i]));
    int lacking = Vectors.where(values.length, i -> Double.isNaN(values[i])).length;
    Require.that(
        lacking < values.length,
        Wording.column(rival.name(), "has no value in any row that is scored."));
    if (lacking > 0) {
      task.warnings()
          .add(
              Wording.column(
                  rival.name(),
                  "is missing in "
                      + Wording.count(lacking, "row")
                      + ", which the comparison sets aside."));
    }
    boolean chances = plan.times().length == 1 && ScoreColumn.areChances(values);
    if (!chances) {
      task.warnings()
          .note(
              "Only the ranking of "
                  + Wording.quote(rival.name())
                  + " is compared. To compare risks too, give their one time and a column from 0 to"
                  + " 1.");
    }
    Predictions second =
        chances ? rival.ofChances(values, rows.positions()) : rival.ofRanks(values, times.length);
    List<Comparison> all =
        Comparison.of(
            rows.observed(),
            List.of(forecast, second),
            new int[values.length],
            roles.strata().isEmpty(),
            times,
            chances ? plan.thresholds() : new double[0],
            task.workers());
    return all.stream()
        .filter(each -> chances || !each.metric().equals(Metric.BRIER.key()))
        .toList();
  }

  /** The column is for the one time of the plan. Without a time it only ranks. */
  public Evaluation evaluate(ScoreColumn column, Table table, Task task) {
    String riskColumn = column.name();
    Require.that(
        roles.recording().upperTime() == null,
        "A column of risks can be scored only with exact times of events.");
    Table plain = Intake.of(table, roles, List.of(column.variable()), task.warnings()).table();
    Sample sample =
        new SampleReader(plain, roles, List.of(riskColumn), task)
            .read(OnMissing.Policy.DROP, false, Sample.Pieces.KEPT);
    StudyWarnings.checkRows(sample, roles, List.of(riskColumn), task.warnings());
    double[] values = sample.numbers(riskColumn);
    Predictions forecast =
        plan.times().length == 0
            ? column.ofRanks(values, 0)
            : column.ofChances(values, sample.rows());
    Evaluation evaluation =
        evaluate(
            new Scored(
                sample,
                sample.rows(),
                ObservedOutcomes.of(sample, Optional.empty()),
                plan.times(),
                forecast,
                List.of(),
                forecast.score(),
                false),
            false,
            task);
    if (ranksBackwards(evaluation)) {
      task.warnings()
          .add(
              Wording.column(
                  riskColumn,
                  "ranks the rows worse than chance. If it holds "
                      + (column.survival()
                          ? "risks, or points that rise with them, name it as the column of risks."
                          : "survival, or points that rise with it, score it as survival.")));
    }
    return evaluation;
  }

  private Evaluation evaluate(Scored scored, boolean training, Task task) {
    Workers workers = task.workers();
    ObservedOutcomes observed = scored.observed();
    observed.lateTimes(scored.forecast(), scored.times()).ifPresent(task.warnings()::add);
    observed.limitation().ifPresent(task.warnings()::add);
    List<Subgroup> subgroups =
        new ArrayList<>(List.of(new Subgroup("", Vectors.indices(observed.rows()))));
    String by = plan.by();
    if (by != null) {
      subgroups.addAll(Subgroup.of(scored.sample().table(), by, scored.rows(), task.warnings()));
    }
    List<Evaluation.Part> parts = new ArrayList<>();
    Map<Double, CalibrationRegression.Smooth> smooths = new ConcurrentHashMap<>();
    for (Subgroup subgroup : subgroups) {
      parts.add(
          part(
              scored,
              subgroup,
              parts.isEmpty() ? smooths : new ConcurrentHashMap<>(),
              task.part(
                  0.1 + 0.7 * parts.size() / subgroups.size(),
                  0.1 + 0.7 * (parts.size() + 1) / subgroups.size())));
    }
    task.report(0.8, "Calibrating");
    Outcome outcome = observed.outcome();
    // Groups by frailty are groups of clusters, whose differences the log-rank test must not take
    // for noise.
    RiskGroups groups =
        RiskGroups.of(
            scored.withFrailties()
                ? outcome.with(outcome.weight(), outcome.study().withinClusters(outcome.event()))
                : outcome,
            scored.order(),
            plan.riskGroups());

    int dropped = scored.sample().rowsDropped() + scored.sample().rows().length - observed.rows();
    return new Evaluation(
        roles,
        scored.sample().tableRows() - dropped,
        dropped,
        scored.sample().events(),
        training,
        parts,
        CalibrationSummary.of(observed, scored.forecast(), plan, scored.times(), smooths, workers),
        curvesOf(groups, observed),
        observed.outcome().hasIntervals()
            ? new Evaluation.LogRank(Double.NaN, 0, Double.NaN)
            : groups.logRank(workers),
        null,
        List.of());
  }

  private static Evaluation.Part part(
      Scored scored,
      Subgroup subgroup,
      Map<Double, CalibrationRegression.Smooth> smooths,
      Task task) {
    Workers workers = task.workers();
    task.report(0, "Scoring");
    ObservedOutcomes observed = scored.observed().among(subgroup.rows());
    Predictions forecast = scored.forecast().select(subgroup.rows());
    List<Score> scores = new ArrayList<>();
    Scoring scoring = new Scoring(observed, scored.times(), true, workers);
    for (Score score : scoring.of(forecast, new int[observed.rows()], smooths)) {
      scores.add(score);
      if (score.metric() == Metric.NULL_BRIER) {
        int t = Arrays.binarySearch(scored.times(), score.time());
        task.report(0.7 + 0.3 * t / scored.times().length, "Integrating the Brier score");
        int[] rows = forecast.knownAt(t);
        scores.add(
            Double.isNaN(score.value()) || scored.curves().isEmpty()
                ? Score.unknown(Metric.INTEGRATED_BRIER, score.time())
                : scoring.integratedBrier(
                    rows,
                    Arrays.stream(rows)
                        .mapToObj(i -> scored.curves().get(subgroup.rows()[i]))
                        .toList(),
                    score.time()));
      }
    }
    return Evaluation.Part.of(subgroup.name(), observed, scores);
  }

  private static void warnOfShortStrata(
      ScoredRows rows, Predictions forecast, double[] times, Warnings warnings) {
    int[] stratum = rows.observed().outcome().stratum();
    for (int t = 0; t < times.length; t++) {
      double[] hazards = forecast.hazards()[t];
      int[] aside = Vectors.where(hazards.length, i -> Double.isNaN(hazards[i]));
      if (aside.length > 0 && aside.length < hazards.length) {
        warnings.add(
            "The model's follow-up ends before time "
                + Cells.format(times[t])
                + " in the stratum "
                + Wording.names(
                    Arrays.stream(aside)
                        .map(i -> stratum[i])
                        .distinct()
                        .mapToObj(rows.sample().strata()::label)
                        .toList())
                + ". The scores of risks at that time set aside its "
                + Wording.count(aside.length, "row")
                + ".");
      }
    }
  }

  private static List<Evaluation.Group> curvesOf(RiskGroups groups, ObservedOutcomes observed) {
    List<Evaluation.Group> curves = new ArrayList<>();
    for (int[] members : observed.outcome().hasIntervals() ? new int[0][] : groups.members()) {
      ObservedOutcomes own = observed.among(members);
      curves.add(new Evaluation.Group(curves.size() + 1, own.outcome(), own.withoutTheEvent()));
    }
    return curves;
  }
}
