package org.survsel.core.model;

import java.util.Arrays;
import java.util.List;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Vectors;

/**
 * The event times of a stratum, of all causes.
 *
 * @param steps for each cause, the baseline's step at each time
 * @param period the position of each time's period
 */
public record CauseSteps(double[] times, double[][] steps, int[] period, double endOfFollowUp) {
  static CauseSteps of(List<Baseline> causes, List<Term.Period> periods) {
    double[] times =
        causes.stream()
            .flatMapToDouble(cause -> Arrays.stream(cause.times()))
            .sorted()
            .distinct()
            .toArray();
    double[][] steps = new double[causes.size()][times.length];
    for (int c = 0; c < steps.length; c++) {
      Baseline cause = causes.get(c);
      for (int k = 0; k < cause.times().length; k++) {
        steps[c][Arrays.binarySearch(times, cause.times()[k])] = Math.exp(cause.logRise(k, k + 1));
      }
    }
    double[] breaks = periods.stream().skip(1).mapToDouble(Term.Period::from).toArray();
    return new CauseSteps(
        times,
        steps,
        Arrays.stream(times)
            .mapToInt(time -> Vectors.countAtMost(breaks, Math.nextDown(time)))
            .toArray(),
        causes.get(0).endOfFollowUp());
  }
}
