package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.survsel.core.numeric.Newton;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;

/**
 * Zou (2008): the adaptive lasso on the quadratic approximation at the unpenalized fit. Its own
 * grid is the knots of the path.
 *
 * @param fraction if present, the one point at which the weighted L1 norm is this share of its
 *     unpenalized value
 */
public record EfficientAdaptiveShrinkage(double gamma, OptionalDouble fraction)
    implements PathMethod {

  @Override
  public SolutionPath trace(Problem problem, double[] lambdas, Workers workers, Progress progress) {
    Newton.State<LossFunction.Point> fit =
        problem.requireUnpenalizedFit(
            "Efficient adaptive shrinkage", "the adaptive lasso", workers);
    List<Block> blocks = AdaptiveLasso.weigh(problem.blocks(), fit.x(), gamma);
    double[] weights =
        blocks.stream().mapToDouble(block -> block.weight() * block.unit()).toArray();
    List<Lars.Knot> knots = Lars.knots(problem.perRow(fit.hessian()), fit.x(), weights, workers);
    double fullNorm = weightedNorm(fit.x(), weights);
    ToDoubleFunction<Lars.Knot> share = knot -> weightedNorm(knot.beta(), weights) / fullNorm;

    List<Lars.Knot> points = knots;
    if (fraction.isPresent()) {
      points = List.of(interpolate(knots, share, fraction.getAsDouble()));
    } else if (lambdas.length > 0) {
      points =
          Arrays.stream(lambdas)
              .mapToObj(
                  lambda ->
                      new Lars.Knot(
                          lambda, interpolate(knots, knot -> -knot.lambda(), -lambda).beta()))
              .toList();
    }
    List<Solution> solutions = new ArrayList<>();
    for (Lars.Knot point : points) {
      workers.checkCancelled();
      double loss = problem.lossAt(point.beta());
      solutions.add(
          Solution.of(
              blocks,
              ElasticNet.LASSO,
              point.lambda(),
              point.beta(),
              loss,
              share.applyAsDouble(point),
              false));
      progress.report(solutions.size() / (double) points.size(), "Solving the path");
    }
    return new SolutionPath(solutions, null, List.of());
  }

  private static double weightedNorm(double[] beta, double[] weights) {
    return Vectors.dot(Vectors.of(beta.length, j -> Math.abs(beta[j])), weights);
  }

  /** The point at which a measure that rises linearly between the knots reaches the target. */
  static Lars.Knot interpolate(
      List<Lars.Knot> knots, ToDoubleFunction<Lars.Knot> measure, double target) {
    for (int k = 0; k < knots.size(); k++) {
      Lars.Knot after = knots.get(k);
      double reached = measure.applyAsDouble(after);
      if (reached == target || (reached > target && k == 0)) {
        return after;
      }
      if (reached > target) {
        Lars.Knot before = knots.get(k - 1);
        double back = (reached - target) / (reached - measure.applyAsDouble(before));
        return new Lars.Knot(
            after.lambda() + back * (before.lambda() - after.lambda()),
            Vectors.plus(after.beta(), back, Vectors.plus(before.beta(), -1, after.beta())));
      }
    }
    return knots.get(knots.size() - 1);
  }
}
