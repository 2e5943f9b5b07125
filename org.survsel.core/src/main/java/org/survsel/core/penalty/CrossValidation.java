package org.survsel.core.penalty;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * The cross-validated deviance per event along a path, as cv.glmnet computes it. A fold's loss is
 * the loss on all rows less the loss without the fold (Verweij and van Houwelingen), which stays
 * defined when a fold is too small to have risk sets of its own.
 *
 * @param mean NaN at a lambda that some fold did not reach
 */
public record CrossValidation(double[] mean, double[] standardError) {

  private record Fold(double events, double[] deviance) {}

  public static CrossValidation of(
      Problem problem,
      PathMethod method,
      double[] lambdas,
      int[] foldOfRow,
      Workers workers,
      Progress progress) {
    int count = Arrays.stream(foldOfRow).max().orElseThrow() + 1;
    Runnable done = progress.counter(count, "Cross-validating");
    List<Fold> folds =
        workers.map(
            count,
            k -> {
              Fold fold =
                  heldOut(
                      problem,
                      problem.select(Vectors.where(foldOfRow.length, i -> foldOfRow[i] != k)),
                      method,
                      lambdas,
                      workers);
              done.run();
              return fold;
            });
    double events = problem.loss().events();
    double[] mean = new double[lambdas.length];
    folds.forEach(fold -> Vectors.addScaled(mean, 1 / events, fold.deviance()));
    double[] standardError =
        Vectors.of(
            lambdas.length,
            l ->
                Math.sqrt(
                    folds.stream()
                            .mapToDouble(
                                fold ->
                                    fold.events()
                                        * Math.pow(fold.deviance()[l] / fold.events() - mean[l], 2))
                            .sum()
                        / events
                        / (count - 1)));
    return new CrossValidation(mean, standardError);
  }

  private static Fold heldOut(
      Problem all, Problem training, PathMethod method, double[] lambdas, Workers workers) {
    List<Solution> solutions = method.trace(training, lambdas, workers, Progress.NONE).solutions();
    double floor = all.loss().floor() - training.loss().floor();
    double[] deviance = Vectors.of(lambdas.length, l -> Double.NaN);
    Loss.Point point = null;
    for (int l = 0; l < solutions.size(); l++) {
      workers.checkCancelled();
      double[] eta = all.linearPredictor(solutions.get(l));
      point = point == null ? all.loss().at(eta) : all.loss().near(point, eta);
      deviance[l] = 2 * (point.value() - solutions.get(l).loss() - floor);
    }
    return new Fold(all.loss().events() - training.loss().events(), deviance);
  }
}
