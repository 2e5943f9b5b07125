package org.survsel.core.selection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.inference.Estimates;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Warnings;
import org.survsel.core.model.Provenance;
import org.survsel.core.model.VarianceKind;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.Ties;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.penalty.Block;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.SquaredError;
import org.survsel.core.testing.Tables;

/** What a selection estimates, keeps and warns of. */
class TermSelectionTest {
  private static final int ROWS = 120;
  private static final Table TABLE = Simulated.table(1, ROWS, 5);

  private static PenalizedPath.Builder lasso(LearnerOptions.Builder options) {
    return Run.path(options).penalty(PenaltyType.LASSO);
  }

  /** A selection in least squares, of an outcome that is this sum of the design's columns. */
  private static TermSelection select(PenalizedPath.Builder path, double... beta) {
    Coded coded = Coded.of(path, TABLE);
    Design design = coded.design();
    return TermSelection.of(
        new Objective(
            design, new SquaredError(design.outcome(), Matrices.times(design.columns(), beta))),
        coded.recipe(),
        Coded.task());
  }

  private static String warnings(TermSelection selection) {
    Warnings warnings = new Warnings();
    selection.warn(warnings);
    return warnings.all().toString();
  }

  @Test
  void theCovarianceIsFanAndLisSandwich() {
    TermSelection chosen = select(lasso(Simulated.options(5)).lambdas(0.2), 2, 0, -1, 0, 0);
    Estimates found = SelectedModel.of(chosen, new Warnings(), Workers.serial()).estimates();
    assertArrayEquals(new int[] {0, 2}, found.selected());
    double[][] columns = Matrices.columns(chosen.objective().columns(), found.selected());
    RealMatrix x = MatrixUtils.createRealMatrix(columns);
    RealMatrix information = x.multiply(x.transpose());
    double[] beta =
        Vectors.plus(
            new double[] {2, -1},
            -0.2 * ROWS,
            MatrixUtils.inverse(information).operate(new double[] {1, -1}));
    Expect.close(beta, found.beta(), Expect.SURVIVAL, "beta");
    Expect.close(
        Matrices.times(columns, beta), chosen.linearPredictor(), Expect.SURVIVAL, "predictor");
    RealMatrix bread =
        MatrixUtils.inverse(
            information.add(
                MatrixUtils.createRealDiagonalMatrix(
                    Vectors.of(2, j -> 0.2 * ROWS / Math.abs(beta[j])))));
    Expect.close(
        bread.multiply(information).multiply(bread).getData(),
        found.covariance(),
        Expect.SURVIVAL,
        "covariance");

    PathFit.Point point = chosen.points(Workers.serial()).get(0);
    List<Scaling> scalings = chosen.objective().design().scalings();
    Expect.close(
        Vectors.of(2, j -> beta[j] / scalings.get(2 * j).scale()),
        point.estimates(),
        Expect.SURVIVAL,
        "estimates");
    Expect.close(
        -StatUtils.sumSq(Matrices.times(columns, new double[] {2 - beta[0], -1 - beta[1]})) / 2,
        point.logLikelihood(),
        Expect.SURVIVAL,
        "likelihood");
  }

  @Test
  void aChosenInteractionFreesItsMainEffectsOrIsNamed() {
    PenalizedPath.Builder path = lasso(Simulated.options(3).interaction("x0", "x1")).lambdas(0.9);
    TermSelection orphan = select(path.hierarchy(false), 0, 0, 0, 2);
    assertArrayEquals(new int[] {3}, orphan.terms());
    assertTrue(warnings(orphan).contains("without a main effect: the interaction 'x0:x1'"));
    TermSelection whole = select(path.hierarchy(true), 0.1, 0.1, 0, 2);
    assertArrayEquals(new int[] {0, 1, 3}, whole.terms());
    assertEquals(
        List.of(false, false, true, true),
        whole.penalized().problem().blocks().stream().map(Block::penalized).toList());
    assertEquals("[]", warnings(whole));
  }

  @Test
  void soDoesAChosenChangeFreeTheConstantEffect() {
    PenalizedPath.Builder path =
        lasso(Simulated.options(2).timeVarying(List.of("x1"), 10)).lambdas(0.9);
    Function<TermSelection, List<Boolean>> penalized =
        chosen -> chosen.penalized().problem().blocks().stream().map(Block::penalized).toList();
    assertEquals(List.of(true, false, true), penalized.apply(select(path, 0, 2, -4)));
    assertEquals(List.of(true, true, true), penalized.apply(select(path, 0, 3, 3)));
  }

  @ParameterizedTest
  @CsvSource({
    "false,0,0,0,none was kept",
    "false,0,2,0,only a part was kept",
    "false,0,3,3,",
    "false,2,0,0,",
    "true,0,0,0,"
  })
  void levelsThatWereSelectedOneByOneAreNamed(
      boolean grouped, double x0, double first, double second, String text) {
    String found =
        warnings(
            select(
                lasso(Simulated.options(0).covariates(List.of("x0", "site")))
                    .grouped(grouped)
                    .lambdas(0.5),
                x0,
                first,
                second));
    assertEquals(text != null, found.contains("The levels of 'site'"), found);
    assertTrue(text == null || found.contains(text), found);
  }

