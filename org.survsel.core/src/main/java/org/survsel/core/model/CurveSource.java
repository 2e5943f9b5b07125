package org.survsel.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** Turns a row's linear predictor into its curve, in the way of one kind of hazard. */
@FunctionalInterface
interface CurveSource {
  /**
   * What is known of a row before the kind of hazard matters.
   *
   * @param centred each selected term less its centre
   * @param further the values of the hazard's further terms
   * @param predictors the linear predictor in each period
   * @param given the time already survived, or 0
   */
  record Profile(
      Row row,
      int stratum,
      double[] centred,
      double[] further,
      double offset,
      double[] predictors,
      double given,
      String caveat) {
    Prognosis with(SurvivalCurve curve, String otherCaveat) {
      return new Prognosis(curve.linearPredictor(), Optional.of(curve), "", otherCaveat, 0);
    }

    Profile shiftedBy(double amount) {
      return new Profile(
          row,
          stratum,
          centred,
          further,
          offset,
          Arrays.stream(predictors).map(each -> each + amount).toArray(),
          given,
          caveat);
    }
  }

  Prognosis prognosis(Profile profile);

  /** With {@code marginal} a frailty model takes every row's cluster for a new one. */
  static CurveSource of(FittedModel model, Schema schema, boolean marginal) {
    return model
        .hazard()
        .match(
            new Hazard.Cases<CurveSource>() {
              @Override
              public CurveSource of(CoxHazard hazard) {
                return proportional(model);
              }

              @Override
              public CurveSource of(FrailtyHazard hazard) {
                return withFrailty(hazard, model, schema, marginal);
              }

              @Override
              public CurveSource of(AdditiveHazard hazard) {
                return additive(hazard, model.periods());
              }

              @Override
              public CurveSource of(CauseSpecificHazard hazard) {
                return competing(hazard, model.periods());
              }

              @Override
              public CurveSource of(SubdistributionHazard hazard) {
                return proportional(model);
              }

              @Override
              public CurveSource of(ParametricHazard hazard) {
                return profile ->
                    profile.with(
                        hazard.curve(
                            profile.stratum(),
                            profile.centred(),
                            profile.predictors()[0],
                            profile.given()),
                        profile.caveat());
              }
            });
  }

  private static CurveSource competing(CauseSpecificHazard hazard, List<Term.Period> periods) {
    List<CauseSteps> strata =
        IntStream.range(0, hazard.baselines().size())
            .mapToObj(s -> hazard.steps(s, periods))
            .toList();
    return profile ->
        profile.with(
            new CompetingCurve(
                strata.get(profile.stratum()),
                CauseSpecificHazard.linearPredictors(
                    hazard.others(),
                    profile.predictors(),
                    profile.further(),
                    profile.offset(),
                    periods),
                profile.given()),
            profile.caveat());
  }

  private static CurveSource proportional(FittedModel model) {
    List<Term.Period> periods = model.periods();
    if (periods.size() > 1) {
      return profile ->
          profile.with(
              stepped(model.baselines().get(profile.stratum()), periods, profile, Math::exp),
              profile.caveat());
    }
    List<CurveArea> areas = model.baselines().stream().map(CurveArea::new).toList();
    return profile ->
        profile.with(
            new ProportionalCurve(
                model.baselines().get(profile.stratum()),
                areas.get(profile.stratum()),
                model.covariance(),
                profile.centred(),
                profile.predictors()[0],
                profile.given()),
            profile.caveat());
  }

  /** The curve whose cumulative hazard is a function of the logarithm of the proportional one. */
  private static SurvivalCurve stepped(
      Baseline baseline,
      List<Term.Period> periods,
      Profile profile,
      DoubleUnaryOperator ofLogarithm) {
    int[] stepsBy =
        periods.stream()
            .mapToInt(period -> Vectors.countAtMost(baseline.times(), period.to()))
            .toArray();
    return new SteppedCurve(
        baseline.times(),
        baseline.endOfFollowUp(),
        profile.predictors()[0],
        profile.given(),
        step -> {
          double log = Double.NEGATIVE_INFINITY;
          for (int p = 0, from = 0; p < stepsBy.length; from = stepsBy[p++]) {
            double part =
                baseline.logRise(from, Math.min(step + 1, stepsBy[p])) + profile.predictors()[p];
            log =
                Double.isInfinite(log)
                    ? part
                    : Math.max(log, part) + Math.log1p(Math.exp(-Math.abs(log - part)));
          }
          return ofLogarithm.applyAsDouble(log);
        });
  }

  private static CurveSource withFrailty(
      FrailtyHazard hazard, FittedModel model, Schema schema, boolean marginal) {
    CurveSource conditional = proportional(model);
    List<Term.Period> periods = model.periods();
    String name = hazard.clusters().column();
    ToDoubleFunction<Row> logFrailty =
        hazard.frailties().orElseThrow().reader(schema, model.roles());
    String caveat =
        marginal
            ? ""
            : "no cluster in "
                + Wording.quote(name)
                + " that the model knows, which gives the marginal curve";
    return profile -> {
      double known = marginal ? Double.NaN : logFrailty.applyAsDouble(profile.row());
      if (!Double.isNaN(known)) {
        return conditional.prognosis(profile.shiftedBy(known));
      }
      return hazard.variance() == 0
          ? conditional.prognosis(profile)
          : profile.with(
              stepped(
                  hazard.baselines().get(profile.stratum()), periods, profile, hazard::marginal),
              caveat);
    };
  }

  private static CurveSource additive(AdditiveHazard hazard, List<Term.Period> periods) {
    List<RisingHazard> rising =
        IntStream.range(0, hazard.drifts().length)
            .mapToObj(s -> new RisingHazard(hazard.baselines().get(s), hazard.drifts()[s], periods))
            .toList();
    return profile ->
        profile.with(
            rising.get(profile.stratum()).curve(profile.predictors(), profile.given()),
            profile.caveat());
  }
}
