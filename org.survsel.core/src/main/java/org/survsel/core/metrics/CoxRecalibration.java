package org.survsel.core.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.survsel.core.cox.CoxPoint;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.likelihood.CumulativeHazard;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;

/** By Cox models on the rows censored at the time, as McLernon and others (2023) recommend. */
record CoxRecalibration(
    ObservedOutcomes observed, double[] hazards, double time, boolean errors, Workers workers)
    implements CalibrationRegression {
  private static final double[] KNOTS = {0.1, 0.5, 0.9};

  private static final double NO_INFORMATION = 1e-12;

  private record Fit(RiskSets sets, double[][] columns, Newton.State<CoxPoint> state) {
    double[][] covariance(Workers workers) {
      double[][] inverse = state.factor().inverse(workers);
      return sets.outcome().study().needsRobustErrors()
          ? RobustVariance.of(
              Matrices.product(
                  Residuals.weightedScores(state.point().likelihood(), columns, workers),
                  inverse,
                  workers),
              sets.outcome(),
              workers)
          : inverse;
    }
  }

  /** Starts from a slope of 1 for the first column. */
  private Optional<Fit> fit(double[][] columns, int[] stratum) {
    Outcome given = observed.outcome();
    int n = given.rows();
    Outcome cut =
        new Outcome(
            given.start(),
            Vectors.of(n, i -> Math.min(given.stop()[i], time)),
            Vectors.flags(n, i -> given.event()[i] && given.stop()[i] <= time),
            given.weight(),
            new double[n],
            stratum,
            given.study());
    double[] start = given.start();
    int[] rows =
        Arrays.stream(cut.sortOrder(IndexSort.order(given.stop()), Integer::compare))
            .filter(i -> start == null || start[i] < time)
            .toArray();
    if (cut.eventRows() == 0) {
      return Optional.empty();
    }
    RiskSets sets = new RiskSets(cut.select(rows), TieMethod.EFRON);
    double[][] sorted = Matrices.rows(columns, rows);
    return Newton.minimize(
            beta -> new CoxPoint(sets, sorted, beta, false, workers),
            Vectors.of(columns.length, j -> j == 0 ? 1 : 0))
        .filter(
            state ->
                state.converged()
                    && IntStream.range(0, columns.length)
                        .allMatch(j -> state.hessian()[j][j] > NO_INFORMATION * cut.eventWeight()))
        .map(state -> new Fit(sets, sorted, state));
  }

  @Override
  public Score slope(Groups comparable) {
    int[] stratum = IntStream.range(0, hazards.length).map(comparable::of).toArray();
    return fit(new double[][] {CalibrationRegression.logHazards(hazards)}, stratum)
        .map(
            fit ->
                new Score(
                    Metric.CALIBRATION_SLOPE,
                    time,
                    fit.state().x()[0],
                    errors ? Math.sqrt(fit.covariance(workers)[0][0]) : Double.NaN))
        .orElse(Score.unknown(Metric.CALIBRATION_SLOPE, time));
  }

  /** On a restricted cubic spline with three knots or, where risks have few values, on a line. */
  @Override
  public Optional<Smooth> smooth() {
    double[] x = CalibrationRegression.logHazards(hazards);
    double[] sorted = Vectors.select(x, IndexSort.order(x));
    double[] knots = Arrays.stream(KNOTS).map(share -> Vectors.quantile(sorted, share)).toArray();
    DoubleUnaryOperator line = value -> value - knots[1];
    Optional<Smooth> curved =
        knots[0] < knots[1] && knots[1] < knots[2]
            ? smooth(x, List.of(line, value -> bend(value, knots)))
            : Optional.empty();
    return curved.or(
        () -> smooth(x, sorted[0] < sorted[sorted.length - 1] ? List.of(line) : List.of()));
  }

  private static double bend(double x, double[] knots) {
    DoubleUnaryOperator cube = knot -> x > knot ? (x - knot) * (x - knot) * (x - knot) : 0;
    double last = knots[2] - knots[1];
    double range = knots[2] - knots[0];
    return (cube.applyAsDouble(knots[0])
            - cube.applyAsDouble(knots[1]) * range / last
            + cube.applyAsDouble(knots[2]) * (knots[1] - knots[0]) / last)
        / (range * range);
  }

  private Optional<Smooth> smooth(double[] x, List<DoubleUnaryOperator> basis) {
    double[][] columns =
        basis.stream()
            .map(each -> Vectors.of(x.length, i -> each.applyAsDouble(x[i])))
            .toArray(double[][]::new);
    return fit(columns, new int[x.length]).map(fit -> smooth(fit, columns, basis));
  }

  private Smooth smooth(Fit fit, double[][] columns, List<DoubleUnaryOperator> basis) {
    CumulativeHazard baseline = new CumulativeHazard(fit.state().point().likelihood());
    int last = fit.sets().times() - 1;
    double[] beta = fit.state().x();
    double level = baseline.logarithm()[last];
    double[] logHazard = Matrices.combine(Vectors.constant(hazards.length, level), columns, beta);
    double[] weight =
        Vectors.scaled(observed.outcome().weight(), 1 / Vectors.sum(observed.outcome().weight()));
    double[] gap =
        Vectors.of(hazards.length, i -> Math.exp(-hazards[i]) - Math.exp(-Math.exp(logHazard[i])));
    double ici = Vectors.dot(Vectors.of(gap.length, i -> Math.abs(gap[i])), weight);
    double error = Double.NaN;
    if (errors) {
      // By the delta method, in the baseline's logarithm and the coefficients.
      double[] pull =
          Vectors.of(
              gap.length,
              i ->
                  Math.signum(gap[i])
                      * weight[i]
                      * Math.exp(logHazard[i] - Math.exp(logHazard[i])));
      double sum = Vectors.sum(pull);
      double[] slope =
          Vectors.of(
              beta.length,
              j ->
                  Vectors.dot(pull, columns[j])
                      - sum * baseline.runningMean(fit.columns()[j])[last]);
      error =
          Math.sqrt(
              sum * sum * baseline.relativeVariance()[last]
                  + Matrices.quadraticForm(fit.covariance(workers), slope));
    }
    DoubleUnaryOperator logOf = risk -> level + Vectors.dot(beta, terms(basis, risk));
    return new Smooth(
        risk -> riskOf(logOf.applyAsDouble(risk)),
        predicted -> band(fit, baseline, basis, logOf, predicted),
        new Score(Metric.ICI, time, ici, error));
  }

  private static double[] terms(List<DoubleUnaryOperator> basis, double risk) {
    double x = Math.log(-Math.log1p(-risk));
    return Vectors.of(basis.size(), j -> basis.get(j).applyAsDouble(x));
  }

  private static double riskOf(double logHazard) {
    return -Math.expm1(-Math.exp(logHazard));
  }

  /** On the scale of the log cumulative hazard, as survfit's of type log-log. */
  private double[][] band(
      Fit fit,
      CumulativeHazard baseline,
      List<DoubleUnaryOperator> basis,
      DoubleUnaryOperator logOf,
      double[] predicted) {
    int last = fit.sets().times() - 1;
    double[][] covariance = fit.covariance(workers);
    double[] means = Vectors.of(basis.size(), j -> baseline.runningMean(fit.columns()[j])[last]);
    double ofBaseline = baseline.relativeVariance()[last];
    double[][] limits = new double[2][predicted.length];
    for (int k = 0; k < predicted.length; k++) {
      double error =
          Math.sqrt(
              ofBaseline
                  + Matrices.quadraticForm(
                      covariance, Vectors.plus(terms(basis, predicted[k]), -1, means)));
      limits[0][k] = riskOf(logOf.applyAsDouble(predicted[k]) - Score.Z * error);
      limits[1][k] = riskOf(logOf.applyAsDouble(predicted[k]) + Score.Z * error);
    }
    return limits;
  }
}
