package org.survsel.core.model;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;
import org.survsel.core.numeric.Vectors;

/**
 * A proportional hazard for each cause.
 *
 * @param baselines those of the event of interest, whose coefficients are the model's
 */
public record CauseSpecificHazard(List<Baseline> baselines, List<Cause> others) implements Hazard {
  /** A competing cause, with its selected terms. */
  public record Cause(String name, List<Coefficient> coefficients, List<Baseline> baselines) {}

  public CauseSpecificHazard {
    baselines = List.copyOf(baselines);
    others = List.copyOf(others);
    for (Cause cause : others) {
      Require.that(
          cause.baselines().size() == baselines.size()
              && cause.coefficients().stream().allMatch(Coefficient::selected),
          "The causes do not match each other.");
    }
  }

  @Override
  public List<Term> furtherTerms() {
    return others.stream()
        .flatMap(cause -> cause.coefficients().stream())
        .map(Coefficient::term)
        .toList();
  }

  /**
   * Each cause's, with that of the event of interest first, from the values of the further terms.
   */
  double[] linearPredictors(double ofInterest, double[] further) {
    double[] all = new double[1 + others.size()];
    all[0] = ofInterest;
    int next = 0;
    for (int c = 1; c < all.length; c++) {
      for (Coefficient each : others.get(c - 1).coefficients()) {
        all[c] += each.estimate() * (further[next++] - each.centre());
      }
    }
    return all;
  }

  /** For each event time of a stratum up to {@code time}, each cause's step. */
  public double[][] stepsUpTo(int stratum, double time) {
    CompetingCurve.Steps all = CompetingCurve.Steps.of(inStratum(stratum));
    return IntStream.range(0, Vectors.countAtMost(all.times(), time))
        .mapToObj(k -> Vectors.of(all.steps().length, cause -> all.steps()[cause][k]))
        .toArray(double[][]::new);
  }

  /** The times of a stratum's steps, of whatever cause. */
  public double[] stepTimes(int stratum) {
    return CompetingCurve.Steps.of(inStratum(stratum)).times();
  }

  /** For each cause, its baseline in a stratum. */
  List<Baseline> inStratum(int stratum) {
    return Stream.concat(Stream.of(baselines), others.stream().map(Cause::baselines))
        .map(each -> each.get(stratum))
        .toList();
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }
}
