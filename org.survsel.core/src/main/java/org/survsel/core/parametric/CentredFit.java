package org.survsel.core.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.survsel.core.coding.Scaling;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.Pooled;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.ParametricHazard;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Headcount;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.selection.FittedTerms;

/** One imputation's fit, with the parameters that belong to the model's own centres. */
record CentredFit(FittedTerms fit, ParametricLoss loss, ParametricPoint point) {
  private static final int BASELINE_POINTS = 21;

  /** Larger covariances would dominate the model file. */
  private static final double MOST_COVARIANCES = 2e5;

  static CentredFit of(FittedTerms fit) {
    ParametricLoss loss = (ParametricLoss) fit.objective().loss();
    return new CentredFit(
        fit, loss, loss.at(fit.estimates().linearPredictor(fit.design(), new double[loss.rows()])));
  }

  /** The selected terms less their centres, on the data's scale. */
  double[][] columns() {
    return Arrays.stream(fit.estimates().selected())
        .mapToObj(
            j -> {
              Scaling scaling = fit.design().scalings().get(j);
              double[] column = fit.design().columns()[j];
              return Vectors.of(
                  column.length,
                  i -> column[i] * scaling.scale() + scaling.mean() - scaling.centre());
            })
        .toArray(double[][]::new);
  }

  /** A stratum's parameters, and then the coefficients. */
  double[] estimates(int stratum) {
    Estimates estimates = fit.estimates();
    return DoubleStream.concat(
            Arrays.stream(point.parameters()[stratum]),
            Arrays.stream(
                Vectors.of(
                    estimates.beta().length,
                    k ->
                        estimates.beta()[k]
                            / fit.design().scalings().get(estimates.selected()[k]).scale())))
        .toArray();
  }

  /** An event in an interval counts at its end, so there is no concordance. */
  FitStatistics statistics(Workers workers) {
    Sample sample = fit.design().sample();
    Outcome outcome = loss.outcome();
    return new FitStatistics(
        outcome.study().subjects().count(),
        sample.rowsUsed(),
        outcome.eventRows(),
        sample.rowsDropped(),
        -loss.asGiven(point.value()),
        -loss.asGiven(loss.at(new double[loss.rows()]).value()),
        outcome.hasIntervals()
            ? Double.NaN
            : Concordance.harrell(
                outcome,
                Vectors.scaled(
                    point.linearPredictor(), loss.distribution().family().accelerates() ? -1 : 1),
                workers),
        fit.estimates().infinite().length == 0,
        Headcount.of(outcome));
  }

  static ParametricHazard pooled(Imputations<CentredFit> fits, Workers workers) {
    ParametricLoss loss = fits.first().loss();
    List<ParametricHazard.Stratum> strata = strata(fits, workers);
    int[] bounds = loss.outcome().strataBounds();
    return new ParametricHazard(
        IntStream.range(0, strata.size())
            .mapToObj(s -> baseline(loss, bounds[s], bounds[s + 1], strata.get(s).parameters()))
            .toList(),
        loss.distribution(),
        strata);
  }

  private static List<ParametricHazard.Stratum> strata(
      Imputations<CentredFit> fits, Workers workers) {
    int count = fits.first().point().parameters().length;
    boolean wanted = count * Math.pow(fits.first().estimates(0).length, 2) <= MOST_COVARIANCES;
    List<List<double[][]>> covariances =
        fits.all().stream()
            .filter(each -> wanted && each.fit().estimates().covariance() != null)
            .flatMap(each -> each.point().covariances(each.columns(), workers).stream())
            .toList();
    return IntStream.range(0, count)
        .mapToObj(
            s ->
                new ParametricHazard.Stratum(
                    fits.means(each -> each.point().parameters()[s]),
                    covariances.size() < fits.count()
                        ? new double[0][]
                        : Pooled.of(
                                fits.map(each -> each.estimates(s)).all(),
                                covariances.stream().map(each -> each.get(s)).toList(),
                                1)
                            .total()))
        .toList();
  }

  private static Baseline baseline(ParametricLoss loss, int from, int to, double[] theta) {
    Outcome outcome = loss.outcome();
    double[] events =
        IntStream.range(from, to)
            .filter(i -> outcome.event()[i] && outcome.stop()[i] > 0)
            .mapToDouble(i -> outcome.stop()[i])
            .toArray();
    double[] times =
        Arrays.stream(Vectors.grid(0, events.length - 1, BASELINE_POINTS))
            .map(rank -> events[(int) Math.round(rank)])
            .distinct()
            .toArray();
    double[] logs = new double[times.length];
    for (int k = 0; k < times.length; k++) {
      double hazard =
          loss.distribution().cumulative(loss.distribution().featuresAt(times[k]), theta, 0);
      logs[k] =
          Math.max(
              k == 0 ? Math.log(Double.MIN_NORMAL) : logs[k - 1],
              Math.log(Math.min(Double.MAX_VALUE, hazard)));
    }
    return new Baseline(times, logs, outcome.stop()[to - 1], null);
  }
}
