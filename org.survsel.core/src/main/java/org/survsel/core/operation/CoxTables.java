package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.cox.ChiSquare;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.design.Sample;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.model.Baseline;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The output tables of the Cox Learner. */
final class CoxTables {
  private static final String BASELINE = "baseline";
  private static final String PH_TEST = "ph_test";
  private static final String RESIDUALS = "residuals";

  private record BaselineRow(
      String stratum, double time, double atRisk, double events, double logHazard) {}

  private static final Layout<CoxFit> SUMMARY_LAYOUT =
      ModelTables.summary(CoxFit::model)
          .number("likelihood_ratio", fit -> fit.tests().get(0).statistic())
          .number("likelihood_ratio_p_value", fit -> fit.tests().get(0).pValue())
          .number("wald", fit -> fit.tests().get(1).statistic())
          .number("wald_p_value", fit -> fit.tests().get(1).pValue())
          .number("score", fit -> fit.tests().get(2).statistic())
          .number("score_p_value", fit -> fit.tests().get(2).pValue())
          .integer("iterations", CoxFit::iterations);

  private static final Layout<BaselineRow> BASELINE_LAYOUT =
      new Layout<BaselineRow>()
          .text("stratum", BaselineRow::stratum)
          .number("time", BaselineRow::time)
          .number("at_risk", BaselineRow::atRisk)
          .number("events", BaselineRow::events)
          .number("cumulative_hazard", row -> Math.exp(row.logHazard()))
          .number("log_cumulative_hazard", BaselineRow::logHazard)
          .number("survival", row -> Math.exp(-Math.exp(row.logHazard())));

  private static final Layout<ChiSquare> TEST_LAYOUT =
      new Layout<ChiSquare>()
          .text("term", ChiSquare::name)
          .number("chi_square", ChiSquare::statistic)
          .integer("df", ChiSquare::degreesOfFreedom)
          .number("p_value", ChiSquare::pValue);

  private CoxTables() {}

  /** {@code residualTerms} is empty when the terms with residual columns are not yet known. */
  static Map<String, Schema> schemas(Optional<List<String>> residualTerms) {
    Map<String, Schema> schemas =
        new HashMap<>(
            Map.of(
                ModelTables.COEFFICIENTS,
                ModelTables.COEFFICIENT_LAYOUT.schema(),
                ModelTables.SUMMARY,
                SUMMARY_LAYOUT.schema(),
                BASELINE,
                BASELINE_LAYOUT.schema(),
                PH_TEST,
                TEST_LAYOUT.schema()));
    residualTerms.ifPresent(terms -> schemas.put(RESIDUALS, new Schema(residualFields(terms))));
    return schemas;
  }

  static Map<String, Table> of(CoxFit fit, boolean termResiduals, Workers workers) {
    return Map.of(
        ModelTables.COEFFICIENTS,
        ModelTables.COEFFICIENT_LAYOUT.table(fit.model().coefficients()),
        ModelTables.SUMMARY,
        SUMMARY_LAYOUT.table(List.of(fit)),
        BASELINE,
        baseline(fit),
        PH_TEST,
        TEST_LAYOUT.table(fit.proportionalHazards().tests()),
        RESIDUALS,
        residuals(fit, termResiduals, workers));
  }

  private static Table baseline(CoxFit fit) {
    RiskSets sets = fit.likelihood().riskSets();
    double[] atRisk = sets.sumOverRows(sets.outcome().weight());
    List<Baseline> baselines = fit.model().baselines();
    double[] logHazard =
        baselines.stream()
            .flatMapToDouble(baseline -> Arrays.stream(baseline.logCumulativeHazard()))
            .toArray();
    List<String> labels =
        IntStream.range(0, baselines.size()).mapToObj(fit.model().strata()::label).toList();
    return BASELINE_LAYOUT.table(
        Layout.rows(
            sets.times(),
            k ->
                new BaselineRow(
                    labels.get(sets.stratum(k)),
                    sets.time(k),
                    atRisk[k],
                    sets.eventWeight(k),
                    logHazard[k])));
  }

  private static List<Field> residualFields(List<String> terms) {
    Stream<String> numbers =
        Stream.of(
                Stream.of("linear_predictor", "martingale", "deviance"),
                terms.stream().map(term -> "schoenfeld_" + term),
                terms.stream().map(term -> "dfbeta_" + term))
            .flatMap(names -> names);
    return Stream.concat(
            Stream.of(new Field("row", ColumnType.INTEGER)),
            numbers.map(name -> new Field(name, ColumnType.NUMBER)))
        .toList();
  }

  /** One row per row of the input. Dropped rows and aliased terms have missing cells. */
  private static Table residuals(CoxFit fit, boolean termResiduals, Workers workers) {
    Sample sample = fit.design().sample();
    int[] terms = IntStream.range(0, termResiduals ? fit.design().terms().size() : 0).toArray();
    List<double[]> cells =
        new ArrayList<>(
            List.of(
                Vectors.of(sample.tableRows(), i -> i + 1),
                sample.inTableOrder(fit.linearPredictor()),
                sample.inTableOrder(Residuals.martingale(fit.likelihood())),
                sample.inTableOrder(Residuals.deviance(fit.likelihood()))));
    for (IntFunction<double[]> residual :
        List.<IntFunction<double[]>>of(fit::schoenfeldOf, fit::dfbetaOf)) {
      cells.addAll(
          workers.map(
              terms.length,
              term -> {
                int position = Arrays.binarySearch(fit.terms(), term);
                return position < 0
                    ? Vectors.of(sample.tableRows(), i -> Double.NaN)
                    : sample.inTableOrder(residual.apply(position));
              }));
    }
    List<Field> fields = residualFields(fit.design().termNames(terms));
    return new Table(
        IntStream.range(0, fields.size())
            .mapToObj(c -> Column.of(fields.get(c).name(), fields.get(c).type(), cells.get(c)))
            .toList());
  }
}
