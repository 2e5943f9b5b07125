package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * The score test for adding x * g(t) to the model, where g is one less the Kaplan-Meier curve just
 * before t. It is R's cox.zph with its defaults. Where that would take sampling weights for counts,
 * or correlated events for independent ones, the variance of the score is the robust one.
 *
 * @param tests one per covariate or interaction, then the global one
 * @param eventRows the rows with an event, by time
 * @param localEstimates for each term, the estimate plus the scaled Schoenfeld residual of each
 *     event, on the data's scale: their running mean estimates the coefficient over time
 */
public record ProportionalHazardsTests(
    List<ChiSquare> tests, int[] eventRows, IntFunction<double[]> localEstimates) {
  public static final String GLOBAL = "GLOBAL";

  static ProportionalHazardsTests of(
      Design design, int[] terms, Newton.State<CoxPoint> state, Workers workers) {
    Outcome outcome = design.outcome();
    PartialLikelihood fit = state.point().likelihood();

    double[][] columns = Matrices.columns(design.columns(), terms);
    int[] byTime = IndexSort.order(outcome.stop());
    int[] events =
        Vectors.select(byTime, Vectors.where(byTime.length, i -> outcome.event()[byTime[i]]));
    double[] g = centredTimeScale(fit.riskSets(), events);
    double[] score = fit.score(columns, g, workers);
    double[][] cross = fit.information(columns, g, workers);
    double[][] inverse = state.factor().inverse(workers);
    double[][] regression = Matrices.product(inverse, cross, workers);
    boolean robust = outcome.study().needsRobustErrors();
    double[][] variance =
        robust
            ? robustVariance(fit, columns, g, regression, workers)
            : Matrices.plus(
                fit.information(columns, Vectors.product(g, g), workers),
                -1,
                Matrices.product(cross, regression, workers));
    BiFunction<String, int[], ChiSquare> test =
        (name, positions) -> {
          double[] u = Vectors.select(score, positions);
          double[][] v = Matrices.submatrix(variance, positions);
          return robust ? ChiSquare.ofRobust(name, u, v, workers) : ChiSquare.of(name, u, v);
        };
    List<ChiSquare> tests = new ArrayList<>();
    for (int[] effect : design.byEffect(terms)) {
      int[] positions =
          Arrays.stream(effect).map(term -> Arrays.binarySearch(terms, term)).toArray();
      tests.add(test.apply(design.terms().get(effect[0]).effect(), positions));
    }
    if (terms.length > 0) {
      tests.add(test.apply(GLOBAL, Vectors.indices(terms.length)));
    }
    double eventWeight = outcome.eventWeight();
    return new ProportionalHazardsTests(
        tests,
        events,
        j -> {
          double[] local =
              Residuals.schoenfeld(
                  fit,
                  Matrices.combine(new double[outcome.rows()], columns, inverse[j], workers),
                  events);
          double estimate = state.x()[j];
          double scale = design.scalings().get(terms[j]).scale();
          for (int e = 0; e < local.length; e++) {
            local[e] = (estimate + eventWeight * local[e]) / scale;
          }
          return local;
        });
  }

  /** A row's part in the score of x g is taken less what its part in the fit's score explains. */
  private static double[][] robustVariance(
      PartialLikelihood fit,
      double[][] columns,
      double[] g,
      double[][] regression,
      Workers workers) {
    double[][] scores = Residuals.weightedScores(fit, columns, workers);
    List<double[]> remainders =
        workers.map(
            columns.length,
            j ->
                Matrices.combine(
                    Residuals.weightedScores(fit, columns[j], g),
                    scores,
                    Vectors.scaled(regression[j], -1)));
    return RobustVariance.of(
        remainders.toArray(double[][]::new), fit.riskSets().outcome(), workers);
  }

  /** The g of each event time, less its mean over the events. R leaves the weights out of it. */
  private static double[] centredTimeScale(RiskSets sets, int[] events) {
    Outcome outcome = sets.outcome();
    KaplanMeier curve = KaplanMeier.ofEvents(outcome, Vectors.constant(outcome.rows(), 1));
    double[] g = new double[sets.times()];
    double sum = 0;
    int step = 0;
    for (int row : events) {
      step += curve.times()[step] < outcome.stop()[row] ? 1 : 0;
      g[sets.lastTime(row)] = step == 0 ? 0 : 1 - curve.survival()[step - 1];
      sum += g[sets.lastTime(row)];
    }
    for (int k = 0; k < g.length; k++) {
      g[k] -= sum / events.length;
    }
    return g;
  }
}
