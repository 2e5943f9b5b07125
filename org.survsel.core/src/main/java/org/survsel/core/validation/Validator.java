package org.survsel.core.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.checks.Continuation;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.CalibrationSummary;
import org.survsel.core.metrics.Comparison;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.metrics.ObservedOutcomes;
import org.survsel.core.metrics.Predictions;
import org.survsel.core.metrics.SameOutcome;
import org.survsel.core.metrics.Score;
import org.survsel.core.metrics.Scoring;
import org.survsel.core.metrics.Subgroup;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Ranking;
import org.survsel.core.model.TrainingMatch;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.resampling.Partition;
import org.survsel.core.resampling.Resample;
import org.survsel.core.resampling.Resamples;
import org.survsel.core.resampling.Resampling;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Table;

/**
 * Repeats a model's whole recipe on resamples of its training table, and scores what they hold out.
 */
public final class Validator {

  /** So many resamples are held at once. */
  private static final int BATCH = 32;

  private final FittedModel model;
  private final @Nullable FittedModel other;
  private final List<List<Comparison>> comparisons = new ArrayList<>();
  private final ValidationPlan plan;
  private final Workers workers;
  private final Warnings warnings;
  private final Sample sample;
  private final Resamples resamples;
  private final ObservedOutcomes observed;
  private final double[] times;
  private final Predictions apparent;
  private final Scoring scoring;
  private final HeldOutMeans means;

  /** {@code other} is a model whose recipe is repeated on the same folds, if there is one. */
  public Validator(
      FittedModel model, @Nullable FittedModel other, Table table, ValidationPlan plan, Task task) {
    warnings = task.warnings();
    this.model = model;
    this.plan = plan;
    this.other = other;
    Require.that(
        other == null || plan.method() == ValidationPlan.Method.CV,
        "Two recipes are compared by cross-validation alone.");
    workers = task.workers();
    TrainingRows training =
        TrainingRows.of(
            model, table, "To measure a model on other rows, use the Survival Scorer.", workers);
    if (other != null) {
      SameOutcome.require(model, other, table, warnings);
      warnOfOtherRows(training.cohort().sample(), other);
    }
    Cohort cohort = training.cohort();
    sample = cohort.sample();
    cohort.checkRows(warnings);
    resamples = training.resamples();
    observed =
        ObservedOutcomes.of(sample, Continuation.of(sample, model.roles(), cohort.covariates()));
    times =
        plan.scoring()
            .timesFor(
                model,
                model.baselines().stream()
                    .mapToDouble(Baseline::endOfFollowUp)
                    .min()
                    .orElseThrow());
    apparent = forecast(model, Vectors.indices(observed.rows()));
    scoring = new Scoring(observed, times, true, workers);
    means = new HeldOutMeans(observed.rows(), times.length);
  }

  private void warnOfOtherRows(Sample rows, FittedModel rival) {
    if (!TrainingMatch.of(rival, rival.roles(), rows, List.of(), workers).sameOutcomes()
        && rival.roles().time().equals(model.roles().time())
        && rival.roles().event().equals(model.roles().event())) {
      warnings.add(
          "The other model was fitted on another table. What is compared is its recipe, repeated on"
              + " this one.");
    }
    String cluster = rival.roles().cluster();
    if (cluster != null && !cluster.equals(model.roles().cluster())) {
      warnings.add(
          "Only the other model has the clusters of "
              + Wording.quote(cluster)
              + ", so the folds split them, which flatters both models.",
          "Validate that model, and compare it with this one.");
    }
  }

  private Predictions forecast(FittedModel fitted, int[] rows) {
    return Predictions.of(fitted, sample, rows, times, true, workers);
  }

