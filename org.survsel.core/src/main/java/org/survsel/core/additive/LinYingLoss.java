package org.survsel.core.additive;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.RobustVariance;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.sample.TimeAtRisk;
import org.survsel.core.table.InputException;

/**
 * The loss b'Ab / 2 - c'b of Lin and Ying (1994). Time counts in units in which the mean hazard is
 * 1. That makes selection independent of the data's unit, and the loss close to a negative log
 * likelihood, which the information criteria need.
 */
final class LinYingLoss implements Loss {
  private static final int MAX_PREPARED_COLUMNS = 1000;

  /** The model lets a hazard fall below 0, and a likelihood does not. The mean hazard is 1. */
  private static final double LEAST_HAZARD = 0.02;

  final TimeAtRisk time;

  /** The mean hazard in the data's unit of time, by which a coefficient is taken back to it. */
  final double rate;

  private final double[] offset;
  private final double[] length;
  private final double[] exposure;
  private final double[] observed;
  private final double size;
  private final double events;
  private final KnownHessian knownHessian;

  private LinYingLoss(LinYingLoss same, KnownHessian knownHessian) {
    this.knownHessian = knownHessian;
    time = same.time;
    rate = same.rate;
    offset = same.offset;
    length = same.length;
    exposure = same.exposure;
    observed = same.observed;
    size = same.size;
    events = same.events;
  }

  private LinYingLoss(TimeAtRisk time, double rate, double[] offset) {
    knownHessian = KnownHessian.NONE;
    this.time = time;
    this.rate = rate;
    this.offset = offset;
    Outcome outcome = time.outcome;
    length = Vectors.scaled(time.length, rate);
    exposure = time.overIntervals(length);
    observed = time.excessEvents();
    size = Vectors.sum(outcome.standing());
    events = Vectors.sum(time.events);
  }

