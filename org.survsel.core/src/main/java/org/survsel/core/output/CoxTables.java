package org.survsel.core.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The output tables of the Cox Learner. */
public final class CoxTables {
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

  private static final TableSet<CoxFit> ALL =
      new TableSet<CoxFit>()
          .with(
              ModelTables.COEFFICIENTS,
              ModelTables.COEFFICIENT_LAYOUT,
              fit -> fit.model().coefficients())
          .withSummary(SUMMARY_LAYOUT)
          .with("baseline", BaselineTable.SCHEMA, BaselineTable::of)
          .with("ph_test", TEST_LAYOUT, fit -> fit.proportionalHazards().tests())
          .with(RESIDUALS, ResidualTable.schema(List.of()), ResidualTable::of);

  private CoxTables() {}

  /** {@code residualTerms} is empty when the terms with residual columns are not yet known. */
  public static Map<String, Schema> schemas(Optional<List<String>> residualTerms) {
    Map<String, Schema> schemas = new HashMap<>(ALL.schemas());
    schemas.remove(RESIDUALS);
    residualTerms.ifPresent(terms -> schemas.put(RESIDUALS, ResidualTable.schema(terms)));
    return schemas;
  }

  public static Map<String, Table> of(CoxFit fit) {
    return ALL.of(fit);
  }
}
