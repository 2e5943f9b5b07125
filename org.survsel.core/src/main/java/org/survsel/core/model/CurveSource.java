package org.survsel.core.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.survsel.core.message.Wording;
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
   * @param given the time already survived, or 0
   */
  record Profile(
      Row row,
      int stratum,
      double[] centred,
      double[] further,
      double linearPredictor,
      double given,
      String caveat) {
    Prognosis with(SurvivalCurve curve, String otherCaveat) {
      return new Prognosis(curve.linearPredictor(), Optional.of(curve), "", otherCaveat, 0);
    }

    Profile shiftedBy(double amount) {
      return new Profile(row, stratum, centred, further, linearPredictor + amount, given, caveat);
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
              public CurveSource of(ProportionalHazard hazard) {
                return model.periods().isEmpty() ? proportional(model) : new PeriodCurves(model);
              }

              @Override
              public CurveSource of(FrailtyHazard hazard) {
                return withFrailty(hazard, model, schema, marginal);
              }

              @Override
              public CurveSource of(AdditiveHazard hazard) {
                return additive(hazard);
              }

              @Override
              public CurveSource of(CauseSpecificHazard hazard) {
                return competing(hazard);
              }

              @Override
              public CurveSource of(SubdistributionHazard hazard) {
                return proportional(model);
              }
            });
  }

  private static CurveSource competing(CauseSpecificHazard hazard) {
    List<CompetingCurve.Steps> strata =
        IntStream.range(0, hazard.baselines().size())
            .mapToObj(s -> CompetingCurve.Steps.of(hazard.inStratum(s)))
            .toList();
    return profile ->
        profile.with(
            new CompetingCurve(
                strata.get(profile.stratum()),
                hazard.linearPredictors(profile.linearPredictor(), profile.further()),
                profile.given()),
            profile.caveat());
  }

  private static CurveSource proportional(FittedModel model) {
    List<CurveArea> areas = model.baselines().stream().map(CurveArea::new).toList();
    return profile ->
        profile.with(
            new ProportionalCurve(
                model.baselines().get(profile.stratum()),
                areas.get(profile.stratum()),
                model.covariance(),
                profile.centred(),
                profile.linearPredictor(),
                profile.given()),
            profile.caveat());
  }

  private static CurveSource withFrailty(
      FrailtyHazard hazard, FittedModel model, Schema schema, boolean marginal) {
    CurveSource conditional = proportional(model);
    String name = hazard.clusters().column();
    BoundColumn cluster =
        marginal || !schema.contains(name)
            ? null
            : BoundColumn.of(hazard.clusters(), schema, model.roles());
    String caveat =
        marginal
            ? ""
            : "no cluster in "
                + Wording.quote(name)
                + " that the model knows, which gives the marginal curve";
    return profile -> {
      double known = cluster == null ? Double.NaN : cluster.read(profile.row());
      if (!Double.isNaN(known)) {
        return conditional.prognosis(profile.shiftedBy(hazard.logFrailty()[(int) known]));
      }
      return hazard.variance() == 0
          ? conditional.prognosis(profile)
          : profile.with(
              hazard.marginalCurve(profile.stratum(), profile.linearPredictor(), profile.given()),
              caveat);
    };
  }

  private static CurveSource additive(AdditiveHazard hazard) {
    List<RisingHazard> rising =
        IntStream.range(0, hazard.drifts().length)
            .mapToObj(s -> new RisingHazard(hazard.baselines().get(s), hazard.drifts()[s]))
            .toList();
    return profile ->
        profile.with(
            rising.get(profile.stratum()).curve(profile.linearPredictor(), profile.given()),
            profile.caveat());
  }
}
