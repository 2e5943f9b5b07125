package org.survsel.core.model;

import java.util.List;
import java.util.stream.Stream;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;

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
   * For each cause, with the event of interest first, its linear predictor in each period. The
   * offset enters all.
   */
  double[][] linearPredictors(
      double[] own, double[] further, double offset, List<Term.Period> periods) {
    double[][] all = new double[1 + others.size()][];
    all[0] = own;
    for (int c = 1, next = 0; c < all.length; next += others.get(c++ - 1).coefficients().size()) {
      all[c] =
          Coefficient.predictors(others.get(c - 1).coefficients(), further, next, offset, periods);
    }
    return all;
  }

  public CauseSteps steps(int stratum, List<Term.Period> periods) {
    return CauseSteps.of(
        Stream.concat(Stream.of(baselines), others.stream().map(Cause::baselines))
            .map(each -> each.get(stratum))
            .toList(),
        periods);
  }

  @Override
  public <R> R match(Cases<R> cases) {
    return cases.of(this);
  }
}
