package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.survsel.core.design.Design;
import org.survsel.core.design.Outcome;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The score test for adding x * g(t) to the model, where g is one less the Kaplan-Meier curve just
 * before t. It is R's cox.zph with its defaults.
 *
 * @param tests one per covariate or interaction, then the global one
 * @param eventRows the rows with an event, by time
 * @param localEstimates for each term, the estimate plus the scaled Schoenfeld residual of each
 *     event, on the data's scale: their running mean estimates the coefficient over time
 */
public record ProportionalHazards(
    List<ChiSquare> tests, int[] eventRows, IntFunction<double[]> localEstimates) {
  public static final String GLOBAL = "GLOBAL";

  static ProportionalHazards of(
      Design design, int[] terms, Newton.State<CoxPoint> state, Workers workers) {
    Outcome outcome = design.outcome();
    PartialLikelihood fit = state.point().likelihood();
    RiskSets sets = fit.riskSets();
    double[][] columns = Matrices.columns(design.columns(), terms);
    // R leaves the weights out of g.
    KaplanMeier curve = KaplanMeier.ofEvents(outcome, Vectors.of(outcome.rows(), i -> 1));
    double[] g = Vectors.of(sets.times(), k -> 1 - curve.before(sets.time(k)));
    int[] events =
        Arrays.stream(IndexSort.order(outcome.stop())).filter(i -> outcome.event()[i]).toArray();
    double[] scaledTimes = Vectors.of(events.length, e -> g[sets.lastTime(events[e])]);
    double mean = Vectors.sum(scaledTimes) / events.length;
    double[] rowWeight =
        Vectors.of(
            outcome.rows(),
            i -> outcome.event()[i] ? outcome.weight()[i] * (g[sets.lastTime(i)] - mean) : 0);
    double[] score =
        workers
            .map(columns.length, j -> Vectors.dot(Residuals.schoenfeld(fit, columns[j]), rowWeight))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();

    double[][] cross = fit.information(columns, k -> g[k] - mean, workers);
    double[][] variance = fit.information(columns, k -> (g[k] - mean) * (g[k] - mean), workers);
    double[][] inverse = state.factor().inverse(workers);
    double[][] explained =
        Matrices.product(cross, Matrices.product(inverse, cross, workers), workers);
    for (int j = 0; j < variance.length; j++) {
      Vectors.addScaled(variance[j], -1, explained[j]);
    }
    List<ChiSquare> tests = new ArrayList<>();
    for (int[] effect : design.byEffect(terms)) {
      int[] positions =
          Arrays.stream(effect).map(term -> Arrays.binarySearch(terms, term)).toArray();
      tests.add(
          ChiSquare.of(
              design.terms().get(effect[0]).effect(),
              Vectors.select(score, positions),
              Matrices.submatrix(variance, positions)));
    }
    if (terms.length > 0) {
      tests.add(ChiSquare.of(GLOBAL, score, variance));
    }
    return new ProportionalHazards(
        tests,
        events,
        j -> {
          double[] scaled =
              Residuals.schoenfeld(
                  fit, Matrices.combine(new double[outcome.rows()], columns, inverse[j]));
          double scale = design.scalings().get(terms[j]).scale();
          double eventWeight = outcome.eventWeight();
          return Vectors.of(
              events.length, e -> (state.x()[j] + eventWeight * scaled[events[e]]) / scale);
        });
  }
}