  static LinYingLoss of(Design design) {
    Outcome outcome = design.outcome();
    TimeAtRisk time = new TimeAtRisk(outcome);
    double rate = outcome.eventWeight() / Vectors.dot(time.length, time.atRisk);
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw new InputException(
          Wording.column(design.roles().time(), "gives no time at risk to compute with."));
    }
    return new LinYingLoss(time, rate, new double[outcome.rows()]);
  }

  /**
   * The same loss, with the Hessian of these columns computed once. The check for aliasing, the
   * solver and the sandwich each ask for it.
   */
  LinYingLoss preparedFor(double[][] columns, Workers workers) {
    if (columns.length > Math.min(MAX_PREPARED_COLUMNS, events)) {
      return this;
    }
    return new LinYingLoss(
        this,
        new KnownHessian(columns, new SpreadAtRisk(time).of(columns, exposure, length, workers)));
  }

  /** With a known part of the hazard. */
  LinYingLoss given(double[] known) {
    return new LinYingLoss(time, rate, known);
  }

  /** On some rows, which must ascend, whose weights are multiplied by a kernel's. */
  LinYingLoss local(int[] rows, double[] kernel) {
    Outcome part = time.outcome.select(rows);
    return new LinYingLoss(
        new TimeAtRisk(part.with(Vectors.product(part.weight(), kernel), part.study())),
        rate,
        Vectors.select(offset, rows));
  }

  @Override
  public Outcome outcome() {
    return time.outcome;
  }

  @Override
  public double asGiven(double value) {
    return value * outcome().study().weightUnit();
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public double events() {
    return events;
  }

  /** A quadratic has no natural floor; the empty model has a loss of 0. */
  @Override
  public double floor() {
    return 0;
  }

  @Override
  public boolean saturates() {
    return false;
  }

  @Override
  public LinYingLoss select(RowSubset subset) {
    return local(subset.rows(), Vectors.of(subset.rows().length, subset::share));
  }

  private double[] curvatureTimes(double[] x) {
    return Vectors.plus(
        Vectors.product(exposure, x),
        -1,
        time.overIntervals(Vectors.product(length, time.means(x))));
  }

  @Override
  public Point at(double[] linearPredictor) {
    double[] eta = Vectors.plus(linearPredictor, 1, offset);
    double[] gradient = Vectors.plus(curvatureTimes(eta), -1, observed);
    double value = (Vectors.dot(eta, gradient) - Vectors.dot(eta, observed)) / 2;
    return new Point() {
      @Override
      public double value() {
        return value;
      }

      @Override
      public double[] gradient() {
        return gradient;
      }

      @Override
      public double[] hessianTimes(double[] direction) {
        return curvatureTimes(direction);
      }

      @Override
      public double[][] hessian(double[][] columns, Workers workers) {
        return knownHessian
            .of(columns)
            .orElseGet(() -> new SpreadAtRisk(time).of(columns, exposure, length, workers));
      }

      @Override
      public double[] rowScores(double[] column) {
        return LinYingLoss.this.rowScores(column, eta);
      }

      @Override
      public double[][] scoreVariance(double[][] columns, double[][] hessian, Workers workers) {
        if (!outcome().study().dependent()) {
          return eventSpread(columns, workers);
        }
        List<double[]> scores = workers.map(columns.length, j -> rowScores(columns[j]));
        return RobustVariance.of(scores.toArray(double[][]::new), outcome(), workers);
      }
    };
  }

  /**
   * A likelihood needs the baseline hazard itself, which is taken as constant over runs of about 2
   * sqrt(events) events.
   */
  @Override
  public RowLikelihood rowLikelihood(double[] eta) {
    double[] mean = time.means(eta);
    double[] baseline = new double[length.length];
    double run = 2 * Math.sqrt(events);
    for (int s = 1; s < time.bounds.length; s++) {
      for (int to = time.bounds[s], from = to; to > time.bounds[s - 1]; to = from) {
        double seen = 0;
        double explained = 0;
        double atRisk = 0;
        while (from > time.bounds[s - 1] && seen < run) {
          from--;
          seen += time.events[from];
          atRisk += length[from] * time.atRisk[from];
          explained += length[from] * time.atRisk[from] * mean[from];
        }
        Arrays.fill(
            baseline, from, to, atRisk > 0 ? (seen - explained) / atRisk : 1 / LEAST_HAZARD);
      }
    }
    return (row, change) -> {
      double hazard = baseline[time.last[row]] + eta[row];
      return (outcome().event()[row]
              ? Math.log(Math.max(LEAST_HAZARD, hazard + change) / Math.max(LEAST_HAZARD, hazard))
              : 0)
          - change * exposure[row] / outcome().weight()[row];
    };
  }

  /**
   * Each row's integral of (x - the mean at risk) against its events less its fitted hazard. That
   * hazard is the baseline's, which is Nelson-Aalen less the mean of eta at risk, plus its own eta.
   */
  private double[] rowScores(double[] x, double[] eta) {
    Outcome outcome = outcome();
    double[] mean = time.means(x);
    double[] meanEta = time.means(eta);
    double[] baseline = Vectors.of(length.length, t -> time.jump(t) - meanEta[t] * length[t]);
    double[] ofBaseline = time.overIntervals(baseline);
    double[] meanByBaseline = time.overIntervals(Vectors.product(mean, baseline));
    double[] meanByTime = time.overIntervals(Vectors.product(mean, length));
    return Vectors.of(
        x.length,
        i ->
            (outcome.event()[i] ? outcome.weight()[i] * (x[i] - mean[time.last[i]]) : 0)
                - (x[i] * ofBaseline[i] - meanByBaseline[i])
                - eta[i] * (x[i] * exposure[i] - meanByTime[i]));
  }

  /**
   * The events' squared distances from the means at risk. A sampling weight is no count, and is
   * squared too.
   */
  private double[][] eventSpread(double[][] columns, Workers workers) {
    Outcome outcome = time.outcome;
    int[] rows = Vectors.where(rows(), i -> outcome.event()[i]);
    double[] weight = Vectors.select(outcome.weight(), rows);
    return Gram.of(
        new SpreadAtRisk(time).residuals(columns, rows, workers),
        columns.length,
        outcome.study().sampled() ? Vectors.product(weight, weight) : weight,
        workers);
  }
}
