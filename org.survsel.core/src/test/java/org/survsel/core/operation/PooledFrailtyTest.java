package org.survsel.core.operation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.survsel.core.estimators.Regressions;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** The frailty variance over imputations, from the plain fits of the completed tables. */
class PooledFrailtyTest {
  private static final int COUNT = 3;
  private static final String VARIANCE = "frailty_variance";

  private static Result fit(Table table, MissingValues missing) {
    LearnerOptions.Builder options =
        LearnerOptions.builder("time", "status").covariates(List.of("age", "sex")).missing(missing);
    if (missing == MissingValues.IMPUTE) {
      options.imputations(COUNT);
    }
    return Run.of(FrailtyLearner.builder(options.build(), "id").build(), table);
  }

  @Test
  void itFollowsRubinsRules() {
    Table kidney = Examples.table("kidney");
    Table gaps =
        Tables.with(kidney, "sex", i -> i % 5 == 0 ? Double.NaN : kidney.column("sex").number(i));
    Result pooled = fit(gaps, MissingValues.IMPUTE);
    Recipe recipe = Run.fitted(pooled).requireRecipe();
    List<Result> fits =
        Regressions.samples(recipe, gaps, Workers.serial())
            .map(sample -> fit(sample.table(), MissingValues.DROP))
            .all();
    Function<String, double[]> each =
        name -> Vectors.of(COUNT, v -> Tables.summary(fits.get(v), name));

    double[] variances = each.apply(VARIANCE);
    double mean = StatUtils.mean(variances);
    double between = (1 + 1.0 / COUNT) * StatUtils.variance(variances);
    assertTrue(between > Expect.ITERATIVE, "The imputations must differ.");
    check(mean, pooled, VARIANCE);
    check(mean / (mean + 2), pooled, "kendall_tau");
    check(
        Math.sqrt(StatUtils.sumSq(each.apply(VARIANCE + "_std_error")) / COUNT + between),
        pooled,
        VARIANCE + "_std_error");

    double further =
        Math.pow(new TDistribution(COUNT - 1).inverseCumulativeProbability(0.975), 2) * between;
    ToDoubleFunction<String> reach =
        side ->
            Math.sqrt(
                further
                    + StatUtils.sumSq(Vectors.plus(each.apply(VARIANCE + side), -1, variances))
                        / COUNT);
    check(Math.max(0, mean - reach.applyAsDouble("_lower")), pooled, VARIANCE + "_lower");
    check(mean + reach.applyAsDouble("_upper"), pooled, VARIANCE + "_upper");

    // D2 with one degree of freedom, whose F is a squared t. The boundary halves the p-value.
    double[] ratios = each.apply("frailty_likelihood_ratio");
    double r = (1 + 1.0 / COUNT) * StatUtils.variance(Vectors.of(COUNT, v -> Math.sqrt(ratios[v])));
    double d2 = (StatUtils.mean(ratios) - r * (COUNT + 1) / (COUNT - 1)) / (1 + r);
    check(d2, pooled, "frailty_likelihood_ratio");
    Expect.probability(
        new TDistribution((COUNT - 1) * Math.pow(1 + 1 / r, 2))
            .cumulativeProbability(-Math.sqrt(d2)),
        Tables.summary(pooled, "frailty_p_value"),
        Expect.ITERATIVE,
        "p");
  }

  private static void check(double expected, Result pooled, String name) {
    Expect.close(expected, Tables.summary(pooled, name), Expect.ITERATIVE, name);
  }
}
