package org.survsel.core.output;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.table.Column;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** The output tables of the Cox Learner. */
public final class CoxTables {
  public static final String RESIDUALS = "residuals";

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

  public static TableSet<CoxFit> of(Recipe recipe, boolean fullBaseline) {
    TableSet<CoxFit> first = new TableSet<>();
    return (recipe.formula().periods().columns().isEmpty()
            ? first
            : first.with("periods", TEST_LAYOUT, CoxFit::changes))
        .with(
            ModelTables.COEFFICIENTS,
            ModelTables.coefficients(recipe, false, (ModelTables.TermRow row) -> row),
            fit -> ModelTables.TermRow.of(fit.model(), null))
        .with("tests", TEST_LAYOUT, CoxFit::effects)
        .withSummary(SUMMARY_LAYOUT)
        .with("baseline", BaselineTable.SCHEMA, fit -> BaselineTable.of(fit, fullBaseline))
        .with("ph_test", TEST_LAYOUT, fit -> fit.proportionalHazards().tests())
        .with(RESIDUALS, (Schema) null, fit -> mean(fit.rows().map(ResidualTable::of).all()));
  }

  public static Schema residualSchema(List<String> terms) {
    return ResidualTable.schema(terms);
  }

  private static Table mean(List<Table> tables) {
    Table first = tables.get(0);
    if (tables.size() == 1) {
      return first;
    }
    List<Column> means = new ArrayList<>();
    for (Field field : first.schema().fields()) {
      List<Column> all = tables.stream().map(table -> table.column(field.name())).toList();
      means.add(
          Column.computed(field.name(), field.type(), first.rowCount(), row -> mean(all, row)));
    }
    return new Table(means);
  }

  private static double mean(List<Column> columns, int row) {
    return columns.stream().mapToDouble(column -> column.number(row)).average().orElseThrow();
  }
}
