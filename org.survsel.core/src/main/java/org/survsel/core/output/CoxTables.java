package org.survsel.core.output;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.table.Column;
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

  private CoxTables() {}

  private static TableSet<CoxFit> pooledTables(Recipe recipe, boolean fullBaseline) {
    TableSet<CoxFit> first = new TableSet<>();
    return (recipe.formula().periods().columns().isEmpty()
            ? first
            : first.with("periods", TEST_LAYOUT, CoxFit::changes))
        .with(
            ModelTables.COEFFICIENTS,
            ModelTables.coefficients(ModelTables.TermRow::coefficient)
                .withMissingInformation(
                    recipe.formula().missing().imputes(), ModelTables.TermRow::missingInformation),
            fit -> ModelTables.TermRow.of(fit.model()))
        .withSummary(SUMMARY_LAYOUT)
        .with("baseline", BaselineTable.SCHEMA, fit -> BaselineTable.of(fit, fullBaseline))
        .with("ph_test", TEST_LAYOUT, fit -> fit.proportionalHazards().tests());
  }

  /** {@code residualTerms} is empty when the terms with residual columns are not yet known. */
  public static Map<String, Schema> schemas(Recipe recipe, Optional<List<String>> residualTerms) {
    Map<String, Schema> schemas = new HashMap<>(pooledTables(recipe, true).schemas());
    residualTerms.ifPresent(terms -> schemas.put(RESIDUALS, ResidualTable.schema(terms)));
    return schemas;
  }

  /** Of the fit of each imputation. Their residuals are averaged. */
  public static Map<String, Table> of(List<CoxFit> fits, boolean fullBaseline) {
    CoxFit first = fits.get(0);
    Map<String, Table> tables =
        new HashMap<>(pooledTables(first.model().requireRecipe(), fullBaseline).of(first));
    List<Table> residuals = fits.stream().map(ResidualTable::of).toList();
    tables.put(RESIDUALS, fits.size() == 1 ? residuals.get(0) : mean(residuals));
    return tables;
  }

  private static Table mean(List<Table> tables) {
    Table first = tables.get(0);
    return new Table(
        first.schema().fields().stream()
            .map(
                field -> {
                  List<Column> all =
                      tables.stream().map(table -> table.column(field.name())).toList();
                  return Column.computed(
                      field.name(),
                      field.type(),
                      first.rowCount(),
                      row ->
                          all.stream()
                              .mapToDouble(column -> column.number(row))
                              .average()
                              .orElseThrow());
                })
            .toList());
  }
}
