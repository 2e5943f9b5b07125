package org.survsel.core.model;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;

/**
 * A row's risk of each cause: the sum of S(u-) dH(u), with S the product of one less the steps of
 * all causes. It walks through the event times, and goes on from where it was last asked.
 */
final class CompetingCurve implements SurvivalCurve {

  /**
   * Where a walk stands.
   *
   * @param lost the time lost to events up to the last step
   */
  private record State(int steps, double survival, double[] risks, double lost) {}

  private final CauseSteps steps;
  private final double linearPredictor;

  /** By cause and period. */
  private final double[][] ratios;

  private final double given;
  private final State origin;
  private volatile State last;

  CompetingCurve(CauseSteps steps, double[][] linearPredictors, double given) {
    this.steps = steps;
    this.linearPredictor = linearPredictors[0][0];
    this.ratios =
        Stream.of(linearPredictors)
            .map(etas -> Vectors.of(etas.length, p -> Math.exp(Math.min(etas[p], 300))))
            .toArray(double[][]::new);
    this.given = given;
    origin =
        new State(
            given == 0 ? 0 : Vectors.countAtMost(steps.times(), given),
            1,
            new double[ratios.length],
            0);
    last = origin;
  }

  /** Up to so many steps, or until survival is at most {@code floor}. */
  private State walk(int target, double floor) {
    State from = last;
    from = from.steps() <= target && from.survival() > floor ? from : origin;
    double[] risks = from.risks().clone();
    double survival = from.survival();
    double lost = from.lost();
    int k = from.steps();
    for (; k < target && survival > floor; k++) {
      lost += k == 0 ? 0 : (1 - survival) * (steps.times()[k] - steps.times()[k - 1]);
      double total = 0;
      for (int c = 0; c < ratios.length; c++) {
        total += ratios[c][steps.period()[k]] * steps.steps()[c][k];
      }
      // Steps that add to more than 1 share what is left.
      double share = total > 1 ? survival / total : survival;
      for (int c = 0; c < ratios.length; c++) {
        risks[c] += share * ratios[c][steps.period()[k]] * steps.steps()[c][k];
      }
      survival *= Math.max(0, 1 - total);
    }
    State reached = new State(k, survival, risks, lost);
    last = reached;
    return reached;
  }

  private double at(double time, ToDoubleFunction<State> value) {
    return Math.max(time, given) > endOfFollowUp()
        ? Double.NaN
        : value.applyAsDouble(walk(Vectors.countAtMost(steps.times(), time), -1));
  }

  @Override
  public double linearPredictor() {
    return linearPredictor;
  }

  @Override
  public double endOfFollowUp() {
    return steps.endOfFollowUp();
  }

  @Override
  public double cumulativeHazard(double time) {
    return at(time, state -> 0.0 - Math.log(state.survival()));
  }

  @Override
  public double risk(int cause, double time) {
    return at(time, state -> Math.min(1, state.risks()[cause]));
  }

  @Override
  public double hazardOfRisk(double time) {
    return -Math.log1p(-risk(0, time));
  }

  @Override
  public double median() {
    State state = walk(steps.times().length, 0.5);
    return state.survival() > 0.5 ? Double.NaN : steps.times()[state.steps() - 1];
  }

  @Override
  public double restrictedMean(double horizon) {
    return at(
        horizon,
        state ->
            state.survival() == 1
                ? horizon
                : horizon
                    - state.lost()
                    - (1 - state.survival()) * (horizon - steps.times()[state.steps() - 1]));
  }
}
