package org.survsel.core.operation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.survsel.core.cox.ChiSquare;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The output tables of the Cox Learner. */
final class CoxTables {
  private static final String BASELINE = "baseline";
  private static final String PH_TEST = "ph_test";
  private static final String RESIDUALS = "residuals";

  private static final Layout<CoxFit> SUMMARY_LAYOUT =
      ModelTables.summary(CoxFit::model)
          .number("likelihood_ratio", fit -> fit.tests().get(0).statistic())
          .number("likelihood_ratio_p_value", fit -> fit.tests().get(0).pValue())
          .number("wald", fit -> fit.tests().get(1).statistic())
          .number("wald_p_value", fit -> fit.tests().get(1).pValue())
          .number("score", fit -> fit.tests().get(2).statistic())
          .number("score_p_value", fit -> fit.tests().get(2).pValue())
          .integer("iterations", CoxFit::iterations);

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
                BaselineTable.SCHEMA,
                PH_TEST,
                TEST_LAYOUT.schema()));
    residualTerms.ifPresent(terms -> schemas.put(RESIDUALS, ResidualTable.schema(terms)));
    return schemas;
  }

  static Map<String, Table> of(CoxFit fit) {
    return Map.of(
        ModelTables.COEFFICIENTS,
        ModelTables.COEFFICIENT_LAYOUT.table(fit.model().coefficients()),
        ModelTables.SUMMARY,
        SUMMARY_LAYOUT.table(List.of(fit)),
        BASELINE,
        BaselineTable.of(fit),
        PH_TEST,
        TEST_LAYOUT.table(fit.proportionalHazards().tests()),
        RESIDUALS,
        ResidualTable.of(fit));
  }
}