  @ParameterizedTest
  @CsvSource({"AIC,(cv)", "CV,(aic)", "BIC,(cv or aic)"})
  void anEmptyModelNamesTheMoreGenerousRules(TuningRule rule, String advice) {
    String found = warnings(select(lasso(Simulated.options(2)).tuning(rule), 0, 0));
    assertTrue(found.contains("No term was selected") && found.contains(advice), found);
  }

  @Test
  void orAWeakerPenaltyIfThatWasGiven() {
    assertTrue(
        warnings(select(lasso(Simulated.options(2)).lambdas(9), 1, 1))
            .contains("weaken the penalty"));
    assertEquals(
        "[]",
        warnings(select(lasso(Simulated.options(1)).lambdas(9).unpenalized(List.of("x0")), 1)));
    Expect.warned(
        "No linear term was selected",
        Run.of(
            SemiparametricCox.builder(Simulated.options(2).build())
                .smooth("x3")
                .knots(5)
                .lambdas(9)
                .build(),
            TABLE));
  }

  @Test
  void aChoiceAtTheEndOfTheGridIsNamedIfTheModelCouldGrow() {
    String text = "smallest that the tuning rule could judge";
    assertTrue(
        warnings(select(lasso(Simulated.options(3)).tuning(TuningRule.CV), 1, 1, 0))
            .contains(text));
    assertTrue(
        warnings(select(Run.path(Simulated.options(2)).penalty(PenaltyType.RIDGE), 1, 1))
            .contains(text));
    assertEquals("[]", warnings(select(lasso(Simulated.options(2)).tuning(TuningRule.CV), 1, 1)));
    assertEquals("[]", warnings(select(lasso(Simulated.options(3)).lambdas(0.5, 0.1), 1, 1, 0)));
  }

  @Test
  void aModelKnowsHowItWasTunedAndWhatItsErrorsAre() {
    Provenance tuned =
        Run.fitted(
                Run.of(
                    lasso(Simulated.options(3).ties(Ties.BRESLOW)).tuning(TuningRule.CV).folds(4),
                    TABLE))
            .provenance();
    assertEquals(4, tuned.tuning().folds());
    assertEquals(TieMethod.BRESLOW, tuned.ties());
    assertEquals(VarianceKind.SANDWICH, tuned.variance());
    Function<Learner, Provenance> of = learner -> Run.fitted(Run.of(learner, TABLE)).provenance();
    LearnerOptions options = Simulated.options(3).build();
    assertEquals(
        VarianceKind.MODEL,
        of.apply(PenalizedPath.builder(options).refit(true).build()).variance());
    assertNull(of.apply(PenalizedPath.builder(options).penalty(PenaltyType.NONE).build()).tuning());

    Provenance additive =
        of.apply(AdditiveHazards.builder(options).penalty(PenaltyType.NONE).build());
    assertEquals(VarianceKind.SANDWICH, additive.variance());
    assertNull(additive.ties());
    Result clustered = Run.of(PenalizedPath.builder(options).cluster("site").build(), TABLE);
    assertEquals(
        Run.fitted(Run.of(CoxLearner.builder(options).cluster("site").build(), TABLE))
            .provenance()
            .variance(),
        Run.fitted(clustered).provenance().variance());
    Expect.warned("only 3 clusters", clustered);
  }

  /** The flag marks only censored rows, so the others' estimates are those without these rows. */
  @ParameterizedTest
  @EnumSource(names = {"SCAD", "NONE", "LASSO"})
  void anUnshrunkenCoefficientThatRunsOffIsFlagged(PenaltyType penalty) {
    Table table = Tables.with(TABLE, "flag", i -> 1 - TABLE.column("status").number(i));
    PenalizedPath.Builder path =
        Run.path(Simulated.options(0).covariates(List.of("x0", "flag"))).penalty(penalty);
    PenalizedPath.Builder rest = Run.path(Simulated.options(1)).penalty(PenaltyType.NONE);
    if (penalty != PenaltyType.NONE) {
      path.unpenalized(List.of("flag")).lambdas(0.02);
      // Lambda is per row, and the flagged rows count.
      rest.penalty(penalty)
          .standardize(false)
          .lambdas(0.02 * ROWS / Vectors.sum(Tables.numbers(TABLE, "status")));
      path.standardize(false);
    }
    Result fit = Run.of(path, table);
    assertEquals(
        List.of("", "may be infinite"),
        Tables.texts(fit.table("coefficients"), "note").stream()
            .map(note -> note == null ? "" : note.replaceFirst("^limits ignore the [a-z ]+", ""))
            .toList());
    Result expected = Run.of(rest, Tables.where(table, "flag", "0"));
    Expect.close(
        Tables.estimates(expected)[0], Tables.estimates(fit)[0], Expect.ITERATIVE, "estimate");
    Expect.close(Tables.errors(expected)[0], Tables.errors(fit)[0], Expect.ITERATIVE, "error");
  }

  @Test
  void moreTermsThanRowsHaveNoErrors() {
    for (int terms : new int[] {20, 21}) {
      Result ridge =
          Run.of(
              Run.path(Simulated.options(terms)).penalty(PenaltyType.RIDGE).lambdas(1),
              Simulated.table(1, 20, terms));
      assertEquals(terms > 20, ridge.warnings().toString().contains("too many terms for them"));
      assertEquals(terms > 20, Double.isNaN(Tables.errors(ridge)[0]));
    }
  }
}
