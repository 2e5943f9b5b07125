package org.survsel.core.penalty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.resampling.Partition;

/**
 * The cross-validated deviance per event along a path, as cv.glmnet computes it. A fold's loss is
 * the loss on all rows less the loss without the fold (Verweij and van Houwelingen), which stays
 * defined when a fold is too small to have risk sets of its own.
 *
 * @param mean NaN at a lambda that some fold did not reach
 */
public record CrossValidation(double[] mean, double[] standardError) {

  /** A deviance that has risen at so many lambdas in a row has turned. */
  private static final int RISING_LAMBDAS = 10;

  private record Fold(double events, double[] deviance) {}

  public static CrossValidation of(
      Problem problem, PathMethod method, double[] lambdas, Partition partition, Task task) {
    Workers workers = task.workers();
    int count = partition.parts();
    Runnable done = task.progress().counter(count, "Cross-validating");
    List<Fold> folds =
        workers.map(
            count,
            k -> {
              Fold fold =
                  heldOut(problem, problem.select(partition.without(k)), method, lambdas, workers);
              done.run();
              return fold;
            });
    double events = problem.loss().events();
    double[] mean = new double[lambdas.length];
    folds.forEach(fold -> Vectors.addScaled(mean, 1 / events, fold.deviance()));
    double[] standardError = new double[lambdas.length];
    for (int l = 0; l < lambdas.length; l++) {
      standardError[l] = Math.sqrt(squares(folds, l, mean[l]) / events / (count - 1));
    }
    return new CrossValidation(mean, standardError);
  }

  /** Of the folds' deviances per event around their mean, weighted by the events. */
  private static double squares(List<Fold> folds, int lambda, double mean) {
    return folds.stream()
        .mapToDouble(
            fold -> fold.events() * Math.pow(fold.deviance()[lambda] / fold.events() - mean, 2))
        .sum();
  }

  /**
   * The lambdas whose mean is within a margin of the least or, if asked, of a standard error above
   * such a one.
   */
  int[] contenders(double margin, boolean oneErrorAbove) {
    double least = Arrays.stream(mean).filter(Double::isFinite).min().orElse(Double.NaN);
    int[] best = Vectors.where(mean.length, l -> mean[l] <= least + margin);
    return Vectors.where(
        mean.length,
        l ->
            mean[l] <= least + margin
                || (oneErrorAbove
                    && Arrays.stream(best)
                        .anyMatch(b -> Math.abs(mean[l] - mean[b] - standardError[b]) <= margin)));
  }

  /** With the other's values at these lambdas. */
  CrossValidation with(int[] lambdas, CrossValidation other) {
    CrossValidation both = new CrossValidation(mean.clone(), standardError.clone());
    for (int k = 0; k < lambdas.length; k++) {
      both.mean[lambdas[k]] = other.mean[k];
      both.standardError[lambdas[k]] = other.standardError[k];
    }
    return both;
  }

  /**
   * Leaves out the second half of a convex penalty's lambdas if the deviance has clearly turned in
   * the first.
   */
  static CrossValidation untilTurned(
      Problem problem, PathMethod method, double[] lambdas, Partition partition, Task task) {
    double[] unknown = Vectors.constant(lambdas.length, Double.NaN);
    int half = lambdas.length < 4 * RISING_LAMBDAS ? lambdas.length : lambdas.length / 2;
    CrossValidation first =
        new CrossValidation(unknown, unknown)
            .with(
                Vectors.indices(half),
                of(problem, method, Arrays.copyOf(lambdas, half), partition, task));
    if (half == lambdas.length
        || Double.isNaN(first.mean[half - 1])
        || IntStream.range(half - RISING_LAMBDAS, half)
            .allMatch(l -> first.mean[l] > first.mean[l - 1])) {
      return first;
    }
    int[] rest = IntStream.range(half, lambdas.length).toArray();
    return first.with(rest, of(problem, method, Vectors.select(lambdas, rest), partition, task));
  }

  private static Fold heldOut(
      Problem all, Problem training, PathMethod method, double[] lambdas, Workers workers) {
    List<Solution> solutions = method.trace(training, lambdas, workers, Progress.NONE).solutions();
    double floor = all.loss().floor() - training.loss().floor();
    double[] deviance = Vectors.of(lambdas.length, l -> Double.NaN);
    Loss.Point point = null;
    for (int l = 0; l < solutions.size(); l++) {
      workers.checkCancelled();
      if (l > 0 && Arrays.equals(solutions.get(l).values(), solutions.get(l - 1).values())) {
        deviance[l] = deviance[l - 1];
        continue;
      }
      double[] eta = all.linearPredictor(solutions.get(l));
      point = point == null ? all.loss().at(eta) : all.loss().near(point, eta);
      deviance[l] = 2 * (point.value() - solutions.get(l).loss() - floor);
    }
    return new Fold(all.loss().events() - training.loss().events(), deviance);
  }
}
