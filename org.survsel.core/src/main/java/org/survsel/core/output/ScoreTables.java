package org.survsel.core.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.survsel.core.metrics.CalibrationSummary;
import org.survsel.core.metrics.Comparison;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.metrics.Metric;
import org.survsel.core.metrics.Requirement;
import org.survsel.core.metrics.Score;
import org.survsel.core.model.Drift;
import org.survsel.core.numeric.Distributions;
import org.survsel.core.numeric.Vectors;

/** The output tables of the Survival Scorer, two of which the Validator has too. */
public final class ScoreTables {
  public static final String REQUIREMENTS = "requirements";

  private static final double Z = Distributions.normalCriticalValue(0.95);

  /** Workflows may address these rows by number, so they stay before all others. */
  private static final Set<Metric> FIRST = EnumSet.range(Metric.HARRELL_C, Metric.INTEGRATED_BRIER);

  private record SubgroupScore(
      String metric, double time, double value, double lower, double upper, String group) {
    static SubgroupScore of(String metric, double value, String group) {
      return new SubgroupScore(metric, Double.NaN, value, Double.NaN, Double.NaN, group);
    }
  }

  private record CurveRow(Evaluation.Group group, double time) {}

  private static final Layout<SubgroupScore> SCORE_LAYOUT =
      new Layout<SubgroupScore>()
          .text("metric", SubgroupScore::metric)
          .number("time", SubgroupScore::time)
          .number("value", SubgroupScore::value)
          .number("lower", SubgroupScore::lower)
          .number("upper", SubgroupScore::upper)
          .text("group", SubgroupScore::group);
  private static final Layout<CalibrationSummary.Group> CALIBRATION_LAYOUT =
      new Layout<CalibrationSummary.Group>()
          .number("time", CalibrationSummary.Group::time)
          .integer("group", CalibrationSummary.Group::group)
          .integer("n", CalibrationSummary.Group::n)
          .number("predicted", CalibrationSummary.Group::predicted)
          .number("observed", CalibrationSummary.Group::observed)
          .number("lower", CalibrationSummary.Group::lower)
          .number("upper", CalibrationSummary.Group::upper);
  private static final Layout<CalibrationSummary.NetBenefit> BENEFIT_LAYOUT =
      new Layout<CalibrationSummary.NetBenefit>()
          .number("time", CalibrationSummary.NetBenefit::time)
          .number("threshold", CalibrationSummary.NetBenefit::threshold)
          .number("model", CalibrationSummary.NetBenefit::model)
          .number("treat_all", CalibrationSummary.NetBenefit::treatAll);
  private static final Layout<CurveRow> CURVE_LAYOUT =
      new Layout<CurveRow>()
          .integer("group", row -> row.group().group())
          .integer("n", row -> row.group().n())
          .number("time", CurveRow::time)
          .number("survival", row -> row.group().curve().at(row.time()))
          .number("lower", row -> row.group().curve().limit(row.time(), -Z))
          .number("upper", row -> row.group().curve().limit(row.time(), Z));

  private static final TableSet<Evaluation> ALL =
      ofAgreement(Evaluation::agreement)
          .with("scores", SCORE_LAYOUT, ScoreTables::scores)
          .with("risk_groups", CURVE_LAYOUT, ScoreTables::curves);

  private static final Layout<Drift.ColumnDrift> DRIFT_LAYOUT =
      new Layout<Drift.ColumnDrift>()
          .text("column", Drift.ColumnDrift::column)
          .text("level", Drift.ColumnDrift::level)
          .number("standardized_difference", Drift.ColumnDrift::difference)
          .number("outside_range", Drift.ColumnDrift::outside)
          .number("missing", Drift.ColumnDrift::missing)
          .number("missing_in_training", Drift.ColumnDrift::missingInTraining)
          .number("spread_ratio", Drift.ColumnDrift::spreadRatio)
          .number("drift", Drift.ColumnDrift::drift);

  private static final Layout<Comparison> COMPARISON_LAYOUT =
      new Layout<Comparison>()
          .text("metric", Comparison::metric)
          .number("time", Comparison::time)
          .contrast("difference", Comparison::contrast)
          .number("p_value", row -> row.contrast().pValue())
          .number("threshold", Comparison::threshold);

  private static final Layout<Requirement.Verdict> VERDICT_LAYOUT =
      new Layout<Requirement.Verdict>()
          .text("requirement", row -> row.requirement().text())
          .number("value", Requirement.Verdict::value)
          .flag("met", Requirement.Verdict::met);

  private ScoreTables() {}

  /** With the tables that a model, another model and requirements add. */
  public static TableSet<Evaluation> of(
      boolean model, boolean compares, List<Requirement> requirements) {
    TableSet<Evaluation> tables =
        model
            ? ALL.with(
                "drift",
                DRIFT_LAYOUT,
                all ->
                    Stream.ofNullable(all.drift())
                        .flatMap(drift -> drift.columns().stream())
                        .toList())
            : ALL;
    tables = compares ? withComparison(tables, Evaluation::comparison) : tables;
    return requirements.isEmpty()
        ? tables
        : tables.with(
            REQUIREMENTS,
            VERDICT_LAYOUT,
            all -> requirements.stream().map(each -> each.on(all)).toList());
  }

  static <F> TableSet<F> withComparison(TableSet<F> tables, Function<F, List<Comparison>> rows) {
    return tables.with("comparison", COMPARISON_LAYOUT, rows);
  }

  static <F> TableSet<F> ofAgreement(Function<F, CalibrationSummary> agreement) {
    return new TableSet<F>()
        .with("calibration", CALIBRATION_LAYOUT, agreement.andThen(CalibrationSummary::groups))
        .with("net_benefit", BENEFIT_LAYOUT, agreement.andThen(CalibrationSummary::netBenefit));
  }

  private static List<CurveRow> curves(Evaluation evaluation) {
    List<CurveRow> rows = new ArrayList<>();
    for (Evaluation.Group group : evaluation.groups()) {
      DoubleStream.Builder times = DoubleStream.builder().add(0);
      Arrays.stream(group.curve().times()).forEach(times);
      for (double time :
          Vectors.distinct(times.add(group.curve().endOfFollowUp()).build().toArray())) {
        rows.add(new CurveRow(group, time));
      }
    }
    return rows;
  }

  private static List<SubgroupScore> scores(Evaluation evaluation) {
    List<SubgroupScore> lines = new ArrayList<>();
    Evaluation.LogRank test = evaluation.logRank();
    for (Evaluation.Part part : evaluation.parts()) {
      Consumer<Score> add =
          score ->
              lines.add(
                  new SubgroupScore(
                      score.metric().key(),
                      score.time(),
                      score.value(),
                      score.lower(),
                      score.upper(),
                      part.name()));
      part.scores().stream().filter(score -> FIRST.contains(score.metric())).forEach(add);
      if (lines.size() <= part.scores().size()) {
        lines.add(SubgroupScore.of("log_rank_chi_square", test.statistic(), ""));
        lines.add(SubgroupScore.of("log_rank_df", test.degreesOfFreedom(), ""));
        lines.add(SubgroupScore.of("log_rank_p_value", test.pValue(), ""));
      }
      lines.add(SubgroupScore.of("n", part.n(), part.name()));
      lines.add(SubgroupScore.of("events", part.events(), part.name()));
      part.scores().stream().filter(score -> !FIRST.contains(score.metric())).forEach(add);
    }
    return lines;
  }
}