  public Validation run(Progress progress) {
    observed.lateTimes(apparent, times).ifPresent(warnings::add);
    observed.limitation().ifPresent(warnings::add);
    if (model.hazard().frailties().isPresent()) {
      warnings.note("All scores are for new clusters, without their frailties.");
    }
    List<Validation.Part> parts = new ArrayList<>();
    Evaluation.Part own = Evaluation.Part.of("", observed, scoring.of(apparent));
    ResampledFits repeats =
        switch (plan.method()) {
          case CV -> crossValidate(own, parts, progress);
          case BOOTSTRAP -> bootstrap(own, parts, progress);
          case SITES -> bySite(own, parts, progress);
        };
    repeats.report(warnings);
    Predictions heldOut = means.forecast();
    return new Validation(
        model,
        plan,
        sample,
        times,
        repeats.count(),
        repeats.failures(),
        parts,
        heldOut,
        CalibrationSummary.of(observed, heldOut, plan.scoring(), times, workers),
        repeats.frequencies(),
        comparisons.isEmpty() ? List.of() : Comparison.mean(comparisons));
  }

  private long[] seeds() {
    return new SplittableRandom(plan.seed()).longs(plan.repeats()).toArray();
  }

  private ResampledFits crossValidate(
      Evaluation.Part own, List<Validation.Part> parts, Progress progress) {
    List<Partition> folds =
        Arrays.stream(seeds())
            .mapToObj(seed -> Resampling.folds(sample.outcome(), plan.folds(), new Random(seed)))
            .toList();
    int count = folds.get(0).parts();
    if (count < plan.folds()) {
      warnings.note("Cross-validation uses " + count + " folds, so that each has an event.");
    }
    ResampledFits repeats = new ResampledFits(model, count * folds.size(), workers, progress);
    ResampledFits rival =
        other == null
            ? null
            : new ResampledFits(other, count * folds.size(), workers, Progress.NONE);
    List<List<Score>> each = new ArrayList<>();
    for (Partition partition : folds) {
      int[] fold = partition.partOfPiece();
      ObservedOutcomes pieces =
          partition.splitsRows() ? observed.select(partition.pieces()) : observed;
      String repeat = "repeat " + (each.size() + 1);
      List<String> names =
          IntStream.rangeClosed(1, count).mapToObj(k -> repeat + " fold " + k).toList();
      Predictions forecast = heldOut(partition, names, repeats, each.isEmpty());
      each.add(
          (partition.splitsRows() ? new Scoring(pieces, times, true, workers) : scoring)
              .of(forecast, fold));
      if (other != null && rival != null) {
        comparisons.add(
            Comparison.of(
                pieces,
                List.of(forecast, forecasts(partition, names, rival, other.ranking())),
                fold,
                model.roles().strata().equals(other.roles().strata()),
                times,
                plan.scoring().thresholds(),
                workers));
      }
    }
    if (rival != null) {
      Warnings ofRival = new Warnings();
      rival.report(ofRival);
      warnings.addAll(ofRival, "The other model: ");
    }
    parts.add(
        new Validation.Part(
            own, IntStream.range(0, own.scores().size()).mapToObj(m -> mean(each, m)).toList()));
    return repeats;
  }

  private static Score mean(List<List<Score>> repeats, int metric) {
    Score first = repeats.get(0).get(metric);
    ToDoubleFunction<ToDoubleFunction<Score>> mean =
        part ->
            repeats.stream()
                .map(scores -> scores.get(metric))
                .mapToDouble(part)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    return new Score(
        first.metric(),
        first.time(),
        mean.applyAsDouble(Score::value),
        mean.applyAsDouble(Score::stdError));
  }

  /** Each piece's forecast by the model of the other folds. */
  private Predictions forecasts(
      Partition partition, List<String> names, ResampledFits repeats, Ranking ranking) {
    Predictions all = Predictions.unknown(partition.partOfPiece().length, times.length, ranking);
    workers.map(
        names.size(),
        k -> {
          Resample resample = resamples.without(names.get(k), partition, k);
          Optional<FittedModel> fitted = repeats.fit(resample);
          fitted.ifPresent(
              each -> all.set(partition.piecesOf(k), forecast(each, resample.heldOut())));
          return fitted.isPresent();
        });
    return all;
  }

