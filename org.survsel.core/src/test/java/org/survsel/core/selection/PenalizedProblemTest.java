package org.survsel.core.selection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.cox.CoxLoss;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.penalty.Block;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Coded;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.LeastSquares;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Simulated;
import org.survsel.core.testing.Tables;

class PenalizedProblemTest {
  private static final int ROWS = 100;
  private static final Table TABLE =
      Tables.mapped(Simulated.table(1, ROWS, 3), "x1", x -> 4 + 3 * x);
  private static final double ROOT_2 = Math.sqrt(2);

  private static PenalizedPath.Builder path(String... covariates) {
    return Run.path(Simulated.options(0).covariates(List.of(covariates)));
  }

  private static PenalizedProblem problem(PenalizedPath.Builder path, Table table) {
    Coded coded = Coded.of(path.lambdas(1), table);
    Design design = coded.design();
    return PenalizedProblem.of(
        design,
        CoxLoss.of(design.outcome(), TieMethod.EFRON),
        coded.recipe().selection(),
        Workers.serial());
  }

  /** For each block its width, its weight and its unit. */
  private static void assertBlocks(PenalizedPath.Builder path, double... expected) {
    List<Block> blocks = problem(path, TABLE).problem().blocks();
    Expect.close(
        expected,
        blocks.stream()
            .flatMapToDouble(block -> DoubleStream.of(block.width(), block.weight(), block.unit()))
            .toArray(),
        Expect.EXACT,
        "blocks");
  }

  @Test
  void aGroupCostsTheRootOfItsSizeAndAnUnpenalizedTermNothing() {
    assertBlocks(path("site", "x0").grouped(true), 2, ROOT_2, 1, 1, 1, 1);
    assertBlocks(path("site", "x0").grouped(false), 1, 1, 1, 1, 1, 1, 1, 1, 1);
    assertBlocks(
        path("site", "x0").grouped(true).unpenalized(List.of("site")), 1, 0, 1, 1, 0, 1, 1, 1, 1);
  }

  @Test
  void withoutStandardizingThePenaltyIsOnTheDatasScale() {
    assertBlocks(
        path("x1").standardize(false),
        1,
        1,
        1 / Math.sqrt(StatUtils.populationVariance(Tables.numbers(TABLE, "x1"))));
    double[][] x = {
      Tables.numbers(TABLE, "x0"), Tables.numbers(TABLE, "x1"), Vectors.constant(ROWS, 1)
    };
    double left = Math.sqrt(LeastSquares.of(Vectors.product(x[0], x[1]), x).squares() / ROWS);
    PenalizedPath.Builder product =
        Run.path(Simulated.options(2).interaction("x0", "x1")).standardize(false).hierarchy(true);
    Expect.close(
        1 / left,
        problem(product, TABLE).problem().blocks().get(2).unit(),
        Expect.EXACT,
        "product");
  }

  @Test
  void aCurveIsChosenWholeOrShrunkTheMoreTheRougherItsBend() {
    LearnerOptions.Builder curve = Simulated.options(1).spline(List.of("x0"));
    assertBlocks(Run.path(curve), 3, Math.sqrt(3), 1);
    assertBlocks(
        Run.path(curve).penalty(PenaltyType.ELASTIC_NET), 1, 1, 1, 1, 1.5, 1.5, 1, 2.25, 2.25);
  }

  @Test
  void aChangeOverTimeIsOneBlockAndNeverFree() {
    assertBlocks(
        Run.path(Simulated.options(1).timeVarying(List.of("x0"), 8, 20)).unpenalized(List.of("x0")),
        1,
        0,
        1,
        2,
        ROOT_2,
        1);
  }

  @Test
  void ofAliasedTermsTheUnpenalizedStayAndARidgeKeepsAll() {
    Table sum =
        Tables.with(TABLE, "sum", i -> TABLE.column("x0").number(i) + TABLE.column("x1").number(i));
    Table table =
        Tables.with(
            Tables.with(sum, "copy", i -> -2 * TABLE.column("x0").number(i)), "same", i -> 1);
    Supplier<PenalizedPath.Builder> all = () -> path("x0", "x1", "sum", "copy", "same");
    assertArrayEquals(new int[] {0, 1}, problem(all.get(), table).terms());
    assertArrayEquals(
        new int[] {2, 3}, problem(all.get().unpenalized(List.of("sum", "copy")), table).terms());
    assertArrayEquals(
        new int[] {0, 1, 2, 3}, problem(all.get().penalty(PenaltyType.ELASTIC_NET), table).terms());
    assertArrayEquals(
        new int[] {0, 1, 2},
        problem(
                all.get().penalty(PenaltyType.ELASTIC_NET).unpenalized(List.of("x0", "copy")),
                table)
            .terms());
    // With no more events than terms only copies are looked for.
    assertArrayEquals(
        new int[] {0, 1, 2},
        problem(all.get(), Tables.with(table, "status", i -> i < 3 ? 1 : 0)).terms());
    assertArrayEquals(
        new int[] {0, 1},
        problem(all.get(), Tables.with(table, "status", i -> i < 4 ? 1 : 0)).terms());
  }

