package org.survsel.core.export;

import java.util.stream.IntStream;
import org.survsel.core.lifetime.LifetimeDistribution;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.lifetime.NormalTail;

/** The survival of a parametric model as an expression. */
final class FamilySurvival {
  /** Beyond this x the normal tail is 0 or 1 to every digit. */
  private static final double FARTHEST = 8;

  private FamilySurvival() {}

  static Expression of(
      LifetimeDistribution distribution,
      double[] theta,
      Expression predictor,
      double time,
      Program program) {
    if (time == 0) {
      return Expression.of(1);
    }
    if (!distribution.family().accelerates()) {
      return predictor
          .plus(
              Math.log(
                  Math.max(
                      Double.MIN_NORMAL,
                      Math.min(
                          Double.MAX_VALUE,
                          distribution.cumulative(distribution.featuresAt(time), theta, 0)))))
          .exp()
          .times(-1)
          .exp();
    }
    Expression z =
        predictor.times(-theta[1]).plus(theta[0] + theta[1] * Math.log(time / distribution.unit()));
    return distribution.family() == LifetimeFamily.LOGLOGISTIC
        ? logistic(z)
        : normalTail(z, program);
  }

  private static Expression logistic(Expression z) {
    return Expression.of(1).over(z.exp().plus(1));
  }

  /** By the formula of {@link NormalTail}. */
  private static Expression normalTail(Expression z, Program program) {
    Expression x =
        program.define(
            new Expression.Pieces(
                z.times(Math.sqrt(0.5)),
                new double[] {-FARTHEST, FARTHEST},
                new double[][] {{0, -FARTHEST}, {0, 0, 1}, {0, FARTHEST}}));
    Expression square = program.define(Expression.product(x, x));
    Expression sum =
        Expression.sum(
            IntStream.range(0, NormalTail.NODES)
                .mapToObj(
                    k ->
                        Expression.of(NormalTail.weight(k))
                            .over(square.plus(NormalTail.squaredNode(k))))
                .toList());
    return Expression.sum(
        Expression.product(x, square.times(-1).exp(), sum),
        logistic(x.times(2 * Math.PI / NormalTail.STEP)));
  }
}
