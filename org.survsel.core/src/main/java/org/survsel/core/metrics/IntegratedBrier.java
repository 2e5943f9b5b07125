package org.survsel.core.metrics;

import java.util.List;
import org.survsel.core.model.RisksAtTimes;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;

/**
 * The mean of the Brier scores at the left ends of equal steps from 0 to a horizon. Each row's
 * curve is read once.
 */
final class IntegratedBrier {
  private static final int STEPS = 100;
  private static final int CHUNK = 1024;

  private final ObservedOutcomes observed;
  private final Censoring censoring;
  private final List<SurvivalCurve> curves;
  private final double[] times;
  private final double[] lastCounted;

  /** At each time, 1 / G of the rows that have reached it. */
  private final double[] inverseChance;

  /** What turns a sum over the rows and the steps into their mean. */
  private final double scale;

  /** Each row's terms from the steps at which its follow-up had ended by an event. */
  private final double[] ended;

  /** Each row's terms from all steps. */
  private final double[] terms;

  private IntegratedBrier(
      ObservedOutcomes observed, Censoring censoring, List<SurvivalCurve> curves, double horizon) {
    this.observed = observed;
    this.curves = curves;
    this.censoring = censoring;
    times = Vectors.of(STEPS, step -> horizon * step / STEPS);
    lastCounted = Vectors.of(STEPS, step -> censoring.lastCounted(times[step]));
    inverseChance = Vectors.of(STEPS, step -> 1 / censoring.chanceAt(lastCounted[step]));
    scale = 1 / (STEPS * Vectors.sum(observed.outcome().weight()));
    ended = new double[curves.size()];
    terms = new double[curves.size()];
  }

  static Score of(
      ObservedOutcomes observed,
      Censoring censoring,
      List<SurvivalCurve> curves,
      double horizon,
      Workers workers) {
    return new IntegratedBrier(observed, censoring, curves, horizon)
        .statistic(workers)
        .score(Metric.INTEGRATED_BRIER, horizon, observed.outcome());
  }

  private Statistic statistic(Workers workers) {
    double[] reached = new double[STEPS];
    workers
        .map((terms.length + CHUNK - 1) / CHUNK, this::addChunk)
        .forEach(part -> Vectors.addScaled(reached, 1, part));
    double value = Vectors.sum(terms);
    return new Statistic(
        value,
        Vectors.plus(
            censoring.influence(terms, ended, lastCounted, reached),
            -value * STEPS * scale,
            observed.outcome().weight()));
  }

  /** Returns, for each step, the sum of the terms of the rows that have reached it. */
  private double[] addChunk(int chunk) {
    RisksAtTimes reader = new RisksAtTimes(times);
    double[] risks = new double[STEPS];
    double[] reached = new double[STEPS];
    for (int i = chunk * CHUNK; i < Math.min(terms.length, (chunk + 1) * CHUNK); i++) {
      addRow(i, reader, risks, reached);
    }
    return reached;
  }

  private void addRow(int i, RisksAtTimes reader, double[] risks, double[] reached) {
    Outcome outcome = observed.outcome();
    double weight = scale * outcome.weight()[i];
    boolean hasEnded = observed.ended(i);
    int passed =
        Vectors.countAtMost(hasEnded ? times : lastCounted, Math.nextDown(outcome.stop()[i]));
    reader.fill(curves.get(i), hasEnded ? STEPS : passed, risks);
    if (hasEnded) {
      ended[i] =
          weight
              * squares(risks, passed, outcome.event()[i] ? 1 : 0)
              / censoring.chanceBeforeStop(i);
    }
    terms[i] = ended[i] + addReached(risks, passed, weight, reached);
  }

  private static double squares(double[] risks, int from, double truth) {
    double sum = 0;
    for (int k = from; k < STEPS; k++) {
      sum += (truth - risks[k]) * (truth - risks[k]);
    }
    return sum;
  }

  private double addReached(double[] risks, int steps, double weight, double[] reached) {
    double sum = 0;
    for (int k = 0; k < steps; k++) {
      double term = weight * inverseChance[k] * risks[k] * risks[k];
      reached[k] += term;
      sum += term;
    }
    return sum;
  }
}