  private Predictions heldOut(
      Partition partition, List<String> names, ResampledFits repeats, boolean warn) {
    Predictions all = forecasts(partition, names, repeats, apparent.ranking());
    int[] rows = partition.pieces().rows();
    means.add(rows, all);
    double[] latest = all.hazards()[times.length - 1];
    int lacking =
        Vectors.where(
                rows.length,
                i ->
                    Double.isNaN(latest[i])
                        && !Double.isNaN(apparent.hazards()[times.length - 1][rows[i]]))
            .length;
    if (warn && lacking > 0) {
      warnings.add(
          Wording.count(lacking, "held-out row")
              + " got no prediction at time "
              + Cells.format(times[times.length - 1])
              + ", and did not count there: the other rows lacked their level, stratum or value,"
              + " ended too early, or could not be fitted.");
    }
    return all;
  }

  private ResampledFits bySite(
      Evaluation.Part own, List<Validation.Part> parts, Progress progress) {
    String column = Objects.requireNonNull(plan.scoring().by());
    String name = "Column " + Wording.quote(column);
    Require.that(
        !model.roles().strata().contains(column)
            && model.variables().stream()
                .noneMatch(each -> each.categorical() && each.column().equals(column)),
        name
            + " is a stratum or a category of the model, so no fit without a site could predict for"
            + " it.",
        "Fit the model without that column.");
    List<Subgroup> sites = Subgroup.of(sample.table(), column, sample.rows(), warnings);
    Require.that(sites.size() > 1, name + " has fewer than two sites.");
    // A row without a site is in every fit.
    int[] fold = new int[observed.rows()];
    Arrays.fill(fold, sites.size());
    IntStream.range(0, sites.size())
        .forEach(s -> Arrays.stream(sites.get(s).rows()).forEach(i -> fold[i] = s));
    Require.that(
        !resamples.splitsAUnit(fold),
        name + " puts the rows of one subject or cluster into several sites.");
    ResampledFits repeats = new ResampledFits(model, sites.size(), workers, progress);
    Predictions forecast =
        heldOut(
            Partition.ofRows(sites.size(), fold),
            sites.stream().map(site -> "without " + Wording.quote(site.name())).toList(),
            repeats,
            true);
    parts.add(new Validation.Part(own, scoring.of(forecast, fold)));
    for (Subgroup site : sites) {
      ObservedOutcomes there = observed.select(site.rows());
      Scoring local = new Scoring(there, times, true, workers);
      parts.add(
          new Validation.Part(
              Evaluation.Part.of(site.name(), there, local.of(apparent.select(site.rows()))),
              local.of(forecast.select(site.rows()))));
    }
    return repeats;
  }

  /** A resample's excess of each score, and what it predicts for the rows that it lacks. */
  private record Drawn(double[] excess, int[] heldOut, Predictions forecast) {}

  private ResampledFits bootstrap(
      Evaluation.Part own, List<Validation.Part> parts, Progress progress) {
    Optimism.doubt(model).ifPresent(warnings::add);
    long[] seeds = seeds();
    ResampledFits repeats = new ResampledFits(model, seeds.length, workers, progress);
    Optimism optimism = new Optimism(observed, times, workers);
    for (int first = 0; first < seeds.length; first += BATCH) {
      int from = first;
      List<Optional<Drawn>> batch =
          workers.map(
              Math.min(BATCH, seeds.length - from),
              b -> {
                Resample resample =
                    resamples.bootstrap("resample " + (from + b + 1), new Random(seeds[from + b]));
                return repeats.fit(resample).map(fitted -> drawn(fitted, resample, optimism));
              });
      for (Drawn each : batch.stream().flatMap(Optional::stream).toList()) {
        optimism.add(each.excess());
        means.add(each.heldOut(), each.forecast());
      }
    }
    parts.add(new Validation.Part(own, optimism.takenFrom(own.scores())));
    return repeats;
  }

  private Drawn drawn(FittedModel fitted, Resample resample, Optimism optimism) {
    Predictions all = forecast(fitted, Vectors.indices(observed.rows()));
    return new Drawn(
        optimism.excess(all, resample.training()),
        resample.heldOut(),
        all.select(resample.heldOut()));
  }
}