  private static Hierarchy hierarchy(Design design, boolean required) {
    SelectionPlan plan =
        Coded.of(path("x0").lambdas(1).hierarchy(required), TABLE).recipe().selection();
    return PenalizedProblem.of(
            design, CoxLoss.of(design.outcome(), TieMethod.EFRON), plan, Workers.serial())
        .hierarchy();
  }

  private static double[] standardized(double[] x, double[] weight) {
    double[] copy = x.clone();
    Scaling.standardize(copy, weight, Vectors.sum(weight));
    return copy;
  }

  /** What a weighted regression on the others and a constant leaves, with variance 1. */
  private static double[] rest(double[] weight, double[] target, double[]... others) {
    double[] root = Vectors.of(weight.length, i -> Math.sqrt(weight[i]));
    double[][] x =
        Stream.concat(Stream.of(others).map(each -> Vectors.product(each, root)), Stream.of(root))
            .toArray(double[][]::new);
    double[] residuals = LeastSquares.of(Vectors.product(target, root), x).residuals();
    return standardized(Vectors.of(root.length, i -> residuals[i] / root[i]), weight);
  }

  @Test
  void anInteractionIsWhatItsMainEffectsLeave() {
    Design design =
        Coded.of(Simulated.options(3).interaction("x0", "x1").weights("count"), TABLE).design();
    double[][] x = design.columns();
    Expect.close(
        new double[][] {x[0], x[1], x[2], rest(design.outcome().standing(), x[3], x[0], x[1])},
        hierarchy(design, true).columns(),
        Expect.EXACT,
        "columns");
    assertArrayEquals(x, hierarchy(design, false).columns());
  }

  /** Another unit shifts the logarithm, and so adds a multiple of the other factor. */
  @Test
  void aProductWithALogarithmIsWhatItsOtherFactorLeavesEvenIfStrataAbsorbThat() {
    Table table = Tables.with(Tables.mapped(TABLE, "x1", Math::exp), "x0", i -> i % 2);
    for (List<String> strata : List.of(List.<String>of(), List.of("half"))) {
      LearnerOptions.Builder options =
          Simulated.options(2).log(List.of("x1")).interaction("x0", "x1").strata(strata);
      Design design = Coded.of(options, Tables.with(table, "half", i -> i % 2)).design();
      double[][] x = design.columns();
      Hierarchy hierarchy = hierarchy(design, false);
      int last = 2 - strata.size();
      Expect.close(
          rest(design.outcome().standing(), x[2], x[0]),
          hierarchy.columns()[last],
          Expect.EXACT,
          "product");
      double[] restored = hierarchy.restore(Vectors.of(last + 1, j -> j == last ? 1 : 0));
      Expect.close(1 / hierarchy.spread(last), restored[last], Expect.EXACT, "coefficient");
    }
  }

  @Test
  void periodsBecomeAConstantEffectAndItsChanges() {
    Design design =
        Coded.of(Simulated.options(2).timeVarying(List.of("x1"), 8, 20), TABLE).design();
    double[][] x = design.columns();
    double[] weight = design.outcome().standing();
    double[] constant = standardized(Matrices.times(x, new double[] {0, 1, 1, 1}), weight);
    Expect.close(
        new double[][] {x[0], constant, rest(weight, x[2], constant), rest(weight, x[3], constant)},
        hierarchy(design, false).columns(),
        Expect.EXACT,
        "columns");
  }

  @Test
  void restoredCoefficientsGiveTheSamePredictorButForAConstant() {
    Design design =
        Coded.of(
                Simulated.options(2).timeVarying(List.of("x1"), 8, 20).interaction("x0", "x1"),
                TABLE)
            .design();
    Hierarchy hierarchy = hierarchy(design, true);
    double[] beta = Simulated.normal(2, design.terms().size());
    double[] gap =
        Vectors.plus(
            Matrices.times(hierarchy.columns(), beta),
            -1,
            Matrices.times(design.columns(), hierarchy.restore(beta.clone())));
    Expect.close(Vectors.constant(gap.length, gap[0]), gap, Expect.EXACT, "gap");
  }
}
