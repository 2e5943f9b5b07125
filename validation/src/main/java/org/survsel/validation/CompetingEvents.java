package org.survsel.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.survsel.core.operation.CompetingMethod;
import org.survsel.core.operation.CompetingRisks;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalScorer;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * Competing risks: selection by simulation, and the published validation of a breast cancer model.
 */
final class CompetingEvents {
  private static final double[] EFFECTS = {0.5, 0, 0, -0.5, 0, 0, 0.5, 0, 0, 0};
  private static final double[] OTHER_EFFECTS = {0, 0.5, 0, 0.5, 0, 0, 0, 0, -0.5, 0};

  private CompetingEvents() {}

  /**
   * Data on which the method's model is true. Fine and Gray's design has the risk 1 - (1 - (1 -
   * exp(-t)) / 2)^exp(eta).
   */
  static Table draw(Random random, int n, CompetingMethod method) {
    double[][] x = Data.normal(random, n, EFFECTS.length, SparseDesign.RHO);
    double[] first = Data.predictor(x, EFFECTS);
    double[] second = Data.predictor(x, OTHER_EFFECTS);
    double[] time = new double[n];
    double[] status = new double[n];
    for (int i = 0; i < n; i++) {
      double own = Data.exponential(random, Math.exp(first[i]));
      double other = Data.exponential(random, Math.exp(second[i]));
      if (method == CompetingMethod.FINE_GRAY) {
        double baseline = -2 * Math.expm1(-own);
        own = baseline < 1 ? -Math.log1p(-baseline) : Double.POSITIVE_INFINITY;
        other = baseline < 1 ? Double.POSITIVE_INFINITY : other;
      }
      time[i] = Math.min(Math.min(own, other), Data.exponential(random, 0.4));
      status[i] = time[i] == own ? 1 : (time[i] == other ? 2 : 0);
    }
    List<Column> columns =
        new ArrayList<>(
            List.of(Column.ofNumbers("time", time), Column.ofNumbers("status", status)));
    IntStream.range(0, x.length).forEach(j -> columns.add(Column.ofNumbers("x" + (j + 1), x[j])));
    return new Table(columns);
  }

  static void simulate(int count) {
    Markdown.header(
        "1,000 rows of 10 columns, three with an effect on the cause of interest",
        "Method",
        "Selection",
        "Exactly the true terms",
        "Their limits cover");
    for (CompetingMethod method : CompetingMethod.values()) {
      Supplier<CompetingRisks.Builder> learner =
          () ->
              CompetingRisks.builder(Data.options().eventValue("1").build())
                  .method(method)
                  .inference(InferenceMethod.NONE);
      row(method, "SCAD", count, learner.get().penalty(PenaltyType.SCAD).build());
      row(method, "Goal explain", count, learner.get().goal(Goal.EXPLAIN).build());
    }
  }

  private static void row(CompetingMethod method, String name, int count, Learner learner) {
    Replicates all =
        Replicates.run(
            count,
            random -> {
              Fit fit = Fit.of(learner, draw(random, 1000, method));
              double[] estimates = fit.column("estimate");
              double[] errors = fit.column("std_error");
              return new double[] {
                Replicates.flag(
                    IntStream.range(0, EFFECTS.length)
                        .allMatch(j -> (estimates[j] == 0) == (EFFECTS[j] == 0))),
                IntStream.range(0, EFFECTS.length)
                    .filter(j -> EFFECTS[j] != 0)
                    .mapToDouble(
                        j ->
                            Replicates.flag(
                                Math.abs(estimates[j] - EFFECTS[j]) <= 1.96 * errors[j]))
                    .average()
                    .orElseThrow()
              };
            });
    Markdown.row(
        method == CompetingMethod.FINE_GRAY ? "Fine-Gray" : "Cause-specific",
        name,
        all.shares(0),
        all.shares(1));
  }

  /** Fails unless every figure is within 1e-3 of that of van Geloven et al. (2022). */
  static void vanGeloven(Table development, Table validation) {
    LearnerOptions options =
        LearnerOptions.builder("time", "status_num")
            .eventValue("1")
            .covariates(List.of("age", "size", "ncat", "hr_status"))
            .build();
    SurvivalModel model =
        Fit.of(CompetingRisks.builder(options).build(), development).result().model().orElseThrow();
    Result result =
        SurvivalScorer.builder()
            .times(5)
            .thresholds(0.2)
            .build()
            .run(model, validation, Fit.ONE_THREAD);
    Table scores = result.table("scores");
    Map<String, Double> ours = new HashMap<>();
    IntStream.range(0, scores.rowCount())
        .forEach(
            row -> ours.put(scores.column("metric").text(row), scores.column("value").number(row)));
    ours.put("net_benefit", result.table("net_benefit").column("model").number(0));
    Map<String, Double> published =
        new TreeMap<>(
            Map.of(
                "observed_expected",
                .80598,
                "uno_c",
                .70974,
                "auc",
                .71491,
                "brier",
                .08730,
                "scaled_brier",
                .05683,
                "net_benefit",
                .01375,
                "calibration_slope",
                1.21753,
                "ici",
                .0308));
    Markdown.header("External validation at five years", "Score", "Ours", "By the authors' code");
    published.forEach(
        (name, value) ->
            Markdown.row(name, Markdown.number(ours.getOrDefault(name, Double.NaN), 5), value));
    if (!published.entrySet().stream()
        .allMatch(
            each ->
                Math.abs(ours.getOrDefault(each.getKey(), Double.NaN) - each.getValue()) <= 1e-3)) {
      throw new IllegalStateException("A score differs by more than 0.001.");
    }
  }
}
