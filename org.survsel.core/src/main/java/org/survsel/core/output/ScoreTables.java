package org.survsel.core.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.numeric.Distributions;

/** The output tables of the Survival Scorer. */
public final class ScoreTables {
  private static final double Z = Distributions.normalCriticalValue(0.95);

  private record Score(String metric, double time, double value) {}

  private record CurveRow(Evaluation.Group group, double time) {}

  private static final Layout<Score> SCORE_LAYOUT =
      new Layout<Score>()
          .text("metric", Score::metric)
          .number("time", Score::time)
          .number("value", Score::value);

  private static final Layout<Evaluation.Calibration> CALIBRATION_LAYOUT =
      new Layout<Evaluation.Calibration>()
          .number("time", Evaluation.Calibration::time)
          .integer("group", Evaluation.Calibration::group)
          .integer("n", Evaluation.Calibration::n)
          .number("predicted", Evaluation.Calibration::predicted)
          .number("observed", Evaluation.Calibration::observed)
          .number("lower", Evaluation.Calibration::lower)
          .number("upper", Evaluation.Calibration::upper);

  private static final Layout<CurveRow> CURVE_LAYOUT =
      new Layout<CurveRow>()
          .integer("group", row -> row.group().group())
          .integer("n", row -> row.group().n())
          .number("time", CurveRow::time)
          .number("survival", row -> row.group().curve().at(row.time()))
          .number("lower", row -> row.group().curve().limit(row.time(), -Z))
          .number("upper", row -> row.group().curve().limit(row.time(), Z));

  public static final TableSet<Evaluation> ALL =
      new TableSet<Evaluation>()
          .with("scores", SCORE_LAYOUT, ScoreTables::scores)
          .with("calibration", CALIBRATION_LAYOUT, Evaluation::calibration)
          .with("risk_groups", CURVE_LAYOUT, ScoreTables::curves);

  private ScoreTables() {}

  private static List<CurveRow> curves(Evaluation evaluation) {
    return evaluation.groups().stream()
        .flatMap(
            group ->
                Stream.of(
                        DoubleStream.of(0),
                        Arrays.stream(group.curve().times()),
                        DoubleStream.of(group.curve().endOfFollowUp()))
                    .flatMapToDouble(times -> times)
                    .distinct()
                    .mapToObj(time -> new CurveRow(group, time)))
        .toList();
  }

  private static List<Score> scores(Evaluation evaluation) {
    double always = Double.NaN;
    List<Score> scores =
        new ArrayList<>(List.of(new Score("harrell_c", always, evaluation.harrell())));
    for (Evaluation.AtTime at : evaluation.times()) {
      scores.addAll(
          List.of(
              new Score("uno_c", at.time(), at.uno()),
              new Score("auc", at.time(), at.auc()),
              new Score("brier", at.time(), at.brier()),
              new Score("null_brier", at.time(), at.nullBrier()),
              new Score("integrated_brier", at.time(), at.integratedBrier())));
    }
    Evaluation.LogRank test = evaluation.logRank();
    scores.addAll(
        List.of(
            new Score("log_rank_chi_square", always, test.statistic()),
            new Score("log_rank_df", always, test.degreesOfFreedom()),
            new Score("log_rank_p_value", always, test.pValue()),
            new Score("n", always, evaluation.n()),
            new Score("events", always, evaluation.events())));
    return scores;
  }
}
