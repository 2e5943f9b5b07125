package org.survsel.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.survsel.core.formula.Term;
import org.survsel.core.lifetime.LifetimeFamily;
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

  @Override
  public EffectScale scale() {
    return EffectScale.HAZARD_RATIO;
  }

  @Override
  public Optional<LifetimeFamily> family() {
    return Optional.empty();
  }

  @Override
  public Optional<SmoothPart> smoothPart() {
    return Optional.empty();
  }

  @Override
  public List<Cause> competingCauses() {
    return others;
  }

  @Override
  public Optional<Frailties> frailties() {
    return Optional.empty();
  }

  @Override
  public Ranking ranking() {
    return Ranking.NOWHERE;
  }

  @Override
  public boolean isPowerOfBaseline() {
    return false;
  }

  @Override
  public Hazard recalibrated(NewRows rows) {
    List<Baseline> own = rows.ofEvent().baselines();
    List<Cause> causes = new ArrayList<>();
    for (Cause cause : others) {
      NewRows.Refit refit = rows.ofCause(cause.name());
      causes.add(
          new Cause(
              rows.nameOf(cause.name()),
              Coefficient.times(cause.coefficients(), refit.slope()),
              refit.baselines()));
    }
    return new CauseSpecificHazard(own, causes);
  }

  /**
   * For each cause, with the event of interest first, its linear predictor in each period. The
   * offset enters all.
   */
  static double[][] linearPredictors(
      List<Cause> others,
      double[] own,
      double[] further,
      double offset,
      List<Term.Period> periods) {
    double[][] all = new double[1 + others.size()][];
    all[0] = own;
    int next = 0;
    for (int c = 0; c < others.size(); c++) {
      List<Coefficient> coefficients = others.get(c).coefficients();
      all[c + 1] = Coefficient.predictors(coefficients, further, next, offset, periods);
      next += coefficients.size();
    }
    return all;
  }
}
