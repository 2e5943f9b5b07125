package org.survsel.core.model;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.survsel.core.empirical.Profile;
import org.survsel.core.formula.Term;
import org.survsel.core.numeric.Vectors;

/** The curves of a model some of whose coefficients change from one period to the next. */
final class PeriodCurves implements CurveSource {
  private final List<Baseline> baselines;
  private final List<Coefficient> selected;
  private final List<Term.Period> periods;

  PeriodCurves(FittedModel model) {
    baselines = model.baselines();
    selected = model.selected();
    periods = model.periods();
  }

  /** The profile's linear predictor is that of the first period. */
  @Override
  public Prognosis prognosis(Profile profile) {
    double[] changing = new double[periods.size()];
    for (int j = 0; j < selected.size(); j++) {
      Term.Period period = selected.get(j).term().period();
      if (period != null) {
        changing[periods.indexOf(period)] += profile.centred()[j] * selected.get(j).estimate();
      }
    }
    Baseline baseline = baselines.get(profile.stratum());

    int[] stepsBy =
        periods.stream()
            .mapToInt(period -> Vectors.countAtMost(baseline.times(), period.to()))
            .toArray();
    IntToDoubleFunction hazard =
        step -> {
          double sum = 0;
          for (int p = 0, from = 0; p < stepsBy.length; from = stepsBy[p++]) {
            int to = Math.min(step + 1, stepsBy[p]);
            sum +=
                Math.exp(
                    baseline.logRise(from, to)
                        + profile.linearPredictor()
                        - changing[0]
                        + changing[p]);
          }
          return sum;
        };
    return profile.with(
        new SteppedCurve(
            baseline.times(),
            baseline.endOfFollowUp(),
            profile.linearPredictor(),
            profile.given(),
            hazard),
        profile.caveat());
  }
}
